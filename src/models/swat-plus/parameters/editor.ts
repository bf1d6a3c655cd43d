import type { Finding } from "../../../study/checks/finding.js";
import { checkRange } from "../../../study/checks/ranges.js";
import { CellEditor } from "../../../study/parameters/cell-editor.js";
import { CellValues, mergeCells } from "../../../study/parameters/cells.js";
import type { Change, EditedFiles, Editor, LimitTable } from "../../../study/parameters/editor.js";
import { applyChange, identifierError, type Span } from "../../../study/parameters/identifier.js";
import type { Parameter } from "../../../study/parameters/ranges.js";
import type { ModelFolder } from "../../model-folder.js";
import type { PlusControl } from "../control.js";
import { formatChange, formatScope } from "./calibration-file.js";
import { REFRESHED_BY } from "./catalogue.js";
import { cellOf, withoutDecimals, type PlusTarget, type TargetValue } from "./target.js";
import { resolveTargets, type ResolvedTargets } from "./targets.js";

/** The scope that ends each of a target's lines in calibration.cal: a span of layers, with its units. */
function scopesOf({ targetValues }: PlusTarget): string[] {
  const groups = new Map<string, { layers: Span; units: number[] }>();
  for (const { unit, layers } of targetValues.flatMap(({ address }) => address ?? [])) {
    const key = layers.join();
    if (!groups.get(key)?.units.push(unit)) groups.set(key, { layers, units: [unit] });
  }
  return [...groups.values()].map(({ layers, units }) => formatScope(layers, units));
}

/** SWAT+ clamps a value to its limits even after a change of 0, so such a change is not written. */
const isZeroChange = ({ identifier }: PlusTarget, value: number): boolean => identifier.kind !== "v" && value === 0;

/** The value after SWAT+ has applied a line of calibration.cal. */
function outcomeOf(
  target: PlusTarget,
  { original, min, max }: TargetValue,
  value: number,
): Pick<Change, "after" | "held"> {
  if (isZeroChange(target, value)) return { after: original, held: false };
  const asked = applyChange(target.identifier.kind, original, value);
  const after = Math.min(max, Math.max(min, asked));
  return { after, held: Math.abs(after - asked) > 1e-12 * Math.abs(after) };
}

class PlusEditor implements Editor {
  readonly warnings: readonly string[];
  readonly corrections: readonly string[];
  private readonly inPlace: CellEditor;
  private readonly scopes: readonly (readonly string[])[];
  /** file.cio and cal_parms.cal, which are the same for every run. Empty if calibration.cal is not needed. */
  private readonly fixed = new Map<string, Buffer>();

  constructor(
    folder: ModelFolder,
    control: PlusControl,
    private readonly resolved: ResolvedTargets,
  ) {
    const { targets, files } = resolved;
    this.warnings = targets.flatMap(({ identifier, warnings }) =>
      warnings.map((text) => `${identifier.text}: ${text}`),
    );
    const lostRows = files?.definitions.unitless.length && targets.some(({ definition }) => definition);
    this.corrections = [
      ...new Set(targets.flatMap(({ correction }) => correction ?? [])),
      ...(lostRows ? ["units added"] : []),
    ];
    const cells = targets.map(({ definition, targetValues }, k) => {
      if (definition || targetValues.length === 0) return [];
      const lines = folder.lines(targetValues[0].row.place.file);
      return targetValues.map((targetValue) => cellOf(k, targetValue, lines[targetValue.row.place.line - 1]));
    });
    const identifiers = targets.map(({ identifier }) => identifier);
    this.inPlace = new CellEditor(new CellValues(identifiers, mergeCells(cells).cells), [], (file) =>
      withoutDecimals(file, folder.bytes(file), targets),
    );
    this.scopes = targets.map((target) => (target.definition ? scopesOf(target) : []));

    const used = targets.flatMap(({ definition }) => definition ?? []);
    if (!files || used.length === 0) return;
    const { definitions, calibration } = files;
    for (const { identifier, definition } of targets) {
      const needed = REFRESHED_BY[definition?.name ?? ""];
      if (needed === undefined || definitions.byName.has(needed)) continue;
      const fault = `it takes effect only together with ${needed}, which ${definitions.table.name} lacks`;
      throw identifierError(identifier.text, `${fault}. Add a line for it.`);
    }
    this.fixed.set(definitions.table.name, definitions.render(used));
    this.fixed.set(control.name, withCalibrationEnabled(control, definitions.table.name, calibration.name));
  }

