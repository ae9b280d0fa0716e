import { Discretisation } from "../../pdes/discretisation.js";
import type { Family } from "../family.js";
import type { GridFamily } from "../on-grid.js";
import { lowerOperatorScheme } from "./lower.js";
import { OPERATOR_KEYS, type OperatorScheme, readOperatorScheme } from "./model.js";
import { GRID_PROPERTIES } from "./properties.js";
import { operatorStep } from "./step.js";

export const operator: Family<OperatorScheme> & { readonly onGrid: GridFamily<OperatorScheme> } = {
  keys: OPERATOR_KEYS,
  properties: GRID_PROPERTIES,
  read(root, context) {
    const model = readOperatorScheme(root, context);
    operatorStep(model, new Discretisation({ ...model.equation, space: model.space ?? model.equation.space }));
    return model;
  },
  lower(model) {
    throw model.root.error("an operator scheme cannot be a part of another scheme", 'compose its lines with "repeat"');
  },
  onGrid: { equation: ({ equation }) => equation, space: ({ space }) => space, lower: lowerOperatorScheme },
};
