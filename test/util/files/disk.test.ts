import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { mock } from "node:test";
import { realPath, remove, replaceFile, replaceTogether } from "../../../src/util/files/disk.js";
import { isInside } from "../../../src/util/files/paths.js";
import { tempFolder } from "../../support/folders.js";
import { contentsOf, hold, release, replaceCall, useStandIns } from "../../support/held-files.js";

describe("deleting and replacing files", () => {
  useStandIns();
  let folder;
  const at = (...names) => join(folder, ...names);
  beforeEach(() => {
    folder = fs.realpathSync(tempFolder());
    fs.mkdirSync(at("out"));
    for (const name of ["a", "b", "out/c"]) fs.writeFileSync(at(name), "old");
  });

  it("deletes a folder, but not what a link in it leads to", () => {
    const other = tempFolder();
    fs.writeFileSync(join(other, "kept"), "");
    fs.symlinkSync(other, at("out", "link"), "junction");
    remove(at("out"));
    remove(at("absent"));
    assert.deepEqual([fs.readdirSync(folder), fs.readdirSync(other)], [["a", "b"], ["kept"]]);
  });

  it("does not trust a delete that reports no error", () => {
    replaceCall("unlinkSync", () => undefined);
    assert.throws(() => remove(at("a")), /still there after it was deleted/);
  });

  it("replaces a file with its mode, and leaves the old one whole if it stays held", () => {
    fs.chmodSync(at("a"), 0o600);
    const { mode } = fs.statSync(at("a"));
    replaceFile(at("a"), "new");
    assert.deepEqual([fs.readFileSync(at("a"), "utf8"), fs.statSync(at("a")).mode], ["new", mode]);
    const before = contentsOf(folder);
    hold(/[\\/]a$/, { calls: ["renameSync"] });
    assert.throws(() => replaceFile(at("a"), "newer"), { code: "EBUSY" });
    assert.deepEqual(contentsOf(folder), before);
  });

  it("says where the old files are when it can neither go on nor back", () => {
    hold(/[\\/]new[\\/]|never/, { calls: ["renameSync"] });
    replaceCall("renameSync", (original, from, to) => original(/[\\/]old[\\/]/.test(from) ? "never" : from, to));
    let kept;
    assert.throws(
      () => replaceTogether(folder, (drafts) => [{ from: join(drafts, "out"), to: at("out") }]),
      ({ message }) => Boolean((kept = /missing are in (.*?old)\. /.exec(message)?.[1])),
    );
    release();
    assert.equal(fs.readFileSync(join(kept, "0-out", "c"), "utf8"), "old");
  });

  it("resolves links on a RAM disk, for which Windows has no native real path", () => {
    fs.symlinkSync(at("out"), at("link"), "junction");
    mock.method(fs.realpathSync, "native", () => {
      throw Object.assign(new Error("illegal operation on a directory"), { code: "EISDIR" });
    });
    assert.equal(realPath(at("link", "new", "file")), at("out", "new", "file"));
    assert.deepEqual([isInside(at("link", "c"), at("out")), isInside(at("a"), at("out"))], [true, false]);
  });
});
