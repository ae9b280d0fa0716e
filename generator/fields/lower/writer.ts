import {
  add,
  apply,
  decimal,
  div,
  type Expr,
  element,
  isApply,
  isCondition,
  literalOf,
  mul,
  nodesOf,
  num,
  ref,
  withChildren,
} from "../../expression/expr.js";
import { inElementaryTerms } from "../../expression/functions.js";
import type { Builder } from "../../program/builder.js";
import type { Lifetime } from "../../program/program.js";
import { shareSubexpressions } from "../../program/share.js";
import { symbolsIn } from "../../program/walk.js";
import { isReal, joined, type Parts, splitter } from "../complex.js";
import { marginsOf } from "../edges.js";
import type { Definition, Graph } from "../graph.js";
import { axisSymbolOf, type FieldLeaf, hintOf, isUnshifted } from "../symbols.js";
import { writeAssembled } from "./assembled.js";
import { writeEigen } from "./eigen.js";
import type { Block, Grid, LoopOptions, Point } from "./grid.js";
import { writeLoop, writeSystem } from "./iterations.js";
import { type Held, hasModes, isSolvedInModes, modesOf, modeTerms, termsInModes } from "./placement.js";
import { allocate, type Form, isHalved, type Storage, writeForward, writeInverse } from "./storage.js";

/** What all the writers of one program share. */
interface Shared {
  readonly grid: Grid;
  readonly graph: Graph;
  /** The block of each real leaf of a lowered expression. */
  readonly blocks: Map<string, Block>;
  /** For each such leaf and each named number, the depth of the outermost writer in which it is known. */
  readonly depths: Map<string, number>;
}

/** The place of a writer within another, to which it hands all that does not depend on what is new here. */
interface Nesting {
  readonly parent: FieldWriter;
  /** Writes in the parent, just ahead of this writer's own statements. */
  before(write: () => void): void;
  isNew(name: string): boolean;
}

/** Depths up to this one are computed once, or once for each step size. */
export const PER_STEP_SIZE = 1;

/** No step has this size. */
export const NEVER = decimal("1e308");

/**
 * Computes fields of the graph when they are first needed. Writers nest: the outermost fills `prepare`, the next runs
 * when the step size changes, the third is the step, and each solve or loop has one more.
 */
export class FieldWriter {
  readonly b: Builder;
  readonly grid: Grid;
  readonly graph: Graph;
  private readonly depth: number;
  private readonly fields = new Map<string, Storage>();
  private readonly numbers = new Map<string, Expr>();

  private constructor(
    private readonly shared: Shared,
    private readonly lifetime: Lifetime,
    private readonly nesting?: Nesting,
  ) {
    this.b = shared.grid.b;
    this.grid = shared.grid;
    this.graph = shared.graph;
    this.depth = nesting ? nesting.parent.depth + 1 : 0;
  }

  /** The writer of what depends only on the grid and the parameters. */
  static ofConstants(grid: Grid, graph: Graph): FieldWriter {
    return new FieldWriter({ grid, graph, blocks: new Map(), depths: new Map() }, "state");
  }

  /** From the writer of constants: a writer for the block that is open, at the time t and with the step size dt. */
  here(t: Expr, dt: Expr): FieldWriter {
    const { b, shared, graph } = this;
    const preparedFor = b.kept("preparedFor", NEVER);
    const isStale = apply("!=", ref(preparedFor), dt);
    const [prepare, conclude] = [b.reserve(isStale), b.reserve(isStale)];
    const perSize = new FieldWriter(shared, "state", {
      parent: this,
      before: (write) => b.procedure("prepare", write),
      isNew: (name) => name === "dt",
    });
    perSize.numbers.set("dt", dt);
    let isUsed = false;
    const before = (write: () => void): void => {
      prepare(write);
      if (!isUsed && perSize.fields.size + perSize.numbers.size > 1) {
        conclude(() => b.set(preparedFor, dt));
        isUsed = true;
      }
    };
    const writer = new FieldWriter(shared, "scratch", {
      parent: perSize,
      before,
      isNew: (name) => name === "t" || graph.get(name)?.kind === "input",
    });
    writer.numbers.set("t", t);
    return writer;
  }

  /** A writer for a loop that is about to be opened, in which `names` change. */
  inner(names: readonly string[]): FieldWriter {
    return new FieldWriter(this.shared, "scratch", {
      parent: this,
      before: this.b.reserve(num(1)),
      isNew: (name) => names.includes(name),
    });
  }

