import { daysOf, type Days } from "../days.js";
import type { Int } from "../wasm/manifest.js";
import type { Atmosphere } from "./atmosphere.js";
import { positive } from "./curves.js";
import { Erosion } from "./erosion.js";
import type { HruInputs } from "./inputs.js";
import { Grazing } from "./management/applications.js";
import { AutoFertiliser } from "./management/fertiliser.js";
import { Irrigation, type Supply } from "./management/irrigation.js";
import { AwaitingMonsoon, Monsoon } from "./management/monsoon.js";
import { ManagementSchedule, operationsOf, type LatestCurveNumber } from "./management/schedule.js";
import { mixSoil } from "./management/tillage.js";
import type { HarvestRecorder } from "./management/yields.js";
import { Decay, SLOW_STEP } from "./nutrients/decay.js";
import { Leaching } from "./nutrients/leaching.js";
import { fillPools } from "./nutrients/pools.js";
import { Solutes } from "./nutrients/solutes.js";
import { Sorption } from "./nutrients/sorption.js";
import { grow, switchDormancy } from "./plants/growth.js";
import { initialSpecies, Plant } from "./plants/plant.js";
import { Roots } from "./plants/roots.js";
import type { Species } from "./plants/species.js";
import type { SubbasinShared } from "./site.js";
import { isCold, SoilTemperature } from "./soil-temperature.js";
import { Soil } from "./soil.js";
import { DailyWeather } from "./today.js";
import { HruLoads } from "./loads/hru-loads.js";
import { UnprintedTerms } from "./unprinted-terms.js";
import { valueOf, type HruVariable } from "./variables.js";
import { Aquifers, Groundwater } from "./water/aquifers.js";
import { Cracks } from "./water/cracks.js";
import { SoilDrainage } from "./water/drainage.js";
import { Evaporation } from "./water/evaporation.js";
import { Pond, Wetland } from "./water/impoundments.js";
import { Runoff } from "./water/runoff.js";
import { Snow } from "./water/snow.js";
import { useWater } from "./water/water-use.js";

/** mm, the depth of biological mixing. */
const BIOMIX_DEPTH = 50;

/** Adds an HRU's part to a probed series. */
export interface Recorder {
  readonly series: Float64Array;
  weight: number;
  /** Whether the weight follows the HRU's area. */
  readonly isByArea: boolean;
  readonly variable: HruVariable;
}

/**
 * A hydrologic response unit on land, and the order of its day.
 * @inLanes
 */
export class HruState {
  readonly number: number = 0;
  /** Of the subbasin's area, and of its water use. Land-use updates change them. */
  share = 0;
  waterUseShare = 0;
  /** mm today: rain and melt that reach the ground, what enters the soil, irrigation, and what goes to the reach. */
  netPrecipitation = 0;
  infiltration = 0;
  irrigated = 0;
  waterYield = 0;
  /** °C. A colder night stops growth. */
  readonly frostLimit: number = 0;
  readonly minGrazedBiomass: number = 0;
  private readonly dormantDayLength: number = 0;
  private readonly heatPerDegree: number = 0;
  private readonly biologicalMixing: number = 0;
  private yieldPerMm = 0;
  /** The days by which the nutrients below the surface advance at a time. */
  private nutrientStep = SLOW_STEP;
  /** @sameInAll */
  private readonly evaporatesBeforeRain: boolean;

  /** @sameInAll */
  readonly days: Days;
  readonly site: SubbasinShared;
  /** @copied */
  readonly atmosphere: Atmosphere;
  readonly today = new DailyWeather();
  readonly soil: Soil;
  readonly soilTemperature: SoilTemperature;
  readonly snow: Snow;
  readonly runoff: Runoff;
  readonly cracks: Cracks | undefined;
  readonly drainage: SoilDrainage;
  readonly evaporation: Evaporation;
  readonly groundwater: Groundwater;
  readonly aquifers: Aquifers;
  readonly pond: Pond | undefined;
  readonly wetland: Wetland | undefined;
  readonly plant: Plant;
  readonly monsoon: Monsoon | undefined;
  readonly roots: Roots;
  readonly solutes: Solutes;
  private readonly decay: Decay;
  private readonly sorption: Sorption;
  readonly erosion: Erosion;
  readonly leaching: Leaching;
  /** Absent where the run computes water alone. */
  readonly loads: HruLoads | undefined;
  readonly schedule: ManagementSchedule;
  readonly supplies: readonly Supply[];
  readonly irrigation: Irrigation;
  readonly autoFertiliser = new AutoFertiliser();
  readonly unprinted = new UnprintedTerms();
  readonly recorders: Recorder[] = [];
  readonly harvestRecorders: HarvestRecorder[] = [];

