// A model's methods and its parameters, in the words of a paper.
import { describeSpan, parseIdentifier, type Identifier, type Span } from "../study/parameters/identifier.js";
import { orNothing } from "../util/errors.js";
import type { Model } from "./model.js";
import { isPlusModel, PlusControl } from "./swat-plus/control.js";
import { plusMeaning } from "./swat-plus/parameters/meanings.js";
import { findParameter } from "./swat2012/inputs/catalogue/index.js";

/** What the model's switches choose. One that cannot be read is absent. */
export interface ProcessMethods {
  readonly evapotranspiration?: string;
  readonly runoff?: string;
  readonly routing?: string;
}

const PET = ["Priestley-Taylor", "Penman-Monteith", "Hargreaves", "Read from a file"];
const ROUTING = ["Variable storage", "Muskingum"];
const CURVE_NUMBER = "SCS curve number";
const GREEN_AMPT = "Green and Ampt infiltration";
/** By ICN. */
const RETENTION = [
  "soil moisture",
  "plant evapotranspiration",
  "soil moisture, adjusted for flat land with tile drains",
];

/** @param values A parameter set, which may replace a switch. */
export function processMethods(model: Model, values: Readonly<Record<string, number>>): ProcessMethods {
  if (isPlusModel(model.folder)) {
    const control = new PlusControl(model.folder);
    const [pet, routing, runoff] = [2, 7, 20].map((column) => Number(control.code(column)));
    return { evapotranspiration: PET[pet], routing: ROUTING[routing], runoff: [CURVE_NUMBER, GREEN_AMPT][runoff] };
  }
  const [pet, routing, runoff, retention] = ["IPET", "IRTE", "IEVENT", "ICN"].map((name) => {
    const identifier = `v__${name}.bsn`;
    const change = orNothing(() => model.editor([identifier], "standard").preview([values[identifier] ?? 0]))?.at(0);
    return (identifier in values ? change?.after : change?.before) ?? NaN;
  });
  const curveNumber = retention in RETENTION ? `${CURVE_NUMBER}, varying with ${RETENTION[retention]}` : CURVE_NUMBER;
  return { evapotranspiration: PET[pet], routing: ROUTING[routing], runoff: runoff > 0 ? GREEN_AMPT : curveNumber };
}

export interface ParameterWords {
  readonly meaning: string;
  /** Of the model's own value. Empty if it has none. */
  readonly unit: string;
  readonly change: string;
}

const CHANGES = { v: "Replaced", a: "Added", r: "Relative" };

/** `land use FRSD; subbasin 1-3`. Empty for a parameter that acts everywhere. */
function selection({ indices, selector, filters }: Identifier, each: string, numbered: string): string {
  const spans = (list: readonly Span[]): string[] => list.map(describeSpan);
  const lists = {
    [each]: spans(indices),
    only: selector ? [selector] : [],
    "soil group": filters.group,
    texture: filters.texture,
    "land use": filters.landUse,
    [numbered]: spans(filters.subbasin),
    slope: filters.slope,
  };
  return Object.entries(lists)
    .flatMap(([name, items]) => (items.length > 0 ? `${name} ${items.join(", ")}` : []))
    .join("; ");
}

/** Undefined for a name that is no parameter of SWAT. */
export function parameterWords(name: string, isPlus: boolean): ParameterWords | undefined {
  return orNothing(() => {
    // SWAT-CUP's reports print (..) for any list of layers.
    const identifier = parseIdentifier(name.replace("(..)", "()"));
    const entry = isPlus ? undefined : findParameter(identifier).entry;
    const { meaning, unit } = entry ?? plusMeaning(identifier.name.toLowerCase());
    const selected = selection(identifier, entry?.layout?.each ?? "layer", isPlus ? "object" : "subbasin");
    const where = [identifier.file === "rte" && "main channel", selected].filter(Boolean).join("; ");
    return { meaning: where ? `${meaning} (${where})` : meaning, unit, change: CHANGES[identifier.kind] };
  });
}
