import { z } from "zod";
import { locating, suggest } from "../errors.js";
import { evaluate } from "../expression/evaluate.js";
import { type Expr, namesIn, ref } from "../expression/expr.js";
import { findSpec, type Spec } from "../spec/catalogue.js";
import type { Entry } from "../spec/entry.js";
import { COMMON_KEYS, matrix, namedValues, names, validated, value } from "../spec/keys.js";
import { checkName, type Overrides, overrideSource, Scope } from "../spec/scope.js";
import { PART_KEYS, type Part, readParts } from "./parts.js";
import { canonicalForm, hamiltonianRates, readForm } from "./symplectic-form.js";

/** An ordinary differential equation. Its expressions name only `t`, `pi`, its variables and its parameters. */
export interface Problem {
  readonly name: string;
  readonly spec: Spec;
  readonly source?: string;
  /** Each default may use the parameters before it. */
  readonly parameters: ReadonlyMap<string, Expr>;
  readonly variables: readonly string[];
  /** The time derivative of each variable. */
  readonly rates: readonly Expr[];
  /** Functions of the starting time. */
  readonly initial?: readonly Expr[];
  readonly exact?: readonly Expr[];
  readonly invariants: ReadonlyMap<string, Expr>;
  /** If there is one, the variables are the positions and then the momenta. */
  readonly hamiltonian?: Expr;
  /** The matrix W of the symplectic form dy . W dy, which may depend on the state. */
  readonly form?: readonly (readonly Expr[])[];
  /** Terms that sum to the equations. There are none if the problem neither names any nor separates. */
  readonly parts: readonly Part[];
}

export const PROBLEM_KEYS = {
  ...COMMON_KEYS,
  kind: z.string(),
  extends: z.string().optional().describe("A problem whose keys this one takes over."),
  equations: z.string().optional().describe("One line for each variable, such as x_t = -y."),
  hamiltonian: value.optional().describe("Gives the equations and the invariant `energy`."),
  positions: names.optional(),
  momenta: names.optional(),
  initial: namedValues.optional().describe("The starting value of each variable."),
  exact: namedValues.optional().describe("The solution, as a function of t for each variable."),
  invariants: namedValues.optional().describe("Quantities that the equations conserve."),
  symplecticForm: matrix.optional().describe("The skew matrix of the form. It is canonical for a Hamiltonian."),
  ...PART_KEYS,
};

const MERGED_KEYS = ["parameters", "let", "initial", "invariants"];

/** A problem's keys, over those of the problem that it extends. */
function inherited(spec: Spec, heirs: readonly Spec[] = []): Entry {
  const root = validated(spec.root, PROBLEM_KEYS);
  const reference = root.get("extends");
  if (!reference) return root;
  const parent = locating(reference.location, () => findSpec(reference.text, "problem", spec));
  if ([spec, ...heirs].some(({ path, name }) => path === parent.path && name === parent.name)) {
    throw reference.error(`"${parent.name}" extends itself`, "break the cycle");
  }
  const fields = new Map(inherited(parent, [spec, ...heirs]).fields);
  const changes = (...keys: string[]) => keys.some((key) => root.get(key));
  // What followed from the parent's equations or data does not follow from new ones.
  if (changes("equations", "hamiltonian"))
    for (const key of ["equations", "hamiltonian", "invariants", "symplecticForm", "parts", "stiff"])
      fields.delete(key);
  if (changes("equations", "hamiltonian", "initial")) fields.delete("exact");
  for (const [key, entry] of root.fields) {
    const base = MERGED_KEYS.includes(key) ? fields.get(key) : undefined;
    fields.set(key, base ? entry.with(new Map([...base.fields, ...entry.fields])) : entry);
  }
  return root.with(fields);
}

/** Checks that an expression names nothing but `allowed`, and returns it. */
function limitedTo(expr: Expr, allowed: readonly string[], entry: Entry, what: string): Expr {
  const stray = [...namesIn(expr)].find((name) => name !== "pi" && !allowed.includes(name));
  if (stray)
    throw entry.error(
      `${what} cannot depend on "${stray}"`,
      allowed.length > 0 ? `use only ${allowed.join(", ")}` : "give a number",
    );
  return expr;
}

type Dynamics = Pick<Problem, "variables" | "rates" | "hamiltonian">;

