import { counted } from "../../output/documents/wording.js";
import { Figure } from "../../output/plots/figure.js";
import { messageOf } from "../../util/errors.js";
import { SWATLAB_FOLDER, VERSION } from "../../util/package-info.js";
import type { Diagnosis } from "./diagnosis.js";
import { checkJupyter } from "./jupyter.js";
import { checkMemory } from "./memory.js";
import { checkSwat } from "./swat.js";

/** Older versions cannot `require` an ES module. */
export function checkNode(version: string): Diagnosis {
  const [major, minor] = version.split(".").map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) {
    return { state: "ok", subject: "Node", finding: `It is version ${version}.` };
  }
  const finding = `It is version ${version}, and swatlab needs 20.19, or 22.12 or later.`;
  return { state: "fault", subject: "Node", finding, cure: "Install the LTS release from nodejs.org." };
}

function checkPng(): Diagnosis {
  const subject = "PNG";
  try {
    new Figure('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>').png();
    return { state: "ok", subject, finding: "Figures can be saved as PNG." };
  } catch (error) {
    const finding = `The library that draws PNG files does not load (${messageOf(error).split("\n")[0]}).`;
    return { state: "fault", subject, finding, cure: "Install swatlab again, on this computer." };
  }
}

export async function doctor(folder?: string): Promise<void> {
  console.log(`swatlab ${VERSION} in ${SWATLAB_FOLDER}\n`);
  const diagnoses = [
    checkNode(process.versions.node),
    ...(await checkMemory()),
    ...(await checkJupyter()),
    checkPng(),
    ...(await checkSwat(folder)),
  ];
  for (const { state, subject, finding, cure } of diagnoses) {
    const lead = state.padEnd(7) + subject.padEnd(10);
    console.log(lead + finding + (cure ? `\n${" ".repeat(lead.length)}${cure}` : ""));
  }
  const faults = diagnoses.filter(({ state }) => state === "fault").length;
  console.log(`\n${faults === 0 ? "No faults" : counted(faults, "fault")}.`);
  if (faults > 0) process.exitCode = 1;
}
