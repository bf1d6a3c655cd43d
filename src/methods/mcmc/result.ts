import type { ColumnTable } from "arquero";
import type { ResultData } from "../../results/data.js";
import { Result } from "../../results/result.js";
import type { Table } from "../../results/table-columns.js";
import { makeTable, tableOf } from "../../util/display/table.js";
import { diagnosesOf, drawsOf, type McmcDetails } from "./draws.js";
import { McmcPlots } from "./plots.js";

/** A sample of the posterior. Another objective, period or set of observations rescores it and leaves it as it is. */
export class McmcResult extends Result {
  /** @internal */
  declare readonly data: ResultData<McmcDetails>;

  /** Whether every sampled parameter passes the checks of `diagnostics()`. */
  get converged(): boolean {
    return diagnosesOf(this.data).every(({ converged }) => converged);
  }

  /** The share of the jumps after burn-in that were accepted. Importance sampling has none. */
  get acceptanceRate(): number | undefined {
    return this.data.state.details.acceptance;
  }

  override get plot(): McmcPlots {
    return new McmcPlots(this.data);
  }

  /** The draws after burn-in, with the inferred parameters of the error model, and each draw's chain and place in it. */
  override posterior(): Table<"posterior"> {
    const draws = drawsOf(this.data);
    const columns = new Map<string, number[]>();
    for (const { name, series, term } of this.data.state.details.columns) {
      columns.set(
        name,
        Array.from(draws, ({ errors }) => errors[series][term]),
      );
    }
    const base = super.posterior();
    for (const name of this.data.state.details.weights ? [] : (["chain", "draw"] as const)) {
      // A model's own parameter may have either name.
      if (!base.columnNames().includes(name))
        columns.set(
          name,
          Array.from(draws, (draw) => draw[name]),
        );
    }
    return makeTable(
      new Map([...base.columnNames().map((name) => [name, base.array(name) as unknown[]] as const), ...columns]),
    );
  }

  /** For each sampled parameter: its mean, spread and 95% interval, split R-hat and effective sample size. */
  diagnostics(): ColumnTable {
    return tableOf(diagnosesOf(this.data));
  }
}
