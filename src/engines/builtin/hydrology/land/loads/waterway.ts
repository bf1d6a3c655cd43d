import { clampPercent, trappedSediment } from "./filter-strip.js";
import type { Load } from "./load.js";

/** Across for each m up. */
const SIDE_SLOPE = 8;
/** m, by which SWAT raises the water until the channel carries the peak. */
const DEPTH_STEP = 0.01;
/** Seconds in which a day's runoff is taken to pass. */
const STORM = 10_800;

export interface WaterwayDesign {
  readonly roughness: number;
  /** t/m³ that the flow can carry at 1 m/s. */
  readonly capacity: number;
  /** m, but the length in km. */
  readonly depth: number;
  readonly width: number;
  readonly length: number;
  readonly slope: number;
}

/** A grassed waterway of an .ops file: its dry banks filter as a strip does, and its channel drops what it cannot carry. */
export class Waterway {
  private readonly depth: number;
  private readonly bottom: number;
  private readonly length: number;
  private readonly capacity: number;
  /** m/s at a hydraulic radius of 1 m. */
  private readonly conveyance: number;
  private readonly fullArea: number;
  private readonly fullVelocity: number;
  private readonly hours: number;

  /** @param area Of the HRU, in km². */
  constructor(
    { roughness, capacity, depth, width, length, slope }: WaterwayDesign,
    area: number,
    overlandHours: number,
  ) {
    this.depth = width > 2 ? depth : (3 / 64) * width;
    const bottom = width - 2 * SIDE_SLOPE * this.depth;
    this.bottom = bottom > 0 ? bottom : width / 2;
    this.length = length;
    this.capacity = capacity;
    this.conveyance = Math.sqrt(slope) / roughness;
    this.fullArea = (this.depth * (width + this.bottom)) / 2;
    const perimeter = this.bottom + Math.hypot(width - this.bottom, 2 * this.depth);
    this.fullVelocity = this.velocityOf(this.fullArea, perimeter);
    this.hours = overlandHours + (0.62 * length * roughness ** 0.6) / (area ** 0.125 * slope ** 0.375);
  }

  private velocityOf(area: number, perimeter: number): number {
    return this.conveyance * (area / perimeter) ** 0.6666;
  }

  /** @param runoff mm that the field gives today. */
  trap(load: Load, runoff: number, volumePerMm: number): void {
    if (runoff <= 0.001) return;
    const volume = runoff * volumePerMm;
    const peak = (2 * volume) / (STORM * 1.5 * this.hours);
    let depth = this.depth;
    let area = this.fullArea;
    if (peak <= this.fullArea * this.fullVelocity) {
      depth = 0;
      let flow = 0;
      while (flow < peak) {
        depth += DEPTH_STEP;
        area = (this.bottom + SIDE_SLOPE * depth) * depth;
        flow = area * this.velocityOf(area, this.bottom + 2 * depth * Math.sqrt(1 + SIDE_SLOPE * SIDE_SLOPE));
      }
    }
    const entering = (load.sediment * volumePerMm) / 10;
    // A fifth of the banks above the water is taken to filter.
    const banks = 0.2 * 8.06 * (this.depth - depth) * 1000 * this.length;
    const soaked = banks > 0 ? clampPercent(95.6 - 10.79 * Math.log((1000 * volume) / banks)) : 0;
    let passing = banks > 0 ? entering * (1 - trappedSediment((1000 * entering) / banks, soaked) / 100) : entering;
    const velocity = Math.min(peak / area, (5 / 3) * this.fullVelocity);
    if (volume > 1e-4 * STORM) passing = Math.min(passing, volume * this.capacity * velocity ** 1.5);
    load.keepInRunoff(passing / Math.max(entering, 1e-4), 1 - soaked / 100);
  }
}
