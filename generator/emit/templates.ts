import { readFileSync } from "node:fs";
import { join } from "node:path";
import Handlebars from "handlebars";
import { PACKAGE_ROOT } from "../package-root.js";

const compiled = new Map<string, (view: object) => string>();

const texts = new Map<string, string>();

/** A file of the folder of templates, as it stands. */
export function templateText(file: string): string {
  const text = texts.get(file) ?? readFileSync(join(PACKAGE_ROOT, "generator/emit/templates", file), "utf8");
  texts.set(file, text);
  return text;
}

/** Fills a template of source code. Nothing is escaped, so the view must hold only text that is safe as code. */
export function renderCode(name: string, view: object): string {
  const template = compiled.get(name) ?? Handlebars.compile(templateText(`${name}.hbs`), { noEscape: true });
  compiled.set(name, template);
  return template(view);
}

/** Text from a spec, made safe to stand in a line comment: it can neither end the line nor continue it. */
export const commentText = (text: string): string => text.replace(/[\s\p{Cc}\p{Cf}\\]+|(?<=\?\?)(?=\/)/gu, " ").trim();
