// The measured rain of each subbasin, for figures.
import { SwatlabError } from "../../util/errors.js";
import { NAME_WIDTH } from "../../util/files/file-names.js";
import { DAY_MS, utc } from "../../util/time/calendar.js";
import type { RainArea, StationRain } from "../geography.js";
import type { ModelFolder } from "../model-folder.js";
import type { Control } from "./control.js";
import { InputFile } from "./inputs/fields.js";
import type { Watershed } from "./inputs/watershed.js";

const LINE = { PCPSIM: 14, NRGAGE: 18, NRGFIL: 20, names: 35, SUB_KM: 2, IRGAGE: 7, firstDay: 5 };
const NAMES_PER_LINE = 6;
const DAILY = { column: 8, width: 5, decimals: 1 };
const SUB_DAILY = { column: 13, width: 6, decimals: 2 };

/** As in SWAT, a daily file has a row for each day from the first of the simulation, whatever the later dates are. */
function readStation(file: InputFile, field: number, { simulated }: Control): StationRain {
  const isSubDaily = file.lines.at(LINE.firstDay - 1)?.[9] === ":";
  const { column, width, decimals } = isSubDaily ? SUB_DAILY : DAILY;
  const columns = [column + field * width, column + (field + 1) * width - 1] as const;
  const [first, end] = [simulated.start / DAY_MS, simulated.end / DAY_MS];
  const days = new Map<number, number[]>();
  for (let line = LINE.firstDay; line <= file.lines.length && /\d/.test(file.lines[line - 1]); line++) {
    const [year, dayOfYear] = [file.fixedInteger(line, [1, 4], "The year"), file.fixedInteger(line, [5, 7], "The day")];
    const goesByDate = isSubDaily || (days.size === 0 && year + dayOfYear > 0);
    const day = goesByDate ? utc(year, 1, dayOfYear) / DAY_MS : first + days.size;
    if (day >= end) break;
    if (day < first) continue;
    const value = file.fixed(line, columns, decimals, "The rain");
    days.set(day, [...(days.get(day) ?? []), value < -97 ? NaN : value]);
  }
  return days;
}

export function readRainAreas(folder: ModelFolder, control: Control, watershed: Watershed): RainArea[] {
  const cio = control.file;
  const stations = new Map<number, StationRain>();
  const files = new Map<string, InputFile>();
  const rainOf = (sub: InputFile): StationRain => {
    const number = sub.freeInteger(LINE.IRGAGE, "IRGAGE");
    if (number < 1) throw new SwatlabError(`IRGAGE is ${number}. Write the number of a gauge.`, sub.place(LINE.IRGAGE));
    const perFile = cio.freeInteger(LINE.NRGFIL, "NRGFIL") || 10;
    const index = Math.max(0, Math.min(Math.floor((number - 1) / perFile), cio.freeInteger(LINE.NRGAGE, "NRGAGE") - 1));
    const [line, at] = [LINE.names + Math.floor(index / NAMES_PER_LINE), (index % NAMES_PER_LINE) * NAME_WIDTH];
    const name = cio.text(line, [at + 1, at + NAME_WIDTH], "the name of a weather file");
    const file = files.get(name) ?? InputFile.open(folder, name, cio.place(line));
    const rain = stations.get(number) ?? readStation(file, number - 1 - index * perFile, control);
    files.set(name, file);
    stations.set(number, rain);
    return rain;
  };
  const isMeasured = cio.freeInteger(LINE.PCPSIM, "PCPSIM") === 1;
  return watershed.subbasins.map(({ number, file, hrus }) => {
    const sub = InputFile.open(folder, file);
    const area = sub.free(LINE.SUB_KM, "SUB_KM");
    return { subbasin: number, hrus: hrus.map((hru) => hru.number), area, rain: isMeasured ? rainOf(sub) : undefined };
  });
}
