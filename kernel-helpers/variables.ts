import { SwatlabError } from "../src/util/errors.js";

const NEVER_SET = Symbol("never set");

/** The variables that cells share. Compiled cells read and write them as their `exports`. */
export class Variables {
  private readonly values = new Map<string | symbol, unknown>();
  /** Earlier values of the variables that the running cell has declared and not yet set. */
  private readonly pending = new Map<string | symbol, unknown>();

  /** Functions read the variables of their own cell directly, so a later cell's assignment must reach there too. */
  readonly assigners = new Map<string | symbol, (value: unknown) => void>();

  readonly exports = new Proxy<Record<string, unknown>>(
    {},
    {
      get: (_, name) => {
        const value = this.values.get(name);
        if (value !== NEVER_SET) return value;
        throw new SwatlabError(`${String(name)} has no value, as its cell did not finish. Run that cell again.`);
      },
      set: (_, name, value) => this.set(name, value),
      // Imports arrive as getters, which could never be declared again.
      defineProperty: (_, name, property) => this.set(name, property.get ? property.get() : property.value),
    },
  );

  /** A cell that fails keeps what it had set, and leaves its other variables as they were. */
  settle(failed: boolean): void {
    for (const [name, earlier] of failed ? this.pending : []) {
      this.values.set(name, earlier);
      if (earlier !== NEVER_SET) this.assigners.get(name)?.(earlier);
    }
    this.pending.clear();
  }

  peek(name: string): unknown {
    return this.values.get(name);
  }

  take(name: string): unknown {
    const value = this.values.get(name);
    this.values.delete(name);
    return value;
  }

  private set(name: string | symbol, value: unknown): true {
    // Compiled code begins by setting all that it declares to undefined.
    if (value === undefined && !this.pending.has(name)) {
      this.pending.set(name, this.values.has(name) ? this.values.get(name) : NEVER_SET);
    } else this.pending.delete(name);
    this.values.set(name, value);
    this.assigners.get(name)?.(value);
    return true;
  }
}
