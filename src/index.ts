// The whole public API. test/api.test.ts lists it.
import "./util/same-powers.js";

export { CheckError } from "./study/checks/finding.js";
export { demo, openDemo } from "./project/demo.js";
export { SwatlabError } from "./util/errors.js";
export { projectFromModel } from "./project/project-from-model.js";
export { compare } from "./results/comparison.js";
export { openProject } from "./project/open-project.js";
export { openSwatCup } from "./swat-cup/open-swat-cup.js";
export { readSwatCupIterations, readSwatCupResult } from "./swat-cup/read-result.js";
export { parameterTable } from "./models/swat2012/parameter-table.js";
export { starterParameters } from "./models/swat2012/starters.js";
export { toDanfo } from "./output/tables/danfo.js";
export { saveTable } from "./output/tables/save-table.js";
export { elevationBands } from "./project/watershed/elevation-bands.js";

// Every type that a public signature names, since the kernel turns a type that it cannot name into `any`.
export type {
  ErrorOptions as ErrorModelOptions,
  ErrorSetting,
  LikelihoodOptions,
  Seasonal as SeasonalSetting,
} from "./analysis/error-model.js";
export type { CustomObjective, ObjectiveName, ObjectiveOption } from "./analysis/objectives/objectives.js";
export type { PriorsOption } from "./analysis/sampling/priors.js";
export type { Range as ParameterRange } from "./analysis/ranges.js";
export type { MethodDefaults } from "./methods/defaults.js";
export type { Morris, MorrisOptions, MorrisResult } from "./methods/sensitivity/morris.js";
export type { OneAtATime, OneAtATimeOptions, OneAtATimeResult } from "./methods/sensitivity/one-at-a-time.js";
export type { SensitivityOptions } from "./methods/sensitivity/setup.js";
export type { MethodCalls, MethodRunner } from "./methods/method.js";
export type * from "./methods/registry.js";
export type { MethodOptions } from "./methods/setup.js";
export type { Sobol, SobolOptions, SobolResult } from "./methods/sensitivity/sobol.js";
export type { Conventions } from "./util/conventions.js";
export type { Demo } from "./project/demo.js";
export type { ModelFunction, ModelOutput } from "./engines/custom/function.js";
export type { Place as FilePlace } from "./util/errors.js";
export type { Frame as GaugeFrame } from "./util/files/frames.js";
export type { Decimal as DecimalMark } from "./util/files/numbers.js";
export type { FileOptions } from "./util/files/table-file.js";
export type { DatedValue, GaugeData, GaugeOptions } from "./study/observations/gauge-data.js";
export type {
  ObservationOptions,
  OutputOptions,
  SeparationOptions,
  SeriesOptions,
} from "./study/observations/observation.js";
export type { WaterYearOption } from "./study/observations/water-years.js";
export type { ColumnOption } from "./study/observations/value-column.js";
export type { ParameterValues, ParametersOption, RangesOption } from "./study/parameters/ranges.js";
export type { FigureOptions } from "./output/plots/data.js";
export type { DrawingOptions } from "./output/plots/drawing.js";
export type { Figure, PngOptions } from "./output/plots/figure.js";
export type { ColourOptions } from "./output/plots/map-colours.js";
export type { RainOptions } from "./results/rain.js";
export type { Tiles as MapTiles } from "./output/plots/map-page.js";
export type { EngineOptions } from "./project/choose-engine.js";
export type { Initial, InitialPlots } from "./project/initial.js";
export type { ProjectOptions } from "./project/open-project.js";
export type { StudyOptions } from "./project/options.js";
export type { Project } from "./project/project.js";
export type { ModelOptions } from "./project/project-from-model.js";
export type { SwatProject } from "./project/swat-project.js";
export type { Compared, Comparison } from "./results/comparison.js";
export type { ComparisonPlots } from "./results/comparison-plots.js";
export type { ConfirmOptions } from "./results/confirmation.js";
export type { SensitivityAnalysis } from "./results/appendix/sensitivity.js";
export type { ShapesOption } from "./results/run-context.js";
export type { AppendixOptions } from "./results/appendix/write.js";
export type { ExportOptions } from "./results/export.js";
export type { HydrographOptions, OneAtATimePlots } from "./methods/sensitivity/one-at-a-time-result.js";
export type { Provenance } from "./results/provenance.js";
export type { ResponseOptions } from "./methods/sensitivity/response.js";
export type {
  BaseResult,
  BehaviouralResult,
  Confirmation,
  OptimiserResult,
  RerunResult,
  Result,
  Scenario,
  Validation,
  ValidationSource,
} from "./results/result.js";
export type { ResultPlots, SeriesFigureOptions } from "./results/result-plots.js";
export type { PropagateOptions } from "./results/scenario.js";
export type { SensitivityResult } from "./methods/sensitivity/result.js";
export type { RowOf, Table, TableColumns } from "./results/table-columns.js";
export type { ValidateOptions } from "./results/validation.js";
export type { EngineKind } from "./runs/engine.js";
export type { Counts } from "./runs/evaluator.js";
export type { SwatCupDifference } from "./swat-cup/inputs/differences.js";
export type { SwatCupStart } from "./swat-cup/inputs/starting-model.js";
export type { SwatCupMethod } from "./swat-cup/inputs/project-folder.js";
export type { SwatCupInfo, SwatCupOptions, SwatCupProject } from "./swat-cup/open-swat-cup.js";
export type { SwatCupResultOptions } from "./swat-cup/read-result.js";
export type { StarterKind, StarterRanges } from "./models/swat2012/starters.js";
export type { DanfoFrame } from "./output/tables/danfo.js";
export type { Step } from "./util/time/calendar.js";
export type { DateOption, PeriodOption } from "./util/time/period.js";
export type { ElevationBandOptions } from "./project/watershed/elevation-bands.js";
export type { ShapeFiles } from "./models/watershed/find-shapes.js";
export type { MapOptions, WatershedMap } from "./project/watershed/map.js";
export type { RiverNetwork } from "./project/watershed/network.js";
export type { Rows as TableRows } from "./util/rows.js";