  /** Says where a field is held, or what a named number is. */
  bind(name: string, value: Storage | Expr, form: Form = "nodes"): void {
    if ("kind" in value) this.numbers.set(name, value);
    else this.fields.set(`${form} ${name}`, value);
  }

  allocate(field: string, complex: boolean, form: Form = "nodes", lifetime = this.lifetime): Storage {
    return allocate(this.grid, hintOf(field), complex, form, lifetime);
  }

  /** Writes `expr` into `storage`, which it must not read at neighbours. `watch` sees each value that is stored. */
  put(expr: Expr, storage: Storage, form: Form = "nodes", watch?: (value: Expr) => void): void {
    const parts = form === "nodes" ? this.parts(expr) : this.modeParts(expr, form);
    this.assign(parts, storage, { half: isHalved(this.grid, form) }, watch);
  }

  /** The same, and if `expr` is a field of the graph, later uses find it there. */
  store(expr: Expr, storage: Storage, form: Form = "nodes", watch?: (value: Expr) => void): void {
    const definition = isUnshifted(expr) && !this.isHeld(expr.array, form) ? this.graph.get(expr.array) : undefined;
    const source = definition?.kind === "value" ? definition.arg : expr;
    this.put(source, storage, form, watch);
    if (isUnshifted(expr) && !this.isHeld(expr.array, form)) this.bind(expr.array, storage, form);
  }

  /** Evaluates lowered expressions at every point. */
  each(exprs: readonly Expr[], write: (values: Expr[], point: Point) => void, options?: LoopOptions): void {
    this.grid.each(exprs, this.shared.blocks, write, options);
  }

  assign(exprs: readonly Expr[], storage: Storage, options?: LoopOptions, watch?: (value: Expr) => void): void {
    const { b } = this;
    this.each(
      exprs.slice(0, storage.length),
      (values, { flat }) => {
        // Every part is computed before any is stored, as the field may be updated in place.
        const named = watch || values.length > 1 ? values.map((value) => b.let("value", value)) : values;
        for (const [k, { array, base }] of storage.entries()) b.store(array, add(base, flat), named[k]);
        for (const value of named) watch?.(value);
      },
      options,
    );
  }

  /** Lowers a field to two real expressions, and on the way computes all that is not pointwise in it. */
  parts(expr: Expr, half = false): Parts {
    const lowered = new Map<Expr, Expr>();
    const lower = (node: Expr): Expr => {
      if (!lowered.has(node)) lowered.set(node, this.lowerNode(node, half, lower));
      return lowered.get(node) as Expr;
    };
    return splitter()(lower(this.graph.intern(expr)));
  }

  /** The real leaves that read a field's storage. */
  leaves(storage: Storage, like: FieldLeaf = this.graph.leaf(""), depth = this.depth): Expr[] {
    const { blocks, depths } = this.shared;
    return storage.map((block) => {
      const key = [...blocks].find(([, other]) => other === block)?.[0] ?? `${block.array}@${blocks.size}`;
      blocks.set(key, block);
      depths.set(key, Math.min(depth, depths.get(key) ?? depth));
      return { ...like, array: key };
    });
  }

  /** The depth of the outermost writer in which lowered expressions are known. */
  depthOf(exprs: readonly Expr[]): number {
    return Math.max(
      0,
      ...symbolsIn(exprs).map((name) => this.shared.depths.get(name) ?? (name.startsWith("#") ? 0 : this.depth)),
    );
  }

  /** The program's expressions for the parts of a number. */
  number(expr: Expr): Parts {
    const { depth } = this.homeOf(expr);
    const parts = splitter((leaf) => (leaf.kind === "name" ? splitter()(this.named(leaf)) : undefined))(
      inElementaryTerms(expr),
    );
    const [re, im] = shareSubexpressions(this.b, parts).map((part) =>
      part.kind === "apply" ? this.b.let("c", part) : part,
    );
    for (const name of symbolsIn([re, im])) this.shared.depths.set(name, depth);
    return [re, im];
  }

  private named(leaf: Expr & { kind: "name" }): Expr {
    const known = this.grid.constant(leaf) ?? this.numbers.get(leaf.name);
    if (known || leaf.name === "pi") return known ?? leaf;
    if (this.nesting && this.homeOf(leaf) !== this) return this.outside((parent) => parent.named(leaf));
    const definition = this.graph.get(leaf.name);
    if (definition?.kind === "eigen") this.diagonalise(definition);
    else if (definition?.kind === "reduction") this.numbers.set(leaf.name, this.reduce(definition));
    else throw new Error(`${leaf.name} has no value here`);
    return this.numbers.get(leaf.name) as Expr;
  }

