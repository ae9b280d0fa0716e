import { Rational } from "../exact/rational.js";
import { add, apply, div, type Expr, mul, neg, num, pow, sub } from "./expr.js";

export interface MathFunction {
  readonly arity: number;
  readonly evaluate: (...args: number[]) => number;
  /** The derivative with respect to each argument. */
  readonly slopes: (...args: Expr[]) => Expr[];
}

const unary = (evaluate: (x: number) => number, slope: (x: Expr) => Expr): MathFunction => ({
  arity: 1,
  evaluate,
  slopes: (x) => [slope(x)],
});
const inverseRoot = (x: Expr): Expr => pow(x, num(Rational.of(-1, 2)));
const square = (x: Expr): Expr => pow(x, 2);
const choice = (condition: Expr): Expr[] => [apply("where", condition, 1, 0), apply("where", condition, 0, 1)];

/** The functions that an expression may use, and that every back end provides. */
export const FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map<string, MathFunction>([
  ["sin", unary(Math.sin, (x) => apply("cos", x))],
  ["cos", unary(Math.cos, (x) => neg(apply("sin", x)))],
  ["tan", unary(Math.tan, (x) => add(1, square(apply("tan", x))))],
  ["asin", unary(Math.asin, (x) => inverseRoot(sub(1, square(x))))],
  ["acos", unary(Math.acos, (x) => neg(inverseRoot(sub(1, square(x)))))],
  ["atan", unary(Math.atan, (x) => div(1, add(1, square(x))))],
  ["sinh", unary(Math.sinh, (x) => apply("cosh", x))],
  ["cosh", unary(Math.cosh, (x) => apply("sinh", x))],
  ["tanh", unary(Math.tanh, (x) => sub(1, square(apply("tanh", x))))],
  ["asinh", unary(Math.asinh, (x) => inverseRoot(add(square(x), 1)))],
  ["acosh", unary(Math.acosh, (x) => inverseRoot(sub(square(x), 1)))],
  ["atanh", unary(Math.atanh, (x) => div(1, sub(1, square(x))))],
  ["exp", unary(Math.exp, (x) => apply("exp", x))],
  ["log", unary(Math.log, (x) => div(1, x))],
  ["sqrt", unary(Math.sqrt, (x) => div(inverseRoot(x), 2))],
  ["cbrt", unary(Math.cbrt, (x) => div(1, mul(3, square(apply("cbrt", x)))))],
  ["abs", unary(Math.abs, (x) => apply("sign", x))],
  ["sign", unary(Math.sign, () => num(0))],
  ["floor", unary(Math.floor, () => num(0))],
  ["ceil", unary(Math.ceil, () => num(0))],
  ["min", { arity: 2, evaluate: Math.min, slopes: (a, b) => choice(apply("<", a, b)) }],
  ["max", { arity: 2, evaluate: Math.max, slopes: (a, b) => choice(apply(">", a, b)) }],
  [
    "atan2",
    {
      arity: 2,
      evaluate: Math.atan2,
      slopes: (y, x) => [x, neg(y)].map((top) => div(top, add(square(x), square(y)))),
    },
  ],
  ["where", { arity: 3, evaluate: (test, a, b) => (test ? a : b), slopes: (test) => [num(0), ...choice(test)] }],
]);

const reciprocal = (name: string) => (x: Expr) => div(1, apply(name, x));
const alias = (name: string) => (x: Expr) => apply(name, x);

/** Functions of one argument that stand for an expression in the others. */
export const SHORTHANDS: ReadonlyMap<string, (x: Expr) => Expr> = new Map([
  ["ln", alias("log")],
  ["arcsin", alias("asin")],
  ["arccos", alias("acos")],
  ["arctan", alias("atan")],
  ["sec", reciprocal("cos")],
  ["csc", reciprocal("sin")],
  ["cot", reciprocal("tan")],
  ["sech", reciprocal("cosh")],
  ["csch", reciprocal("sinh")],
  ["coth", reciprocal("tanh")],
]);
