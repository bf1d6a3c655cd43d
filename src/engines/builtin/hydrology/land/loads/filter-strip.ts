import { clamp } from "../curves.js";
import type { Load } from "./load.js";

/** The share of a strip that takes the field's most concentrated flow. */
const BUSIEST = 0.1;

export const clampPercent = (x: number): number => clamp(x, 0, 100);

/** The per cent of sediment that grass traps, from its kg/m² and the per cent of runoff that soaks in (6:1.11.2). */
export function trappedSediment(loading: number, soaked: number): number {
  return clampPercent(79 - 1.04 * loading + 0.213 * soaked);
}

export interface StripDesign {
  /** The area of the field over that of the strip. */
  readonly ratio: number;
  /** The share of the field that drains to the busiest tenth, and the share of that which crosses it in channels. */
  readonly concentrated: number;
  readonly channelled: number;
}

/** A vegetative filter strip of an .ops file, after White and Arnold (2009), in two sections (theory 6:1.11). */
export class FilterStrip {
  /** The shares of the field that each section filters, and the area of field for each of its own. */
  private readonly calmShare: number;
  private readonly busyShare: number;
  private readonly calmRatio: number;
  private readonly busyRatio: number;
  private readonly conductivityTerm: number;

  /**
   * @param conductivity Of the topsoil, in mm/h.
   * @param mistakesPhosphorus Whether the busy section traps soluble phosphorus as it does that on sediment.
   */
  constructor(
    { ratio, concentrated, channelled }: StripDesign,
    conductivity: number,
    private readonly mistakesPhosphorus: boolean,
  ) {
    this.calmShare = 1 - concentrated;
    this.busyShare = concentrated * (1 - channelled);
    this.calmRatio = (ratio * this.calmShare) / (1 - BUSIEST);
    this.busyRatio = (ratio * this.busyShare) / BUSIEST;
    this.conductivityTerm = 75.8 + 25.9 * Math.log(conductivity);
  }

  /** @param runoff mm that the field gives today. */
  trap(load: Load, runoff: number): void {
    if (runoff <= 1e-4) return;
    const kept = (calm: number, busy: number): number =>
      1 - (clampPercent(calm) * this.calmShare + clampPercent(busy) * this.busyShare) / 100;
    const calmSoaked = clampPercent(this.conductivityTerm - 10.8 * Math.log(this.calmRatio * runoff));
    const busySoaked = clampPercent(this.conductivityTerm - 10.8 * Math.log(this.busyRatio * runoff));
    // SWAT takes the calm section's infiltration for the sediment of both.
    const calm = trappedSediment((load.sediment * this.calmRatio) / 10, calmSoaked);
    const busy = trappedSediment((load.sediment * this.busyRatio) / 10, calmSoaked);
    load.sediment *= kept(calm, busy);
    load.organicNitrogen *= kept(0.036 * calm ** 1.69, 0.036 * busy ** 1.69);
    load.runoffNitrate *= kept(39.4 + 0.584 * calmSoaked, 39.4 + 0.584 * busySoaked);
    load.keepSolidPhosphorus(kept(0.903 * calm, 0.903 * busy));
    const busySoluble = this.mistakesPhosphorus ? 0.903 * busy : 29.3 + 0.51 * busySoaked;
    load.runoffPhosphorus *= kept(29.3 + 0.51 * calmSoaked, busySoluble);
  }
}
