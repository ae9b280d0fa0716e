import type { Findings, Trial } from "../../findings.js";
import { type DefectOptions, measureDefect } from "../../measured/defects.js";
import { type Rig, smallestRig } from "./rig.js";
import { experimentsOn } from "./states.js";
import { measureInvariants, symmetryDefect } from "./structure.js";
import { Subject } from "./subject.js";
import { measureSymplectic } from "./symplectic.js";
import { countTransforms } from "./transforms.js";

/** The intervals along each axis on which structure is tested, in one, two and three dimensions. */
const SMALL_GRIDS = [16, 8, 6];
/** A state has so many values that a few states show any fault. */
const RUNS = 4;

const smallRig = (subject: Subject): Rig => smallestRig(subject, SMALL_GRIDS[subject.pde.axes.length - 1]);
const optionsFor = (trial: Trial, property: string): DefectOptions => ({
  seed: trial.seed,
  slack: trial.slack(property),
  runs: RUNS,
});

/** What the kernel of a scheme that is written for a PDE shows. */
export function measureOnGrid(trial: Trial): Findings {
  const subject = new Subject(trial);
  const rig = smallRig(subject);
  const experiments = experimentsOn(rig, trial.seed);
  const symplectic = measureSymplectic(rig, experiments, optionsFor(trial, "symplectic"));
  return {
    properties: {
      symplectic: symplectic.finding,
      symmetric: measureDefect(experiments, symmetryDefect(rig), optionsFor(trial, "symmetric")),
      ...countTransforms(subject),
    },
    conserves: measureInvariants(rig, experiments, optionsFor(trial, "symplectic")),
    warnings: symplectic.warnings,
  };
}

/** What a scheme for ODEs shows on the user's PDE, by the method of lines. */
export function measureLines(trial: Trial): Findings {
  const subject = new Subject(trial);
  const rig = smallRig(subject);
  const experiments = experimentsOn(rig, trial.seed);
  const options = optionsFor(trial, "symplectic");
  const symplectic = measureSymplectic(rig, experiments, options);
  return {
    properties: { symplecticOnProblem: symplectic.finding },
    conserves: measureInvariants(rig, experiments, options),
    warnings: symplectic.warnings,
  };
}
