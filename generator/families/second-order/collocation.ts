import { z } from "zod";
import { collocationNystrom, collocationTableau } from "../../conditions/collocation.js";
import type { Rules } from "../../conditions/decide.js";
import type { Polynomial } from "../../exact/polynomial.js";
import { NODE_SETS, nodePolynomial, nodesOf } from "../../exact/quadrature.js";
import { Real } from "../../exact/real.js";
import { oneOf } from "../../spec/catalogue.js";
import { readDistinctNodes, type Vector } from "../../spec/coefficients.js";
import type { Entry } from "../../spec/entry.js";
import { value, vector } from "../../spec/keys.js";
import type { Scope } from "../../spec/scope.js";
import type { Family } from "../family.js";
import { type RungeKutta, rungeKutta } from "../runge-kutta.js";
import { DERIVATIVE_KEY, readDerivative } from "./multistep.js";
import { type Nystrom, nystrom } from "./nystrom.js";
import { OSCILLATION_PROPERTIES } from "./properties.js";

export interface Collocation {
  readonly family: "collocation";
  /** The tableau that the nodes give. */
  readonly method: RungeKutta | Nystrom;
  /** For a named set, the polynomial whose roots the nodes are. It is exact even where they are not. */
  readonly nodePolynomial?: Polynomial<Real>;
}

/** Beyond this the conditions' own terms cancel more digits than we carry. */
const MOST_NODES = 24;

/** No digit of a derived weight was typed, and the first condition that nine Gauss nodes fail is off by under 1e-9. */
export const derivedRules = ({ tolerance = 1e-60 }: Rules): Rules => ({ tolerance });

function readNodes(root: Entry, scope: Scope): { nodes: Vector; polynomial?: Polynomial<Real> } {
  const entry = root.need("nodes", `add a list such as "nodes: [0, 1/2, 1]", or one of ${NODE_SETS.join(", ")}`);
  if (entry.isList) {
    const stages = root.get("stages");
    if (stages) throw stages.keyError("the list of nodes gives their number already", 'remove "stages"');
    return { nodes: readDistinctNodes(entry, scope, MOST_NODES) };
  }
  const set = oneOf(entry, "a set of nodes", NODE_SETS);
  const count = scope.integer(
    root.need("stages", 'add "stages:" with the number of nodes'),
    set === "lobatto" ? 2 : 1,
    MOST_NODES,
  );
  return { nodes: nodesOf(set, count), polynomial: nodePolynomial(set, count).map((a) => new Real(a)) };
}

export const collocation: Family<Collocation> = {
  keys: {
    nodes: z
      .union([z.string(), vector])
      .optional()
      .describe("Fractions of the step, or gauss, radau, radau-left or lobatto."),
    stages: value.optional().describe("The number of nodes of a named set."),
    derivative: DERIVATIVE_KEY,
  },
  properties: OSCILLATION_PROPERTIES,
  read(root, { scope }) {
    const { nodes, polynomial } = readNodes(root, scope);
    const method: Collocation["method"] =
      readDerivative(root, scope) === 1
        ? { family: "runge-kutta", ...collocationTableau(nodes) }
        : { family: "nystrom", ...collocationNystrom(nodes) };
    return { family: "collocation", method, nodePolynomial: polynomial };
  },
  lower: ({ method }, frame, rules) =>
    method.family === "nystrom"
      ? nystrom.lower(method, frame, derivedRules(rules))
      : rungeKutta.lower(method, frame, derivedRules(rules)),
};
