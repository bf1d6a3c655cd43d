import type { Step } from "../../util/time/calendar.js";
import type { SeriesFit } from "./data.js";

/** What hydrologists call SWAT's variables. Any other variable keeps its own name. */
const QUANTITIES = new Map(
  Object.entries({
    FLOW_OUT: "Discharge",
    FLO_OUT: "Discharge",
    FLOW_IN: "Inflow",
    FLO_IN: "Inflow",
    EVAP: "Evaporation",
    TLOSS: "Transmission loss",
    SED_OUT: "Sediment load",
    SED_IN: "Sediment inflow",
    SEDCONC: "Sediment concentration",
    ORGN_OUT: "Organic nitrogen load",
    ORGP_OUT: "Organic phosphorus load",
    NO3_OUT: "Nitrate load",
    NO2_OUT: "Nitrite load",
    NH4_OUT: "Ammonium load",
    MINP_OUT: "Mineral phosphorus load",
    DISOX_OUT: "Dissolved oxygen load",
    TOT_N: "Total nitrogen load",
    TOT_P: "Total phosphorus load",
    NO3CONC: "Nitrate concentration",
    WTMP: "Water temperature",
    PRECIP: "Precipitation",
    SNOMELT: "Snowmelt",
    PET: "Potential evapotranspiration",
    ET: "Evapotranspiration",
    SW: "Soil water",
    SW_END: "Soil water",
    PERC: "Percolation",
    SURQ: "Surface runoff",
    LAT_Q: "Lateral flow",
    GW_Q: "Groundwater flow",
    WYLD: "Water yield",
    SYLD: "Sediment yield",
    LAI: "Leaf area index",
    BIOM: "Biomass",
    YLD: "Crop yield",
  }),
);

const STEP_WORDS: Record<Step, string> = { hour: "hourly", day: "daily", month: "monthly", year: "yearly" };

/** `Discharge (m³/s)`, or with a qualifier `Observed discharge (m³/s)`. */
export function quantityLabel({ variable, unit }: Pick<SeriesFit, "variable" | "unit">, qualifier?: string): string {
  const known = QUANTITIES.get(variable.toUpperCase());
  const quantity = qualifier ? `${qualifier} ${known?.toLowerCase() ?? variable}` : (known ?? variable);
  return unit ? `${quantity} (${unit})` : quantity;
}

export function seriesTitle({ name, title = name, step, span }: SeriesFit): string {
  return step ? `${title}, ${span ? `${span} values` : STEP_WORDS[step]}` : title;
}

/** Up to four significant digits and a true minus sign; an exponent only for the very large and the very small. */
export function formatNumber(value: number): string {
  const rounded = Number(value.toPrecision(4));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-5 && size < 1e7);
  const text = plain ? rounded.toLocaleString("en-US", { maximumSignificantDigits: 4 }) : rounded.toExponential();
  return text.replace("e+", "e").replaceAll("-", "−");
}

export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

export function factorsOf({ pFactor, rFactor }: Pick<SeriesFit, "pFactor" | "rFactor">): string {
  return Object.entries({ "p-factor": pFactor, "r-factor": rFactor })
    .flatMap(([name, value = NaN]) => (Number.isFinite(value) ? `${name} = ${value.toFixed(2)}` : []))
    .join(", ");
}
