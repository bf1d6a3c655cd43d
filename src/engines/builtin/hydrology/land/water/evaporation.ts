import "../../../../../util/same-powers.js";
import { clamp } from "../curves.js";
import type { HruState } from "../hru.js";
import type { HruInputs } from "../inputs.js";
import type { Layer, Soil } from "../soil.js";

/** mm. Layers that begin deeper do not evaporate. */
const EVAPORATION_DEPTH = 500;
/** mm. */
const LEAST_WATER = 1e-6;
const TALLEST_CM = 6000;

/** By the canopy's height in cm: the air's conductance in m/s, for each m/s of wind at 10 m (2:2.2.3 to 2:2.2.7). */
export const AIR_CONDUCTANCE = Float64Array.from({ length: TALLEST_CM + 2 }, (_, cm) => {
  const height = Math.max(cm, 1);
  const windHeight = height <= 100 ? 170 : height + 100;
  const roughness = height <= 200 ? 0.123 * height : 0.058 * height ** 1.19;
  const profile = Math.log((windHeight - 0.667 * height) / roughness);
  return (0.41 ** 2 * (windHeight / 1000) ** 0.2) / (profile * (profile + Math.LN10));
});

/** The share of the demand on the soil that is met above a depth in mm (2:2.3.16). */
const shareAbove = (depth: number): number => depth / (depth + Math.exp(2.374 - 0.00713 * depth));

/**
 * Canopy storage (theory 2:2.1), and the partition of evaporative demand between canopy, plants and soil (2:2.3).
 * @inLanes
 */
export class Evaporation {
  /** mm. */
  canopyWater = 0;
  /** mm today. */
  potential = 0;
  plantDemand = 0;
  soilDemand = 0;
  fromCanopy = 0;
  /** From soil and snow. */
  fromGround = 0;
  private readonly canopyCapacity: number = 0;

  constructor(inputs: HruInputs, soil: Soil) {
    this.canopyCapacity = inputs.hru("CANMX");
    const esco = inputs.inherited("ESCO", 0.95);
    for (const layer of soil.layers) {
      layer.evaporationShare = Math.max(0, shareAbove(layer.bottom) - esco * shareAbove(layer.top));
    }
  }

  intercept(hru: HruState): void {
    const { leafArea, species } = hru.plant;
    const water = this.canopyWater + hru.netPrecipitation;
    if (water === 0 || species.maxLeafArea < 0.001) return;
    this.canopyWater = Math.min(water, (this.canopyCapacity * leafArea) / species.maxLeafArea);
    hru.netPrecipitation = water - this.canopyWater;
  }

  partitionDemand({ atmosphere, today, snow, plant, soilTemperature }: HruState): void {
    const potential = snow.water > 0.5 ? today.petOverSnow : today.pet;
    const fromCanopy = Math.min(potential, this.canopyWater);
    const left = potential - fromCanopy;
    this.potential = potential;
    this.fromCanopy = fromCanopy;
    this.canopyWater -= fromCanopy;
    this.plantDemand = this.soilDemand = this.fromGround = 0;
    if (left <= 1e-6) return;

    let ofPlant = 0;
    if (!atmosphere.isPenmanMonteith) {
      ofPlant = left * Math.min(plant.leafArea / 3, 1);
    } else if (plant.isGrowing) {
      const { stomatalConductance, conductanceDecline } = plant.species;
      const leaves = stomatalConductance * Math.max(0.1, 1 - conductanceDecline * today.vapourDeficit);
      if (leaves > 1e-6) {
        const cm = Math.min(100 * plant.height, TALLEST_CM);
        const k = cm | 0;
        const below = AIR_CONDUCTANCE[k];
        const air = below + (cm - k) * (AIR_CONDUCTANCE[k + 1] - below);
        const resistance = 2 / (leaves * (plant.leafArea + 0.01) * atmosphere.stomatalOpening);
        ofPlant = today.penmanMonteith(soilTemperature.albedo, air, resistance);
        ofPlant = clamp(ofPlant, 0, potential);
      }
    }
    let ofSoil = left * (snow.water >= 0.5 ? 0.5 : soilTemperature.exposure);
    if (ofSoil + ofPlant > left) {
      // SWAT scales the soil's part twice, then the plant's by the new sum, and gives the soil no more than the rest.
      ofSoil *= left / (ofSoil + ofPlant);
      if (ofSoil + ofPlant > left) {
        ofSoil *= left / (ofSoil + ofPlant);
        ofPlant *= left / (ofSoil + ofPlant);
        ofSoil = Math.min(ofSoil, left - ofPlant);
      }
    }
    this.plantDemand = ofPlant;
    this.soilDemand = ofSoil;
  }

  /** 2:2.3.3.2. */
  evaporateFromSoil(soil: Soil): void {
    const demand = this.soilDemand;
    if (demand <= 0) return;
    let left = demand;
    for (
      let layer: Layer | undefined = soil.surface;
      layer !== undefined && layer.top < EVAPORATION_DEPTH;
      layer = layer.below
    ) {
      const { water, fieldCapacity } = layer;
      const dryingFactor = Math.exp(2.5 * Math.min(water / fieldCapacity - 1, 0));
      const wanted = Math.min(demand * layer.evaporationShare * dryingFactor, left);
      const taken = Math.min(wanted, water < 1e-9 ? 0 : 0.8 * water);
      layer.water = water - taken;
      left -= taken;
      if (layer === soil.topsoil) {
        // The rising water carries nitrate to the surface (3:1.8). In SWAT a layer never has less than a trace of
        // water, and one that is so dry gives up 4% of its nitrate a day.
        const rising = Math.min(wanted, 0.8 * Math.max(water, LEAST_WATER));
        const lifted = (0.1 * rising * layer.nitrate) / (Math.max(layer.water, LEAST_WATER) + LEAST_WATER);
        layer.nitrate -= lifted;
        soil.surface.nitrate += lifted;
      }
    }
    soil.water -= demand - left;
    this.fromGround += demand - left;
  }
}