  edit(values: readonly number[]): EditedFiles {
    const { targets, files } = this.resolved;
    const edited = this.inPlace.edit(values);
    if (!files || this.fixed.size === 0) return edited;
    const held = targets.map((target, k) =>
      target.definition
        ? target.targetValues.filter((targetValue) => outcomeOf(target, targetValue, values[k]).held).length
        : edited.held[k],
    );
    const lines = targets.flatMap((target, k) => {
      if (!target.definition || isZeroChange(target, values[k])) return [];
      const { name } = target.definition;
      const refresher = REFRESHED_BY[name];
      return this.scopes[k].flatMap((scope) => [
        formatChange(name, target.identifier.kind, values[k], scope),
        ...(refresher ? [formatChange(refresher, "a", 0, scope)] : []),
      ]);
    });
    const { calibration } = files;
    return { files: new Map([...edited.files, ...this.fixed, [calibration.name, calibration.render(lines)]]), held };
  }

  preview(values: readonly number[]): Change[] {
    const inPlace = this.inPlace.preview(values);
    return this.resolved.targets.flatMap((target, k) => {
      const parameter = target.identifier.text;
      if (!target.definition) return inPlace.filter((change) => change.parameter === parameter);
      return target.targetValues.map((targetValue) => ({
        parameter,
        ...targetValue.row.place,
        ...(targetValue.layer === undefined ? {} : { index: targetValue.layer }),
        before: targetValue.original,
        ...outcomeOf(target, targetValue, values[k]),
      }));
    });
  }
}

/** file.cio with both names in its line `chg`. A name that it has keeps its spelling. */
function withCalibrationEnabled(control: PlusControl, definitions: string, calibration: string): Buffer {
  const text = control.withFile("chg", 1, control.file("chg", 1) ?? calibration).toString("latin1");
  const lines = text.split("\n");
  const at = (control.placeOf("chg").line ?? 0) - 1;
  if (control.file("chg", 0) === undefined) lines[at] = lines[at].replace(/null/i, () => definitions);
  return Buffer.from(lines.join("\n"), "latin1");
}

/** Throws a `SwatlabError` for an identifier that is malformed, unknown or matches nothing. */
export function createPlusEditor(
  folder: ModelFolder,
  control: PlusControl,
  identifiers: readonly string[],
  limits?: LimitTable,
): Editor {
  return new PlusEditor(folder, control, resolveTargets(folder, control, identifiers, limits));
}

function outsideLimits({ identifier: { text, kind }, definition, targetValues }: PlusTarget): Finding[] {
  const outside = targetValues.filter(({ original, min, max }) => original < min || original > max);
  if (!definition || kind === "v" || outside.length === 0) return [];
  const [{ original, min, max, row }] = outside;
  const finding =
    `Even the smallest change moves ${outside.length} of its ${targetValues.length} values to a limit (${min} to ${max}), ` +
    `since they start outside, as ${original} does.`;
  const cure = "Give other `limits`, or filter those units out.";
  return [{ severity: "note", subject: text, finding, cure, ...row.place }];
}

/** What is wrong with these ranges. The identifiers are valid. */
export function checkPlusParameters(
  folder: ModelFolder,
  control: PlusControl,
  parameters: readonly Parameter[],
  limits?: LimitTable,
): Finding[] {
  const names = parameters.map(({ name }) => name);
  return resolveTargets(folder, control, names, limits).targets.flatMap((target, k) => {
    const { identifier, targetValues } = target;
    const known = targetValues.filter(({ original }) => identifier.kind === "v" || !Number.isNaN(original));
    const cells = known.map((targetValue) => cellOf(k, targetValue));
    const ranged = { identifier, range: parameters[k].range, cells, zeroIsDefault: false };
    return [...checkRange(ranged), ...outsideLimits(target)];
  });
}
