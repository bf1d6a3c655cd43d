// The section that says what made the results, and how to make them again.
import { paragraph, type Section } from "../../output/documents/document.js";
import { tableBlocks } from "../../output/documents/table-block.js";
import { capital, spelt } from "../../output/documents/wording.js";
import { stagesOf, type AppendixPart } from "./contents.js";
import type { Manifest } from "./manifest.js";
import { methodFacts } from "./method-sentences.js";
import { programOf } from "./methods.js";
import { rowsOfAll } from "./tables.js";

type Fact = readonly [item: string, value: string | undefined];

function inputFacts(entry: AppendixPart): Fact[] {
  const { origin, recipe } = entry.calibration.data.state;
  const search = recipe?.opening.context.engine.identity;
  const confirming = entry.confirmation?.data.state.origin.engine;
  return [
    ["Engine", programOf(origin.engine)],
    ["Engine hash", origin.engine.hash],
    ...(search && search.hash !== origin.engine.hash
      ? ([
          ["Engine of the search", programOf(search)],
          ["Hash of that engine", search.hash],
        ] as const)
      : []),
    ["Engine of the confirmation", confirming && programOf(confirming)],
    ["Hash of the confirming engine", confirming?.hash],
    ["Model inputs hash", origin.engine.inputsHash],
    ...stagesOf(entry).flatMap(({ stage, result }) =>
      result.provenance.observations.map(({ name, hash }): Fact => [`${capital(stage)} hash, ${name}`, hash]),
    ),
  ];
}

function settingFacts({ calibration: { data } }: AppendixPart): Fact[] {
  const { state } = data;
  const { method, settings, seed } = state.origin;
  const own = { ...settings, ...state.method.printedSettings?.(methodFacts(data)), confirmedEngineHash: undefined };
  const { objective, conventions } = state.study;
  return [
    ["Algorithm", method],
    ["Settings", spelt(Object.fromEntries(Object.entries(own).filter(([, value]) => spelt(value))))],
    ["Objective", objective.name],
    ["Threshold", data.threshold?.toString()],
    ["Seed", state.recipe && String(seed)],
    ["Conventions", conventions],
  ];
}

export function provenanceSection(entries: readonly AppendixPart[], manifest: Manifest): Section {
  const factsOf = (entry: AppendixPart): Fact[] =>
    [...inputFacts(entry), ...settingFacts(entry)].filter(([, value]) => value);
  const all = entries.map(factsOf);
  const isShared = ([item, value]: Fact): boolean =>
    all.every((facts) => facts.some(([i, v]) => i === item && v === value));
  const rowOf = ([item, value]: Fact): { item: string; value?: string } => ({ item, value });
  const shared: Fact[] = [
    ["swatlab", manifest.swatlab],
    ["Node.js", `${manifest.node} on ${manifest.system}`],
    ...all[0].filter(isShared),
  ];
  const own = rowsOfAll(entries, (entry) =>
    factsOf(entry)
      .filter((fact) => !isShared(fact))
      .map(rowOf),
  );
  const layout = { item: ["Item"], value: ["Value"] } as const;
  const how =
    manifest.obstacles.length > 0
      ? `The file manifest.json records how these results were made, but swatlab cannot repeat them from it. ${manifest.obstacles.join(" ")}`
      : "The file manifest.json records every step that made these results, and the hash of each of the model's files. " +
        "Given the model, the command “swatlab reproduce manifest.json” makes all runs again, and says whether each table " +
        "and figure is the same." +
        (entries.some(({ confirmation }) => confirmation)
          ? " To repeat the confirmation, it needs the same SWAT program."
          : "");
  return {
    heading: "Reproducibility",
    blocks: [
      paragraph(
        `${how} The folder “tables” holds each table in full, with the runs, the parameter sets and the bands.`,
      ),
      ...tableBlocks(
        "provenance",
        "Versions, settings and inputs. Hashes are SHA-256. Those of series are shortened, and cover the observations that were scored.",
        shared.map(rowOf),
        layout,
      ),
      ...tableBlocks("settings", "What differs between the methods.", own, layout),
    ],
  };
}