function readEquations(equations: Entry, scope: Scope): Dynamics {
  const lines = equations.lines.map((line) => {
    const [left, right] = line.sides("x_t = -y");
    const [, name, order] = /^(.+)_(tt?)$/.exec(left.text) ?? [];
    if (!name) throw left.error(`"${left.text}" is not a time derivative`, "write x_t = ... or x_tt = ...");
    checkName(name, left);
    return { name, left, right, velocity: order === "tt" ? `${name}_t` : undefined };
  });
  if (lines.length === 0) throw equations.error("there are no equations", "write a line such as x_t = -y");
  for (const { name, left } of lines) scope.declare(name, left);
  for (const { velocity, left } of lines) if (velocity) scope.declare(velocity, left);
  const second = lines.flatMap(({ velocity, right }) => (velocity ? [{ velocity, right }] : []));
  return {
    variables: [...lines.map(({ name }) => name), ...second.map(({ velocity }) => velocity)],
    rates: [
      ...lines.map(({ velocity, right }) => (velocity ? ref(velocity) : scope.expression(right))),
      ...second.map(({ right }) => scope.expression(right)),
    ],
  };
}

function readHamiltonian(root: Entry, entry: Entry, scope: Scope): Dynamics {
  const [positions, momenta] = [
    root.need("positions", 'add "positions: [q]"'),
    root.need("momenta", 'add "momenta: [p]"'),
  ];
  const count = positions.items.length;
  if (count === 0 || momenta.items.length !== count) {
    throw momenta.error(
      `there are ${count} positions and ${momenta.items.length} momenta`,
      "give one momentum for each position",
    );
  }
  const variables = [...positions.items, ...momenta.items].map((item) => {
    scope.declare(item.text, item);
    return item.text;
  });
  const hamiltonian = scope.expression(entry);
  return { variables, hamiltonian, rates: hamiltonianRates(hamiltonian, variables) };
}

function readDynamics(root: Entry, scope: Scope): Dynamics {
  const [equations, hamiltonian] = [root.get("equations"), root.get("hamiltonian")];
  if (equations && hamiltonian)
    throw hamiltonian.keyError("the equations are given twice", 'keep either "equations" or "hamiltonian"');
  if (hamiltonian) return readHamiltonian(root, hamiltonian, scope);
  return readEquations(root.need("equations", 'add "equations: |" or "hamiltonian:"'), scope);
}

/** Reads a function of time for each variable. */
function readState(
  entry: Entry,
  key: string,
  variables: readonly string[],
  free: readonly string[],
  scope: Scope,
): Expr[] {
  for (const [name, field] of entry.fields) {
    if (!variables.includes(name)) throw field.keyError(`"${name}" is not a variable`, suggest(name, variables));
  }
  return variables.map((name) => {
    const field = entry.get(name);
    if (!field) throw entry.error(`${key} has no value for "${name}"`, `add "${name}: ..."`);
    return limitedTo(scope.expression(field), free, field, `a value under ${key}`);
  });
}

/** The value of each parameter, in doubles. */
export function parameterValues({ parameters }: Pick<Problem, "parameters">): Map<string, number> {
  const values = new Map<string, number>();
  for (const [name, expr] of parameters) values.set(name, evaluate(expr, values));
  return values;
}

/** `overrides` may hold names that are not this problem's. */
export function readProblem(spec: Spec, overrides: Overrides = {}): Problem {
  const root = inherited(spec);
  const scope = new Scope();
  scope.declare("t");
  const given = root.get("parameters")?.fields ?? new Map<string, Entry>();
  for (const [name, entry] of given) scope.declare(name, entry);
  scope.defineAll(root.get("let"));
  const dynamics = readDynamics(root, scope);
  scope.checkAll();
  const parameters = new Map<string, Expr>();
  for (const [name, entry] of given) {
    const expr = scope.expression(Object.hasOwn(overrides, name) ? overrideSource(name, overrides[name]) : entry);
    parameters.set(name, limitedTo(expr, [...parameters.keys()], entry, `the parameter "${name}"`));
    if (!Number.isFinite(parameterValues({ parameters }).get(name))) {
      throw entry.error(`the parameter "${name}" is not a finite number`, "check its value");
    }
  }
  const [initial, exact] = ["initial", "exact"].map((key) => {
    const entry = root.get(key);
    return entry && readState(entry, key, dynamics.variables, ["t", ...parameters.keys()], scope);
  });
  const { hamiltonian } = dynamics;
  const invariants = new Map(hamiltonian && !namesIn(hamiltonian).has("t") ? [["energy", hamiltonian]] : []);
  for (const [name, entry] of root.get("invariants")?.fields ?? []) invariants.set(name, scope.expression(entry));
  const form = root.get("symplecticForm");
  const context = { ...dynamics, scope, parameters: parameterValues({ parameters }) };
  return {
    name: spec.name,
    spec,
    source: root.get("source")?.text.trim(),
    parameters,
    ...dynamics,
    initial: initial ?? exact,
    exact,
    invariants,
    form: form ? readForm(form, context) : hamiltonian && canonicalForm(dynamics.variables.length),
    parts: readParts(root, context),
  };
}
