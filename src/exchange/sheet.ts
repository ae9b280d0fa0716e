import type { Tableau } from "../../generator/conditions/runge-kutta.js";
import type { ExponentialPolynomial } from "../../generator/exact/exponential-polynomial.js";
import { Real } from "../../generator/exact/real.js";
import type { Model } from "../../generator/families/index.js";
import { headerField } from "../../generator/spec/catalogue.js";
import type { Matrix, Vector } from "../../generator/spec/coefficients.js";
import type { Scheme } from "../../generator/spec/scheme.js";
import { decimalSpelling, exactSpelling, OPEN_DIGITS, phiSpelling } from "./spelling.js";

/** A number, a vector or a matrix of a scheme, under its key in a spec. A number or a vector has one row. */
export interface Block<T = string> {
  readonly key: string;
  /** The tableau that it belongs to, where a scheme has two. */
  readonly part?: string;
  readonly rank: 0 | 1 | 2;
  readonly rows: readonly (readonly T[])[];
}

/** A scheme's coefficients in full, each as an expression, in the shape that every format starts from. */
export interface Sheet<T = string> {
  readonly name: string;
  readonly source?: string;
  readonly family: string;
  /** The other keys that define the scheme, such as the base of a composition. */
  readonly settings: Readonly<Record<string, string | undefined>>;
  readonly blocks: readonly Block<T>[];
  /** For a splitting, the flow that each weight belongs to. */
  readonly sequence?: readonly string[];
  /** Whether some entries were rounded unasked, because they have no closed form. */
  readonly isRounded?: boolean;
}

/** The name of a block where all stand side by side. */
export const flatName = ({ key, part }: Pick<Block, "key" | "part">): string => (part ? `${key}_${part}` : key);

function blocksOf(arrays: Record<string, Real | Vector | Matrix | undefined>, part?: string): Block<Real>[] {
  return Object.entries(arrays).flatMap(([key, value]): Block<Real>[] => {
    if (!value) return [];
    if (value instanceof Real) return [{ key, part, rank: 0, rows: [[value]] }];
    return [
      value[0] instanceof Real
        ? { key, part, rank: 1, rows: [value as Vector] }
        : { key, part, rank: 2, rows: value as Matrix },
    ];
  });
}

const tableauBlocks = ({ c, A, b, bhat }: Tableau & { bhat?: Vector }, part?: string): Block<Real>[] =>
  blocksOf({ c, A, b, bhat }, part);

/** Row i holds the factors of theta, theta^2, ... in b_i(theta). Only a wrong interpolant has a constant term. */
function denseRows(dense: readonly Vector[] | undefined): Matrix | undefined {
  if (!dense?.every(([constant]) => constant?.isZero ?? true)) return undefined;
  const length = Math.max(1, ...dense.map((polynomial) => polynomial.length - 1));
  return dense.map((polynomial) => Array.from({ length }, (_, k) => polynomial[k + 1] ?? Real.ZERO));
}

type Contents = Pick<Sheet<Real | ExponentialPolynomial>, "blocks"> &
  Partial<Pick<Sheet, "family" | "settings" | "sequence">>;

function contentsOf(model: Model, written: (key: string) => string | undefined): Contents | undefined {
  switch (model.family) {
    case "runge-kutta":
      return { blocks: [...tableauBlocks(model), ...blocksOf({ dense: denseRows(model.dense) })] };
    case "nystrom": {
      const { c, A, bbar, b, embedded } = model;
      return { blocks: blocksOf({ c, A, bbar, b, bbarhat: embedded?.bbar, bhat: embedded?.b }) };
    }
    case "collocation": {
      const contents = contentsOf(model.method, written);
      return contents && { ...contents, family: model.method.family };
    }
    case "additive":
      return { blocks: [...tableauBlocks(model.parts[0], "explicit"), ...tableauBlocks(model.parts[1], "implicit")] };
    case "partitioned":
      return {
        settings: { separable: model.separable ? "true" : undefined },
        blocks: [...tableauBlocks(model.q, "q"), ...tableauBlocks(model.p, "p")],
      };
    case "rosenbrock": {
      const { gamma, A, form, coupling, b, bhat } = model;
      return { blocks: blocksOf({ gamma, A, [form]: coupling, b, bhat }) };
    }
    case "multistep":
      return {
        settings: { derivative: String(model.derivative) },
        blocks: blocksOf({ alpha: model.alpha, beta: model.beta }),
      };
    case "staggered": {
      const [first, second] = model.halves;
      return {
        settings: { start: written("start"), staggeredData: model.starter ? undefined : "true" },
        blocks: [...blocksOf({ ...first }), ...(second === first ? [] : blocksOf({ ...second }, "second"))],
      };
    }
    case "splitting":
      return {
        settings: { flows: model.flows.join(", ") },
        sequence: model.steps.map(({ part }) => model.flows[part]),
        blocks: blocksOf({ weights: model.steps.map(({ weight }) => weight) }),
      };
    case "composition": {
      const pairs: Real[][] = [];
      for (const [k, { weight, adjoint }] of model.steps.entries()) {
        if (adjoint && model.steps[k - 1]?.adjoint === false) pairs[pairs.length - 1][1] = weight;
        else pairs.push(adjoint ? [Real.ZERO, weight] : [weight, Real.ZERO]);
      }
      const adjointWeights = model.steps.some(({ adjoint }) => adjoint) ? pairs.map(([, weight]) => weight) : undefined;
      return {
        settings: { base: written("base") },
        blocks: blocksOf({ weights: pairs.map(([weight]) => weight), adjointWeights }),
      };
    }
    case "resonance": {
      const { p, c, A, b, nodes } = model;
      return {
        settings: { equation: written("equation"), galerkin: String(Number(model.galerkin)) },
        blocks: blocksOf({ p: p.map((power) => Real.of(power)), c, A, b, nodes }),
      };
    }
    case "exponential": {
      const [A, b] = [model.A, [model.b]].map((rows) => rows.map((row) => row.map(({ exact }) => exact)));
      return {
        settings: { equation: written("equation"), galerkin: String(Number(model.galerkin)) },
        blocks: [...blocksOf({ c: model.c }), { key: "A", rank: 2, rows: A }, { key: "b", rank: 1, rows: b }],
      };
    }
    default:
      return undefined;
  }
}

/** Undefined for a scheme that is not a table. With `digits`, every entry is a decimal. */
export function sheetOf({ name, source, model, spec, rules }: Scheme, digits?: number): Sheet | undefined {
  const contents = contentsOf(model, (key) => headerField(spec.root, key)?.text);
  if (!contents) return undefined;
  let isRounded = false;
  const spelled = (value: Real | ExponentialPolynomial): string => {
    if (!(value instanceof Real)) return phiSpelling(value, spelled);
    const exact = digits === undefined ? exactSpelling(value) : undefined;
    isRounded ||= digits === undefined && exact === undefined;
    return exact ?? decimalSpelling(value, digits ?? OPEN_DIGITS);
  };
  const blocks = contents.blocks.map((block) => ({ ...block, rows: block.rows.map((row) => row.map(spelled)) }));
  const settings = { ...contents.settings, tolerance: rules.tolerance?.toString() };
  return { name, source, family: model.family, ...contents, settings, blocks, isRounded };
}
