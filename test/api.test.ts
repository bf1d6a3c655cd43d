// The public API is a promise. Add to these lists with care, and take nothing from them.
import assert from "node:assert/strict";
import * as swatlab from "swatlab";
import { Project } from "../src/project/project.js";
import { readDeclarations } from "./support/declarations.js";

const words = (text) => text.match(/\S+/g) ?? [];

const VALUES = words(`
  CheckError SwatlabError compare demo elevationBands openDemo openProject openSwatCup parameterTable
  projectFromModel readSwatCupIterations readSwatCupResult saveTable starterParameters toDanfo`);

const TYPES = words(`
  AppendixOptions AutoResult BaseResult BehaviouralResult ColourOptions ColumnOption Compared Comparison
  ComparisonPlots CompromiseOptions ConfirmOptions Confirmation Conventions ConvergeOptions Counts CustomObjective
  DanfoFrame DateOption DatedValue Dds DdsOptions DdsResult DdsSettings DecimalMark Demo DrawingOptions
  DrawsFigureOptions ElevationBandOptions EngineKind EngineOptions EnsembleSmootherOptions EnsembleSmootherResult
  ErrorModelOptions ErrorSetting ExportOptions Figure FigureOptions FileOptions FilePlace GaugeData GaugeFrame
  GaugeOptions GaussNewtonOptions Glue GlueLikelihood GlueOptions GlueResult HydrographOptions Initial InitialPlots
  JumpOption LikelihoodOptions MapOptions MapTiles Mcmc McmcOptions McmcPlots McmcResult McmcSampler MethodCalls
  MethodDefaults MethodOptions MethodRunner ModelFunction ModelOptions ModelOutput Morris MorrisOptions MorrisResult
  NextOptions ObjectiveName ObjectiveOption ObservationErrorOption ObservationOptions OneAtATime OneAtATimeOptions
  OneAtATimePlots OneAtATimeResult OptimiserResult OutputOptions ParaSol ParaSolCriterion ParaSolLevel
  ParaSolOptions ParaSolResult ParaSolSettings ParaSolStatistic ParameterRange ParameterValues ParametersOption
  ParetoObjective ParetoOptions ParetoPlots ParetoResult PeriodOption PngOptions PriorsOption Project ProjectOptions
  PropagateOptions Provenance Pso PsoOptions PsoResult PsoSettings RainOptions RangesOption RerunResult
  ResponseOptions Result ResultPlots RiverNetwork RowOf Scenario SeasonalSetting SensitivityAnalysis
  SensitivityOptions SensitivityResult SeparationOptions SeriesFigureOptions SeriesOptions ShapeFiles ShapesOption
  Sobol SobolOptions SobolResult StarterKind StarterRanges Step Stop StudyOptions Sufi2 Sufi2Plots Sufi2Result
  SwatCupDifference SwatCupInfo SwatCupMethod SwatCupOptions SwatCupProject SwatCupResultOptions SwatCupStart
  SwatProject Table TableColumns TableRows ValidateOptions Validation ValidationSource WaterYearOption WatershedMap`);

/** Each class's own public members. `...Result` stands for all of Result's. */
const MEMBERS = {
  AutoResult: "...Result choices",
  CheckError: "...SwatlabError findings",
  Comparison: "appendix parameters plot summary table",
  ComparisonPlots: "band parameters progress",
  Confirmation: "...Result agreement",
  EnsembleSmootherResult: "...Result history",
  Figure: "png save svg",
  Initial: "plot series summary waterBalance",
  InitialPlots: "flowDuration hydrograph waterBalance",
  McmcPlots: "...ResultPlots pairs trace",
  McmcResult: "...Result acceptanceRate converged diagnostics plot posterior",
  MethodRunner: "iterate",
  Morris: "iterate",
  MorrisResult: "...SensitivityResult plot",
  OneAtATime: "iterate",
  OneAtATimeResult: "...SensitivityResult plot series",
  ParaSolResult: "...Result envelope optimum runs stopped thresholds withLevel withStatistic",
  ParetoPlots: "...ResultPlots front",
  ParetoResult: "...Result compromise front plot runs",
  Project: "...MethodCalls check morris oneAtATime simulate sobol",
  Result: `
    advice appendix band behavioural best bestValues check confirm counts exportSwatCup held newRanges places plot posterior
    propagate provenance ranges runs sensitivity summary total validate withObjective withObservations withPeriod
    withStep withThreshold writeBest`,
  ResultPlots: "band dotty flowDuration reliability residuals scatter sensitivity",
  RiverNetwork: "between filter gauges plot table upstream",
  Scenario: "...Result change summary",
  SensitivityResult: "counts provenance runs sensitivity withObjective withPeriod withResponse",
  Sobol: "iterate",
  SobolResult: "...SensitivityResult plot",
  Sufi2: "...MethodRunner<Sufi2Result> converge ranges",
  Sufi2Plots: "...ResultPlots history",
  Sufi2Result: "...Result confidence correlation history next plot stopped",
  SwatProject: "...Project initial map network preview writeElevationBands writeInputs",
  SwatlabError: "...Error constructor file line name",
  Validation: "...Result appendix calibration plot propagate summary total validate withCalibratedBest withStep",
  WatershedMap: "...Figure html",
};

describe("The public API", () => {
  let declared;
  before(() => (declared = readDeclarations()));

  it("exports these values and types, and no others", () => {
    assert.deepEqual(Object.keys(swatlab).sort(), VALUES);
    assert.deepEqual(declared.names, [...VALUES, ...TYPES].sort());
  });

  it("gives projects, methods and results these members, and no others", () => {
    assert.deepEqual(
      declared.classes.map((name) => [name, words(declared.membersOf(name))]),
      Object.entries(MEMBERS).map(([name, members]) => [name, words(members)]),
    );
  });

  it("has a typed call on a project for each method", () => {
    const calls = words("auto dds ensembleSmoother gaussNewton glue mcmc parasol pareto pso sufi2");
    assert.deepEqual(words(declared.membersOf("MethodCalls")), calls);
    for (const name of calls) assert.equal(typeof Project.prototype[name], "function");
  });

  it("exports every type that a public signature names", () => {
    // These are lists of plain words or numbers, from which an exported union is made, and a class with no member.
    assert.deepEqual(declared.unexported(), ["CONVENTIONS", "Displayed", "LEVELS", "STEPS"]);
  });
});
