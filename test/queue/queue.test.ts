import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { openDemo, openProject, projectFromModel } from "../../src/index.js";
import { downloadModel, packModel, uploadModel } from "../../src/queue/model-archive.js";
import { tempFolder } from "../support/folders.js";
import { noticesOf } from "../support/notices.js";
import { CLI } from "../support/jupyter.js";
import { describeIf } from "../support/outside.js";
import { describeRedis, start, startCli, startRedis, startWorker, stopAll } from "../support/queue.js";
import { useEnvironment } from "../support/tiny-model-runs.js";
import { fakeSwat, writeTinyModel } from "../support/tiny-model.js";
import { until } from "../support/waiting.js";
import { freePort } from "../support/ports.js";

const BEAT = { SWATLAB_QUEUE_BEAT: "0.1" };
const SECRET = "s3cret/p@ss";
const leaks = (text) => /s3cret/.test(text);

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());

describe("the option queue", () => {
  it("refuses a faulty URL without repeating it", async () => {
    const tails = [":s3cret/x@h", ":s3cret%@h", ":1#s3cret@h", ":s3cret@h?db=1", ":s3cret@h?ca=a.pem", ""];
    for (const queue of [...tails.map((tail) => `redis://${tail}`), "http://:s3cret@h", { password: SECRET }, ""]) {
      await assert.rejects(openDemo({ queue }), (error) => /queue .* Give a URL/.test(error) && !leaks(inspect(error)));
    }
  });

  it("is refused for a function or a command", () => {
    assert.throws(() => projectFromModel({ simulate: () => ({}), queue: "redis://h" }), /takes no `queue`/);
  });

  it("has no default, and is not quoted back by the command line", async () => {
    const file = join(tempFolder(), "project.json");
    writeFileSync(file, '{ "queue": "redis://:s3cret@h" "model": "m" }');
    const commands = [["worker"], ["worker", "--queu=redis://:s3cret@h"], ["calibrate", file]];
    const [none, ...mistyped] = commands.map((args) => startCli(args, { SWATLAB_QUEUE: "" }));
    await Promise.all([none, ...mistyped].map(({ ended }) => ended));
    assert.match(none.said, /No queue is named/);
    for (const { said } of mistyped) assert.match(said, /redis:\/\/…@h/);
  });
});

