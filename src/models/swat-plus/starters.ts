import type { CandidateGroup } from "../candidates.js";
import type { Model } from "../model.js";
import { PlusControl } from "./control.js";

/** What `auto()` chooses from. */
export const SWAT_PLUS_GROUPS: readonly CandidateGroup[] = [
  {
    process: "soil water and evaporation",
    ranges: {
      ...{
        "r__cn2.hru": [-0.2, 0.2],
        "v__cn3_swf.hru": [0, 1],
        "v__perco.hru": [0.05, 0.95],
        "v__latq_co.hru": [0.01, 1],
      },
      ...{ "v__esco.hru": [0.1, 1], "v__epco.hru": [0.1, 1], "v__canmx.hru": [0, 10] },
      ...{ "r__awc().sol": [-0.3, 0.3], "r__k().sol": [-0.5, 0.5] },
    },
  },
  { process: "the timing of runoff", serves: "water", ranges: { "v__surlag.bsn": [0.1, 12], "r__ovn.hru": [-0.5, 2] } },
  {
    process: "groundwater",
    serves: "water",
    ranges: {
      "v__alpha.aqu": [0.01, 0.9],
      "v__revap_co.aqu": [0.02, 0.2],
      "v__flo_min.aqu": [1, 10],
      "v__revap_min.aqu": [1, 10],
    },
  },
  { process: "channels", serves: "reach", ranges: { "v__chn.rte": [0.01, 0.15], "v__chk.rte": [0, 50] } },
  {
    process: "snow",
    needsSnow: true,
    ranges: {
      ...{ "v__snofall_tmp.hru": [-3, 3], "v__snomelt_tmp.hru": [-3, 4], "v__snomelt_lag.hru": [0.05, 1] },
      ...{ "v__snomelt_max.hru": [1.5, 8], "v__snomelt_min.hru": [0.5, 5] },
    },
  },
  {
    process: "sediment",
    serves: "sediment",
    ranges: {
      "r__usle_k(1).sol": [-0.5, 0.5],
      "v__usle_p.hru": [0.1, 1],
      "r__slope_len.hru": [-0.3, 0.3],
      "v__adj_pkr.bsn": [0.5, 2],
    },
  },
  {
    process: "nitrogen",
    serves: "nitrogen",
    ranges: {
      "v__nperco.bsn": [0.01, 1],
      "v__cdn.bsn": [0.01, 3],
      "v__sdnco.bsn": [0.8, 1],
      "v__cmn.bsn": [0.001, 0.003],
      "v__n_updis.bsn": [1, 100],
    },
  },
  {
    process: "phosphorus",
    serves: "phosphorus",
    ranges: {
      "v__pperco.bsn": [10, 17.5],
      "v__phoskd.bsn": [100, 200],
      "v__psp.bsn": [0.1, 0.7],
      "v__p_updis.bsn": [1, 100],
    },
  },
];

/** The mean temperature of each month at each station of the weather generator. */
export function plusMonthlyMeans({ folder }: Model): number[] {
  const rows = new PlusControl(folder).table("climate", 1)?.rows ?? [];
  // A month's row has 14 numbers. A station's own row has five words, and is followed by a row of headings.
  const means = rows
    .filter(({ words }) => words.length > 10)
    .map(({ words }) => (Number(words[0]) + Number(words[1])) / 2);
  return means.filter(Number.isFinite);
}
