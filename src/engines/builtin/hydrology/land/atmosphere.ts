import "../../../../util/same-powers.js";
import type { SubbasinWeather } from "../weather/forcing.js";
import { logSaturationPressure } from "../weather/generator.js";
import { IPET, weatherOf } from "../weather/weather.js";
import { positive } from "./curves.js";
import type { SubbasinInputs } from "./inputs.js";
import { DAY_WIDTH, DailyWeather } from "./today.js";

export const PLANT_ALBEDO = 0.23;
export const SNOW_ALBEDO = 0.8;
/** Of the air over a crop 40 cm high, with the wind taken from 10 m down to 1.7 m. */
// `**` between two numbers would be worked out before any import has run.
const ALFALFA_CONDUCTANCE = Math.pow(0.17, 0.2) / 114;

/** A subbasin's weather, with all that follows from it alone for evaporation (theory 1:2.3 and 2:2.2), by day. */
export class Atmosphere {
  readonly weather: SubbasinWeather;
  /** For `DailyWeather` to read, after `tabulate`. */
  readonly table: Float32Array;
  readonly isPenmanMonteith: boolean;
  /** The factor on leaf conductance for carbon dioxide. */
  readonly stomatalOpening: number = 1;
  private isTabulated = false;
  /** Of Hargreaves's method, and else 0. */
  private readonly coefficient: number;
  /** kPa. Absent unless the method balances energy. */
  private readonly pressure: number | undefined;

  constructor(inputs: SubbasinInputs) {
    const weather = (this.weather = weatherOf(inputs.source, inputs.subbasin));
    const method = inputs.basin("IPET");
    if (!Object.values(IPET).includes(method)) {
      const place = { file: inputs.source.watershed.basinFile, line: 11 };
      inputs.source.warn(`IPET is ${method}, so potential evapotranspiration is zero. Write 0, 1, 2 or 3.`, place);
    }
    this.isPenmanMonteith = method === IPET.penmanMonteith;
    if (this.isPenmanMonteith) this.stomatalOpening = 1.4 - (0.4 * carbonDioxide(inputs)) / 330;
    this.coefficient = method === IPET.hargreaves ? (inputs.regional("HARG_PETCO") ?? 0.0023) : 0;
    const balancesEnergy = this.isPenmanMonteith || method === IPET.priestleyTaylor;
    const elevation = balancesEnergy ? inputs.sub("SUB_ELEV") : 0;
    this.pressure = balancesEnergy ? 101.3 - elevation * (0.01152 - 0.544e-6 * elevation) : undefined;
    this.table = new Float32Array(DAY_WIDTH * weather.precipitation.length);
  }

  /** Not part of the constructor, since a check of the inputs needs no table. */
  tabulate(): void {
    if (this.isTabulated) return;
    this.isTabulated = true;
    const { weather, coefficient, pressure } = this;
    const today = new DailyWeather();
    for (let day = 0; day < weather.precipitation.length; day++) {
      today.precipitation = weather.precipitation[day];
      today.meanTemperature = weather.meanTemperature[day];
      today.minTemperature = weather.minTemperature[day];
      today.maxTemperature = weather.maxTemperature[day];
      today.radiation = weather.radiation[day];
      today.dayLength = weather.dayLength[day];
      const saturation = Math.exp(logSaturationPressure(today.meanTemperature));
      today.vapourDeficit = Math.max(0, saturation * (1 - weather.humidity[day]) - 1);
      if (weather.measuredPet) today.pet = today.petOverSnow = weather.measuredPet[day];
      else if (coefficient > 0)
        today.pet = today.petOverSnow = hargreaves(today, weather.maxRadiation[day], coefficient);
      else if (pressure !== undefined) this.balanceEnergy(today, day, pressure, saturation);
      today.write(this.table, day);
    }
  }

  /** Both pressures, of the air and of its vapour at saturation, are in kPa. */
  private balanceEnergy(today: DailyWeather, day: number, pressure: number, saturation: number): void {
    const { humidity, maxRadiation, wind } = this.weather;
    const { meanTemperature: temperature, radiation } = today;
    const heat = latentHeat(temperature);
    const psychrometric = (1.013e-3 * pressure) / (0.622 * heat);
    const slope = (4098 * saturation) / ((temperature + 237.3) * (temperature + 237.3));
    const cloudFactor = maxRadiation[day] < 1e-4 ? 0 : (0.9 * radiation) / maxRadiation[day] + 0.1;
    const emittance = 0.34 - 0.139 * Math.sqrt(saturation * humidity[day]);
    const kelvinSquared = (temperature + 273.15) * (temperature + 273.15);
    const scale = 1 / (heat * (slope + psychrometric));
    today.shortWave = scale * slope * radiation;
    today.longWave = -scale * slope * cloudFactor * emittance * 4.9e-9 * kelvinSquared * kelvinSquared;
    if (this.isPenmanMonteith) {
      const mixing = scale * psychrometric * Math.max(wind[day], 0.01);
      const resistance = 49 / this.stomatalOpening;
      today.aerodynamicTerm = mixing * (1710 - 6.85 * temperature) * saturation * (1 - humidity[day]);
      today.resistanceWeight = mixing * heat;
      today.pet = Math.max(0, today.penmanMonteith(PLANT_ALBEDO, ALFALFA_CONDUCTANCE, resistance));
      today.petOverSnow = Math.max(0, today.penmanMonteith(SNOW_ALBEDO, ALFALFA_CONDUCTANCE, resistance));
    } else {
      // Priestley-Taylor (2:2.2.23).
      today.pet = Math.max(0, 1.28 * (today.shortWave * (1 - PLANT_ALBEDO) + today.longWave));
      today.petOverSnow = Math.max(0, 1.28 * (today.shortWave * (1 - SNOW_ALBEDO) + today.longWave));
    }
  }
}

export function atmosphereOf(inputs: SubbasinInputs): Atmosphere {
  return inputs.source.reuse(`atmosphere ${inputs.subbasin.number}`, () => new Atmosphere(inputs));
}

/** ppm. */
export function carbonDioxide(inputs: SubbasinInputs): number {
  return positive(inputs.sub("CO2")) ?? 330;
}

/** MJ/kg. */
function latentHeat(temperature: number): number {
  return 2.501 - 2.361e-3 * temperature;
}

/** 2:2.2.24. The radiation above the atmosphere is that under a clear sky, scaled up. */
function hargreaves(today: DailyWeather, maxRadiation: number, coefficient: number): number {
  const { meanTemperature: temperature, minTemperature, maxTemperature } = today;
  const range = Math.max(0, maxTemperature - minTemperature);
  const radiation = (maxRadiation * 37.59) / 30;
  return Math.max(0, (coefficient * radiation * (temperature + 17.8) * Math.sqrt(range)) / latentHeat(temperature));
}
