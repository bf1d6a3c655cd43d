// From Node 24 on, `**` and Math.pow come from the system's library, and differ in the last bit between systems and from
// Node 20 and 22. A search would then take other steps, and miss its stored runs. Importing this brings back V8's own
// function, for the whole process. Each program imports it, and so does a module that takes a power as it loads.
import { setFlagsFromString } from "node:v8";

/** The latest Node that is known to have the switch. One without it would print an error. */
const LATEST_NODE = 26;

// V8's own function misses this power by its last bit.
const isFromSystem = Math.pow(10, -4) === 1e-4;
if (isFromSystem && Number.parseInt(process.versions.node) <= LATEST_NODE) setFlagsFromString("--no-use-std-math-pow");
