import { WWQ } from "../../../../../models/swat2012/inputs/catalogue/water-quality.js";
import { COMMAND } from "../../../../../models/swat2012/inputs/routing.js";
import { waterQualityFile } from "../../river/quality/rates.js";
import { saturationAt, waterTemperatureOf } from "../../river/quality/water-temperature.js";
import type { Int } from "../../wasm/manifest.js";
import { atmosphereOf } from "../atmosphere.js";
import { positive } from "../curves.js";
import type { HruState } from "../hru.js";
import type { SubbasinInputs } from "../inputs.js";
import { KG_PER_MM_PPM, type Load } from "./load.js";

/** mg/L on every day (4:5.3.2). Where the .rte file sets the water's temperature, it is that of the reach. */
function saturationOf(inputs: SubbasinInputs): Float64Array {
  const { source, subbasin } = inputs;
  return source.reuse(`oxygen saturation ${subbasin.number}`, () => {
    const route = source.watershed.commands.find(
      ({ code, args }) => code === COMMAND.route && args[0] === subbasin.number,
    );
    if (route && source.behaviour.waterTemperatureBySeason) {
      return waterTemperatureOf(source, subbasin.number, source.open(route.files[0])).saturation;
    }
    return atmosphereOf(inputs).weather.meanTemperature.map((air) => saturationAt(Math.max(5 + 0.75 * air, 0.1)));
  });
}

/** The algae, oxygen demand and oxygen in an HRU's water (theory 4:5), by the programs' equations. @inLanes */
export class Oxygen {
  /** kg/ha today. */
  chlorophyll = 0;
  demand = 0;
  dissolved = 0;
  /** Of the water that leaves the field. */
  private runoffShare = 0;
  /** µg/L of chlorophyll for each mg/L of nitrogen from the surface. */
  private readonly algaePerNitrogen: number = 0;
  private readonly saturation: Float64Array;
  private readonly hasAlgaeInAllWater: boolean;

  constructor(inputs: SubbasinInputs) {
    const { source } = inputs;
    this.algaePerNitrogen = positive(waterQualityFile(source)?.value(WWQ, "CHLA_SUBCO") ?? 0) ?? 40;
    this.saturation = saturationOf(inputs);
    this.hasAlgaeInAllWater = source.behaviour.algaeFollowWaterYield;
  }

  noteRunoff({ runoff, drainage, aquifers }: HruState): void {
    const below = drainage.lateralDelivered + drainage.tileDelivered + aquifers.baseflow + aquifers.deepFlow;
    this.runoffShare = runoff.delivered > 0 ? runoff.delivered / (runoff.delivered + below) : 0;
  }

  advance({ waterYield, runoff, erosion, soil }: HruState, load: Load, day: Int): void {
    this.chlorophyll = this.demand = this.dissolved = 0;
    if (waterYield <= 1e-4) return;
    const { runoffShare } = this;
    const nitrogen = load.organicNitrogen + load.runoffNitrate;
    const waterShare = this.hasAlgaeInAllWater ? 1 : runoff.delivered / waterYield;
    this.chlorophyll = (this.algaePerNitrogen * nitrogen * waterShare * runoffShare) / 1000;
    const mass = KG_PER_MM_PPM * waterYield;
    this.dissolved = mass * this.saturation[day];
    if (erosion.sediment <= 0) return;
    const carbon = 10 * soil.surface.carbon * erosion.enrichment * load.sediment;
    const concentration = (2.7 * carbon) / mass;
    this.demand = concentration * mass * runoffShare;
    this.dissolved *= 1 - runoffShare * (1 - Math.exp(-0.1 * concentration));
  }
}
