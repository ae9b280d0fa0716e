/** The names of a complex vector's parts. */
type Pair = readonly [re: string, im: string];

const RADICES = [2, 3, 4, 5, 8];

/** Straight-line code for one butterfly. */
class Butterfly {
  readonly lines: string[] = [];

  pair(re: string, im: string): Pair {
    const k = this.lines.length;
    this.lines.push(`const vec r${k} = ${re}, i${k} = ${im};`);
    return [`r${k}`, `i${k}`];
  }

  times([re, im]: Pair, [wr, wi]: Pair): Pair {
    return this.pair(`vfnma(${im}, ${wi}, ${re} * ${wr})`, `vfma(${im}, ${wr}, ${re} * ${wi})`);
  }

  /** The discrete Fourier transform of a few numbers. */
  transform(x: readonly Pair[]): Pair[] {
    if (x.length === 1) return [x[0]];
    if (x.length % 2 === 1) return this.odd(x);
    const [even, odd] = [0, 1].map((parity) => this.transform(x.filter((_, j) => j % 2 === parity)));
    const halves = even.map((a, k) => this.combine(a, odd[k], (8 * k) / x.length));
    return [0, 1].flatMap((side) => halves.map((both) => both[side]));
  }

  /** a + w b and a - w b, where w = exp(-2 pi i eighths/8). */
  private combine([ar, ai]: Pair, [br, bi]: Pair, eighths: number): Pair[] {
    if (eighths === 0)
      return [this.pair(`${ar} + ${br}`, `${ai} + ${bi}`), this.pair(`${ar} - ${br}`, `${ai} - ${bi}`)];
    if (eighths === 2)
      return [this.pair(`${ar} + ${bi}`, `${ai} - ${br}`), this.pair(`${ar} - ${bi}`, `${ai} + ${br}`)];
    const [sum, gap] = this.pair(`${br} + ${bi}`, `${bi} - ${br}`);
    const root = `vsplat(${Math.SQRT1_2})`;
    return [
      ["vfma", "vfnma"],
      ["vfnma", "vfma"],
    ].map(([plus, minus]) =>
      eighths === 1
        ? this.pair(`${plus}(${sum}, ${root}, ${ar})`, `${plus}(${gap}, ${root}, ${ai})`)
        : this.pair(`${plus}(${gap}, ${root}, ${ar})`, `${minus}(${sum}, ${root}, ${ai})`),
    );
  }

  /** For an odd length, outputs k and n - k share the cosines of the sums x_j + x_(n-j) and the sines of the differences. */
  private odd(x: readonly Pair[]): Pair[] {
    const n = x.length;
    const half = Array.from({ length: n >> 1 }, (_, j) => j + 1);
    const [sums, gaps] = ["+", "-"].map((op) =>
      half.map((j) => this.pair(`${x[j][0]} ${op} ${x[n - j][0]}`, `${x[j][1]} ${op} ${x[n - j][1]}`)),
    );
    const weighted = (terms: Pair[], weight: (j: number) => number, start?: Pair): Pair => {
      const part = (p: number) =>
        half.reduce((total, j) => {
          const factors = `${terms[j - 1][p]}, vsplat(${weight(j)})`;
          return total ? `vfma(${factors}, ${total})` : factors.replace(",", " *");
        }, start?.[p] ?? "");
      return this.pair(part(0), part(1));
    };
    const total = (p: number) => [x[0], ...sums].map((term) => term[p]).join(" + ");
    const result = [this.pair(total(0), total(1))];
    for (const k of half) {
      const cosines = weighted(sums, (j) => rootOfUnity(j * k, n)[0], x[0]);
      const sines = weighted(gaps, (j) => rootOfUnity(j * k, n)[1]);
      [result[k], result[n - k]] = this.combine(cosines, sines, 2);
    }
    return result;
  }
}

