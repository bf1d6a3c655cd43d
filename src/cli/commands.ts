// The commands and their flags. Each loads its work only when it is called, so that help comes at once.
import { type Command, InvalidArgumentError, Option } from "commander";
import { installKernel } from "../../kernel-helpers/install.js";
import { ADDRESS_VARIABLE } from "../queue/address.js";
import type { CalibrateFlags } from "./calibrate.js";
import type { InitFlags } from "./init.js";
import type { NotebookFlags } from "./notebook.js";
import type { ReproduceFlags } from "./reproduce.js";
import type { RunFlags } from "./run.js";
import type { StoreFlags } from "./store.js";
import type { WorkerFlags } from "./worker.js";

function count(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number of at least 1.");
}

function days(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number of days, such as 30.");
}

/** Writes papermill's `-p name value` as `--parameter name=value`, since an option of commander takes one word. */
function joinParameters(args: readonly string[]): string[] {
  if (args.length < 2) return [...args];
  const [flag, name, ...rest] = args;
  if (!/^(-p|--parameters?)$/.test(flag)) return [flag, ...joinParameters(args.slice(1))];
  const isPair = !name.includes("=") && rest.length > 0 && !/^(-[pf]$|--[a-z])/.test(rest[0]);
  return ["--parameter", isPair ? `${name}=${rest[0]}` : name, ...joinParameters(rest.slice(isPair ? 1 : 0))];
}

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65536) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 to 65535.");
}

function calibratingCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .option(
      "--method <name>",
      "auto, gaussNewton, sufi2 or another method (default: sufi2, or auto with no parameters)",
    )
    .option("--runs <n>", "runs in all, or in each iteration of SUFI-2", count)
    .option("--iterations <n>", "iterations of SUFI-2", count)
    .option("--out <path>", "the report's HTML file, or a folder for it")
    .option("--executable <path>", "the SWAT program to run")
    .addOption(new Option("--engine <name>", "what runs the model").choices(["builtin", "executable"]))
    .option("--revision <n>", "the SWAT2012 revision that the built-in engine follows: 637, 670 or 692", count)
    .option("--workers <n>", "runs at a time", count)
    .option("--queue <url>", "have workers make the runs, through this Redis");
}

export function addCommands(program: Command): void {
  program
    .command("notebook")
    .description("open a notebook in your browser; it needs no Jupyter")
    .argument("[file or folder]", "a notebook, or the folder to work in", ".")
    .option("--no-browser", "only print the address")
    .option("--port <n>", "the port to try first; 0 for any", port, 8890)
    .action(async (path: string, flags: NotebookFlags) => (await import("./notebook.js")).notebook(path, flags));

  calibratingCommand(program, "demo")
    .description("calibrate the synthetic watershed that comes with swatlab")
    .action(async (flags: CalibrateFlags) => (await import("./calibrate.js")).calibrateDemo(flags));

  program
    .command("init")
    .description("write a starter notebook for a model")
    .argument("<TxtInOut>", "the model's folder")
    .option("--gauge <file>", "the measured flow")
    .option("--reach <n>", "the reach at which it was measured (default: the outlet)", count)
    .option("--out <path>", "the notebook's file, or a folder for calibration.ipynb")
    .action(async (folder: string, flags: InitFlags) => {
      (await import("./init.js")).init(folder, flags);
    });

  const run = program
    .command("run")
    .description("run a notebook without Jupyter")
    .argument("<notebook.ipynb>", "the notebook, which runs in its own folder")
    .option("--out <file>", "an .ipynb or .html file for it and its outputs (default: the notebook itself)")
    .option(
      "-p, --parameter <name=value>",
      'a value for a variable of the cell with the tag "parameters"; also as -p name value',
      (text, before?: string[]) => [...(before ?? []), text],
    )
    .option("-f, --parameters-file <file.json>", "such values in a file")
    .action(async (path: string, flags: RunFlags) => (await import("./run.js")).runNotebook(path, flags));
  const parseOptions = run.parseOptions.bind(run);
  run.parseOptions = (args) => parseOptions(joinParameters(args));

  calibratingCommand(program, "calibrate")
    .description("calibrate a model and write an HTML report")
    .argument("<project.json>", "the model's folder and the options of openProject")
    .action(async (path: string, flags: CalibrateFlags) => (await import("./calibrate.js")).calibrate(path, flags));

  program
    .command("reproduce")
    .description("make an appendix's runs again, and say whether each table and figure is the same")
    .argument("<manifest.json>", "the manifest in the appendix's folder")
    .option(
      "--model <folder>",
      "the model's TxtInOut; once for each, if there are several",
      (folder, before?: string[]) => [...(before ?? []), folder],
    )
    .option("--executable <path>", "the SWAT program to run")
    .option("--anyway", "make the runs even if an input differs")
    .action(async (path: string, flags: ReproduceFlags) => (await import("./reproduce.js")).reproduce(path, flags));

  program
    .command("worker")
    .description("make runs for the projects that use a queue")
    .addOption(new Option("--queue <url>", "redis://host:port, or rediss:// for TLS").env(ADDRESS_VARIABLE))
    .addOption(new Option("--executable <path>", "the SWAT program to run").env("SWATLAB_EXECUTABLE"))
    .option("--workers <n>", "runs at a time (default: one for each core)", count)
    .option("--folder <path>", "the only folder that it writes in (default: a temporary one)")
    .action(async (flags: WorkerFlags) => (await import("./worker.js")).work(flags));

  const store = program
    .command("store")
    .description("list the runs that are kept")
    .option("--workspace <folder>", "the store's folder (default: .swatlab)")
    .action(async (flags: StoreFlags) => {
      (await import("./store.js")).list(flags);
    });
  store
    .command("prune")
    .description("remove kept runs")
    .option("--older-than <days>", "those of contexts not used for this long", days)
    .option("--context <id...>", "those of these contexts")
    .option("--all", "all of them")
    .option("--dry-run", "list what would go, and remove nothing")
    .configureHelp({ showGlobalOptions: true })
    .action(async (_: StoreFlags, command: Command) => {
      (await import("./store.js")).prune(command.optsWithGlobals<StoreFlags>());
    });

  const kernel = program.command("kernel").description("manage the Jupyter kernel");
  kernel
    .command("install")
    .description("register the swatlab kernel with Jupyter")
    .option("--prefix <folder>", "install in this Python or conda environment, not for the user")
    .action((options: { prefix?: string }) => {
      console.log(`Installed the kernel in ${installKernel(options)}\nChoose "swatlab" for a new notebook in Jupyter.`);
    });

  program
    .command("doctor")
    .description("check Node, Jupyter, the kernel, PNG export and the SWAT programs")
    .argument("[TxtInOut]", "a model's folder, to check it and the program that would run it")
    .action(async (folder?: string) => (await import("./doctor/doctor.js")).doctor(folder));
}
