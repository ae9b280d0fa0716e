/**
 * Sine, cosine and exponential on vectors, good to 2 ulp. Each is a long chain of dependent operations, which a processor
 * cannot overlap with the next unless the two are interleaved. So they are recipes here, and not functions in C. In a
 * recipe, a name that ends in @ belongs to one of the vectors, and x@ is the argument.
 */

const splat = (value: number): string => `vsplat(${/[.e]/.test(String(value)) ? value : `${value}.0`})`;

/** Adding this rounds to a whole number, which then stands in the lowest bits. */
const ROUNDER = splat(1.5 * 2 ** 52);

const less = (part: number, from: string): string => `vfnma(n@, ${splat(part)}, ${from})`;

/** r = x - n period, by Cody and Waite's method: `first` takes off the leading bits exactly, and `parts` are the rest. */
const reduction = (inverse: number, first: string, parts: readonly number[]): string[] => [
  `const vec rounded@ = vfma(x@, ${splat(inverse)}, ${ROUNDER});`,
  `const vec n@ = rounded@ - ${ROUNDER};`,
  `vec r@ = ${first};`,
  ...parts.map((part) => `r@ = ${less(part, "r@")};`),
  "const vec s@ = r@ * r@;",
];

/** Horner's rule in s, from the highest coefficient. */
const horner = (name: string, [highest, ...rest]: readonly number[]): string[] => [
  `vec ${name}@ = ${splat(highest)};`,
  ...rest.map((coefficient) => `${name}@ = vfma(s@, ${name}@, ${splat(coefficient)});`),
];

/** Unless the product is fused, the double nearest pi/2 is taken in two halves, which gives the same. */
const QUARTER_TURNS = reduction(
  2 / Math.PI,
  `FUSES ? ${less(Math.PI / 2, "x@")} : ${less(9.920935184482005e-10, less(1.570796325802803, "x@"))}`,
  [6.12323399409214e-17, 1.6446256936324258e-26],
);

const QUADRANT = [
  ...QUARTER_TURNS,
  "const bits quadrant@ = vbits(rounded@), isEven@ = (quadrant@ & vwhole(1)) - vwhole(1);",
  "vec sine@ = r@, cosine@ = r@;",
];

// The minimax coefficients on [-pi/4, pi/4] are those of fdlibm. Adding 0 keeps the sign of sin(-0).
const SINE = [
  ...horner(
    "odd",
    [
      1.58969099521155e-10, -2.5050760253406863e-8, 2.7557313707070068e-6, -1.984126982985795e-4, 8.33333333332249e-3,
      -0.16666666666666632,
    ],
  ),
  "sine@ = vfma(vfma(r@, s@, vsplat(0.0)), odd@, r@);",
];
const COSINE = [
  ...horner(
    "even",
    [
      -1.1359647557788195e-11, 2.087572321298175e-9, -2.7557314351390663e-7, 2.480158728947673e-5,
      -1.388888888887411e-3, 0.0416666666666666, -0.5,
    ],
  ),
  "cosine@ = vfma(s@, even@, vsplat(1.0));",
];

const inverseFactorial = (n: number): number => 1 / Array.from({ length: n }, (_, k) => k + 1).reduce((a, b) => a * b);

/** The Taylor series for |r| <= log(2)/2. */
const EXPONENTIAL = [
  ...reduction(Math.LOG2E, less(0.6931471803691238, "x@"), [1.9082149292705877e-10]),
  ...horner("odd", [13, 11, 9, 7, 5, 3].map(inverseFactorial)),
  ...horner("even", [12, 10, 8, 6, 4, 2].map(inverseFactorial)),
];

const signed = (size: string, quadrant: string): string => `vreal(vbits(${size}) ^ (${quadrant} >> 1 << 63))`;