  private diagonalise(definition: Definition & { kind: "eigen" }): void {
    const entries = definition.arg.args.map((entry) => this.number(entry)[0]);
    for (const [op, result] of writeEigen(this.b, definition.size, entries).entries())
      this.numbers.set(symbolsIn([this.graph.node("eigen", { ...definition, op })])[0], this.keep([result]));
  }

  private reduce({ op, arg }: Definition & { kind: "reduction" }): Expr {
    const { b, graph, grid } = this;
    const isTotalOfModes =
      op === "+" &&
      isUnshifted(arg) &&
      graph.axes.every(({ periodic }) => periodic) &&
      termsInModes(graph, this.isHeld, arg).terms.size > 0;
    if (isTotalOfModes) {
      const modes = this.storageOf(arg.array, modesOf(graph, arg)).slice(0, graph.isComplex(arg) ? 2 : 1);
      return this.keep(modes.map(({ array, base }) => mul(grid.points, element(array, base))));
    }
    const parts = this.parts(arg).slice(0, this.graph.isComplex(arg) ? 2 : 1);
    const totals = parts.map(() => b.variable("total", op === "+" ? 0 : mul(op === "max" ? -1 : 1, NEVER)));
    this.each(parts, (values) => {
      for (const [k, total] of totals.entries()) b.set(total, apply(op, ref(total), values[k]));
    });
    return this.keep(totals.map(ref));
  }

  /** A number that outlasts the block in which it is computed. */
  private keep(parts: readonly Expr[]): Expr {
    const [re, im = num(0)] = parts.map((part) => {
      const result = this.b.kept("reduced", 0);
      this.b.set(result, part);
      return ref(result);
    });
    return joined([re, im]);
  }

  private homeOf(expr: Expr, sources = [...this.graph.sources(expr)]): FieldWriter {
    return !this.nesting || sources.some(this.nesting.isNew) ? this : this.nesting.parent.homeOf(expr, sources);
  }

  private outside<T>(work: (parent: FieldWriter) => T): T {
    const { parent, before } = this.nesting as Nesting;
    let result: T | undefined;
    before(() => {
      result = work(parent);
    });
    return result as T;
  }

  private readonly isHeld: Held = (field, form) =>
    this.fields.has(`${form} ${field}`) ||
    (this.homeOf(this.graph.leaf(field)) !== this && (this.nesting?.parent.isHeld(field, form) ?? false));

