// All that differs between the revisions of SWAT2012. Processes ask `source.behaviour`, and never for a revision.

/** The revisions that the engine follows. Each stands for its family. */
export const REVISIONS = [637, 670, 692] as const;
export type Revision = (typeof REVISIONS)[number];

/** Also the one that the engine followed before there was a choice. */
export const DEFAULT_REVISION: Revision = 670;

/** Older revisions get the first family, but the engine was not compared with them. */
export const OLDEST_COMPARED = 622;

/** Each difference, with the revisions that have it. */
const DIFFERENCES = {
  // Water in reaches and reservoirs

  /** Variable-storage routing releases a day's inflow on that day, whatever the travel time. */
  reachPassesInflowThrough: [670],
  /** The storage coefficient is day / (travel time + day), where the theory has half a day below the line. */
  storageCoefficientAddsWholeDay: [692],
  /** A day's evaporation is shared among Muskingum's steps, and the losses of all steps are reported and banked. */
  muskingumSumsLosses: [692],
  /** A reservoir may start with more than a tenth of its flood pool full. */
  reservoirStartsAtAnyVolume: [692],
  /** In the flood season, a reservoir without a target aims at its principal spillway, however dry the soils are. */
  floodTargetIgnoresSoilWater: [692],
  /** TRANS_AMT is in m³ a day, and not in m³/s. */
  transferIsDailyVolume: [637],
  /** A transfer from a reservoir draws on its outflow too, and arrives. */
  reservoirTransferArrives: [692],
  /** Each transfer first discards what waits at its destination, and one of over 99% of a reach's flow is lost. */
  transferDiscardsWater: [692],

  // Water and plants on the land

  /** Canopy, snow and soil evaporate before the day's rain arrives, and not after it has drained. */
  evaporatesBeforeRain: [692],
  /** Roots take less from a layer with under a quarter of its available water. */
  drySoilLimitsUptake: [670, 692],
  /** SOL_ZMX limits the roots of every crop, and not only of the one that grows on the first day. */
  soilLimitsAllRoots: [692],
  /** A soil ends at the first depth that does not increase. */
  soilEndsWhereDepthFalls: [692],
  /** R2ADJ multiplies the curve number's retention. */
  adjustsRetention: [637],
  /** With elevation bands all precipitation reaches the ground, besides what the canopy holds. */
  bandsIgnoreCanopy: [637],
  /** A wetland's surface is scaled to the HRU, as a pond's is. */
  wetlandAreaScalesWithHru: [692],
  /** IWETILE and IWETGW lead tile flow and groundwater into wetlands. */
  wetlandsTakeSubsurfaceFlow: [670],
  /** Ponds that drain at most 1% of a subbasin are left out. */
  ignoresSmallPonds: [637],
  /** Auto-irrigation may wait some days between applications, and may follow that interval alone (WSTRS_ID 3). */
  irrigatesAtIntervals: [692],
  /** Auto-irrigation judges an aquifer by the one HRU that has the source's number, and pumps that share from all. */
  judgesAquiferByOneHru: [692],
  /** Pumping from the shallow aquifer takes the efficiency of the HRU above, as from the deep one. */
  shallowPumpingByLandAbove: [637],
  /** Operations 18 and 19 start growth with the monsoon. */
  growsWithMonsoon: [692],
  /** Auto-fertilising gives the fertiliser's own phosphorus to a plant that is not short of it. */
  autoFertiliserKeepsPhosphorus: [637],
  /** Auto-fertilising gives nothing of a fertiliser without mineral nitrogen. */
  autoFertiliserNeedsMineralNitrogen: [637],
  /** Empty lines do not count among the deposition file's headings. */
  skipsEmptyDepositionHeadings: [670],
  /** The rates of the deposition file stand in fixed columns. */
  depositionHasFixedColumns: [637],
  /** Monthly deposition is divided by zero in January. Soil nitrate is then no number, and limits neither growth nor decay. */
  monthlyDepositionEndsNitrogenStress: [637],
  /** A measured humidity of exactly 0 or 1 is a fraction, and not a dew point. */
  humidityIncludesBounds: [692],
  /** The ISPROJ 3 of file.cio makes SWAT read the third line of each .sub file. */
  readsRegionalLine: [670, 692],
  /** The basin file may give a trend in carbon dioxide. */
  readsCarbonDioxideTrend: [670, 692],

  // Erosion and nutrients on the land

  /** A pond traps all the sediment that enters on a day without outflow, and not none of it. */
  closedPondTrapsAllSediment: [637],
  /** The busiest section of a filter strip traps soluble phosphorus as it does that on sediment. */
  stripTrapsSolublePhosphorusAsSolid: [637, 670],
  /** The phosphorus that cracks take to tile drains is added to the subbasin's load, and not lost. */
  tilePhosphorusReachesRiver: [692],
  /** Subbasins yield algae, oxygen demand and oxygen. */
  landYieldsAlgaeAndOxygen: [670, 692],
  /** The algae of an HRU are those of its water yield, and not only of its runoff. */
  algaeFollowWaterYield: [692],
  /** The erosivity of USLE is that of the rain alone, and has its half-hour intensity as in the theory. */
  erosivityFollowsTheory: [637],
  /** The line of a .sol file that later has the pH is read as calcium carbonate. */
  readsLimeFromAcidityLine: [637],
  /** A harvest of residue takes as much phosphorus from the surface as it does nitrogen. */
  residueLosesPhosphorusAsNitrogen: [637],

  // Sediment and nutrients in reaches and reservoirs

  /** A channel neither deposits nor erodes while its peak velocity is below VCRIT. */
  bedNeedsCriticalVelocity: [637],
  /** Only the day's outflow deposits and erodes, and a peak rate factor below 1 scales what it erodes. */
  onlyOutflowExchangesSediment: [637],
  /** A reach's concentration of oxygen at most triples in a day. */
  oxygenAtMostTriples: [637],
  /** The .rte file may relate the water's temperature to the air's for each season. */
  waterTemperatureBySeason: [692],
  /** A reservoir traps all the sediment that enters on a day without outflow, and not none of it. */
  closedReservoirTrapsAllSediment: [637],
  /** IRES_NUT 0, and not 1, makes the settling of nutrients depend on their concentration. */
  reservoirsSettleByConcentrationByDefault: [637],
  /** A transfer from a reservoir takes sediment and nutrients along. */
  reservoirTransferCarriesLoads: [692],
} satisfies Record<string, readonly Revision[]>;

export type Behaviour = { readonly [Name in keyof typeof DIFFERENCES]: boolean };

export function behaviourOf(revision: Revision): Behaviour {
  const rows: [string, readonly Revision[]][] = Object.entries(DIFFERENCES);
  return Object.fromEntries(rows.map(([name, revisions]) => [name, revisions.includes(revision)])) as Behaviour;
}

/** The family of any revision. They part where variable-storage routing changes, at 664 and at 681. */
export function familyOf(revision: number): Revision {
  if (revision < 664) return 637;
  return revision < 681 ? 670 : 692;
}
