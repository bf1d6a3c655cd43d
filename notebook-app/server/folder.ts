import { existsSync, lstatSync } from "node:fs";
import { join, posix } from "node:path";
import { realPath } from "../../src/util/files/disk.js";
import { isDeviceName } from "../../src/util/files/file-names.js";
import { isInside } from "../../src/util/files/paths.js";
import { sha256 } from "../../src/util/hash.js";
import { quote } from "../../src/util/options.js";
import { HttpError } from "./http.js";

/** Windows reads these as a drive, a stream, a separator or a pattern, and drops a last dot or space. */
const UNSAFE = /[\\:*?"<>|\p{Cc}]|[. ]$/u;

function checkName(name: string): void {
  if (name.startsWith(".") || UNSAFE.test(name) || isDeviceName(name)) {
    const rule = 'starts or ends with a dot, holds one of \\ : * ? " < > |, or is that of a device such as NUL';
    throw new HttpError(400, `The name ${quote(name)} cannot be used. Choose another: no name ${rule}.`);
  }
}

/** The one folder that the server reads and writes. A path in it has forward slashes, and is empty for the folder. */
export class Folder {
  readonly root: string;
  readonly id: string;

  constructor(root: string) {
    this.root = realPath(root);
    this.id = sha256(this.root);
  }

  /** The file at a path. The rules are those of Windows everywhere, so that a study can move there. */
  locate(path: string): string {
    const outside = new HttpError(403, `${quote(path)} lies outside the folder that swatlab was started in.`);
    let file = this.root;
    for (const name of path === "" ? [] : path.split("/")) {
      if (name === "" || name === "..") throw outside;
      checkName(name);
      file = join(file, name);
      const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
      if (isLink && !(existsSync(file) && isInside(file, this.root))) throw outside;
    }
    return file;
  }

  /** The path itself if nothing is there, or else the first free one with a number. */
  freePath(path: string): string {
    const { dir, base, name, ext } = posix.parse(path);
    checkName(base);
    const isTaken = (candidate: string): boolean =>
      lstatSync(join(this.locate(dir), posix.basename(candidate)), { throwIfNoEntry: false }) !== undefined;
    let free = path;
    for (let n = 2; isTaken(free); n++) free = posix.join(dir, `${name}-${n}${ext}`);
    return free;
  }
}
