import { add, apply, type Expr, element, isLiteral, mul, ref, sub } from "../expression/expr.js";
import type { Builder } from "./builder.js";
import type { Lifetime } from "./program.js";
import type { Target } from "./target.js";

/** The parameters of `step`. */
export const [T, H] = [ref("t"), ref("h")];

export type Term = readonly [coefficient: Expr, value: Expr];

/** Up to this many terms, h is multiplied into each coefficient. That is done outside the loops, and shortens the sum. */
const DISTRIBUTED_TERMS = 4;

/** h times a linear combination. */
export function combination(h: Expr, terms: readonly Term[]): Expr {
  const present = terms.filter(([coefficient]) => !isLiteral(coefficient, 0));
  if (present.length > DISTRIBUTED_TERMS) return mul(h, add(...present.map((term) => mul(...term))));
  return add(...present.map((term) => mul(h, ...term)));
}

/** What every family's step has in common: the state `y`, the result `next`, and the way from one to the other. */
export class Frame {
  readonly y: string;
  readonly next: string;

  constructor(
    readonly b: Builder,
    readonly target: Target,
  ) {
    this.y = this.vector("y", "state");
    this.next = this.vector("next", "trial");
    b.procedure("accept", () => b.move(this.y, this.next));
  }

  /** An array as long as the state. */
  vector(hint: string, lifetime: Lifetime = "scratch"): string {
    return this.b.array(hint, this.target.size, lifetime, { labels: this.target.problem?.variables });
  }

  /** Writes next = y + increment, by Kahan's compensated summation if the run asks for it. */
  addIncrement(increment: (index: Expr) => Expr): void {
    const { b, y, next } = this;
    const compensated = b.setting("compensated");
    const [carry, nextCarry] = [this.vector("carry", "state"), this.vector("nextCarry", "trial")];
    b.procedure("start", () => b.fill(carry, () => 0));
    b.procedure("accept", () => b.when(compensated, () => b.move(carry, nextCarry)));
    b.each(0, this.target.size, (i) => {
      const change = b.let("change", increment(i));
      const compensate = () => {
        const corrected = b.let("corrected", add(change, element(carry, i)));
        b.store(next, i, add(element(y, i), corrected));
        b.store(nextCarry, i, sub(corrected, sub(element(next, i), element(y, i))));
      };
      b.when(compensated, compensate, () => b.store(next, i, add(element(y, i), change)));
    });
    this.checkFinite();
  }

  /** Fails the step unless all of `next` is finite, which a single sum shows. */
  checkFinite(): void {
    const { b } = this;
    const total = b.variable("total", 0);
    b.each(0, this.target.size, (i) => b.set(total, add(ref(total), element(this.next, i))));
    b.when(apply("not", apply("isFinite", ref(total))), () => b.fail("not-finite"));
  }
}
