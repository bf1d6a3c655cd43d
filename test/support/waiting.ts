import { setTimeout as sleep } from "node:timers/promises";

/** Waits until `find` gives something, and gives that. */
export async function until(find, what = String(find)) {
  for (const end = Date.now() + 120_000; Date.now() < end; await sleep(20)) {
    const found = await find();
    if (found) return found;
  }
  throw new Error(`Waited in vain for ${what}`);
}
