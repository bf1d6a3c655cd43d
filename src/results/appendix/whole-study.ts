// From any result of a study to all its parts. A confirmation stands beside its calibration, never in its place.
import { orNothing, SwatlabError } from "../../util/errors.js";
import { isConfirmation, type ConfirmationDetails } from "../confirmation.js";
import type { ResultData } from "../data.js";
import type { Result } from "../result.js";
import { isSameCalibration, isValidation, withValidation } from "../validation.js";
import type { AppendixPart } from "./contents.js";

const sourceOf = ({ data }: Result): Result => (data as ResultData<ConfirmationDetails>).state.details.source;

/** The same calls as made this result, without `confirm`; and what `confirm` gave. */
async function withoutConfirmation(given: Result): Promise<{ result: Result; confirmation?: Result }> {
  const confirmation = isValidation(given.data) ? sourceOf(given) : given;
  const { recipe, study } = given.data.state;
  if (!recipe || !isConfirmation(confirmation.data)) return { result: given };
  let { result } = await withoutConfirmation(sourceOf(confirmation));
  const later = recipe.calls.slice(recipe.calls.map(({ call }) => call).lastIndexOf("confirm") + 1);
  for (const { call, argument } of later) {
    const calls = result as unknown as Record<string, (argument: unknown) => Result | Promise<Result>>;
    // A recipe does not hold an objective that is the user's function.
    result =
      call === "withObjective" ? result.on(result.data.withObjective(study.objective)) : await calls[call](argument);
  }
  return { result, confirmation };
}

/** So that the band of one period can be judged by that of the other. */
function withSameErrors(calibration: Result, validation?: Result): [Result, Result | undefined] {
  if (!validation || ![calibration, validation].some(({ data }) => data.state.withErrors))
    return [calibration, validation];
  return [orNothing(() => calibration.total()) ?? calibration, orNothing(() => validation.total()) ?? validation];
}

function refuse(option: string, call: string, isOfKind: boolean): never {
  const fault = isOfKind ? "that of another result" : `no ${option}`;
  throw new SwatlabError(`${option} is ${fault}. Give what \`await result.${call}()\` returns for this result.`);
}

const dataOf = (given: unknown): ResultData | undefined => (given as Partial<Result> | null)?.data;

/** The calibration that a result is of, with the validation and the confirmation that belong to it. */
export async function wholeStudy(
  given: Result,
  options: { readonly validation?: Result; readonly confirmation?: Result },
): Promise<AppendixPart> {
  const own = await withoutConfirmation(given);
  const isLater = isValidation(own.result.data);
  const calibration = isLater ? sourceOf(own.result) : own.result;
  const confirmations = [own.confirmation];
  let validation = isLater ? own.result : undefined;
  if (options.confirmation !== undefined) {
    const data = dataOf(options.confirmation);
    if (!data?.state || !isConfirmation(data)) refuse("confirmation", "confirm", false);
    const { result } = await withoutConfirmation(options.confirmation);
    const source = isValidation(result.data) ? sourceOf(result) : result;
    if (source.data.state.counts !== calibration.data.state.counts) refuse("confirmation", "confirm", true);
    confirmations.unshift(options.confirmation);
  }
  if (options.validation !== undefined) {
    const data = dataOf(options.validation);
    if (!data?.state || !isValidation(data)) refuse("validation", "validate", false);
    const { result, confirmation } = await withoutConfirmation(options.validation);
    const isOwn =
      isSameCalibration(sourceOf(options.validation).data, given.data) ||
      isSameCalibration(sourceOf(result).data, calibration.data);
    if (!isOwn) refuse("validation", "validate", true);
    validation = result;
    confirmations.push(confirmation);
  }
  return { ...withValidation(...withSameErrors(calibration, validation)), confirmation: confirmations.find(Boolean) };
}

/** The same for a column of a comparison, whose validation may be any result. */
export async function comparedStudy({ name, calibration, validation }: AppendixPart): Promise<AppendixPart> {
  const whole = await wholeStudy(calibration, {});
  const later = validation && (await withoutConfirmation(validation));
  const pair = withValidation(whole.calibration, later?.result ?? whole.validation);
  return { name, ...pair, confirmation: whole.confirmation ?? later?.confirmation };
}
