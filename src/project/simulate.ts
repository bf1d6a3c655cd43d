import type { ColumnTable } from "arquero";
import type { Setup } from "../methods/setup.js";
import { planRuns, runSets } from "../results/run-context.js";
import type { Run } from "../runs/run.js";
import { readValues, type ParameterValues } from "../study/parameters/ranges.js";
import { matchSeries } from "../study/study.js";
import { makeTable } from "../util/display/table.js";
import { timeColumns } from "../util/time/calendar.js";

/** Throws, with the model's own message, if the run fails. */
async function runOnce({ context, study }: Setup, given: ParameterValues): Promise<Run> {
  const { identifiers, values } = readValues(given);
  const { trials } = await runSets(planRuns(context, identifiers, study), { label: "Simulation" }, [values]);
  return trials[0].run;
}

export async function simulate(setup: Setup, values: ParameterValues): Promise<ColumnTable> {
  setup.context.checks?.enforce(setup.study);
  const run = await runOnce(setup, values);
  const views = matchSeries(setup.study).map(({ view }) => view);
  const { date, ...index } = timeColumns(views.map(({ axis }) => axis));
  return makeTable({
    variable: views.flatMap(({ name, axis }) => new Array<string>(axis.length).fill(name)),
    date,
    value: views.flatMap((view) => [...view.read(run)]),
    ...index,
  });
}
