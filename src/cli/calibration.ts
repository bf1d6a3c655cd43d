import type { MethodRunner } from "../methods/method.js";
import { Sufi2 } from "../methods/sufi2/iteration.js";
import { preparePage } from "../output/documents/page.js";
import { openProject } from "../project/open-project.js";
import { isInPackage, safeWorkspace } from "../project/own-folders.js";
import type { ProjectFile } from "../project/project-file.js";
import { adviceBundle } from "../results/advice/index.js";
import { periodText } from "../results/overview.js";
import { fitTable, headline, lastOf, parameterTable, periodsOf } from "../results/report/report-tables.js";
import { writeReport, type ReportOptions } from "../results/report/report.js";
import type { Result } from "../results/result.js";
import { notice } from "../util/display/notice.js";
import { tableToText } from "../util/display/table.js";
import { SwatlabError } from "../util/errors.js";

function printTables(results: readonly Result[], { truth, validation }: ReportOptions): void {
  const blocks = [
    headline(results),
    ...periodsOf(lastOf(results), validation).map(([heading, result]) =>
      tableToText(fitTable(result), { caption: `${heading}, ${periodText(result.data)}`, rows: Infinity }),
    ),
    tableToText(parameterTable(results, truth), { caption: "Parameters", rows: Infinity }),
    ...adviceBundle(lastOf(results).data).map((bundle) => bundle["text/plain"]),
  ];
  console.log(`\n${blocks.join("\n\n")}\n`);
}

/** SUFI-2 runs each iteration over the ranges that the one before suggests. Another method runs once. */
async function runIterations(runner: MethodRunner, name: string, { runs, iterations }: ProjectFile): Promise<Result[]> {
  if (!(runner instanceof Sufi2)) {
    if (iterations !== undefined) notice(`iterations is for SUFI-2 alone, so ${name} runs once.`);
    return [(await runner.iterate(runs ?? 300)).total()];
  }
  const results = [await runner.iterate(runs ?? 500)];
  while (results.length < (iterations ?? 3))
    results.push(
      await lastOf(results)
        .next()
        .iterate(runs ?? 500),
    );
  return results;
}

/** Runs a method, then prints and writes what it found. */
export async function runCalibration(file: ProjectFile, report: string, about: ReportOptions): Promise<void> {
  const { model, validation, method = file.options.parameters === undefined ? "auto" : "sufi2" } = file;
  const options = { ...safeWorkspace(), ...file.options };
  if (typeof options.workspace === "string" && isInPackage(options.workspace)) {
    throw new SwatlabError(`workspace is ${options.workspace}, in swatlab's own folder. Give another folder.`);
  }
  const project = await openProject(model, options);
  // An invalid validation period is reported before any run.
  if (validation !== undefined) {
    await openProject(model, { ...options, period: validation }).catch((error: unknown) => {
      throw error instanceof SwatlabError ? new SwatlabError(`validation: ${error.message}`) : error;
    });
  }
  const runner = (project as unknown as Record<string, () => MethodRunner>)[method]();
  preparePage(report);
  const results = await runIterations(runner, method, file);
  const shown = { ...about, validation: validation && (await lastOf(results).validate({ period: validation })) };
  printTables(results, shown);
  console.log(`Report: ${writeReport(report, results, shown)}`);
}
