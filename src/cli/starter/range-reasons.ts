// What each parameter of flow does, and why `auto()` gives it its range.

/** Each key lists the names that share a reason. Those of SWAT+ are in lower case. */
const REASONS: Readonly<Record<string, string>> = {
  "CN2 cn2":
    "A higher value gives more surface runoff. The value comes from a table of land uses and soils, so it may change only a little.",
  ESCO: "A lower value gives more evaporation from deep soil. The range starts at strong evaporation and ends at the physical limit.",
  esco: "It changes how much water evaporates from the soil. It cannot be measured, so the range is nearly all that is possible.",
  "EPCO epco":
    "A higher value lets plants take more water from deep soil. It cannot be measured, so the range is nearly all that is possible.",
  "CANMX canmx":
    "A higher value lets more rain evaporate from leaves. The range goes from bare ground to dense forest.",
  "SOL_AWC awc":
    "A higher value keeps more water for plants, and gives less flow. Soil maps give an estimate, so the change is moderate.",
  "SOL_K k":
    "A higher value lets water move faster through the soil. Soil maps give only a rough estimate, so the change is large.",
  CNCOEF: "A higher value lets the soil dry faster between storms. The range is the one in SWAT's documentation.",
  cn3_swf:
    "A higher value gives less runoff from wet soil. It cannot be measured, so the range is all that is possible.",
  perco:
    "A higher value lets more water drain to the aquifer. The range goes from a nearly closed soil base to free drainage.",
  latq_co:
    "A higher value gives more lateral flow. It cannot be measured, so the range is nearly all that is possible.",
  "SURLAG surlag":
    "A lower value holds runoff back, and makes peaks flatter. The range goes from a delay of several days to almost none.",
  "OV_N ovn":
    "A higher value slows the runoff over land. Published values for one land use differ severalfold, so the range is wide.",
  "CH_K1 CH_K2 chk":
    "A higher value loses more water through the stream bed. The range goes from no loss to a bed of sand and gravel.",
  "ALPHA_BF alpha":
    "A higher value makes baseflow fall faster after rain. The range goes from a response in months to one in about a day.",
  GW_DELAY:
    "A higher value makes baseflow later and smoother. The range goes from a shallow water table to a deep one.",
  GWQMN: "A higher value gives less baseflow. It cannot be measured, so the range is wide.",
  "GW_REVAP revap_co":
    "A higher value lets more groundwater evaporate, and gives less baseflow. The range is the one in SWAT's documentation.",
  RCHRG_DP:
    "A higher value sends more water past the shallow aquifer. The range ends at half, because more could hide an error in the rainfall.",
  REVAPMN: "A higher value lets less groundwater evaporate. It cannot be measured, so the range is wide.",
  flo_min: "A higher value lets baseflow go on when the water table is deep. The range covers shallow aquifers.",
  revap_min: "A higher value lets groundwater evaporate from a greater depth. The range covers the depth of roots.",
  TDRAIN: "A higher value makes tiles drain the soil more slowly. The range goes from half a day to three days.",
  GDRAIN: "A higher value makes tile flow reach the stream later. The range goes from hours to about four days.",
  "CH_N2 chn":
    "A higher value slows floods in the river. The range goes from a smooth, lined channel to one full of plants.",
  ALPHA_BNK:
    "A higher value returns water from the banks sooner. It cannot be measured, so the range is nearly all that is possible.",
  "MSK_CO1 MSK_CO2": "A higher value makes a flood travel longer. It cannot be measured, so the range is wide.",
  MSK_X: "A lower value makes a flood flatter on its way. The range covers natural rivers.",
  "SFTMP snofall_tmp":
    "A higher value turns more precipitation into snow. Rain changes to snow within a few degrees of freezing.",
  "SMTMP snomelt_tmp": "A higher value makes snow melt later. Melt begins within a few degrees of freezing.",
  "SMFMX snomelt_max":
    "A higher value melts snow faster in spring and summer. The range goes from shaded forest to open land.",
  "SMFMN snomelt_min": "A higher value melts snow faster in winter. The range is lower, because the sun is then weak.",
  "TIMP snomelt_lag":
    "A higher value makes the snow warm up sooner. The range goes from a deep snowpack to a thin one.",
  SNOCOVMX:
    "A higher value makes thin snow patchy, so that it melts more slowly. The range goes from plains to mountains.",
  SNO50COV: "A higher value uncovers the ground sooner as snow melts. The range is most of what is possible.",
  TLAPS: "A lower value makes high land colder. The range lies around the usual 6 °C for each kilometre.",
  PLAPS: "A higher value makes high land wetter. The range goes from no increase to a strong one.",
};

export function rangeReason(identifier: string): string | undefined {
  const name = /__(\w+)/.exec(identifier)?.[1] ?? identifier;
  return Object.entries(REASONS).find(([names]) => names.split(" ").includes(name))?.[1];
}