  constructor(inputs: HruInputs, site: SubbasinShared, species: Species, latest: LatestCurveNumber) {
    const { climate } = site.atmosphere.weather;
    const operations = operationsOf(inputs);
    const actions = operations.map(({ action }) => action);
    this.number = inputs.unit.number;
    this.evaporatesBeforeRain = inputs.source.behaviour.evaporatesBeforeRain;
    this.share = this.waterUseShare = inputs.share;
    this.frostLimit = climate.annualTemperature - 15;
    this.dormantDayLength = climate.dormantDayLength;
    this.heatPerDegree = climate.annualHeatUnits > 0.01 ? 1 / climate.annualHeatUnits : 0;
    this.biologicalMixing = positive(inputs.mgt("BIOMIX")) ?? 0.2;
    this.yieldPerMm = inputs.volumePerMm * site.scale;
    if (actions.some((action) => action instanceof Grazing)) this.minGrazedBiomass = inputs.mgt("BIO_MIN");

    this.days = daysOf(inputs.source);
    this.site = site;
    this.atmosphere = site.atmosphere;
    const soil = (this.soil = new Soil(inputs, climate));
    fillPools(inputs, soil);
    this.soilTemperature = new SoilTemperature(inputs, soil, climate.annualTemperature);
    this.snow = new Snow(site.snow);
    this.runoff = new Runoff(inputs, soil);
    this.cracks = inputs.basin("ICRK") === 1 ? new Cracks(inputs, soil) : undefined;
    this.drainage = new SoilDrainage(inputs, soil);
    this.evaporation = new Evaporation(inputs, soil);
    this.groundwater = new Groundwater(inputs, site.tracksDeepAquifer);
    this.aquifers = new Aquifers(inputs);
    this.pond = site.ponds && new Pond(site.ponds, this.share);
    this.wetland = site.wetlands && new Wetland(site.wetlands, inputs);
    this.plant = new Plant(inputs, soil, species);
    this.monsoon = actions.some((action) => action instanceof AwaitingMonsoon) ? new Monsoon() : undefined;
    this.roots = new Roots(
      inputs,
      species.isLegume || actions.some((action) => (action.species ?? action.monsoonSpecies)?.isLegume),
    );
    this.solutes = new Solutes(inputs, site.deposition);
    this.decay = new Decay(inputs);
    this.sorption = new Sorption(inputs, soil);
    this.erosion = new Erosion(inputs, soil);
    this.leaching = new Leaching(inputs, soil, this.drainage.tiles?.layer !== undefined);
    this.loads = site.scope === "water" ? undefined : new HruLoads(inputs, this);
    this.schedule = new ManagementSchedule(operations, latest);
    this.supplies = actions.flatMap(({ supply }) => supply ?? []);
    this.irrigation = new Irrigation(inputs, this.supplies, soil.fieldCapacity);
    if (this.plant.isGrowing) {
      const { harvestIndex, yieldNitrogen, radiationUse } = initialSpecies(inputs);
      this.autoFertiliser.target = (harvestIndex < 1 ? 350 : 1000) * yieldNitrogen * radiationUse;
    }
  }

  simulateDay(day: Int): void {
    this.readWeather(day);
    if (this.evaporatesBeforeRain) this.evaporate(day);
    this.monsoon?.advance(this, day);
    this.partitionPrecipitation(day);
    this.infiltrate(day);
    if (!this.evaporatesBeforeRain) this.evaporate(day);
    this.updateSurface(day);
    this.grow();
    this.cycleNutrients(day);
    this.computeWaterYield(day);
  }

  /**
   * A land-use update. Stores keep their depths, and the time of concentration stays that of the first area.
   * @param isComplete As in `LandUseUpdate`.
   */
  changeArea(share: number, isComplete: boolean): void {
    const { groundwater, pond, wetland } = this;
    const growth = share / this.share;
    this.share = share;
    this.yieldPerMm *= growth;
    for (const recorder of this.recorders) if (recorder.isByArea) recorder.weight *= growth;
    if (pond !== undefined) pond.pool.scaleSurface(growth);
    if (wetland !== undefined) wetland.pool.scaleSurface(wetland.surfaceFollowsArea ? growth : 1);
    if (!isComplete) return;
    groundwater.changeArea(share);
    // SWAT multiplies these by the new share without dividing by the old, so that they shrink with every update.
    this.waterUseShare *= share;
    if (pond !== undefined) pond.pool.scaleVolumes(share);
    if (wetland !== undefined) wetland.pool.scaleVolumes(share);
  }

  /** @param years How many have passed, with this one. */
  endYear(years: number, latest: LatestCurveNumber): void {
    const { plant } = this;
    if (this.biologicalMixing > 0.001) {
      mixSoil(this.soil, this.biologicalMixing, BIOMIX_DEPTH);
      if (latest.value > 0) this.runoff.setCurveNumber(latest.value);
    }
    if (plant.species.habit === "tree") plant.age = Math.min(plant.age + 1, plant.species.yearsToMaturity);
    this.autoFertiliser.endYear(years);
  }

