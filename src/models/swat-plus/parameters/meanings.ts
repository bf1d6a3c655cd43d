import { FILE_TYPES, namesOf } from "../../swat2012/inputs/catalogue/index.js";
import { OTHER_NAMES } from "./catalogue.js";

/** Those that SWAT2012 lacks, or has with another meaning or unit. */
const OWN: Readonly<Partial<Record<string, readonly [meaning: string, unit?: string]>>> = {
  cn3_swf: ["Soil water at which the curve number is that of wet soil"],
  perco: ["Coefficient of percolation from the soil"],
  latq_co: ["Coefficient of lateral flow"],
  petco: ["Factor on potential evapotranspiration"],
  elev: ["Elevation of the HRU", "m"],
  dis_stream: ["Mean distance to the stream", "m"],
  tile_rad: ["Effective radius of the tile drains", "mm"],
  tile_dist: ["Distance between tile drains", "mm"],
  tile_drain: ["Drainage coefficient of the tiles", "mm/day"],
  tile_pump: ["Capacity of the drainage pump", "mm/h"],
  tile_latk: ["Factor on the lateral conductivity towards the tiles"],
  ec: ["Electrical conductivity of the soil", "dS/m"],
  cal: ["Calcium carbonate in the soil", "%"],
  ph: ["pH of the soil"],
  flo_min: ["Depth of the water table above which baseflow runs", "m"],
  revap_min: ["Depth of the water table above which water rises to the soil", "m"],
  bf_max: ["Daily baseflow when all channels contribute", "mm"],
  dep_bot: ["Depth of the bottom of the aquifer", "m"],
  dep_wt_init: ["Depth of the water table at the start", "m"],
  flo_init_mm: ["Flow from the aquifer at the start", "mm"],
  no3_init: ["Nitrate in the aquifer at the start", "mg/L"],
  hlife_n: ["Half-life of nitrate in the aquifer", "days"],
  chss: ["Side slope of the channel"],
  cherod: ["Erodibility of the channel"],
  d50: ["Median size of the channel's sediment", "mm"],
  ch_clay: ["Clay in the channel's bed and banks", "%"],
  ch_bd: ["Bulk density of the channel's bed and banks", "g/cm3"],
  carbon: ["Carbon in the channel's bed and banks", "%"],
  fps: ["Slope of the flood plain", "m/m"],
  fpn: ["Manning's n of the flood plain"],
  days_mat: ["Time that the plant needs to mature", "days"],
};

/** @param name As in cal_parms.cal or plants.plt. */
export function plusMeaning(name: string): { meaning: string; unit: string } {
  const entries = FILE_TYPES.flatMap((type) => type.entries);
  const known = [...[...OTHER_NAMES].flatMap(([old, plus]) => (plus === name ? old : [])), name]
    .map((one) => entries.find((entry) => namesOf(entry).includes(one.toUpperCase())))
    .find(Boolean);
  const [meaning, unit = ""] = OWN[name] ?? [known?.meaning ?? "See the documentation of SWAT+", known?.unit];
  return { meaning, unit };
}
