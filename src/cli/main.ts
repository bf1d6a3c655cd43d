#!/usr/bin/env node
import "../util/same-powers.js";
import { Command } from "commander";
import { SwatlabError } from "../util/errors.js";
import { withoutPasswords } from "../util/options.js";
import { VERSION } from "../util/package-info.js";
import { addCommands } from "./commands.js";
import { INTERRUPTED } from "./status.js";

const program = new Command("swatlab")
  .description("Calibration, sensitivity and uncertainty analysis of SWAT watershed models")
  .version(VERSION)
  // A mistyped option is quoted back, and may hold the queue's URL. The commands inherit this setting.
  .configureOutput({ outputError: (text) => process.stderr.write(withoutPasswords(text)) });
addCommands(program);

process.on("SIGINT", () => {
  // During runs there is another listener, which ends the call by throwing Interrupted.
  if (process.listenerCount("SIGINT") > 1) return;
  console.error("swatlab: Interrupted. The finished runs are kept: give the same command again to go on.");
  process.exit(INTERRUPTED);
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof SwatlabError)) throw error;
  console.error(`swatlab: ${error.message}`);
  process.exitCode = error.name === "Interrupted" ? INTERRUPTED : 1;
}
