import type { Command } from "commander";

export function addReproduce(_program: Command): void {}
