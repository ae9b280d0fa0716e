import { type Arithmetic, withDot } from "./arithmetic.js";
import type { Real } from "./real.js";

/** A double that remembers how it was computed, for reverse-mode differentiation. */
export interface Traced {
  readonly id: number;
  readonly value: number;
  /** Each operand, with the derivative of this value with respect to it. */
  readonly operands: readonly (readonly [Traced, number])[];
  readonly coefficient?: Real;
}

export function tracingArithmetic(): Arithmetic<Traced> {
  let count = 0;
  const node = (value: number, ...operands: [Traced, number][]): Traced => ({ id: count++, value, operands });
  return withDot<Traced>({
    zero: node(0),
    one: node(1),
    of: (coefficient) => ({ ...node(coefficient.toNumber()), coefficient }),
    fraction: (numerator, denominator = 1) => node(Number(numerator) / Number(denominator)),
    add: (a, b) => node(a.value + b.value, [a, 1], [b, 1]),
    sub: (a, b) => node(a.value - b.value, [a, 1], [b, -1]),
    mul: (a, b) => node(a.value * b.value, [a, b.value], [b, a.value]),
    div: (a, b) => node(a.value / b.value, [a, 1 / b.value], [b, -a.value / b.value ** 2]),
  });
}

/** The derivative of a result with respect to each coefficient that went into it. */
export function gradient(result: Traced): Map<Real, number> {
  const adjoints = new Map<Traced, number>([[result, 1]]);
  for (const node of adjoints.keys()) {
    for (const [operand] of node.operands) if (!adjoints.has(operand)) adjoints.set(operand, 0);
  }
  const derivatives = new Map<Real, number>();
  for (const node of [...adjoints.keys()].sort((a, b) => b.id - a.id)) {
    const adjoint = adjoints.get(node) ?? 0;
    for (const [operand, slope] of node.operands) adjoints.set(operand, (adjoints.get(operand) ?? 0) + adjoint * slope);
    if (node.coefficient) derivatives.set(node.coefficient, (derivatives.get(node.coefficient) ?? 0) + adjoint);
  }
  return derivatives;
}

/** To first order, the most by which the rounding of the written digits can move a result. */
export function roundingEffect(result: Traced): number {
  let total = 0;
  for (const [coefficient, slope] of gradient(result)) total += Math.abs(slope) * coefficient.radius;
  return total;
}