/** Arguments of the size `limit` or more, and NaN, go to the system's library. */
export const RECIPES: ReadonlyMap<string, { readonly value: string; readonly limit: number }> = new Map([
  ["sin", { value: signed("vselect(isEven@, sine@, cosine@)", "quadrant@"), limit: 2 ** 24 }],
  ["cos", { value: signed("vselect(isEven@, cosine@, sine@)", "(quadrant@ + vwhole(1))"), limit: 2 ** 24 }],
  ["exp", { value: "vreal(vbits(vfma(s@, vfma(r@, odd@, even@), r@) + 1.0) + (vbits(rounded@) << 52))", limit: 708 }],
]);

/** Each statement for all the vectors, whose names end in `tags`, before the next. */
const interleaved = (lines: readonly string[], tags: readonly string[]): string[] =>
  lines.flatMap((line) => tags.map((tag) => line.replaceAll("@", tag)));

/**
 * The first part of a recipe, which `isShared` if it must serve both sine and cosine. If not, a polynomial that no lane
 * needs is skipped. That changes no value, and in a smooth field it is the rule.
 */
export function beginning(name: string, tags: readonly string[], isShared: boolean): string[] {
  if (name === "exp" || isShared)
    return interleaved(name === "exp" ? EXPONENTIAL : [...QUADRANT, ...SINE, ...COSINE], tags);
  const [ifEven, ifOdd] = name === "sin" ? [SINE, COSINE] : [COSINE, SINE];
  const lanes = (op: string) => `vsigns(${interleaved(["isEven@"], tags).join(op)})`;
  return [
    ...interleaved(QUADRANT, tags),
    ...[`if (${lanes(" | ")} != 0) {`, ...interleaved(ifEven, tags), "}"],
    ...[`if (${lanes(" & ")} != (1 << LANES) - 1) {`, ...interleaved(ifOdd, tags), "}"],
  ];
}

/** The rest of a recipe, which leaves the values in `${name}Of@`. */
export function finishing(name: string, tags: readonly string[]): string[] {
  const { value, limit } = RECIPES.get(name) ?? {};
  return [
    ...interleaved([`vec ${name}Of@ = ${value};`], tags),
    `if (!(${interleaved([`vall_less(vfabs(x@), vsplat(${limit}.0))`], tags).join(" & ")})) {`,
    ...interleaved([`${name}Of@ = mend_${name}(x@, ${name}Of@);`], tags),
    "}",
  ];
}

/** Statements of a recipe for one number. */
const onNumbers = (lines: readonly string[]): string[] =>
  interleaved(lines, [""]).map((line) =>
    line
      .replace(/\bvec\b/, "double")
      .replace(/vsplat\(([^)]*)\)/g, "$1")
      .replace(/\bv(fn?ma)\b/g, "scalar_$1"),
  );

/** One number gets the value that a lane would, so that a value does not depend on its place in a grid. */
function scalarBody(name: string, limit: number): string[] {
  if (name === "exp") return ["return lane(vexp(vsplat(x)), 0);"];
  const side = (lines: readonly string[], value: string) => [
    ...onNumbers(lines),
    `return quadrant & 2 ? -${value} : ${value};`,
  ];
  return [
    `if (!(fabs(x) < ${limit}.0)) return ${name}(x);`,
    ...onNumbers(QUARTER_TURNS),
    `const idx quadrant = (idx)n${name === "cos" ? " + 1" : ""};`,
    ...["if (quadrant & 1) {", "double cosine = r;", ...side(COSINE, "cosine"), "}"],
    ...["double sine = r;", ...side(SINE, "sine")],
  ];
}

/** Each function on one vector and on one number. */
export const elementaryFunctions = (): string[] =>
  [...RECIPES].flatMap(([name, { limit }]) => [
    `LOCAL vec mend_${name}(vec x, vec value) {`,
    "for (idx k = 0; k < LANES; k++) {",
    `if (!(fabs(lane(x, k)) < ${limit}.0)) value = with_lane(value, k, ${name}(lane(x, k)));`,
    "}",
    "return value;",
    "}",
    ...[
      `INLINE vec v${name}(vec x) {`,
      ...beginning(name, [""], false),
      ...finishing(name, [""]),
      `return ${name}Of;`,
      "}",
    ],
    ...[`LOCAL double scalar_${name}(double x) {`, ...scalarBody(name, limit), "}"],
  ]);
