import { cite } from "../../output/documents/references.js";
import { psoFiles } from "../../output/swat-cup/pso.js";
import type { Result } from "../../results/result.js";
import { checkChoice, checkNumber } from "../../util/options.js";
import { withDefaults } from "../defaults.js";
import { MethodRunner, type Method } from "../method.js";
import { optimiser, searchBandSentence } from "../optimiser.js";
import { adjust, rangesOf, type MethodOptions } from "../setup.js";
import { searchByPso, type PsoSettings } from "./search.js";

export type { PsoSettings };
export interface PsoOptions extends MethodOptions, Partial<PsoSettings> {}
export type Pso = MethodRunner;
export type PsoResult = Result;

declare module "../method.js" {
  interface MethodCalls {
    /** Particle Swarm Optimization. A longer call begins as a shorter one did, and finds those runs stored. */
    pso(options?: PsoOptions): Pso;
  }
}

/** @internal */
export const pso: Method<void> = {
  ...optimiser,
  labels: ["PSO"],

  open(project, given: PsoOptions, defaults) {
    const options = withDefaults(defaults.pso, given);
    const setup = adjust(project, "pso()", options, [
      "particles",
      "inertia",
      "c1",
      "c2",
      "maxVelocity",
      "neighbourhood",
    ]);
    // Inertia and acceleration constants are the first set of Trelea (2003).
    const { particles = 20, inertia = 0.6, c1 = 1.7, c2 = 1.7, maxVelocity = 0.3, neighbourhood = "global" } = options;
    const settings: PsoSettings = {
      particles: checkNumber("particles", particles, { whole: true, min: 2, max: 100_000 }),
      inertia: checkNumber("inertia", inertia, { min: 0, max: 1.5 }),
      c1: checkNumber("c1", c1, { min: 0 }),
      c2: checkNumber("c2", c2, { min: 0 }),
      maxVelocity: checkNumber("maxVelocity, a share of each range,", maxVelocity, { above: 0, max: 1 }),
      neighbourhood: checkChoice("neighbourhood", neighbourhood, ["global", "local"]),
    };
    const design = { ...settings, ranges: rangesOf(setup), seed: setup.seed };
    return new MethodRunner(pso, setup, {
      label: "PSO",
      settings: { ...settings },
      search: (search) => searchByPso(search, design),
    });
  },

  describe: (facts) => [
    `The method was particle swarm optimization ${cite("Kennedy and Eberhart, 1995", "Shi and Eberhart, 1998")}, with ` +
      `${facts.runs}, ${facts.set("particles")} particles, a ${facts.set("neighbourhood")} neighbourhood, an inertia of ` +
      `${facts.set("inertia")}, and acceleration constants of ${facts.set("c1")} and ${facts.set("c2")}.`,
    `The swarm started as a Latin hypercube, and a step was at most ${facts.set("maxVelocity")} of each range. A particle ` +
      "that crossed a bound stopped on it, and turned back at half its speed.",
    searchBandSentence(facts),
  ],

  save: ({ state }) => ({
    ...optimiser.save(),
    files: (iteration) => psoFiles(iteration, state.origin.settings as unknown as PsoSettings),
  }),
};
