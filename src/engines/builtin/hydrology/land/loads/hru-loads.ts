import type { Int } from "../../wasm/manifest.js";
import { TRACE } from "../curves.js";
import type { HruState } from "../hru.js";
import type { HruInputs } from "../inputs.js";
import { readLimits, type ConcentrationLimits } from "./concentration-limits.js";
import { Erosivity } from "./erosivity.js";
import { KG_PER_MM_PPM, Load } from "./load.js";
import { Oxygen } from "./oxygen.js";
import { readPractices, type Practices } from "./practices.js";
import { Settling } from "./settling.js";
import { Subsurface } from "./subsurface.js";
import { readUrbanRunoff, type UrbanRunoff } from "./urban.js";

/** The way of an HRU's sediment and nutrients from its soil to the reach. Nothing here acts on water or plants. @inLanes */
export class HruLoads {
  /** Today's. At the end of the day, what reaches the reach. */
  readonly load = new Load();
  /** Present where nutrients are computed. */
  readonly subsurface: Subsurface | undefined;
  readonly oxygen: Oxygen | undefined;
  readonly erosivity: Erosivity | undefined;
  /** What is on its way in runoff. */
  private readonly lagged = new Load();
  /** For each mm of lateral flow and baseflow. */
  private readonly seepingSediment: number = 0;
  private readonly seepingNitrogen: number = 0;
  private readonly seepingPhosphorus: number = 0;
  private readonly urban: UrbanRunoff | undefined;
  private readonly practices: Practices | undefined;
  private readonly wetland: Settling | undefined;
  private readonly pond: Settling | undefined;
  private readonly limits: ConcentrationLimits | undefined;

  constructor(inputs: HruInputs, { site, soil, pond, wetland }: HruState) {
    this.seepingSediment = (KG_PER_MM_PPM / 1000) * inputs.hru("LAT_SED");
    this.urban = readUrbanRunoff(inputs);
    this.practices = readPractices(inputs, soil);
    this.wetland = wetland && new Settling(inputs, "wetland", wetland.pool);
    this.pond = pond && new Settling(inputs, "pond", pond.pool);
    this.limits = readLimits(inputs);
    if (site.needsErosivity) this.erosivity = new Erosivity(inputs);
    if (site.scope !== "nutrients") return;
    this.seepingNitrogen = KG_PER_MM_PPM * Math.max(0, inputs.gw("LAT_ORGN"));
    this.seepingPhosphorus = KG_PER_MM_PPM * Math.max(0, inputs.gw("LAT_ORGP"));
    this.subsurface = new Subsurface(inputs);
    if (inputs.source.behaviour.landYieldsAlgaeAndOxygen) this.oxygen = new Oxygen(inputs);
  }

  /** To the edge of the field, before ponds and wetlands take their part of the water. */
  leaveField(hru: HruState, day: Int): void {
    const { load } = this;
    const { runoff, drainage, aquifers } = hru;
    load.clear();
    if (runoff.generated > 0) this.takeFromSurface(hru);
    if (this.urban !== undefined) this.washOff(hru);
    // SWAT lags these as if they were in runoff.
    const seeping = drainage.lateralFlow + aquifers.baseflow;
    load.sediment += seeping * this.seepingSediment;
    load.organicNitrogen += seeping * this.seepingNitrogen;
    load.organicPhosphorus += seeping * this.seepingPhosphorus;
    this.lag(runoff.deliveredShare);
    this.subsurface?.advance(hru, load);
    this.practices?.trap(hru, load, day);
    this.oxygen?.noteRunoff(hru);
    this.erosivity?.advance(hru, day);
  }

  /** Through wetlands and ponds, whose water has moved by now. */
  reachRiver(hru: HruState, day: Int): void {
    const { load } = this;
    this.wetland?.pass(hru, load, day);
    this.pond?.pass(hru, load, day);
    this.limits?.apply(load, hru.waterYield);
    this.oxygen?.advance(hru, load, day);
    this.addToSubbasin(hru, day);
  }

  /** @oneByOne */
  private addToSubbasin(hru: HruState, day: Int): void {
    const { load, subsurface, oxygen } = this;

    const { loads } = hru.site.yield;
    loads.sediment[day] += (hru.groundwater.volumePerMm / 10) * load.sediment;
    if (subsurface === undefined) return;
    // SWAT weights these by the HRU's share, which after an incomplete land-use update is not that of its area.
    const hectares = (hru.share * hru.groundwater.subbasinVolumePerMm) / 10;
    const nitrate = load.runoffNitrate + load.lateralNitrate + load.groundwaterNitrate + subsurface.tileNitrate;
    const solidPhosphorus = load.organicPhosphorus + load.activePhosphorus + load.stablePhosphorus;
    const solublePhosphorus = load.runoffPhosphorus + load.groundwaterPhosphorus + subsurface.tilePhosphorusDelivered;
    loads.organicNitrogen[day] += hectares * load.organicNitrogen;
    loads.nitrate[day] += hectares * nitrate;
    loads.organicPhosphorus[day] += hectares * solidPhosphorus;
    loads.mineralPhosphorus[day] += hectares * solublePhosphorus;
    if (oxygen === undefined) return;
    loads.chlorophyll[day] += hectares * oxygen.chlorophyll;
    loads.oxygenDemand[day] += hectares * oxygen.demand;
    loads.oxygen[day] += hectares * oxygen.dissolved;
  }

  /** @oneByOne */
  private washOff(hru: HruState): void {
    this.urban?.washOff(hru, this.load);
  }

  private takeFromSurface({ erosion, leaching }: HruState): void {
    const { load } = this;
    load.runoffNitrate = leaching.runoffNitrate;
    load.runoffPhosphorus = leaching.runoffPhosphorus;
    if (erosion.sediment <= 0) return;
    load.sediment = erosion.sediment;
    load.organicNitrogen = erosion.organicNitrogen;
    load.organicPhosphorus = erosion.organicPhosphorus;
    load.activePhosphorus = erosion.activePhosphorus;
    load.stablePhosphorus = erosion.stablePhosphorus;
  }

  /** 4:1.4 and 4:2.5. */
  private lag(deliveredShare: number): void {
    const { load, lagged } = this;
    load.sediment = Math.max(0, load.sediment + lagged.sediment);
    load.organicNitrogen += lagged.organicNitrogen;
    load.runoffNitrate += lagged.runoffNitrate;
    load.organicPhosphorus += lagged.organicPhosphorus;
    load.activePhosphorus += lagged.activePhosphorus;
    load.stablePhosphorus += lagged.stablePhosphorus;
    load.runoffPhosphorus += lagged.runoffPhosphorus;
    const size =
      load.sediment + load.organicNitrogen + load.runoffNitrate + load.organicPhosphorus + load.runoffPhosphorus;
    const kept = size < TRACE ? 0 : 1 - deliveredShare;
    // SWAT takes the day's sediment from the store twice. A debt is charged to the next day alone.
    lagged.sediment = (2 * kept - 1) * load.sediment;
    lagged.organicNitrogen = kept * load.organicNitrogen;
    lagged.runoffNitrate = kept * load.runoffNitrate;
    lagged.organicPhosphorus = kept * load.organicPhosphorus;
    lagged.activePhosphorus = kept * load.activePhosphorus;
    lagged.stablePhosphorus = kept * load.stablePhosphorus;
    lagged.runoffPhosphorus = kept * load.runoffPhosphorus;
    load.keepInRunoff(deliveredShare, deliveredShare);
  }
}
