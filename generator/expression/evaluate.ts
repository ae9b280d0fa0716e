import { type Expr, folder } from "./expr.js";
import { FUNCTIONS } from "./functions.js";

const OPERATORS = new Map<string, (a: number, b: number) => number>([
  ["neg", (a) => -a],
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["^", (a, b) => a ** b],
  ["<", (a, b) => Number(a < b)],
  ["<=", (a, b) => Number(a <= b)],
  [">", (a, b) => Number(a > b)],
  [">=", (a, b) => Number(a >= b)],
]);

/** Compiles a resolved expression to a function, in doubles, of the values of `names` in that order. */
export function evaluator(expr: Expr, names: readonly string[]): (values: ArrayLike<number>) => number {
  return folder<(values: ArrayLike<number>) => number>((node, args) => {
    if (node.kind === "number") {
      const value = node.value.toNumber();
      return () => value;
    }
    if (node.kind === "name") {
      const index = names.indexOf(node.name);
      if (index >= 0) return (values) => values[index];
      if (node.name === "pi") return () => Math.PI;
    }
    const f: ((...args: number[]) => number) | undefined =
      node.kind === "apply" ? (OPERATORS.get(node.op) ?? FUNCTIONS.get(node.op)?.evaluate) : undefined;
    if (!f) throw new Error(`cannot evaluate ${node.kind === "name" ? node.name : node.kind}`);
    const [a, b] = args;
    if (args.length === 1) return (values) => f(a(values));
    return args.length === 2 ? (values) => f(a(values), b(values)) : (values) => f(...args.map((arg) => arg(values)));
  })(expr);
}

export function evaluate(expr: Expr, values: ReadonlyMap<string, number> = new Map()): number {
  return evaluator(expr, [...values.keys()])([...values.values()]);
}
