import { createRequire } from "node:module";
import type { ColumnTable } from "arquero";
import type * as Arquero from "arquero";
import { checkColumn } from "../files/columns.js";
import { tableToCsv, type CsvOptions } from "../files/csv.js";
import { DISPLAY, escapeMarkup, INSPECT, type MimeBundle } from "./bundle.js";
import { mainColumnsBundle, splitColumns, type MainColumns } from "./main-columns.js";
import { tableToHtml, tableToText, type TableOptions } from "./table-layout.js";

export { tableToHtml, tableToText, type TableOptions };

type Columns = Record<string, ArrayLike<unknown>> | Map<string, ArrayLike<unknown>>;

interface TableTexts {
  readonly caption?: string;
  /** A sentence to show in place of a table that has no rows. */
  readonly whenEmpty?: string;
}

// These describe one table, so tables derived from it have none. An empty filter of findings is not a clean check.
const texts = new WeakMap<ColumnTable, TableTexts>();

const MAIN_COLUMNS = Symbol("main columns");

/** Any Arquero table as HTML and as text. */
export function tableBundle(table: ColumnTable, options?: TableOptions): MimeBundle {
  const { caption, whenEmpty } = texts.get(table) ?? {};
  if (whenEmpty && table.numRows() === 0) {
    return { "text/html": `<p>${escapeMarkup(whenEmpty)}</p>`, "text/plain": whenEmpty };
  }
  const shown = { caption, ...options };
  const columns = (table as { [MAIN_COLUMNS]?: MainColumns })[MAIN_COLUMNS];
  return (
    (columns && mainColumnsBundle(table, columns, shown)) ?? {
      "text/html": tableToHtml(table, shown),
      "text/plain": tableToText(table, shown),
    }
  );
}

/** Makes a class of tables name a column that is missing, where Arquero fails with "Cannot read properties of undefined". */
export function checkColumnsOnReading({ prototype }: typeof ColumnTable): void {
  for (const method of ["get", "getter", "array"]) {
    const read = Reflect.get(prototype, method) as (...given: unknown[]) => unknown;
    Reflect.set(prototype, method, function (this: ColumnTable, name: string, ...rest: unknown[]) {
      // A table that was made from no rows has no columns, and gives an empty array for any name.
      if (this.numCols() > 0 || method !== "array") checkColumn(this, name);
      return read.call(this, name, ...rest);
    });
  }
}

/** Arquero's verbs build their result with the table's own constructor, so derived tables show themselves too. */
function defineTable(): typeof ColumnTable {
  const arquero = createRequire(import.meta.url)("arquero") as typeof Arquero;
  class Table extends arquero.ColumnTable {
    [DISPLAY](): MimeBundle {
      return tableBundle(this);
    }

    [INSPECT](): string {
      return tableBundle(this)["text/plain"];
    }

    /** Arquero's own would let text become a formula in a spreadsheet. */
    override toCSV(options?: CsvOptions): string {
      return tableToCsv(this, options);
    }
  }
  checkColumnsOnReading(Table);
  return Table;
}

let Table: typeof ColumnTable | undefined;

/** An Arquero table that shows as HTML in a notebook and as text in a terminal. Columns are shared, not copied. */
export function makeTable(columns: Columns, options: TableTexts = {}): ColumnTable {
  const entries = columns instanceof Map ? [...columns] : Object.entries(columns);
  const uneven = entries.find(([, values]) => values.length !== entries[0][1].length);
  if (uneven) throw new RangeError(`Columns ${entries[0][0]} and ${uneven[0]} differ in length.`);
  // Arquero reads a column through its at method.
  const data = Object.fromEntries(
    entries.map(([name, values]) => [name, ("at" in values ? values : Array.from(values)) as unknown[]]),
  );
  Table ??= defineTable();
  const table = new Table(
    data,
    entries.map(([name]) => name),
  );
  texts.set(table, options);
  return table;
}

/** A table from rows that have the same keys. */
export function tableOf<Row extends object>(
  rows: readonly Row[],
  names?: readonly (keyof Row & string)[],
  options?: TableTexts,
): ColumnTable {
  const columns = names ?? (Object.keys(rows[0]) as (keyof Row & string)[]);
  return makeTable(new Map(columns.map((name) => [name, rows.map((row) => row[name])])), options);
}

/**
 * The same table, of which a cell or a terminal shows these columns first. So do the tables derived from it, until
 * columns are chosen. The data and their order stay as they are.
 * @param keys The columns that name a row.
 */
export function withMainColumns(table: ColumnTable, keys: readonly string[], main: readonly string[]): ColumnTable {
  const columns = splitColumns(table, keys, main);
  Table ??= defineTable();
  class WideTable extends Table {
    get [MAIN_COLUMNS](): MainColumns {
      return columns;
    }
  }
  return new WideTable(table.reify().data(), table.columnNames());
}