describeRedis("a queue", () => {
  useEnvironment(() => BEAT);
  after(stopAll);

  let model, options, redis, worker, folder, log;
  const parameters = { "v__ALPHA_BF.gw": [0.1, 0.9], "r__CN2.mgt": [-0.2, 0.2] };
  const open = (more) => openProject(model, { ...options, workspace: tempFolder(), queue: redis.url, ...more });
  const started = () => (existsSync(log) ? readFileSync(log, "utf8").trim().split("\n").map(JSON.parse) : []);
  const jobIds = () => redis.ask((client) => client.keys("swatlab:runs-*:*-*-*"));
  const startOwn = (more = []) =>
    startWorker(redis.url, ["--executable", fakeSwat, ...more], { ...BEAT, FAKE_SWAT_LOG: log });
  const numbers = (result) => result.runs().objects();
  let expected;

  before(async () => {
    [model, folder, log] = [writeTinyModel(), tempFolder(), join(tempFolder(), "log")];
    const flow = await (await openProject(model, { executable: fakeSwat, workspace: tempFolder() })).simulate();
    const data = flow.select("date", "value");
    options = { executable: fakeSwat, parameters, observations: [{ variable: "FLOW_OUT", reach: 2, data }] };
    redis = await startRedis();
    worker = await startOwn(["--folder", folder]);
    expected = numbers(await (await open({ queue: undefined })).sufi2().iterate(6));
  });
  beforeEach(() => rmSync(log, { force: true }));

  it("gives the built-in engine's local results, under the same keys, with limits, conventions and a revision", async () => {
    const own = { limits: { "CN2.mgt": [60, 70] }, conventions: "swat-cup", revision: 692, workers: 1 };
    const workspace = tempFolder();
    const iterate = async (more) => (await openDemo({ ...own, ...more })).sufi2().iterate(12);
    const [queued, local] = [
      await iterate({ queue: redis.url, workspace }),
      await iterate({ workspace: tempFolder() }),
    ];
    assert.deepEqual([numbers(queued), queued.counts], [numbers(local), local.counts]);
    assert.deepEqual(queued.provenance, local.provenance);
    assert.deepEqual((await iterate({ workspace })).counts, { executed: 0, reused: 12, failed: 0 });
  });

  it("serves two notebooks at once, fetches the model once, and works in the worker's folder", async () => {
    const before = worker.said.match(/Received/g)?.length ?? 0;
    const [one, other] = await Promise.all([open(), open({ parameters: { "v__ESCO.hru": [0.5, 1] } })]);
    const results = await Promise.all([one.sufi2().iterate(6), other.sufi2().iterate(3)]);
    assert.deepEqual(numbers(results[0]), expected);
    assert.equal(results[1].counts.executed, 3);
    assert.equal(worker.said.match(/Received/g).length, before + 1);
    assert.equal(started().filter((run) => run.folder.startsWith(folder)).length, 9);
    const lasting = await redis.ask(async (client) => {
      const keys = await client.keys("*");
      const lives = await Promise.all(keys.map((key) => client.ttl(key)));
      return keys.filter((key, i) => lives[i] === -1 && !key.startsWith("swatlab:runs-"));
    });
    assert.deepEqual(lasting, []);
  });

  it("reports a crash as a local run does", async () => {
    const failure = async (more) =>
      (await open(more)).simulate({ "v__GWQMN.gw": 4100 }).catch(({ message }) => message);
    assert.match(await failure(), /Bad real number/);
    assert.equal(await failure(), await failure({ queue: undefined }));
  });

  it("counts a time-out from the start of the run, not from its wait", async () => {
    const project = await open({ timeout: 2 });
    const hung = assert.rejects(
      (await open({ timeout: 2.2 })).simulate({ "v__GWQMN.gw": 4300 }),
      /timed out after 2.2/,
    );
    await until(() => started().length === 1);
    assert.ok((await project.simulate()).numRows() > 0);
    await hung;
  });

  it("withdraws waiting runs and stops running ones on an interrupt", async () => {
    const project = await open({ parameters: { "v__GWQMN.gw": [4300, 4400] } });
    const stopped = assert.rejects(project.sufi2().iterate(5), /Stopped after 0 of 5/);
    await until(async () => started().length === 1 && (await jobIds()).length > 2);
    process.listeners("SIGINT").at(-1)();
    await stopped;
    await until(async () => (await jobIds()).length === 0);
    assert.equal(started().length, 1);
    assert.throws(() => process.kill(started()[0].pid, 0), /ESRCH/);
  });

  it("refuses another program on both sides, while the matching worker carries on", async () => {
    const otherProgram = join(tempFolder(), "other.mjs");
    writeFileSync(otherProgram, "// VER 2012/Rev 111\nprocess.exit(3);");
    const other = await startWorker(redis.url, ["--executable", otherProgram], BEAT);
    const said = await noticesOf(async () =>
      assert.deepEqual(numbers(await (await open()).sufi2().iterate(6)), expected),
    );
    assert.match(said, /is refused: the worker has revision 111 .* the project revision 999/);
    await other.says(/A project is refused: the worker has revision 111/);
    await other.stop("SIGTERM");
  });

  it("only hashes the notebook's program, which may be for another system, and never sends it", async () => {
    const executable = join(tempFolder(), "swat");
    writeFileSync(executable, `${process.platform === "win32" ? "\x7fELF" : "MZ"} VER 2012/Rev 222`);
    await assert.rejects(open({ executable, queue: undefined }), /is a program for/);
    await assert.rejects((await open({ executable })).simulate(), /No worker serves .* the project revision 222/);
    assert.deepEqual(started(), []);
  });

  it("goes on after the notebook is killed, and repeats no stored run", async () => {
    const [place, workspace] = [tempFolder(), tempFolder()];
    writeFileSync(join(place, "flow.csv"), options.observations[0].data.toCSV());
    const observations = [{ variable: "FLOW_OUT", reach: 2, data: "flow.csv" }];
    const project = { ...options, model, observations, workspace, queue: redis.url, runs: 6, iterations: 1 };
    writeFileSync(join(place, "project.json"), JSON.stringify(project));
    const notebook = startCli(["calibrate", join(place, "project.json")]);
    await until(() => started().length >= 3);
    await notebook.stop();
    const result = await (await open({ workspace })).sufi2().iterate(6);
    assert.deepEqual(numbers(result), expected);
    assert.ok(result.counts.reused >= 1);
    assert.equal(result.counts.reused + result.counts.executed, 6);
  });

  it("lets a script end by itself, also after a refusal", async () => {
    const given = JSON.stringify({ executable: fakeSwat, workspace: tempFolder() });
    const script = `const { openProject } = await import("${new URL("../index.js", pathToFileURL(CLI))}");
      for (const queue of ["redis://127.0.0.1:${await freePort()}", "${redis.url}"]) {
        await (await openProject(${JSON.stringify(model)}, { ...${given}, queue })).simulate().catch(() => {});
      }
      setTimeout(() => process.exit(7), 3000).unref();`;
    const [status] = await start(process.execPath, ["--input-type=module", "-e", script]).ended;
    assert.deepEqual([status, started().length], [0, 1]);
  });

  it("loses no run when Redis restarts and forgets everything", async () => {
    const said = await noticesOf(async (sofar) => {
      const iteration = (await open()).sufi2().iterate(6);
      await until(() => started().length >= 2);
      await redis.stop();
      await until(() => /does not answer/.test(sofar()));
      redis = await startRedis(undefined, redis.port);
      const result = await iteration;
      assert.deepEqual([numbers(result), result.counts], [expected, { executed: 6, reused: 0, failed: 0 }]);
    });
    assert.match(said, /Redis at redis:\/\/127.0.0.1:\d+ does not answer/);
  });

  for (const signal of ["SIGKILL", "SIGTERM"]) {
    it(`loses no run when its only worker gets ${signal} and another joins`, async () => {
      const iteration = (await open()).sufi2().iterate(6);
      await until(() => started().length >= 2);
      await worker.stop(signal);
      worker = await startOwn(["--folder", folder]);
      const result = await iteration;
      assert.deepEqual([numbers(result), result.counts], [expected, { executed: 6, reused: 0, failed: 0 }]);
      assert.doesNotMatch(worker.said, /Received/);
    });
  }

  it("names a worker that cannot work, and stores no failure", async () => {
    const [project, scratch] = [await open({ timeout: 99 }), join(folder, "scratch")];
    rmSync(scratch, { recursive: true });
    writeFileSync(scratch, "");
    await assert.rejects(project.simulate(), /The worker .* cannot make a run. The scratch folder/);
    rmSync(scratch);
    assert.ok((await project.simulate()).numRows() > 0);
  });

  it("says so when there is no worker or no Redis", async () => {
    await worker.stop("SIGTERM");
    await assert.rejects((await open()).simulate(), /No worker serves .* Start one with `swatlab worker/);
    const queue = `redis://:s3cret@127.0.0.1:${await freePort()}`;
    await assert.rejects(
      (await open({ queue })).simulate(),
      (error) => /cannot be used .*ECONNREFUSED/.test(error) && !leaks(inspect(error)),
    );
  });

  it("sends a large model in chunks, and refuses one that is damaged or names a path", () =>
    redis.ask(async (client) => {
      const place = tempFolder();
      const fetch = ({ hash, chunks }) => downloadModel(client, { hash, chunks: chunks.length }, place, () => {});
      const files = new Map([["río.pcp", randomBytes(2_500_000)]]);
      const archive = await packModel(files);
      assert.equal(archive.chunks.length, 3);
      await assert.rejects(fetch(archive), /no longer in Redis/);
      await uploadModel(client, {
        ...archive,
        chunks: (await packModel(new Map([["río.pcp", randomBytes(2_500_000)]]))).chunks,
      });
      await assert.rejects(fetch(archive), /damaged/);
      for (const name of ["../x", "..\\x", "/x", "C:x", "..", "nul"]) {
        const bad = await packModel(new Map([[name, Buffer.from("x")]]));
        await uploadModel(client, bad);
        await assert.rejects(fetch(bad), /no plain file name/);
      }
      await assert.rejects(fetch({ hash: "../x", chunks: [] }), /not a hash/);
      assert.deepEqual(readdirSync(place), []);
      await uploadModel(client, archive, true);
      assert.deepEqual(await fetch(archive), files);
    }));

  describeIf(spawnSync("openssl", ["version"]).status === 0, "needs openssl", "with TLS and a password", () => {
    it("works with an authority of its own, and shows the password nowhere", async () => {
      const [key, ca] = ["key.pem", "ca.pem"].map((name) => join(folder, name));
      const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=test -addext";
      spawnSync("openssl", [...request.split(" "), "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", ca]);
      const { port } = await startRedis((port) => [
        ...["--port", "0", "--tls-port", `${port}`, "--tls-auth-clients", "no"],
        ...["--tls-cert-file", ca, "--tls-key-file", key, "--requirepass", SECRET],
      ]);
      const url = (password) =>
        `rediss://:${encodeURIComponent(password)}@127.0.0.1:${port}/1?ca=${encodeURIComponent(ca)}`;
      const secure = await startWorker(url(""), ["--executable", fakeSwat], { SWATLAB_QUEUE_PASSWORD: SECRET });
      const workspace = tempFolder();
      const project = await open({ queue: url(SECRET), workspace });
      const result = await project.sufi2().iterate(6);
      assert.deepEqual(numbers(result), expected);

      const refusal = async (queue) => inspect(await (await open({ queue })).simulate().catch((error) => error));
      const errors = [await refusal(url("s3cret-not")), await refusal(url(SECRET).split("?")[0])];
      assert.match(errors[0], /WRONGPASS.*Give the right password/);
      assert.match(errors[1], /certificate.*\?ca=/);
      await secure.stop("SIGTERM");
      const shown = inspect([project, result], { depth: 12, customInspect: false, showHidden: true });
      const stored = filesIn(workspace).map((path) => readFileSync(path, "latin1"));
      const texts = [secure.said, inspect(project), shown, JSON.stringify(result.provenance), ...errors, ...stored];
      assert.deepEqual(texts.filter(leaks), []);
    });
  });
});
