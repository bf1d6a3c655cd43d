import { clamp, positive, TRACE } from "../curves.js";
import type { HruState } from "../hru.js";
import type { HruInputs } from "../inputs.js";
import { KG_PER_MM_PPM, type Load } from "./load.js";

/** Nutrients in lateral flow, tile flow (theory 4:2.5) and the shallow aquifer (3:1.9), in kg/ha. @inLanes */
export class Subsurface {
  /** Today: what percolates below the soil, and what tiles carry. These pass by ponds and filter strips. */
  leachedNitrate = 0;
  tileNitrate = 0;
  tilePhosphorus = 0;
  tilePhosphorusDelivered = 0;
  private lateralStored = 0;
  private tileStored = 0;
  private recharge = 0;
  private aquiferNitrate = 0;
  /** The share of the aquifer's nitrate that lasts a day. */
  private readonly survival: number = 0;
  /** The share of the nitrate in lateral flow that is not lost on the way to the stream. */
  private readonly lateralSurvival: number = 0;
  /** For each mm of baseflow. */
  private readonly baseflowPhosphorus: number = 0;
  private readonly deliversTilePhosphorus: boolean;

  constructor(inputs: HruInputs) {
    this.aquiferNitrate = KG_PER_MM_PPM * inputs.gw("SHALLST_N") * inputs.gw("SHALLST");
    const halfLife = positive(inputs.gw("HLIFE_NGW")) ?? positive(inputs.basin("HLIFE_NGW_BSN")) ?? 5;
    this.survival = Math.exp(-0.693 / halfLife);
    this.lateralSurvival = 1 - clamp((2.18 * (positive(inputs.hru("DIS_STREAM")) ?? 35) - 8.63) / 100, 0, 1);
    this.baseflowPhosphorus = KG_PER_MM_PPM * inputs.gw("GWSOLP");
    this.deliversTilePhosphorus = inputs.source.behaviour.tilePhosphorusReachesRiver;
  }

  advance(hru: HruState, load: Load): void {
    const { leaching, drainage } = hru;
    this.leachedNitrate = this.tilePhosphorus = 0;
    if (leaching.hasRun) {
      this.leachedNitrate = leaching.percolatedNitrate;
      if (drainage.tileFlow >= 1e-6) this.tilePhosphorus = leaching.tilePhosphorus;
      this.lateralStored += this.lateralSurvival * leaching.lateralNitrate;
      this.tileStored += leaching.tileNitrate;
    }
    load.lateralNitrate = this.lateralStored < TRACE ? 0 : this.lateralStored * drainage.deliveredShare;
    this.lateralStored -= load.lateralNitrate;
    if (drainage.tiles !== undefined) {
      this.tileNitrate = this.tileStored < TRACE ? 0 : this.tileStored * drainage.tiles.deliveredShare;
      this.tileStored -= this.tileNitrate;
      if (this.deliversTilePhosphorus) this.tilePhosphorusDelivered = this.tilePhosphorus;
    }
    this.passAquifer(hru, load);
  }

  private passAquifer({ aquifers, groundwater }: HruState, load: Load): void {
    const recharge = this.leachedNitrate + aquifers.rechargeRetention * (this.recharge - this.leachedNitrate);
    this.recharge = recharge < TRACE ? 0 : recharge;
    const nitrate = this.aquiferNitrate + this.recharge;
    const leaving = aquifers.baseflow + aquifers.revap + aquifers.deepRecharge;
    const water = groundwater.shallow + leaving;
    const concentration = water > 1 ? nitrate / water : 0;
    this.aquiferNitrate = nitrate < TRACE ? 0 : (nitrate - concentration * leaving) * this.survival;
    load.groundwaterNitrate = concentration * aquifers.baseflow;
    load.groundwaterPhosphorus = this.baseflowPhosphorus * aquifers.baseflow;
  }
}
