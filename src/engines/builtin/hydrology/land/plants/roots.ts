import { positive, sCurve } from "../curves.js";
import type { HruState } from "../hru.js";
import type { HruInputs } from "../inputs.js";
import { nitrogenCanLimit } from "../nutrients/deposition.js";
import type { Layer, Soil } from "../soil.js";
import type { Plant } from "./plant.js";

/** How steeply the uptake of water falls off with depth. */
const BETA_W = 10;

/** The share of a demand that falls on the upper part of the root zone (5:2.2.1). */
function shareAbove(part: number, distribution: number): number {
  return (1 - Math.exp(-distribution * part)) / (1 - Math.exp(-distribution));
}

/** The growth factor for nutrient stress (5:3.1.3). */
function nutrientFactor(held: number, optimal: number): number {
  const supply = 200 * (held / (optimal + 0.0001) - 0.5);
  if (supply >= 99 || optimal <= 1e-6) return 1;
  return supply <= 0 ? 0 : sCurve(supply, 3.535, 0.02597);
}

/** The uptake of water (theory 5:2.2), nitrogen and phosphorus (5:2.3). @inLanes */
export class Roots {
  /** mm. */
  depth = 0;
  /** mm today. */
  transpiration = 0;
  /** kg/ha that the soil could not give today. */
  private nitrogenShortfall = 0;
  private readonly epco: number = 0;
  /** The share of its available water below which a layer gives less. */
  private readonly dryShare: number = 0;
  private readonly isNitrogenLimiting: boolean;
  private readonly betaN: number = 0;
  private readonly betaP: number = 0;
  private readonly fixationWeight: number = 0;
  private readonly maxFixation: number = 0;

  constructor(inputs: HruInputs, hasLegumes: boolean) {
    this.epco = Math.min(inputs.inherited("EPCO", 1), 1);
    this.dryShare = inputs.source.behaviour.drySoilLimitsUptake ? 0.25 : 0;
    this.isNitrogenLimiting = nitrogenCanLimit(inputs.source);
    this.betaN = positive(inputs.basin("N_UPDIS")) ?? 20;
    this.betaP = positive(inputs.basin("P_UPDIS")) ?? 20;
    if (!hasLegumes) return;
    this.fixationWeight = positive(inputs.basin("FIXCO")) ?? 0.5;
    this.maxFixation = positive(inputs.basin("NFIXMX")) ?? 20;
  }

  /** 5:2.1.3. */
  private updateDepth(plant: Plant, soil: Soil): void {
    const { maxRootDepth, frPHU, species } = plant;
    const reached = species.isAnnual && frPHU < 0.4 ? 2.5 * frPHU * maxRootDepth : maxRootDepth;
    const depth = Math.max(reached, 10);
    if (depth === this.depth) return;
    this.depth = depth;
    this.distribute(soil);
  }

  private distribute(soil: Soil): void {
    const { depth } = this;
    for (let layer: Layer | undefined = soil.surface; layer !== undefined; layer = layer.below) {
      if (layer.bottom >= depth) {
        layer.waterUptakeShare = layer.nitrogenUptakeShare = layer.phosphorusUptakeShare = 1;
        break;
      }
      layer.waterUptakeShare = shareAbove(layer.bottom / depth, BETA_W);
      layer.nitrogenUptakeShare = shareAbove(layer.bottom / depth, this.betaN);
      layer.phosphorusUptakeShare = shareAbove(layer.bottom / depth, this.betaP);
    }
  }

