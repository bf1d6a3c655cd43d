// print.prt, written whole: SWAT+ takes its objects by position, whatever the model's own file calls them.
import type { PlusControl } from "../control.js";
import { bytesOf } from "../merged-folder.js";

/** In the order in which SWAT+ reads them. */
const OBJECTS = [
  "basin_wb basin_nb basin_ls basin_pw basin_aqu basin_res basin_cha basin_sd_cha basin_psc",
  "region_wb region_nb region_ls region_pw region_aqu region_res region_sd_cha region_psc water_allo",
  "lsunit_wb lsunit_nb lsunit_ls lsunit_pw hru_wb hru_nb hru_ls hru_pw hru-lte_wb hru-lte_nb hru-lte_ls hru-lte_pw",
  "channel channel_sd aquifer reservoir recall hyd ru pest",
  "basin_salt hru_salt ru_salt aqu_salt channel_salt res_salt wetland_salt",
  "basin_cs hru_cs ru_cs aqu_cs channel_cs res_cs wetland_cs",
].flatMap((names) => names.split(" "));
const STEPS = ["day", "month", "year"];
/** The rows before the first object, after the title and the first header. */
const SETTINGS = 8;

interface Printing {
  /** Objects and their steps, such as `hru_wb day`. */
  readonly on: ReadonlySet<string>;
  readonly hasYields: boolean;
  readonly hasOperations: boolean;
}

const flag = (isOn: boolean): string => (isOn ? "y" : "n");

/** Prints only what is switched on, on every day after the warm-up. */
export function printFileFor({ print }: PlusControl, { on, hasYields, hasOperations }: Printing): Buffer {
  return bytesOf([
    "print.prt: written by swatlab",
    ...["nyskip day_start yrc_start day_end yrc_end interval", `${print.rows[0].text(0)} 0 0 0 0 1`],
    ...["aa_int_cnt", "0", "csvout use_obj_labels cdfout", "n n n"],
    ...["crop_yld mgtout hydcon fdcout", `${flag(hasYields)} ${flag(hasOperations)} n n`],
    "objects daily monthly yearly avann",
    ...OBJECTS.map((object) => `${object} ${STEPS.map((step) => flag(on.has(`${object} ${step}`))).join(" ")} n`),
  ]);
}

/** Whether release 0.1, which set the switches in the model's own file and crop_yld to `n`, lost one of these outputs. */
export function wasMisprinted({ print, revision }: PlusControl, { on, hasYields }: Printing): boolean {
  const isMisplaced = (object: string): boolean =>
    print.rows.at(SETTINGS + OBJECTS.indexOf(object))?.words[0] !== object;
  return (hasYields && revision !== "61.0.1") || [...on].some((asked) => isMisplaced(asked.split(" ")[0]));
}
