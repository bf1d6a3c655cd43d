// Brings a record to the unit of the simulated series, or says why it does not fit that series.
import type { SeriesInfo } from "../../runs/engine.js";
import { notice } from "../../util/display/notice.js";
import { describePlace, SwatlabError } from "../../util/errors.js";
import { significant } from "../../util/numbers.js";
import { quote } from "../../util/options.js";
import { describeRecord } from "./describe-record.js";
import { periodAt, type GaugeRecord } from "./record.js";
import { regularSpacing } from "./spans.js";
import { converter, isFlow, isSameUnit, parseUnit } from "./units.js";

const FLOW = "m³/s";

/** A record is converted again for each derived result, but its notices are shown once. */
const told = new WeakSet();

function withoutNegatives(record: GaugeRecord, remarks: string[]): GaugeRecord {
  const { source, negativeLine: line, steps, ends, values } = record;
  if (line === undefined) return record;
  const isKept = (_: number, i: number): boolean => values[i] >= 0;
  const kept = values.filter(isKept);
  if (kept.length === 0)
    throw new SwatlabError("Every flow is negative. Check its sign, and `column`.", { file: source, line });
  remarks.push(
    `${describePlace({ file: source, line })}: negative flows, ${values.length - kept.length} in all, are taken as gaps, ` +
      "since the model has none. List a code for gaps in `missing`.",
  );
  return { ...record, negativeLine: undefined, steps: steps.filter(isKept), ends: ends?.filter(isKept), values: kept };
}

/** SWAT2012's loads and the concentrations that go with them. */
const LOADS = {
  reach: { SED_OUT: "SEDCONC", NO3_OUT: "NO3CONC" },
  reservoir: {
    SED_OUT: "SED_CONC",
    ...Object.fromEntries(["ORGN", "ORGP", "NO3", "NO2", "NH3", "MINP"].map((one) => [`${one}_OUT`, `RES_${one}`])),
  },
};

function cureFor(own: string, { variable, unit, place }: SeriesInfo): string {
  const kinds = [own, unit].map((text) => parseUnit(text)?.kind).join(" to ");
  const pairs = Object.entries(LOADS[place?.kind === "reservoir" ? "reservoir" : "reach"]);
  const pair = pairs.find((names) => names.includes(variable.toUpperCase().replace(/_IN$/, "_OUT")));
  if (kinds === "mass/volume to mass") {
    const fitting = pair ? `In SWAT2012 the variable that fits is "${pair[1]}". Or give` : "Give";
    return `They are concentrations, and ${variable} is a load. ${fitting} loads: mg/L × m³/s × 86.4 is kg/day.`;
  }
  if (kinds === "mass to mass/volume" && pair) return `They are loads, for which the variable is "${pair[0]}".`;
  return "Check `variable`, `column` and `unit`, or convert the values and correct the header.";
}

/** Refuses values that could be converted, but may not mean what the series does. */
function checkMeaning(record: GaugeRecord, { name, unit, aggregate }: SeriesInfo, remarks: string[]): void {
  const { source: file, otherThanFlow, unit: own, minutesApart } = record;
  const parsed = own && parseUnit(own.text);
  if (unit === FLOW && otherThanFlow !== undefined && !own?.isOption) {
    throw new SwatlabError(
      `${quote(otherThanFlow)} names no flow, and cannot be converted to the ${unit} of ${name}. Choose the flow with ` +
        "`column`, or make it from water levels with the gauge's rating curve. If it is a flow, give its `unit`.",
      { file },
    );
  }
  const isAmount = !parsed?.per && (aggregate === "sum" || (unit === FLOW && parsed !== undefined));
  if (isAmount && minutesApart !== undefined) {
    throw new SwatlabError(
      `The readings are ${minutesApart} minutes apart, and ${name} needs the time that each is the total of. ` +
        `Give \`unit\`, such as "${own?.text ?? unit}/${minutesApart}min".`,
      { file },
    );
  }
  const days = regularSpacing(record);
  if (days === undefined) return;
  const cure = `Give \`span: ${quote(days)}\` if each stands for the days up to the next, or \`step: "day"\` if for one day.`;
  const text = `The values for ${name} are ${days === "dekad" ? "about 10" : days} days apart`;
  if (isAmount && (unit === "mm" || unit === FLOW)) throw new SwatlabError(`${text}. ${cure}`, { file });
  remarks.push(`${file}: ${text}, and are scored against single days. ${cure}`);
}

function converted(given: GaugeRecord, info: SeriesInfo, area: number | undefined, remarks: string[]): GaugeRecord {
  const { name, unit, aggregate } = info;
  const { unit: own, ...record } = given;
  if (!own || (!unit && !own.isOption && !isFlow(own.text))) return record;
  const refuse = (message: string): SwatlabError => new SwatlabError(message, { file: record.source });
  const [from, target] = [parseUnit(own.text), unit || FLOW];
  if (own.text === target) return record;
  if (!from) {
    const encoding = /[^ -~³²]/.test(own.text) ? ", or the file's `encoding`" : "";
    throw refuse(`The unit ${quote(own.text)} is not understood. Give \`unit\`, such as "${target}"${encoding}.`);
  }
  if (isSameUnit(own.text, target)) return record;
  // Metres, centimetres and feet with no time are a water level.
  const isDepth = from.kind === "length" && target === FLOW && (from.per !== undefined || /^(?:mm|in)/i.test(own.text));
  if (isDepth && !area)
    throw refuse(`Values in ${quote(own.text)} need the area above the gauge. Give \`area\` in km².`);
  const step = record.ends && record.ends[0] - record.steps[0] >= 365 ? "year" : record.step;
  const convert = converter(own.text, target, { step, isSum: aggregate === "sum", area: isDepth ? area : undefined });
  if (!convert) {
    const model = unit ? `the ${unit} of ${name}` : `${name}, which has no unit`;
    throw refuse(`Values in ${quote(own.text)} cannot be converted to ${model}. ${cureFor(own.text, info)}`);
  }
  if (isDepth) remarks.push(`${name}: ${own.text} becomes ${FLOW} over ${significant(area ?? NaN, 5)} km².`);
  else if (!unit && !own.isOption)
    remarks.push(`${record.source} is in ${own.text}, and is converted to ${FLOW} for ${name}.`);
  const values = record.values.map((value, i) => {
    const { start, end } = periodAt(record, i);
    return convert(value, (end - start) / 1000);
  });
  return { ...record, values };
}

/**
 * The record in the unit of the simulated series. A model that names no unit is taken to give flows in m³/s.
 * @param area In km², above the gauge.
 */
export function inModelUnit(given: GaugeRecord, info: SeriesInfo, area?: number): GaugeRecord {
  const remarks: string[] = [];
  checkMeaning(given, info, remarks);
  const record = converted(info.unit === FLOW ? withoutNegatives(given, remarks) : given, info, area, remarks);
  if (!told.has(given.values)) [...describeRecord(given, record, info), ...remarks].forEach(notice);
  told.add(given.values);
  return record;
}