  private readWeather(day: Int): void {
    const { today } = this;
    today.read(this.atmosphere.table, day);
    const temperature = today.meanTemperature;
    if (temperature > 0) this.schedule.baseZeroHeatUnits += temperature * this.heatPerDegree;
    this.soilTemperature.advance(this);
  }

  private partitionPrecipitation(day: Int): void {
    const { today, runoff, irrigation } = this;
    this.netPrecipitation = today.precipitation;
    this.evaporation.intercept(this);
    this.snow.advance(this, day);
    runoff.generated = 0;
    if (this.netPrecipitation > 0.1) runoff.generate(this);
    this.cracks?.open(this);
    this.infiltration = this.netPrecipitation - runoff.generated;
    if (irrigation.toRunoff > 0) irrigation.runOff(this);
    runoff.deliver(this, day);
    this.erosion.detach(this);
  }

  private infiltrate(day: Int): void {
    const { irrigation, cracks, drainage } = this;
    this.schedule.advance(this, day);
    if (irrigation.rule !== undefined) irrigation.followRule(this, irrigation.rule, day);
    cracks?.fill(this);
    this.irrigated = irrigation.toSoil;
    this.infiltration += irrigation.toSoil;
    irrigation.toSoil = 0;
    drainage.percolate(this);
    if (cracks !== undefined) drainage.percolation += cracks.bypass;
  }

  private evaporate(day: Int): void {
    this.evaporation.partitionDemand(this);
    if (this.snow.water > 0) this.snow.sublimate(this, day);
    this.evaporation.evaporateFromSoil(this.soil);
  }

  private updateSurface(day: Int): void {
    if (this.runoff.usesEvapotranspiration) this.runoff.updateRetention(this);
    this.schedule.continueDaily(this, day);
    this.soilTemperature.updateCover(this);
    this.erosion.updateCover(this);
  }

  private grow(): void {
    const { plant } = this;
    this.roots.transpiration = 0;
    if (!plant.isGrowing) return;
    this.roots.takeWater(this);
    if (!plant.isDormant) grow(this);
    const isShortDay = this.today.dayLength < this.dormantDayLength;
    const rests = !plant.isTropical && plant.species.habit !== "warm annual";
    if (rests && plant.isDormant !== isShortDay) switchDormancy(this);
  }

  private cycleNutrients(day: Int): void {
    const { solutes, soil, decay, sorption, erosion } = this;
    const isSlowDay = day % SLOW_STEP === 0;
    if (isSlowDay || isCold(soil)) this.soilTemperature.updateDamping(soil);
    if (isSlowDay) this.nutrientStep = this.autoFertiliser.threshold > 0 && this.plant.isGrowing ? 1 : SLOW_STEP;
    const days = this.nutrientStep;
    const isDue = isSlowDay || days === 1;
    decay.advanceSurface(this, day);
    if (isDue) decay.advanceBelow(this, days);
    solutes.supply(soil);
    if (this.drainage.isDraining || solutes.denitrifiesWhenMoist) solutes.denitrify(soil);
    solutes.nitrify(soil, isDue, days);
    sorption.advanceSurface(soil);
    if (isSlowDay) sorption.updateEquilibria(soil, day);
    if (isDue) sorption.advanceBelow(soil, days);
    if (erosion.sediment > 0) erosion.takeNutrients(soil.surface, this.runoff.generated);
    solutes.deposit(this, day);
    this.leaching.advance(this);
  }

  private computeWaterYield(day: Int): void {
    const { aquifers, drainage, pond, loads } = this;
    aquifers.advance(this);
    loads?.leaveField(this, day);
    this.wetland?.advance(this);
    let water = aquifers.baseflow + aquifers.deepFlow + drainage.tileDelivered;
    if (pond !== undefined) {
      pond.advance(this, day);
      water += pond.outflow;
    }
    this.waterYield = water + this.runoff.delivered + drainage.lateralDelivered;
    loads?.reachRiver(this, day);
    this.addToSubbasin(day);
  }

  /** @oneByOne */
  private addToSubbasin(day: Int): void {
    const { site } = this;
    if (site.waterUse !== undefined) useWater(this, site.waterUse, this.days.month[day]);
    site.yield.water[day] += this.waterYield * this.yieldPerMm;
    site.yield.potentialEvapotranspiration[day] += this.evaporation.potential * this.share;
    if (this.recorders.length > 0) this.record(day);
  }

  private record(day: Int): void {
    for (const { series, weight, variable } of this.recorders) series[day] += weight * valueOf(this, variable, day);
  }
}
