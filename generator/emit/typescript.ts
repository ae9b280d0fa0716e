import { type Expr, isApply } from "../expression/expr.js";
import { JAVASCRIPT } from "../expression/javascript.js";
import { type Notation, print } from "../expression/print.js";
import {
  type Block,
  PROCEDURES,
  type Procedure,
  type Program,
  PUBLIC_ARRAYS,
  type Statement,
} from "../program/program.js";
import { allStatements, symbolsOf } from "../program/walk.js";
import { commentText, renderCode } from "./templates.js";

const WIDTH = 104;

/** Breaks a long statement before a + or a -. */
function wrapped(line: string): string[] {
  const lines = [""];
  for (const piece of line.split(/(?= [-+] )/)) {
    if (lines[lines.length - 1].length + piece.length > WIDTH && lines[lines.length - 1] !== "")
      lines.push(piece.trimStart());
    else lines[lines.length - 1] += piece;
  }
  return lines;
}

/** Prints one procedure. Loops with independent turns count with i, j and l, by their depth. */
class ProcedurePrinter {
  private readonly spellings: Map<string, string>;
  private readonly notation: Notation;
  private readonly loops: string[] = [];
  private readonly labelled = new Set<string>();
  private depth = 0;
  private moves = 0;
  private isStep = false;

  constructor(program: Program) {
    this.spellings = new Map([
      ["pi", "Math.PI"],
      ...program.kept.map(({ name }): [string, string] => [name, `kept.${name}`]),
    ]);
    this.notation = {
      ...JAVASCRIPT,
      name: (name) => this.spellings.get(name) ?? name,
      call: (op, args) => (op === "sin" && program.problem?.axes ? `inlineSin(${args[0]})` : JAVASCRIPT.call(op, args)),
    };
  }

  expression(expr: Expr): string {
    return print(expr, this.notation);
  }

  procedure({ name, body, result }: Procedure): string[] {
    this.isStep = name === "step";
    const ending = result ? [`return ${this.expression(result)};`] : name === "step" ? ['return "ok";'] : [];
    return [...this.block(body), ...ending];
  }

  private block(block: Block): string[] {
    return block.flatMap((statement) => this.statement(statement));
  }

  /** `head { lines }`, on one line if there is just one short statement. */
  private braced(head: string, block: Block): string[] {
    const lines = this.block(block);
    const isShort =
      lines.length === 1 && block[0].kind !== "let" && block[0].kind !== "if" && head.length + lines[0].length < WIDTH;
    return isShort ? [`${head} ${lines[0]}`] : [`${head} {`, ...lines, "}"];
  }

  private loop({ kind, index, from, to, body }: Statement & { kind: "each" | "loop" }): string[] {
    const name = kind === "each" ? (["i", "j", "l"][this.depth++] ?? index) : index;
    this.spellings.set(index, name);
    this.loops.push(index);
    const lines = this.braced(
      `for (let ${name} = ${this.expression(from)}; ${name} < ${this.expression(to)}; ${name}++)`,
      body,
    );
    this.loops.pop();
    if (kind === "each") this.depth--;
    return this.labelled.has(index) ? [`${index}Loop: ${lines[0]}`, ...lines.slice(1)] : lines;
  }

  private assignment(place: string, value: Expr): string[] {
    const adds = isApply(value, "+") && this.expression(value.args[0]) === place;
    return wrapped(adds ? `${place} += ${this.expression(value.args[1])};` : `${place} = ${this.expression(value)};`);
  }

  private statement(statement: Statement): string[] {
    switch (statement.kind) {
      case "comment":
        return [`// ${commentText(statement.text)}`];
      case "let":
        return wrapped(
          `${statement.mutable ? "let" : "const"} ${statement.name} = ${this.expression(statement.value)};`,
        );
      case "set":
        return this.assignment(this.notation.name(statement.name), statement.value);
      case "store":
        return this.assignment(`${statement.array}[${this.expression(statement.index)}]`, statement.value);
      case "each":
      case "loop":
        return this.loop(statement);
      case "break":
        if (this.loops.at(-1) === statement.loop) return ["break;"];
        this.labelled.add(statement.loop);
        return [`break ${statement.loop}Loop;`];
      case "if": {
        const head = `if (${this.expression(statement.condition)})`;
        if (statement.otherwise.length === 0) return this.braced(head, statement.body);
        return [`${head} {`, ...this.block(statement.body), "} else {", ...this.block(statement.otherwise), "}"];
      }
      case "move": {
        const held = `$held${++this.moves}`;
        return [
          `const ${held} = ${statement.to};`,
          `${statement.to} = ${statement.from};`,
          `${statement.from} = ${held};`,
        ];
      }
      case "call": {
        const { owner, callee, args, result } = statement;
        const text = `${owner === "system" ? "system." : ""}${callee}(${args.map((arg) => this.expression(arg)).join(", ")});`;
        return [result ? `const ${result} = ${text}` : text];
      }
      case "fail":
        // Only `step` has a status to return.
        return [
          this.isStep
            ? `return "${statement.reason}";`
            : `throw new RangeError("a solve outside a step failed: ${statement.reason}");`,
        ];
    }
  }
}