/** The cosine and sine of 2 pi k/n for n = 3 or 5, each the nearest double. */
function rootOfUnity(k: number, n: number): [number, number] {
  const upper: [number, number][] =
    n === 3
      ? [[-0.5, 0.8660254037844386]]
      : [
          [0.30901699437494745, 0.9510565162951535],
          [-0.8090169943749475, 0.5877852522924731],
        ];
  const [cosine, sine] = upper[Math.min(k % n, n - (k % n)) - 1];
  return [cosine, 2 * (k % n) < n ? sine : -sine];
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

/**
 * Two pointers that walk through the rows of a butterfly. Were each row's address computed apart, a compiler would keep
 * them all, in more registers than there are.
 */
function walk(code: Butterfly, name: string, starts: Pair, stride: string): () => Pair {
  const pointers: Pair = [`${name}_re`, `${name}_im`];
  const type = name === "out" ? "double" : "const double";
  let isStarted = false;
  return () => {
    code.lines.push(
      pointers.map((at, k) => (isStarted ? `${at} += ${stride};` : `${type} *${at} = ${starts[k]};`)).join(" "),
    );
    isStarted = true;
    return pointers;
  };
}

/** Loads and transforms. With a way to load the factors, the outputs are multiplied by them as they are handed over. */
function butterfly(
  radix: number,
  [start, stride]: Pair,
  loadFactor: string | undefined,
  finish: (code: Butterfly) => (value: Pair, k: number) => void,
): string[] {
  const code = new Butterfly();
  const loaded = (load: string, [re, im]: Pair) => code.pair(`${load}(${re})`, `${load}(${im})`);
  const input = walk(code, "in", [`xr + ${start}`, `xi + ${start}`], stride);
  const factor = walk(code, "factor", ["w + p", "w + wk + p"], "2 * wk");
  const take = finish(code);
  for (const [k, value] of code.transform(upTo(radix).map(() => loaded("vload", input()))).entries())
    take(k > 0 && loadFactor ? code.times(value, loaded(loadFactor, factor())) : value, k);
  return code.lines;
}

const ARRAYS = "const double *xr, const double *xi, double *yr, double *yi, idx m";

/** A pass whose lanes run along the s numbers that share their factors. */
function pass(radix: number, isLast: boolean): string[] {
  const body = (store: (place: string, value: string) => string) =>
    butterfly(radix, ["from", "xk"], isLast ? undefined : "vload_splat", (code) => {
      const output = walk(code, "out", ["yr + to", "yi + to"], "yk");
      return (value) =>
        code.lines.push(...output().map((at, part) => store(at, isLast ? `${value[part]} * scale` : value[part])));
    });
  const more = isLast ? "double scale" : "const double *w, idx wk";
  return [
    `LOCAL void ${isLast ? "last" : "pass"}${radix}(${ARRAYS}, idx s, idx xp, idx xk, idx yp, idx yk, ${more}) {`,
    "for (idx p = 0; p < m; p++) {",
    "idx from = p * xp, to = p * yp;",
    "const idx end = from + s;",
    "for (; from + LANES <= end; from += LANES) {",
    ...body((place, value) => `vstore(${place}, ${value});`),
    "to += LANES;",
    "}",
    "if (from < end) {",
    ...body((place, value) => `vstore_some(${place}, ${value}, end - from);`),
    "}",
    "}",
    "}",
  ];
}

/** The first pass of a line, whose lanes run along p. Zipping interleaves the outputs, and the last vector overlaps. */
function firstPass(radix: number): string[] {
  /** Outputs are zipped in groups: all at once, or in pairs if a vector has only two lanes. */
  const body = (group: number) =>
    butterfly(radix, ["p", "m"], "vload", (code) => {
      let outputs: Pair[] = [];
      return (value, k) => {
        if (outputs.push(value) < group) return;
        for (let round = 1; round < group; round *= 2) {
          outputs = upTo(group).map((j) => {
            const [a, b, zip] = [outputs[j >> 1], outputs[(j + group) >> 1], j % 2 ? "vzip_high" : "vzip_low"];
            return code.pair(`${zip}(${a[0]}, ${b[0]})`, `${zip}(${a[1]}, ${b[1]})`);
          });
        }
        const offset = (j: number) => (group === radix ? `${j} * LANES` : j * radix + k - 1);
        for (const [part, array] of ["yr", "yi"].entries())
          code.lines.push(...outputs.map((z, j) => `vstore(${array} + ${radix} * p + ${offset(j)}, ${z[part]});`));
        outputs = [];
      };
    });
  return [
    `LOCAL void first${radix}(${ARRAYS}, const double *w, idx wk) {`,
    "for (idx next = 0; next < m; next += LANES) {",
    "const idx p = next + LANES <= m ? next : m - LANES;",
    ...["if (LANES == 2) {", ...body(2), "} else {", ...body(radix), "}"],
    "}",
    "}",
  ];
}

/** The passes that `fourier.c` calls. */
export const fourierPasses = (): string[] =>
  RADICES.flatMap((radix) => [...pass(radix, false), ...pass(radix, true), ...(radix % 2 ? [] : firstPass(radix))]);
