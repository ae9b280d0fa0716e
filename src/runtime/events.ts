/** A moment to find: where `when(t, y)` passes through zero. */
export interface EventSpec {
  when(t: number, y: Float64Array): number;
  /** 1 for crossings from below only and -1 for those from above, in the direction of the run. Both by default. */
  readonly direction?: 1 | -1 | 0;
  /** Whether the run ends there. */
  readonly terminal?: boolean;
}

export interface EventHit {
  /** The event's place in the list of events. */
  readonly index: number;
  readonly t: number;
  readonly y: Float64Array;
}

/** The zero of g between two points where its signs differ, by the Illinois method. The result is never short of it. */
function crossing(g: (t: number) => number, from: number, to: number, gFrom: number, gTo: number): number {
  let [a, b, ga, gb, lastMoved] = [from, to, gFrom, gTo, 0];
  for (let turn = 0; gb !== 0 && turn < 200; turn++) {
    const secant = b - (gb * (b - a)) / (gb - ga);
    const t = (secant - a) * (b - secant) > 0 && turn % 4 !== 3 ? secant : (a + b) / 2;
    if (t === a || t === b) break;
    const value = g(t);
    const moved = Math.sign(value) === Math.sign(gFrom) ? -1 : 1;
    const damping = moved === lastMoved ? 0.5 : 1;
    [a, ga, b, gb] = moved < 0 ? [t, value, b, gb * damping] : [a, ga * damping, t, value];
    lastMoved = moved;
  }
  return b;
}

/** Watches the signs of event functions from step to step. Two crossings of one function within a step are not seen. */
export class EventFinder {
  readonly hits: EventHit[] = [];
  private readonly values: Float64Array;

  constructor(
    private readonly events: readonly EventSpec[],
    t: number,
    y: Float64Array,
  ) {
    this.values = Float64Array.from(events, (event) => event.when(t, y));
  }

  /** Records the events of one step in order of time, up to the first terminal one, which it returns. */
  scan(from: number, to: number, next: Float64Array, stateAt: (t: number) => Float64Array): EventHit | undefined {
    let found: EventHit[] | undefined;
    for (let index = 0; index < this.events.length; index++) {
      const event = this.events[index];
      const [before, after] = [this.values[index], event.when(to, next)];
      this.values[index] = after;
      const direction = before < 0 && after >= 0 ? 1 : before > 0 && after <= 0 ? -1 : 0;
      if (direction === 0 || direction === -(event.direction ?? 0)) continue;
      const t = crossing((time) => event.when(time, stateAt(time)), from, to, before, after);
      found ??= [];
      found.push({ index, t, y: stateAt(t).slice() });
    }
    if (!found) return undefined;
    found.sort((a, b) => Math.abs(a.t - from) - Math.abs(b.t - from));
    const last = found.find(({ index }) => this.events[index].terminal);
    this.hits.push(...found.filter(({ t }) => !last || Math.abs(t - from) <= Math.abs(last.t - from)));
    return last;
  }
}
