// Finds the months, days, hours or years along the header of a yearbook table.
import { plain, textOf, type RawCell } from "../../util/files/cells.js";
import { monthOf } from "../../util/files/months.js";
import { groupBy } from "../../util/lists.js";

export type Part = "year" | "month" | "day" | "hour";

export interface Headings {
  readonly part: Part;
  readonly columns: readonly number[];
  /** The month, day, hour or year of each column. */
  readonly numbers: readonly number[];
  /** The words that the headings share, such as the `Vazao` of `Vazao01`. */
  readonly name: string;
  /** Whether they are numbers, which might also count gauges. */
  readonly isNumbered?: boolean;
  /** Whether they are marked as hours, as `01:00` and `1h` are. */
  readonly isClock?: boolean;
}

export const inOrder = (months: readonly number[]): boolean =>
  months.every((month, k) => k === 0 || month === (months[k - 1] % 12) + 1);

function monthNames(cells: readonly RawCell[]): Headings | undefined {
  const months = cells.map((cell) => monthOf(plain(cell).replace(/\.$| ?[([].*/, "")));
  // Single letters, and short names that fit two months, are told by their place.
  const initials = cells.map((cell) => plain(cell)).map((text) => (text.length === 1 ? text : "?"));
  const lettered = initials.join("").indexOf("jfmamjjasond");
  if (lettered >= 0) for (let k = 0; k < 12; k++) months[lettered + k] = k + 1;
  // A pivot table may sort its months by name.
  const isWhole = new Set(months.filter(Boolean)).size === 12;
  months.forEach((month, j) => {
    const before = months[j - 1];
    if (
      !isWhole &&
      before &&
      month !== (before % 12) + 1 &&
      [2, 3].some((k) => months[j + k - 1] === ((before + k - 1) % 12) + 1)
    )
      months[j] = (before % 12) + 1;
  });
  const columns = [...months.keys()].filter((j) => months[j] !== undefined);
  const numbers = columns.map((j) => months[j] ?? 0);
  if (columns.length < 3 || columns.length > 12 || !(isWhole || inOrder(numbers))) return undefined;
  return { part: "month", columns, numbers, name: /[([].*/.exec(textOf(cells[columns[0]]))?.[0] ?? "" };
}

function numbered(cells: readonly RawCell[]): Headings | undefined {
  const split = cells.flatMap((cell, j) => {
    const match = /^(\D*)(\d{1,4})(?:\.0)?(:00|\D*)$/.exec(textOf(cell));
    return match ? [{ j, number: Number(match[2]), words: `${match[1]} ${match[3]}`.trim() }] : [];
  });
  for (const [words, group] of groupBy(split, (one) => one.words)) {
    // A year may stand in the corner.
    const run = group.length > 12 && group[0].number > 31 && group[1].number <= 12 ? group.slice(1) : group;
    const numbers = run.map(({ number }) => number);
    const [first, { length }] = [numbers[0], numbers];
    const rises = numbers.every((number, k) => number === first + k);
    const isClock = /^(?::00|h|hr|hour|hora|uhr|時|时)$/.test(plain(words));
    const isMonths = length === 12 && first >= 1 && first <= 12 && inOrder(numbers);
    let part: Part | undefined;
    if (/^(?:sub|rch|reach|hru|st|site|gau?ge|res)/.test(plain(words))) continue;
    if (isMonths) part = "month";
    else if (rises && first === 1 && length === 31) part = "day";
    else if (rises && first <= 1 && length === 24) part = "hour";
    else if (rises && first > 1800 && first < 2200 && length > 1 && run.length === split.length) part = "year";
    if (!part || run[0].j === 0) continue;
    const name = isClock || words.length < 2 || /^(?:day|dd|dia|month|mes)\W*$/.test(plain(words)) ? "" : words;
    return { part, columns: run.map(({ j }) => j), numbers, name, isNumbered: true, isClock };
  }
  return undefined;
}

export function headingsIn(cells: readonly RawCell[]): Headings | undefined {
  return cells.length < 3 ? undefined : (monthNames(cells) ?? numbered(cells));
}
