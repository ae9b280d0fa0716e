import type { Command } from "commander";

export function addPolish(_program: Command): void {}
