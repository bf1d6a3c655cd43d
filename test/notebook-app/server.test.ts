import assert from "node:assert/strict";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { browserProgram } from "../../notebook-app/server/browser.js";
import { NotebookServer } from "../../notebook-app/server/server.js";
import { SWATLAB_FOLDER } from "../../src/util/package-info.js";
import { swatlab } from "../support/cli.js";
import { tempFolder } from "../support/folders.js";
import { until } from "../support/waiting.js";
import { codeCell, htmlOutput, notebookOf, readJson, sourcesIn, startServer, textCell, writeCells } from "./support.js";

const onPosix = process.platform === "win32" ? it.skip : it;

describe("swatlab notebook's server", function () {
  this.timeout(300_000);
  const [outside, home] = [tempFolder(), tempFolder()];
  const folder = join(outside, "study");
  const start = () => startServer(folder, { env: { JUPYTER_DATA_DIR: home } });
  let server;

  const read = async (path) => (await server.send("GET", `/api/contents/${path}`)).body;
  const save = (path, content, hash = undefined) =>
    server.send("PUT", `/api/contents/${path}`, { type: "notebook", format: "json", content, hash });

  before(async () => {
    mkdirSync(folder);
    writeFileSync(join(outside, "secret.txt"), "not for the page");
    server = await start();
  });
  after(() => server.stop());

  describe("access", () => {
    const ROUTES = ["/", "/static/main.js", "/api/contents", "/api/sessions", "/files/a", "/export/a", "/manual/a"];
    const EVENTS = "/api/events/subscribe";
    const statuses = (headers) => Promise.all(ROUTES.map((path) => server.send("GET", path, undefined, headers)));
    const isRefused = async (headers) => {
      assert.deepEqual(new Set((await statuses(headers)).map(({ status }) => status)), new Set([403]));
      assert.equal((await server.send("POST", "/api/contents", {}, headers)).status, 403);
      assert.equal(await server.socket(EVENTS, headers), 403);
    };

    it("is on loopback, with a new long token each time", async () => {
      const own = new NotebookServer(folder);
      await own.listen(0);
      const [{ address }, token] = [own["http"].address(), new URL(own.address()).searchParams.get("token")];
      await own.stop();
      assert.equal(address, "127.0.0.1");
      assert.match(token, /^[0-9a-f]{48}$/);
      assert.notEqual(token, server.token);
    });

    it("needs the token for every request and socket", async () => {
      await isRefused({});
      await isRefused({ Authorization: `token ${server.token.slice(1)}` });
      await isRefused({ Cookie: `swatlab-${server.address.port}=` });
      assert.equal((await server.send("GET", `/api/contents?token=${server.token}`, undefined, {})).status, 200);
      (await server.socket(`${EVENTS}?token=${server.token}`, {})).close();
    });

    it("refuses another Host or Origin, even with the token", async () => {
      const Authorization = `token ${server.token}`;
      for (const Host of ["site.invalid", `localhost.site.invalid:${server.address.port}`]) {
        await isRefused({ Authorization, Host });
      }
      for (const Origin of ["http://site.invalid", "null", "http://127.0.0.1:1"]) {
        await isRefused({ Authorization, Origin });
      }
    });

    it("takes its cookie only from its own page", async () => {
      const [given] = (await server.send("GET", "/")).headers["set-cookie"];
      assert.match(given, /; HttpOnly; SameSite=Lax$/);
      const Cookie = given.split(";")[0];
      const get = async (headers) => (await server.send("GET", "/api/contents", undefined, headers)).status;
      const post = async (headers) => (await server.send("POST", "/api/start/model", {}, headers)).status;
      assert.equal(await get({ Cookie, "Sec-Fetch-Site": "same-origin" }), 200);
      assert.equal(await get({ Cookie, "Sec-Fetch-Site": "same-site" }), 403);
      assert.equal(await post({ Cookie }), 403);
      assert.equal(await post({ Cookie, Origin: server.address.origin }), 400);
      assert.equal(await server.socket(EVENTS, { Cookie }), 403);
    });
  });

  describe("paths", () => {
    async function isRefused(path) {
      const text = { type: "file", format: "text", content: "written" };
      const plain = decodeURIComponent(path);
      writeFileSync(join(folder, "mine.txt"), "mine");
      const replies = [
        ...["api/contents", "files", "export", "static"].map((route) => server.send("GET", `/${route}/${path}`)),
        server.send("PUT", `/api/contents/${path}`, text),
        server.send("POST", `/api/contents/${path}`, { type: "notebook" }),
        server.send("POST", "/api/contents", { copy_from: `/${plain}` }),
        server.send("PATCH", "/api/contents/mine.txt", { path: plain }),
        server.send("PATCH", `/api/contents/${path}`, { path: "taken.txt" }),
        server.send("DELETE", `/api/contents/${path}`),
        server.send("POST", "/api/sessions", { path: plain }),
      ];
      for (const [i, { status }] of (await Promise.all(replies)).entries()) {
        assert.ok([400, 403, 404].includes(status), `${path}, request ${i}: ${status}`);
      }
      assert.deepEqual(readdirSync(outside).sort(), ["secret.txt", "study"]);
      assert.equal(readFileSync(join(outside, "secret.txt"), "utf8"), "not for the page");
    }

    it("never lead outside the folder", async () => {
      const absolute = encodeURIComponent(join(outside, "secret.txt"));
      for (const path of ["../secret.txt", "%2e%2e/secret.txt", "..%2fsecret.txt", "a/../../new.txt", absolute]) {
        await isRefused(path);
      }
      assert.equal((await server.send("GET", "/api/contents/%E0%A4%A")).status, 400);
      assert.equal((await server.send("GET", "/manual/docs/../../README.md")).status, 403);
    });

    it("take no form that Windows reads in another way", async () => {
      const forms = ["..\\secret.txt", "C:/a.txt", "C:a.txt", "\\\\machine\\share", "NUL", "com1.txt", "a/aux .ipynb"];
      for (const path of [...forms, "mine.txt:stream", "mine.txt.", "mine.txt ", ".. /secret.txt", "a\0", ".swatlab"]) {
        await isRefused(encodeURIComponent(path));
      }
    });

    onPosix("follow a link only if it stays inside", async () => {
      symlinkSync(outside, join(folder, "up"));
      symlinkSync(join(outside, "secret.txt"), join(folder, "linked.txt"));
      symlinkSync(join(outside, "missing.txt"), join(folder, "dangling.txt"));
      symlinkSync(join(folder, "mine.txt"), join(folder, "inside.txt"));
      for (const path of ["up", "up/secret.txt", "up/new.txt", "linked.txt", "dangling.txt"]) await isRefused(path);
      const names = (await read("")).content.map(({ name }) => name);
      assert.deepEqual(names.sort(), ["inside.txt", "mine.txt"]);
    });

    it("give no file as a page or a script of the server's origin", async () => {
      for (const name of ["a.html", "a.svg", "a.js", "a.xhtml"]) {
        writeFileSync(join(folder, name), "<script></script>");
        const { headers } = await server.send("GET", `/files/${name}`);
        assert.match(headers["content-security-policy"], /^sandbox allow-scripts; default-src 'none'/);
        assert.equal(headers["x-content-type-options"], "nosniff");
        assert.doesNotMatch(headers["content-type"], /script/);
      }
    });
  });

  describe("saving", () => {
    it("keeps ids and unknown metadata, and gives an old notebook's cells lasting ids", async () => {
      const cells = [
        codeCell("own-id", "1", { metadata: { mine: [1] } }),
        codeCell(undefined, "2"),
        codeCell("own-id", ""),
      ];
      writeFileSync(
        join(folder, "old.ipynb"),
        JSON.stringify({ ...notebookOf(cells, { lab: "río" }), nbformat_minor: 2 }),
      );
      const [{ content, hash }, again] = [await read("old.ipynb"), await read("old.ipynb")];
      assert.deepEqual(again.content, content);
      await save("old.ipynb", content, hash);
      const saved = readJson(join(folder, "old.ipynb"));
      assert.deepEqual([saved.metadata.lab, saved.nbformat_minor], ["río", 5]);
      assert.deepEqual(saved.cells[0], { ...cells[0], source: ["1"] });
      assert.equal(new Set(saved.cells.map(({ id }) => id)).size, 3);
    });

    it("refuses a version that is not the file's, and a save that names none", async () => {
      const file = join(folder, "shared.ipynb");
      const withText = (text) => notebookOf([codeCell("a", text)]);
      const { hash } = (await save("shared.ipynb", withText("first"))).body;
      const both = await Promise.all(["tab 1", "tab 2"].map((text) => save("shared.ipynb", withText(text), hash)));
      assert.deepEqual(both.map(({ status }) => status).sort(), [200, 409]);
      const winner = both.findIndex(({ status }) => status === 200);
      assert.deepEqual(sourcesIn(file), [`tab ${winner + 1}`]);
      assert.equal((await save("shared.ipynb", withText("blind"))).status, 409);
      // Another program's new outputs count too, though the cells are the same.
      writeCells(file, [codeCell("a", `tab ${winner + 1}`, { outputs: [htmlOutput("new")] })]);
      assert.equal((await save("shared.ipynb", withText("late"), both[winner].body.hash)).status, 409);
      assert.equal(readJson(file).cells[0].outputs.length, 1);
    });

    it("lets one tab save its edits after another has saved only outputs", async () => {
      const { hash } = (await save("two.ipynb", notebookOf([codeCell("a", "1")]))).body;
      await save("two.ipynb", notebookOf([codeCell("a", "1", { outputs: [htmlOutput("1")] })]), hash);
      assert.equal((await save("two.ipynb", notebookOf([codeCell("a", "2")]), hash)).status, 200);
    });

    it("leaves a damaged notebook, a taken name and a full folder as they are", async () => {
      writeFileSync(join(folder, "cut.ipynb"), '{"cells": [');
      assert.match((await read("cut.ipynb")).message, /^cut.ipynb is not a notebook .* left as it is/);
      assert.equal((await save("new.ipynb", { cells: 1 })).status, 400);
      assert.equal((await server.send("PATCH", "/api/contents/two.ipynb", { path: "cut.ipynb" })).status, 409);
      mkdirSync(join(folder, "full", "inner"), { recursive: true });
      for (const path of ["full", ""]) assert.equal((await server.send("DELETE", `/api/contents/${path}`)).status, 400);
      assert.equal(readFileSync(join(folder, "cut.ipynb"), "utf8"), '{"cells": [');
    });

    it("shows a text in another encoding, but does not offer to change it", async () => {
      writeFileSync(join(folder, "excel.csv"), Buffer.from("fecha;río", "latin1"));
      const { content, writable } = await read("excel.csv");
      assert.deepEqual([content, writable], ["fecha;río", false]);
    });
  });

  describe("trust", () => {
    const marks = async (path) => (await read(path)).content.cells.map(({ metadata }) => metadata.trusted);
    const marked = (id, html) => codeCell(id, "", { metadata: { trusted: true }, outputs: [htmlOutput(html)] });

    it("comes from the user, lasts, and covers only the same outputs", async () => {
      writeCells(join(folder, "sent.ipynb"), [marked("a", "<script>1</script>")]);
      assert.deepEqual(await marks("sent.ipynb"), [false]);
      await save("sent.ipynb", notebookOf([marked("a", "<script>1</script>")]), (await read("sent.ipynb")).hash);
      assert.doesNotMatch(readFileSync(join(folder, "sent.ipynb"), "utf8"), /trusted/);
      await server.stop();
      server = await start();
      writeCells(join(folder, "sent.ipynb"), [
        marked("a", ["<script>", "1</script>"]),
        marked("b", "<script>2</script>"),
      ]);
      assert.deepEqual(await marks("sent.ipynb"), [true, false]);
    });
  });

  describe("pages", () => {
    it("exports formulas, and pictures only from inside the folder", async () => {
      const [hidden, shown] = ["<svg>outside</svg>", "<svg>inside</svg>"];
      writeFileSync(join(outside, "out.svg"), hidden);
      writeFileSync(join(folder, "in.svg"), shown);
      const text = "# Río\n\n$a_1 * b_2 * c$ and `$code$`\n\n$$\nQ = A v\n$$\n\n![](in.svg) ![](../out.svg)";
      writeCells(join(folder, "report.ipynb"), [textCell("a", text)]);
      const { text: page, headers } = await server.send("GET", "/export/report.ipynb");
      assert.match(headers["content-disposition"], /^attachment.*report\.html$/);
      assert.equal(page.match(/<math /g).length, 2);
      assert.match(page, /<msub><mi>a<\/mi><mn>1<\/mn><\/msub>.*<code>\$code\$<\/code>/);
      assert.deepEqual([page.includes(btoa(shown)), page.includes(btoa(hidden))], [true, false]);
    });

    it("copies the examples, never over a file, with links to its manual", async () => {
      mkdirSync(join(folder, "examples"));
      writeFileSync(join(folder, "examples", "2-sensitivity.ipynb"), "mine");
      await server.send("POST", "/api/start/examples", {});
      const shipped = readdirSync(join(SWATLAB_FOLDER, "notebooks")).filter((name) => name.endsWith(".ipynb"));
      assert.deepEqual(readdirSync(join(folder, "examples")), shipped);
      assert.equal(readFileSync(join(folder, "examples", "2-sensitivity.ipynb"), "utf8"), "mine");
      const all = shipped.map((name) => readFileSync(join(folder, "examples", name), "utf8")).join("");
      const [, page, anchor] = /\((\/manual\/[^#)]*)#([^)]*)\)/.exec(all);
      assert.ok((await server.send("GET", page)).text.includes(`id="${anchor}"`));
    });
  });

  describe("the command", () => {
    onPosix("moves on from a busy port, and gives the browser a private file in place of the token", async () => {
      const [browser, log] = [join(home, "browser"), join(home, "arguments")];
      writeFileSync(browser, `#!/bin/sh\nprintf '%s' "$*" > "$0.part" && mv "$0.part" '${log}'\n`);
      chmodSync(browser, 0o755);
      const flags = ["--port", server.address.port];
      const second = await startServer(join(folder, "report.ipynb"), { flags, env: { BROWSER: browser } });
      try {
        assert.notEqual(second.address.port, server.address.port);
        assert.equal(second.address.pathname, "/notebooks/report.ipynb");
        const file = await until(() => existsSync(log) && readFileSync(log, "utf8"));
        assert.ok(readFileSync(file, "utf8").includes(second.address.href));
        assert.deepEqual([file.includes(second.token), statSync(dirname(file)).mode & 0o077], [false, 0]);
        assert.deepEqual(await second.stop("SIGINT"), [0, null]);
        assert.equal(existsSync(file), false);
      } finally {
        await second.stop();
      }
    });

    it("knows each system's way to the browser", () => {
      assert.equal(browserProgram("win32", { SystemRoot: "D:\\Windows" }), "D:\\Windows\\explorer.exe");
      assert.equal(browserProgram("linux", { DISPLAY: ":0" }), "xdg-open");
      assert.equal(browserProgram("linux", {}), undefined);
    });

    it("refuses what is no place for a notebook, with the cure", async () => {
      writeFileSync(join(folder, "full", "file.cio"), "");
      const faults = { "none.ipynb": /does not exist\. Give/, "excel.csv": /not a notebook/, full: /the folder above/ };
      for (const [path, fault] of Object.entries(faults)) {
        const { status, stderr } = await swatlab(["notebook", path, "--no-browser"], { cwd: folder });
        assert.deepEqual([status, fault.test(stderr)], [1, true], stderr);
      }
    });
  });
});
