// Checks that need runs. They use the first sets proposed, so the number of workers makes no difference.
import { meanOf } from "../../analysis/sums.js";
import type { Run } from "../../runs/run.js";
import { significant } from "../../util/numbers.js";
import type { Target } from "../observations/target.js";
import { matchSeries, targetsOf, type Study } from "../study.js";
import type { Finding } from "./finding.js";

export const FIRST_RUNS = 8;

/** How many of each make 1 m³/s. */
const FLOW_UNITS: readonly (readonly [unit: string, factor: number])[] = [
  ["ft3/s", 35.3],
  ["L/s", 1000],
  ["m3/day", 86400],
];
/** An uncalibrated model is seldom this far from its gauge. Loads are often much further off than flows. */
const FAR = { flow: 10, load: 300 };
/** How far a model's own bias may take a ratio from the factor between two units. */
const BIAS = 3;

const roughly = (value: number): number => significant(value, 2);

function unitCure(ratio: number, isFlow: boolean, modelUnit: string): string {
  const match = isFlow && FLOW_UNITS.find(([, factor]) => ratio < factor * BIAS && ratio > factor / BIAS);
  if (match)
    return `If the gauge is in ${match[0]} (${match[1]} to 1 m³/s), give the observation \`unit: "${match[0]}"\`.`;
  const own = modelUnit ? ` (the model's is ${modelUnit})` : "";
  return `Check the gauge's place and unit${own}, and the observation's \`unit\` option.`;
}

function unitsApart(target: Target, simulated: readonly Float64Array[]): Finding[] {
  const { name, info } = target.view;
  const observed = meanOf(target.observed.values);
  const ratios = simulated.map((values) => observed / meanOf(target.atObservations(values))).sort((a, b) => a - b);
  const isFlow = info.place ? /^FLOW/i.test(info.variable) : /flow|discharge|^q/i.test(info.variable);
  const far = isFlow || !info.place ? FAR.flow : FAR.load;
  const ratio = ratios[Math.floor(ratios.length / 2)];
  const apart = ratios.every((r) => r > far) || ratios.every((r) => r > 0 && r < 1 / far);
  // Temperatures and the like have means near 0, whose ratios say nothing.
  if (!apart || !Number.isFinite(ratio) || target.observed.values.some((value) => value < 0)) return [];
  const how = ratio > 1 ? `${roughly(ratio)} times` : `1/${roughly(1 / ratio)} of`;
  const finding = `In the first runs the gauge's mean is about ${how} the model's, which suggests different units.`;
  return [{ severity: "warning", subject: name, finding, cure: unitCure(ratio, isFlow, info.unit) }];
}

function checkSeries(target: Target, runs: readonly Run[]): Finding[] {
  const { name: subject, info } = target.view;
  const simulated = runs.map((run) => target.view.read(run));
  if (simulated.every((values) => values.every((value) => value === 0))) {
    const cure = info.place
      ? "Check the place's number, and that the weather files hold rain for these years."
      : "Check what the model returns.";
    return [{ severity: "warning", subject, finding: "It is 0 at every step of the first runs.", cure }];
  }
  const findings = unitsApart(target, simulated);
  const differ = new Set(runs.map(({ values }) => values.join())).size > 1;
  if (differ && simulated.every((values) => values.every((value, i) => value === simulated[0][i]))) {
    const finding = "The first runs have different parameter values, but give the same output.";
    const cure = "Choose parameters that act on this series, and check their filters and ranges.";
    findings.push({ severity: "warning", subject, finding, cure });
  }
  return findings;
}

/** @param runs In the order proposed. */
export function checkFirstRuns(study: Study, runs: readonly Run[]): Finding[] {
  const good = runs.slice(0, FIRST_RUNS).filter(({ failure }) => !failure);
  return good.length === 0 ? [] : targetsOf(matchSeries(study)).flatMap((target) => checkSeries(target, good));
}

/** Reports once, as soon as the first sets have run, even in the middle of a long batch. */
export class FirstRunsWatch {
  private readonly keys: string[] = [];
  /** Sets that are awaited have no run yet. */
  private readonly runs = new Map<string, Run | undefined>();
  private reported = false;

  constructor(
    private readonly study: Study,
    private readonly report: (findings: Finding[]) => void,
  ) {}

  /** Call it with each batch before it runs. */
  expect(sets: readonly (readonly number[])[]): void {
    for (const key of sets.slice(0, FIRST_RUNS - this.keys.length).map((set) => set.join())) {
      this.keys.push(key);
      this.runs.set(key, this.runs.get(key));
    }
  }

  see(run: Run): void {
    if (this.reported || !this.runs.has(run.values.join())) return;
    this.runs.set(run.values.join(), run);
    if (this.keys.length === FIRST_RUNS && ![...this.runs.values()].includes(undefined)) this.finish();
  }

  /** For a method that ends before it has made that many runs. */
  finish(): void {
    if (this.reported) return;
    this.reported = true;
    const runs = this.keys.flatMap((key) => this.runs.get(key) ?? []);
    this.report(checkFirstRuns(this.study, runs));
  }
}
