import { createRequire } from "node:module";
import type * as MlMatrix from "ml-matrix";
import type Regression from "ml-regression-multivariate-linear";

// Loaded on first use, and synchronously because a result's tables are.
const require = createRequire(import.meta.url);

interface Distribution {
  cdf(x: number, ...parameters: number[]): number;
  inv(probability: number, ...parameters: number[]): number;
}

type JStat = Record<"studentt" | "chisquare" | "normal", Distribution>;

let loaded: JStat | undefined;
const jStat = (): JStat => (loaded ??= require("jstat") as JStat);

export const studentT = (): Distribution => jStat().studentt;
export const chiSquared = (): Distribution => jStat().chisquare;

export const normalProbability = (score: number): number => jStat().normal.cdf(score, 0, 1);
export const normalQuantile = (probability: number): number => jStat().normal.inv(probability, 0, 1);
export const matrices = (): typeof MlMatrix => require("ml-matrix") as typeof MlMatrix;
export const linearRegression = (): typeof Regression =>
  require("ml-regression-multivariate-linear") as typeof Regression;
