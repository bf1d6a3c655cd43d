/** What water carries, or a pond holds, for each ha of an HRU. Sediment is in t, and nutrients are in kg. @inLanes */
export class Load {
  sediment = 0;
  organicNitrogen = 0;
  runoffNitrate = 0;
  lateralNitrate = 0;
  groundwaterNitrate = 0;
  organicPhosphorus = 0;
  /** Mineral, on sediment. */
  activePhosphorus = 0;
  stablePhosphorus = 0;
  runoffPhosphorus = 0;
  groundwaterPhosphorus = 0;

  /** Keeps a share of itself, and adds a share of another. */
  blend(kept: number, other: Load, added: number): void {
    this.sediment = kept * this.sediment + added * other.sediment;
    this.organicNitrogen = kept * this.organicNitrogen + added * other.organicNitrogen;
    this.runoffNitrate = kept * this.runoffNitrate + added * other.runoffNitrate;
    this.lateralNitrate = kept * this.lateralNitrate + added * other.lateralNitrate;
    this.groundwaterNitrate = kept * this.groundwaterNitrate + added * other.groundwaterNitrate;
    this.organicPhosphorus = kept * this.organicPhosphorus + added * other.organicPhosphorus;
    this.activePhosphorus = kept * this.activePhosphorus + added * other.activePhosphorus;
    this.stablePhosphorus = kept * this.stablePhosphorus + added * other.stablePhosphorus;
    this.runoffPhosphorus = kept * this.runoffPhosphorus + added * other.runoffPhosphorus;
    this.groundwaterPhosphorus = kept * this.groundwaterPhosphorus + added * other.groundwaterPhosphorus;
  }

  clear(): void {
    this.sediment = this.organicNitrogen = this.runoffNitrate = this.lateralNitrate = this.groundwaterNitrate = 0;
    this.organicPhosphorus = this.activePhosphorus = this.stablePhosphorus = 0;
    this.runoffPhosphorus = this.groundwaterPhosphorus = 0;
  }

  keepSolidPhosphorus(share: number): void {
    this.organicPhosphorus *= share;
    this.activePhosphorus *= share;
    this.stablePhosphorus *= share;
  }

  /** Keeps one share of the sediment with its nutrients, and another of what is dissolved in runoff. */
  keepInRunoff(solid: number, dissolved: number): void {
    this.sediment *= solid;
    this.organicNitrogen *= solid;
    this.keepSolidPhosphorus(solid);
    this.runoffNitrate *= dissolved;
    this.runoffPhosphorus *= dissolved;
  }

  keepNutrients(nitrogen: number, phosphorus: number): void {
    this.organicNitrogen *= nitrogen;
    this.runoffNitrate *= nitrogen;
    this.lateralNitrate *= nitrogen;
    this.groundwaterNitrate *= nitrogen;
    this.keepSolidPhosphorus(phosphorus);
    this.runoffPhosphorus *= phosphorus;
    this.groundwaterPhosphorus *= phosphorus;
  }
}

/** The kg/ha in 1 mm of water at 1 mg/L. */
export const KG_PER_MM_PPM = 0.01;
