import { positive, TRACE } from "../curves.js";
import type { HruState } from "../hru.js";
import type { HruInputs } from "../inputs.js";

/** The aquifer storage under an HRU, in mm. It is so large beside a day's flows that it needs double precision. */
export class Groundwater {
  shallow = 0;
  deep = 0;
  /** mm pumped since the start. */
  pumped = 0;
  /** Of the auto-irrigation on the land above, and zero without it. */
  pumpEfficiency = 0;
  /** m³ in 1 mm on the HRU. Processes take its area from here, since land-use updates change it. */
  volumePerMm = 0;
  readonly subbasinVolumePerMm: number = 0;

  constructor(inputs: HruInputs, tracksDeep: boolean) {
    this.shallow = inputs.gw("SHALLST");
    if (tracksDeep) this.deep = positive(inputs.gw("DEEPST")) ?? 1000;
    this.volumePerMm = inputs.volumePerMm;
    this.subbasinVolumePerMm = 1000 * inputs.subbasinArea;
  }

  changeArea(share: number): void {
    this.volumePerMm = share * this.subbasinVolumePerMm;
  }

  receive({ recharge, deepRecharge, revap, baseflow, deepFlow }: Aquifers): void {
    this.shallow += recharge - deepRecharge - revap - baseflow;
    this.deep += deepRecharge - deepFlow;
  }

  depthOf(aquifer: "shallow" | "deep"): number {
    return aquifer === "deep" ? this.deep : this.shallow;
  }

  /** Takes this many mm, or what there is. */
  pump(aquifer: "shallow" | "deep", depth: number): void {
    const taken = Math.min(depth, this.depthOf(aquifer));
    if (aquifer === "deep") this.deep -= taken;
    else this.shallow -= taken;
    this.pumped += taken;
  }
}

/** Recharge, baseflow and revap of the shallow and the deep aquifer (theory 2:4.2). @inLanes */
export class Aquifers {
  /** mm today. */
  recharge = 0;
  deepRecharge = 0;
  baseflow = 0;
  deepFlow = 0;
  revap = 0;
  /** The share of yesterday's recharge that continues today: exp(-1 / GW_DELAY). */
  readonly rechargeRetention: number = 0;
  private readonly recession: number = 0;
  private readonly deepRecession: number = 0;
  private readonly betaDeep: number = 0;
  private readonly flowThreshold: number = 0;
  private readonly revapThreshold: number = 0;
  private readonly betaRev: number = 0;

  constructor(inputs: HruInputs) {
    this.rechargeRetention = Math.exp(-1 / (Math.max(inputs.gw("GW_DELAY"), 0.1) + 1e-6));
    this.recession = Math.exp(-inputs.gw("ALPHA_BF"));
    this.deepRecession = Math.exp(-inputs.gw("ALPHA_BF_D"));
    this.betaDeep = inputs.gw("RCHRG_DP");
    this.flowThreshold = inputs.gw("GWQMN");
    this.revapThreshold = inputs.gw("REVAPMN");
    this.betaRev = inputs.gw("GW_REVAP");
  }

  /** mm between the soil and the aquifers. */
  get inTransit(): number {
    return (this.recharge * this.rechargeRetention) / (1 - this.rechargeRetention);
  }

  advance({ drainage, runoff, evaporation, groundwater }: HruState): void {
    const seepage = drainage.percolation + runoff.transmissionLoss;
    let recharge = seepage + this.rechargeRetention * (this.recharge - seepage);
    if (recharge < TRACE) recharge = 0;
    const toDeep = recharge * this.betaDeep;
    const toShallow = recharge - toDeep;
    let shallow = groundwater.shallow + toShallow;

    const revap = Math.min(this.betaRev * evaporation.potential, Math.max(shallow - this.revapThreshold, 0));
    shallow -= revap;
    let baseflow = toShallow + this.recession * (this.baseflow - toShallow);
    baseflow = Math.min(baseflow, shallow - this.flowThreshold);
    if (baseflow < TRACE) baseflow = 0;
    let deepFlow = toDeep + this.deepRecession * (this.deepFlow - toDeep);
    if (deepFlow < TRACE) deepFlow = 0;

    this.recharge = recharge;
    this.deepRecharge = toDeep;
    this.revap = revap;
    this.baseflow = baseflow;
    this.deepFlow = deepFlow;
    groundwater.receive(this);
  }
}
