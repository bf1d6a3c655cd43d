/** Where in a user's file a fault lies. Lines count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

/** An error that the user can correct. The message names the place, the value and the cure. */
export class SwatlabError extends Error {
  override name = "SwatlabError";
  declare readonly file?: string;
  declare readonly line?: number;

  constructor(message: string, place?: Place) {
    super(place ? `${describePlace(place)}: ${message}` : message);
    if (place) Object.assign(this, place);
  }
}

/** The user stopped the work, as with Ctrl-C. */
export class Interrupted extends SwatlabError {
  override name = "Interrupted";
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}, line ${line}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** What `make` gives, or else what `otherwise` makes of its `SwatlabError`. Any other error is thrown on. */
export function ifPossible<T>(make: () => T, otherwise: (reason: string) => T): T {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof SwatlabError)) throw error;
    return otherwise(error.message);
  }
}

/** Undefined in place of a `SwatlabError`, whose message goes to `report`. */
export const orNothing = <T>(make: () => T, report?: (message: string) => void): T | undefined =>
  ifPossible<T | undefined>(make, (reason) => {
    report?.(reason);
    return undefined;
  });

/** Names the place in any `SwatlabError` of `read`. */
export function inPlace<T>(place: Place | undefined, read: () => T): T {
  return ifPossible(read, (reason) => {
    throw new SwatlabError(reason, place);
  });
}