  takeWater({ plant, soil, evaporation }: HruState): void {
    this.updateDepth(plant, soil);
    const demand = evaporation.plantDemand;
    plant.waterFactor = plant.aerationFactor = 1;
    if (demand <= 0.01) return;
    if (soil.water > soil.fieldCapacity) {
      const waterlogging = (soil.water - soil.fieldCapacity) / (soil.saturation - soil.fieldCapacity) - 0.85;
      if (waterlogging > 0) plant.aerationFactor = 1 - sCurve((100 * waterlogging) / 0.1501, 2.9014, 0.03867);
    }
    let demandAbove = 0;
    let total = 0;
    for (
      let layer: Layer | undefined = soil.surface;
      layer !== undefined && layer.top < this.depth;
      layer = layer.below
    ) {
      const { water, fieldCapacity } = layer;
      const demandSoFar = demand * layer.waterUptakeShare;
      let taken = demandSoFar - demandAbove + (demandAbove - total) * this.epco;
      if (water < this.dryShare * fieldCapacity) taken *= Math.exp((20 * water) / fieldCapacity - 5);
      taken = Math.min(taken, water);
      layer.water = water - taken;
      total += taken;
      demandAbove = demandSoFar;
    }
    soil.water -= total;
    this.transpiration = total;
    // SWAT leaves a trace of water in every layer, so a plant on dry soil still takes up nutrients.
    plant.waterFactor = Math.max(total / demand, 1e-9);
  }

  takeNitrogen({ plant, soil }: HruState): void {
    const { atMaturity, range, w1, w2 } = plant.species.nitrogen;
    plant.nitrogenShare = atMaturity + range * (1 - sCurve(plant.frPHU, w1, w2));
    const optimal = plant.nitrogenShare * plant.biomass;
    const demand = Math.min(optimal - plant.nitrogen, 4 * atMaturity * plant.potentialGrowth);
    if (demand < 1e-6) return;
    let total = 0;
    for (
      let layer: Layer | undefined = soil.surface;
      layer !== undefined && layer.top < this.depth;
      layer = layer.below
    ) {
      const taken = Math.min(demand * layer.nitrogenUptakeShare - total, layer.nitrate);
      layer.nitrate -= taken;
      total += taken;
    }
    plant.nitrogen += total;
    if (total >= demand) return;
    if (plant.species.isLegume) {
      this.nitrogenShortfall = demand - total;
      this.fixNitrogen(plant, soil);
    } else if (this.isNitrogenLimiting) {
      // SWAT limits nitrogen stress by the share of today's demand that was met.
      plant.nitrogenFactor = Math.max(nutrientFactor(plant.nitrogen, optimal), total / demand);
    }
  }

  /** 3:1.7. */
  private fixNitrogen(plant: Plant, soil: Soil): void {
    let nitrate = 0;
    for (let layer: Layer | undefined = soil.surface; layer !== undefined; layer = layer.below)
      nitrate += layer.nitrate;
    const stage = Math.max(0, Math.min(6.67 * plant.frPHU - 1, 1, 3.75 - 5 * plant.frPHU));
    const rate = nitrate > 300 ? 0 : stage * Math.min(1, soil.water / (0.85 * soil.fieldCapacity));
    const shortfall = this.nitrogenShortfall;
    const fixed = this.fixationWeight * Math.min(6, rate * shortfall) + (1 - this.fixationWeight) * shortfall;
    plant.nitrogen += Math.min(fixed, shortfall, this.maxFixation);
  }

  takePhosphorus({ plant, soil }: HruState): void {
    const { atMaturity, range, w1, w2 } = plant.species.phosphorus;
    plant.phosphorusShare = atMaturity + range * (1 - sCurve(plant.frPHU, w1, w2));
    const optimal = plant.phosphorusShare * plant.biomass;
    const demand = 1.5 * (optimal - plant.phosphorus);
    if (demand < 1e-6) return;
    let total = 0;
    for (
      let layer: Layer | undefined = soil.surface;
      layer !== undefined && layer.top < this.depth;
      layer = layer.below
    ) {
      const taken = Math.min(demand * layer.phosphorusUptakeShare - total, layer.solublePhosphorus);
      layer.solublePhosphorus -= taken;
      total += taken;
    }
    plant.phosphorus += total;
    plant.phosphorusFactor = nutrientFactor(plant.phosphorus, optimal);
  }
}
