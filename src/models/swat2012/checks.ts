// Checks of a SWAT2012 model's input files and parameter ranges.
import { faultOf, type Finding } from "../../study/checks/finding.js";
import { checkRange } from "../../study/checks/ranges.js";
import type { CellValues } from "../../study/parameters/cells.js";
import type { Parameter } from "../../study/parameters/ranges.js";
import type { EngineIdentity } from "../../runs/engine.js";
import { DAY_MS, formatTime, utc } from "../../util/time/calendar.js";
import type { Period } from "../../util/time/period.js";
import type { Control } from "./control.js";
import { NAME_WIDTH } from "../../util/files/file-names.js";
import { WEATHER } from "./input-files.js";
import { findParameter } from "./inputs/catalogue/index.js";
import { InputFile, parseReal } from "./inputs/fields.js";
import { soilThatShiftsChemistry } from "./inputs/soil-depths.js";
import { checkDeposition, checkSdnco, type ModelFiles } from "./repairs.js";

const LINE = { NBYR: 8, NYSKIP: 60, ILOG: 61, IPET: 11, PETFILE: 12 };

/** NaN where the line is absent or holds no number. The file's reader reports that error. */
function numberOn(file: InputFile, line: number): number {
  return parseReal(/^\s*([^\s,|]+)/.exec(file.lines.at(line - 1) ?? "")?.[1] ?? "none");
}

/** Undefined for a row with no date, which SWAT accepts. */
function dayOf(row: string): number | undefined {
  const [year, day] = [Number(row.slice(0, 4)), Number(row.slice(4, 7))];
  return year >= 0 && day >= 1 ? utc(year, 1, day) : undefined;
}

/** SWAT finds the first day, then reads one row for each day and ignores the dates. */
function weatherFault(rows: readonly string[], { start, end }: Period): string | undefined {
  if (rows.length === 0) return "has no days";
  const [first, last] = [dayOf(rows[0]), dayOf(rows[rows.length - 1])];
  if (first !== undefined && first > start) {
    return `begins on ${formatTime(first)}, after the simulation starts on ${formatTime(start)}`;
  }
  const from = rows.findIndex((row) => (dayOf(row) ?? start) === start);
  const lacking = (end - start) / DAY_MS - (rows.length - from);
  const isSubDaily = rows[0][9] === ":";
  if (from >= 0 && lacking <= 0 && !isSubDaily) return undefined;
  if (last !== undefined && last < end - DAY_MS) {
    return `ends on ${formatTime(last)}, before the simulation does on ${formatTime(end - 1)}`;
  }
  if (from < 0) return `lacks ${formatTime(start)}, when the simulation starts`;
  return lacking > 0 ? `lacks ${lacking} of the simulation's days` : undefined;
}

function checkWeather({ folder, control, watershed }: ModelFiles): Finding[] {
  const [cio, basin] = [control.file, InputFile.open(folder, watershed.basinFile)];
  const method = numberOn(basin, LINE.IPET);
  const named = WEATHER.flatMap(({ measured, count, names, headerLines, onlyForPenman }) => {
    if (numberOn(cio, measured) !== 1 || (onlyForPenman && method !== 1)) return [];
    const length = count === undefined ? 1 : Math.min(18, numberOn(cio, count));
    return Array.from({ length }, (_, k) => ({ by: cio, line: names + Math.floor(k / 6), at: k % 6, headerLines }));
  });
  if (method === 3) named.push({ by: basin, line: LINE.PETFILE, at: 0, headerLines: 1 });
  return named.flatMap(({ by, line, at, headerLines }): Finding[] => {
    const [names] = (by.lines.at(line - 1) ?? "").split("|");
    const name = names.slice(at * NAME_WIDTH, (at + 1) * NAME_WIDTH).trim();
    const file = folder.find(name);
    if (file === undefined) return name ? faultOf("weather", () => folder.bytes(name, by.place(line))) : [];
    // Old editors end a file with Ctrl-Z.
    const lines = folder.text(file).replace("\x1a", "").trimEnd().split(/\r?\n/);
    const fault = lines.length < headerLines ? undefined : weatherFault(lines.slice(headerLines), control.simulated);
    if (fault === undefined) return [];
    const cure = "Add the days, with -99 for missing values, or change the period in file.cio.";
    return [
      { severity: "error", subject: "weather", finding: `The weather ${fault}.`, cure, file, line: lines.length },
    ];
  });
}

/** SWAT would create these empty, and stop at their first line. */
function checkPresent({ folder, watershed }: ModelFiles): Finding[] {
  return watershed.subbasins.flatMap(({ file, wgnFile, hrus }) =>
    [wgnFile, ...hrus.flatMap(({ files }) => [files.hru, files.mgt, files.sol, files.gw])]
      .filter((name) => name && folder.find(name) === undefined)
      .flatMap((name) => faultOf("input files", () => folder.bytes(name, { file }))),
  );
}

function checkControl({ file }: Control): Finding[] {
  const [years, warmUp] = [numberOn(file, LINE.NBYR), numberOn(file, LINE.NYSKIP)];
  const findings: Finding[] = [];
  if (warmUp >= years) {
    const finding = `The warm-up (NYSKIP ${warmUp}) is as long as the run (NBYR ${years}), so only the last year is printed.`;
    const cure = "Lower NYSKIP, or raise NBYR.";
    findings.push({ severity: "warning", subject: "warm-up", finding, cure, ...file.place(LINE.NYSKIP) });
  }
  if (numberOn(file, LINE.ILOG) > 0) {
    const finding = "ILOG has SWAT print the logarithm of flow. swatlab switches it off in its own runs.";
    const cure = "Give observations as plain flows, and write 0 here to get the same from SWAT alone.";
    findings.push({ severity: "warning", subject: "ILOG", finding, cure, ...file.place(LINE.ILOG) });
  }
  return findings;
}

function checkSoils({ folder, watershed }: ModelFiles): Finding[] {
  const place = soilThatShiftsChemistry(folder, watershed);
  if (!place) return [];
  const finding =
    "With a soil of seven or more layers, SWAT misreads every .chm file, and so does the built-in engine: labile " +
    "phosphorus is taken for organic nitrogen, which starves unfertilised plants.";
  const cure = "Merge layers, so that no soil has more than six.";
  return [{ severity: "warning", subject: "soil layers", finding, cure, ...place }];
}

export function checkInputs(inputs: ModelFiles): Finding[] {
  return [...checkWeather(inputs), ...checkPresent(inputs), ...checkSoils(inputs), ...checkControl(inputs.control)];
}

/** @param values The cells of these parameters. */
export function checkParameters(
  inputs: ModelFiles,
  parameters: readonly Parameter[],
  { identifiers, cells }: CellValues,
  engine: EngineIdentity,
): Finding[] {
  const found = identifiers.map(findParameter);
  const ranges = identifiers.flatMap((identifier, k) => {
    const own = cells.filter(({ parameter }) => parameter === k);
    const { zeroIsDefault = false } = found[k].entry;
    return checkRange({ identifier, range: parameters[k].range, cells: own, zeroIsDefault });
  });
  const sdnco = identifiers.find((_, k) => found[k].entry.name === "SDNCO" && found[k].type.extension === "bsn");
  return [...ranges, ...checkSdnco(inputs, sdnco?.text, engine), ...checkDeposition(inputs, engine)];
}
