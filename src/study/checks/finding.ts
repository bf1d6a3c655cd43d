import type { ColumnTable } from "arquero";
import { makeTable } from "../../util/display/table.js";
import { describePlace, SwatlabError } from "../../util/errors.js";

const SEVERITIES = ["error", "warning", "note"] as const;
const COLUMNS = ["severity", "subject", "finding", "cure", "file", "line"] as const;
/** A model that lacks a whole kind of file would fill the screen. The table still holds them all. */
const MOST_LISTED = 20;

/** An error stops the runs, a warning is shown once, and a note stands only in the table. */
export type Severity = (typeof SEVERITIES)[number];

/** Something that is wrong with a project, or may not be meant. `finding` and `cure` are whole sentences. */
export interface Finding {
  readonly severity: Severity;
  /** A parameter, a series, an option or a part of the model. */
  readonly subject: string;
  readonly finding: string;
  readonly cure: string;
  readonly file?: string;
  readonly line?: number;
}

export const isError = ({ severity }: Finding): boolean => severity === "error";

/** The most severe first. */
export function findingsTable(findings: readonly Finding[]): ColumnTable {
  const rows = SEVERITIES.flatMap((wanted) => findings.filter(({ severity }) => severity === wanted));
  return makeTable(new Map(COLUMNS.map((name) => [name, rows.map((row) => row[name] ?? null)])), {
    whenEmpty: "The check found no problems.",
  });
}

/** Every message of ours ends with its cure. */
function splitCure(text: string): Pick<Finding, "finding" | "cure"> {
  const parts = /^(.*[.?]) ([A-Z].*)$/s.exec(text) ?? /^(.*:) (.*)$/s.exec(text);
  return parts ? { finding: parts[1], cure: parts[2] } : { finding: text, cure: "" };
}

export function fromError(subject: string, { message, file, line }: SwatlabError): Finding {
  const text = file === undefined ? message : message.replace(`${describePlace({ file, line })}: `, "");
  return { severity: "error", subject, ...splitCure(text), file, line };
}

/** @param warning As an engine words it: `v__ESCO.bsn: it has no effect... Use ESCO.hru.` */
export function fromWarning(warning: string, identifiers: readonly string[]): Finding {
  const subject = identifiers.find((name) => warning.startsWith(`${name}: `));
  const text = subject === undefined ? warning : warning.slice(subject.length + 2);
  const sentences = text.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1));
  return { severity: "warning", subject: subject ?? "parameters", ...splitCure(sentences) };
}

/** What `action` throws, as a finding. Any error but a `SwatlabError` is rethrown. */
export function faultOf(subject: string, action: () => unknown): Finding[] {
  try {
    action();
    return [];
  } catch (error) {
    if (error instanceof SwatlabError) return [fromError(subject, error)];
    throw error;
  }
}

/** One line for a message or a notice. */
export function describeFinding({ severity, subject, finding, cure, file, line }: Finding): string {
  const lead = file === undefined ? (severity === "error" ? "" : subject) : describePlace({ file, line });
  return `${lead && `${lead}: `}${finding} ${cure}`.trimEnd();
}

function describeErrors(errors: readonly Finding[]): string {
  if (errors.length === 1) return describeFinding(errors[0]);
  const lines = errors.slice(0, MOST_LISTED).map((error) => `- ${describeFinding(error)}`);
  const rest = errors.length > MOST_LISTED ? ["The error's `findings` lists the rest."] : [];
  return [`The project has ${errors.length} faults:`, ...lines, ...rest].join("\n");
}

/** All that keeps a project from opening or running. `file` and `line` are those of the first fault. */
export class CheckError extends SwatlabError {
  readonly #findings: readonly Finding[];

  /** @internal */
  constructor(findings: readonly Finding[]) {
    const errors = findings.filter(isError);
    super(describeErrors(errors));
    const [{ file, line }] = errors;
    if (file !== undefined) Object.assign(this, line === undefined ? { file } : { file, line });
    this.#findings = findings;
  }

  /** The table that `project.check()` gives. */
  get findings(): ColumnTable {
    return findingsTable(this.#findings);
  }
}
