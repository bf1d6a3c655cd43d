import type { ColumnTable } from "arquero";

/** The main columns of each kind of table. */
export interface TableColumns {
  runs: { run: number; goal: number | null; status: string; held: number; reason: string | null };
  summary: { variable: string } & Record<
    "pFactor" | "rFactor" | "R2" | "NS" | "bR2" | "MSE" | "SSQR" | "PBIAS" | "KGE" | "RSR" | "MNS" | "VOL_FR",
    number
  > &
    Record<"logNS" | "KGE2012" | "RMSE" | "MAE" | "meanSim" | "meanObs" | "sdSim" | "sdObs" | "points", number>;
  band: { variable: string; date: Date; observed: number | null; lower: number; upper: number; best: number };
  best: { parameter: string; value: number };
  ranges: { parameter: string; min: number; max: number; newMin: number; newMax: number };
  sensitivity: { parameter: string; tStat: number; pValue: number; rank: number };
  posterior: { weight: number };
  series: { variable: string; date: Date; value: number };
}

/* eslint-disable @typescript-eslint/no-explicit-any -- With `unknown`, each use of another column would need a cast. */
/** Arquero's verbs keep a table's type while they drop and add columns. So any may be absent, and there may be others. */
export type RowOf<Kind extends keyof TableColumns> = Partial<TableColumns[Kind]> & Record<string, any>;

/** An Arquero table whose rows have types. */
export interface Table<Kind extends keyof TableColumns> extends ColumnTable {
  objects(...options: Parameters<ColumnTable["objects"]>): RowOf<Kind>[];
  object(row?: number): RowOf<Kind>;
  [Symbol.iterator](): Iterator<RowOf<Kind>>;
}