/** The functions of the system, or the routines of the runtime, that a program calls. */
export function calleesOf(program: Program, owner: "system" | "runtime"): string[] {
  return [
    ...new Set(allStatements(program).flatMap((s) => (s.kind === "call" && s.owner === owner ? [s.callee] : []))),
  ].sort();
}

/** The fields of a kernel that are data. */
export const traitsOf = (program: Program) => ({
  name: program.name,
  ...program.traits,
  needs: calleesOf(program, "system"),
  problem: program.problem,
});

function procedureView(program: Program, procedure: Procedure) {
  const used = symbolsOf(procedure.body);
  const all: readonly string[] = PROCEDURES[procedure.name];
  const parameters = all
    .slice(0, all.findLastIndex((name) => used.has(name)) + 1)
    .map((name) => (used.has(name) ? name : `_${name}`));
  const lines = new ProcedurePrinter(program).procedure(procedure);
  return { name: procedure.name, parameters: parameters.join(", "), lines };
}

/** A value as a TypeScript literal. */
export function data(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(data).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{\n${Object.entries(value)
    .flatMap(([key, field]) =>
      field === undefined ? [] : `${/^[A-Za-z]\w*$/.test(key) ? key : JSON.stringify(key)}: ${data(field)},\n`,
    )
    .join("")}}`;
}

/** A kernel's module as TypeScript, without its header, its imports and its indentation. */
export function emitTypeScript(program: Program): string {
  const printer = new ProcedurePrinter(program);
  const needs = calleesOf(program, "system");
  const moved = new Set(
    allStatements(program).flatMap((statement) => (statement.kind === "move" ? [statement.to, statement.from] : [])),
  );
  const order = Object.keys(PROCEDURES);
  return renderCode("kernel.ts", {
    identifier: program.identifier,
    traits: Object.entries(traitsOf(program)).flatMap(([key, value]) =>
      value === undefined ? [] : { key, value: data(value) },
    ),
    needs: needs.length > 0,
    setup: needs.length > 0 || program.fixed.some(({ kind }) => kind !== "derived") ? "setup" : "",
    constants: program.constants.map(({ name, value }) => {
      const [rounded, exact] = [JAVASCRIPT.number(value.approximation), commentText(value.toString())];
      return { name, value: rounded, exact: exact === rounded ? undefined : exact };
    }),
    fixed: program.fixed.map((fixed) => {
      if (fixed.kind === "setting") return { name: fixed.name, value: `setup.${fixed.key}` };
      const given = fixed.kind === "parameter" ? `setup.parameters.get(${data(fixed.key)}) ?? ` : "";
      return { name: fixed.name, value: given + printer.expression(fixed.value) };
    }),
    arrays: program.arrays.map(({ name, length, integer, shares }) => ({
      keyword: moved.has(name) ? "let" : "const",
      name: moved.has(name) ? `${name}: Float64Array` : name,
      value: shares ?? `new ${integer ? "Int32Array" : "Float64Array"}(${printer.expression(length)})`,
    })),
    kept: program.kept.map(({ name, value }) => `${name}: ${printer.expression(value)}`).join(", "),
    exposed: [
      ...PUBLIC_ARRAYS.filter((name) => program.arrays.some((array) => array.name === name)).map((name) => ({
        name,
        value: name,
      })),
      { name: "evaluations", value: "kept.evaluations" },
    ],
    preparation: program.procedures.flatMap((one) => (one.name === "prepare" ? procedureView(program, one).lines : [])),
    procedures: program.procedures
      .filter(({ name }) => name !== "prepare")
      .toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
      .map((procedure) => procedureView(program, procedure)),
  });
}
