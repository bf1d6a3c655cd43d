import "../../src/util/same-powers.js";

// Far from UTC, so that any use of local time shows.
process.env.TZ = "Pacific/Auckland";
process.env.SWATLAB_QUIET = "1";