  /** Whether a formula that does not change here costs more than reading it from memory. */
  private isWorthKeeping(expr: Expr): boolean {
    const varying = nodesOf(expr).filter((node) => !this.graph.isUniform(node));
    const operations = varying.filter((node) => node.kind === "apply" && node.op !== "neg");
    const isCostly =
      operations.length > 2 ||
      operations.some((node) => node.kind === "apply" && /^[a-z]|\//.test(node.op)) ||
      varying.some((node) => axisSymbolOf(node)?.symbol === "k");
    return isCostly && !isCondition(expr) && marginsOf(this.graph.axes.length, [expr]).every((margin) => margin === 0);
  }

  private lowerNode(node: Expr, half: boolean, lower: (node: Expr) => Expr): Expr {
    const { graph } = this;
    if (literalOf(node)) return node;
    if (graph.isUniform(node) && !isCondition(node)) return joined(this.number(node));
    if (node.kind === "element") return this.read(node, "nodes");
    if (this.homeOf(node) !== this && this.isWorthKeeping(node)) {
      return this.read(graph.node("fixed", { kind: "value", arg: node }) as FieldLeaf, half ? "onHalf" : "nodes");
    }
    if (node.kind !== "apply") return node;
    const sum = node.op === "+" || node.op === "-" ? termsInModes(graph, this.isHeld, node) : undefined;
    if (sum && sum.terms.size > 1) {
      const arg = add(...[...sum.terms].map(([leaf, coefficient]) => mul(coefficient, leaf)));
      return add(lower(sum.rest), lower(graph.node("sum", { kind: "multiplier", symbol: num(1), arg })));
    }
    const [top, bottom] = node.args;
    if (node.op === "/" && graph.isUniform(bottom) && !graph.isUniform(top))
      return mul(lower(top), lower(div(1, bottom)));
    const call = withChildren(node, node.args.map(lower));
    return isApply(call, node.op) && /^[a-z]/.test(node.op) ? inElementaryTerms(call) : call;
  }

  private read(leaf: FieldLeaf, form: Form | "onHalf"): Expr {
    const [re, im = num(0)] = this.leaves(this.storageOf(leaf.array, form), leaf, this.homeOf(leaf).depth);
    return joined([re, im]);
  }

  private modeParts(expr: Expr, form: Form): Parts {
    const terms = [...modeTerms(this.graph, this.isHeld, expr, form)].map(([field, factor]) =>
      mul(joined(this.parts(factor, isHalved(this.grid, form))), this.read(this.graph.leaf(field), form)),
    );
    return splitter()(add(...terms));
  }

  /** `onHalf` is a formula in the wavenumbers, evaluated at the modes that a real field has. */
  private storageOf(field: string, form: Form | "onHalf"): Storage {
    const key = `${form} ${field}`;
    const leaf = this.graph.leaf(field);
    if (!this.fields.has(key) && this.homeOf(leaf) !== this)
      return this.outside((parent) => parent.storageOf(field, form));
    const storage =
      this.fields.get(key) ??
      (form === "nodes"
        ? this.computeNodes(leaf)
        : form === "onHalf"
          ? this.computeOnHalf(leaf)
          : this.computeModes(leaf, form));
    this.fields.set(key, storage);
    return storage;
  }

  private computeOnHalf(leaf: FieldLeaf): Storage {
    const { arg } = this.graph.get(leaf.array) as Definition & { kind: "value" };
    const parts = this.parts(arg, true);
    const storage = this.allocate(leaf.array, true, "realModes").slice(0, isReal(parts) ? 1 : 2);
    this.assign(parts, storage, { half: true });
    return storage;
  }

  private computeModes(leaf: FieldLeaf, form: Form): Storage {
    const { grid, graph } = this;
    const own = graph.get(leaf.array);
    if (own?.kind === "unknown" && form === modesOf(graph, leaf) && isSolvedInModes(graph, own)) {
      writeSystem(this, own.system);
      return this.storageOf(leaf.array, form);
    }
    const [modes, half] = [this.allocate(leaf.array, true, form), isHalved(grid, form)];
    if (form === modesOf(graph, leaf) && hasModes(graph, this.isHeld, leaf)) {
      this.assign(this.modeParts(leaf, form), modes, { half });
      return modes;
    }
    const definition = this.isHeld(leaf.array, "nodes") ? undefined : graph.get(leaf.array);
    const values = half ? this.allocate(leaf.array, false, "nodes", "scratch") : modes;
    this.assign(this.parts(definition?.kind === "value" ? definition.arg : leaf), values);
    writeForward(grid, values, modes, half);
    return modes;
  }

  private computeNodes(leaf: FieldLeaf): Storage {
    const { grid, graph } = this;
    const field = leaf.array;
    const [definition, form] = [graph.get(field), modesOf(graph, leaf)];
    if ((this.isHeld(field, form) && definition?.kind !== "value") || definition?.kind === "multiplier")
      return this.fromModes(leaf, form);
    switch (definition?.kind) {
      case "value":
      case "transform": {
        const parts = this.parts(definition.arg);
        const storage = this.allocate(field, definition.kind === "transform" || !isReal(parts));
        this.assign(parts, storage);
        if (definition.kind === "transform")
          (definition.inverse ? writeInverse : writeForward)(grid, storage, storage, false);
        return storage;
      }
      case "assembled":
        return writeAssembled(this, field, definition);
      case "unknown":
        writeSystem(this, definition.system);
        return this.storageOf(field, "nodes");
      case "carried":
        writeLoop(this, definition.loop);
        return this.storageOf(field, "nodes");
      default:
        throw new Error(`${field} has no value here`);
    }
  }

  private fromModes(leaf: FieldLeaf, form: Form): Storage {
    const half = isHalved(this.grid, form);
    const modes = half ? this.allocate(leaf.array, true, form, "scratch") : this.allocate(leaf.array, true);
    const values = half ? this.allocate(leaf.array, false) : modes;
    this.assign(this.modeParts(leaf, form), modes, { half });
    writeInverse(this.grid, modes, values, half);
    return values.slice(0, form === "modes" ? 2 : 1);
  }
}
