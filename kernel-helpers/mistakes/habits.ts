// What people write out of habit from Python and R, each with its cure.

/** A table whose keys are lists of words, by each word. */
function byWord(cures: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(Object.entries(cures).flatMap(([words, cure]) => words.split(" ").map((word) => [word, cure])));
}

export const ARROW = "`<-` does not assign here: write `const name = value`, or `name = value` to change a variable.";
const PACKAGES =
  "Cells are JavaScript and cannot load Python or R packages: swatlab, Arquero (`aq`) for tables and `Plot` are loaded already.";
const SHELL =
  "Cells have no `%` or `!` commands: run programs in a terminal, and add packages there with `npm install`.";
const COUNTING = "Count with `for (let i = 0; i < 10; i++) { … }`, or list the values, as in `[2005, 2006, 2007]`.";
const JSTAT = 'after `import jStat from "jstat"`';

/** Patterns for a line that is not JavaScript, in which texts and comments are blank. The first that fits is taken. */
export const SYNTAX_HABITS: readonly (readonly [RegExp, string])[] = [
  [/[“”„‘’«»]/, 'These quotes are curly, as Word makes them: type straight ones, as in "NS".'],
  [/[–—−]/, "This dash is not a minus sign, though Word makes it from one: type `-` again."],
  [/^\s*(%%?[a-z]|!\s*(pip|conda|npm|ls|dir|cd)\b|(pip|conda|npm) install\b)/, SHELL],
  [/^\s*\?\??\w|^\s*[\w.]+\?\??\s*$/, "For help, put the cursor on a name and press Shift+Tab."],
  [/^\s*(import\s+[\w.]+(\s+as\s+\w+)?\s*(#|;|$)|from\s+[\w.]+\s+import\b)/, PACKAGES],
  [/^\s*("""|''')/, "Write a comment between `/*` and `*/`, and a text of several lines between backticks."],
  [/^\s*def\s+\w+/, "Write a function as `function name(x) { return … }`, with braces around its body."],
  [/\blambda\b[\w\s,]*:\s*\w/, "Write a short function as `(x) => x * 2`."],
  [/\[.*\S\s+for\s.+\sin\s/, "Make a list from another with `values.map((x) => x * 2)`, and choose with `.filter(…)`."],
  [/\bfor\b.*\bin\s+(range\s*\(|\w+\s*:\s*\w)/, COUNTING],
  [
    /^\s*for\s+(?!await\b)[\w\s,]+\sin\s/,
    "Write a loop as `for (const name of names) { … }`, with braces around its body.",
  ],
  [/^\s*elif\b/, "Write `else if (…) { … }` in place of `elif`."],
  [
    /^\s*((if|while)\b.*|else\s*):\s*(#|$)|^\s*(if|while)\s+[^\s(]/,
    "Put the condition in round brackets and the body in braces: `if (x > 0) { … } else { … }`.",
  ],
  [/^\s*(try\s*|except\b.*):/, "Write `try { … } catch (error) { … }`."],
  [/%>%|\|>/, 'There is no pipe: join the steps with dots, as in `table.select("NS").slice(0, 5)`.'],
  [/%in%|\snot\s+in\s/, "Ask whether a list holds a value with `values.includes(x)`."],
  [/%%/, "Write `%` for the remainder of a division."],
  [/\w::\w/, PACKAGES],
  [/^\s*(const|let|var)\s+\w+\s*<-|<<-|\s->\s/, ARROW],
  [
    /[)\]]\$[A-Za-z]/,
    '`$` does not take a column: write `.array("NS")` for all of its values, or `.get("NS")` for the first.',
  ],
  [
    /(?<![\w$])f["']/,
    "Write a text with values in it between backticks, with `${…}` around each: `NS is ${ns.toFixed(2)}`.",
  ],
  [/(?<![\w$])r["']/, 'Leave out the `r`, and write a path with forward slashes, as in "C:/data/gauge.csv".'],
  [/[\w)\]"']\s+(and|or)\s+[\w(["'!-]|\bnot\s+[\w(]/, "Write `&&` for `and`, `||` for `or` and `!` for `not`."],
  [/\sis\s+(not\s+)?None\b/, "Write `x == null` to ask whether a value is missing."],
  [/[\w)\]]\[[^[\]{}?]*:[^[\]{}?]*\]/, "Take a part with `.slice(1, 5)`, which counts from 0 and leaves out the end."],
  [
    /[\w)\]]\[(\s*,|[^[\]]*,\s*\])/,
    'Take rows with `table.slice(0, 5)` or `table.filter((d) => d.NS > 0.5)`, and columns with `table.select("NS")`.',
  ],
  [
    /(?<![\w"'])[vra]__\w+\.\w+[\w.(){},-]*\s*[:=]/i,
    'Put the name of a parameter in quotes, with a colon after it: `"r__CN2.mgt": [-0.2, 0.2]`.',
  ],
  [/[{,]\s*["'][^"']*["']\s*=[^=]/, 'Between braces, write a colon in place of `=`: `{ "r__CN2.mgt": [-0.2, 0.2] }`.'],
  [
    /(=|\(|\[|\w:)\s*\d+\s*:\s*\d+/,
    "`1:5` makes no list here: write the values in square brackets, and a period as `[2005, 2007]`.",
  ],
  [/[:=]\s*-?\d+,\d+\s*(}|;|$)/, "Write a decimal number with a point, as in `0.5`."],
  [/(?<![.\w])#/, "Begin a comment with `//`, not with `#`."],
];

/** Names that a cell does not have. */
export const NAME_HABITS = byWord({
  "print cat View println disp": "Show a value with `display(value)`, or print text with `console.log(…)`.",
  "len length nrow": "Write `values.length` for a list, or `table.numRows()` for a table.",
  "True TRUE T": "Write `true`, in small letters.",
  "False FALSE F": "Write `false`, in small letters.",
  "None NULL NA nan": "Write `null` for a missing value.",
  "Inf inf": "Write `Infinity`.",
  pi: "Write `Math.PI`.",
  "c tuple": "Write a list in square brackets, as in `[0.1, 0.5]`.",
  "list dict": "Write a list as `[1, 2]`, and named values as `{ threshold: 0.5 }`.",
  "range seq seq_len seq_along": COUNTING,
  enumerate: "Write `for (const [i, value] of values.entries()) { … }`.",
  "library install np numpy pandas scipy os": PACKAGES,
  "pd read read_csv":
    'Give a gauge file to `openProject` by its path, or read a table with `await aq.loadCSV("gauge.csv")`.',
  "write write_csv": 'Save a table with `saveTable(table, "summary.csv")`.',
  "plt ggplot plot hist":
    'Draw with `result.plot.band()`, or with `Plot.line(table, { x: "date", y: "best" }).plot()`.',
  "head tail": "Write `table.slice(0, 5)` for the first rows, or `table.slice(-5)` for the last.",
  "names colnames": "Write `table.columnNames()` for a table, or `Object.keys(value)` for named values.",
  "paste paste0 sprintf": "Write a text with values in it between backticks: `NS is ${ns.toFixed(2)}`.",
  "str int float": "Write `String(x)` for a text, `Number(x)` for a number, and `Math.trunc(x)` for a whole number.",
  round: "Write `x.toFixed(2)` to show two decimals, or `Math.round(x)` for a whole number.",
  "min max": "Write `Math.min(...values)` or `Math.max(...values)`, with the three dots.",
  "abs sqrt exp log log10 floor ceil": "Write `Math.` before it, as in `Math.sqrt(x)`.",
  "sum mean median sd quantile cor": `Write \`jStat.mean(values)\` and the like, ${JSTAT}.`,
  "jStat jstat": 'Load it first, with `import jStat from "jstat"`.',
  fs: 'Load it first, with `import fs from "node:fs"`.',
  "sorted sort": "Write `values.toSorted((a, b) => a - b)` for numbers, or `table.orderby(…)` for a table.",
  "lapply sapply": "Write `values.map((x) => x * 2)`.",
  ifelse: "Write `condition ? a : b`.",
  "setwd getwd": "Write `process.cwd()` to see the working folder, and `process.chdir(…)` to change it.",
  "datetime as": 'Write a date as a text, as in "2005-01-01", and make a number with `Number(x)`.',
  not: "Write `!` for `not`.",
  help: "For help, put the cursor on a name and press Shift+Tab.",
  "ls dir pwd pip": SHELL,
  swatlab: "All of swatlab is loaded already: leave out `swatlab.`, as in `await openProject(…)`.",
});

/** Members that an Arquero table does not have. */
export const TABLE_HABITS = byWord({
  head: "Write `.slice(0, 5)` for the first rows.",
  tail: "Write `.slice(-5)` for the last rows.",
  "length shape nrow empty": "Write `.numRows()` for the number of rows, and `.numCols()` for that of columns.",
  "columns names keys dtypes info": "Write `.columnNames()` for the names of the columns.",
  "loc iloc at iat": 'Write `.get("NS", 0)` for one value, `.object(0)` for a row, or `.slice(0, 5)` for several.',
  "map forEach find some every iterrows itertuples apply rows to_dict":
    "Take the rows as a list first, as in `table.objects().map((row) => row.NS)`.",
  "sort sort_values arrange toSorted": 'Write `.orderby("NS")`, or `.orderby(aq.desc("NS"))` for the highest first.',
  "query where subset": "Write `.filter((d) => d.NS > 0.5)`.",
  dropna: "Write `.filter((d) => d.observed != null)`.",
  mutate: "Write `.derive({ error: (d) => d.best - d.observed })`.",
  drop: 'Write `.select(aq.not("NS"))`.',
  merge: 'Write `.join(other, "date")`.',
  "mean median sum min max std describe agg summarise summarize":
    'Write `.rollup({ mean: op.mean("best") })`, or likewise with `op.sum`, `op.min`, `op.max` or `op.stdev`.',
  "to_csv to_excel save": 'Write `saveTable(table, "summary.csv")`, or end the name in `.xlsx`.',
  plot: 'Write `Plot.line(table, { x: "date", y: "best" }).plot()`.',
});

/** Members that lists, texts and the language's other objects do not have. */
export const VALUE_HABITS = byWord({
  "append extend": "Write `.push(value)` to add to a list.",
  "head tail": "Write `.slice(0, 5)` for the first items, or `.slice(-5)` for the last.",
  "shape len": "Write `.length` for the number of items.",
  "mean median sum std": `Write \`jStat.mean(values)\` and the like, ${JSTAT}.`,
  "min max": "Write `Math.min(...values)` or `Math.max(...values)`, with the three dots.",
  "upper lower": "Write `.toUpperCase()` or `.toLowerCase()`.",
  strip: "Write `.trim()`.",
  format: "Write a text with values in it between backticks: `NS is ${ns.toFixed(2)}`.",
  round: "Write `.toFixed(2)` to show two decimals.",
  strftime: "Write `.toISOString().slice(0, 10)` for the day as a text.",
  items: "Write `Object.entries(value)` for the names and values.",
  groupBy: "It needs Node 22 or later: install that, or write `aq.from(rows).groupby(…)`.",
});
