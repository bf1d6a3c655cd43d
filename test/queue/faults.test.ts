import assert from "node:assert/strict";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect as connectTo, createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { openProject } from "../../src/index.js";
import { QueueAddress } from "../../src/queue/address.js";
import { connect } from "../../src/queue/redis.js";
import { demoCopy } from "../support/demo-copies.js";
import { tempFolder } from "../support/folders.js";
import { describeRedis, startCli, startRedis, startWorker, stopAll } from "../support/queue.js";
import { useEnvironment } from "../support/tiny-model-runs.js";
import { fakeSwat, writeTinyModel } from "../support/tiny-model.js";
import { until } from "../support/waiting.js";

const BEAT = { SWATLAB_QUEUE_BEAT: "0.1" };

describeRedis("a queue with faults", () => {
  useEnvironment(() => BEAT);
  afterEach(stopAll);
  const open = (queue, more, folder = writeTinyModel()) =>
    openProject(folder, { executable: fakeSwat, workspace: tempFolder(), queue, ...more });

  it("fails a run that kills three workers, and not the run beside it", async () => {
    const [redis, executable] = [await startRedis(), join(tempFolder(), "swat.mjs")];
    writeFileSync(
      executable,
      `import { readFileSync } from "node:fs";
      const isFatal = readFileSync("000010001.gw", "latin1").includes("777");
      await new Promise((wake) => setTimeout(wake, isFatal ? 200 : 800));
      if (isFatal) process.kill(process.ppid, "SIGKILL");
      else await import("${pathToFileURL(fakeSwat)}");`,
    );
    let [deaths, isOver] = [0, false];
    const startOne = async () => {
      const worker = await startWorker(redis.url, ["--executable", executable, "--workers", "2"], BEAT);
      void worker.ended.then(() => isOver || (deaths++, startOne()));
    };
    await startOne();
    const project = await open(redis.url, { executable });
    const outcomes = await Promise.allSettled([777, 5].map((value) => project.simulate({ "v__GWQMN.gw": value })));
    isOver = true;
    assert.match(outcomes[0].reason.message, /its worker died in each of 3 tries/);
    assert.deepEqual([outcomes[1].status, deaths], ["fulfilled", 3]);
  });

  /** A worker that is listed and takes no runs, so that they stay in Redis. */
  async function stoppedWorker(redis) {
    const worker = await startWorker(redis.url, ["--executable", fakeSwat], { SWATLAB_QUEUE_BEAT: "10" });
    await until(async () => (await redis.ask((client) => client.scard("swatlab:workers"))) === 1);
    process.kill(worker.pid, "SIGSTOP");
    return worker;
  }
  const dropWaiting = (redis) =>
    until(() =>
      redis.ask(async (client) => {
        const keys = await client.keys("swatlab:runs-*:wait");
        return keys.length > 0 && client.del(keys);
      }),
    );

  it("sends a run again whose place in the list is lost, and gives up after five losses", async () => {
    const redis = await startRedis();
    const worker = await stoppedWorker(redis);
    const refused = assert.rejects((await open(redis.url)).simulate(), /has lost one run 5 times.*noeviction/);
    for (let k = 0; k < 5; k++) await dropWaiting(redis);
    await refused;
    const flow = (await open(redis.url)).simulate();
    await dropWaiting(redis);
    process.kill(worker.pid, "SIGCONT");
    assert.ok((await flow).numRows() > 0);
  });

  it("says that Redis evicts keys, or is full", async () => {
    const redis = await startRedis(() => ["--maxmemory-policy", "allkeys-lru"]);
    const said = [];
    (await connect(new QueueAddress(redis.url), (text) => said.push(text))).disconnect();
    assert.match(said.join(), /evicts keys .*allkeys-lru.*--maxmemory-policy noeviction/);
    await redis.ask((client) => client.config("SET", "maxmemory", "1"));
    await assert.rejects((await open(redis.url)).simulate(), /OOM.*raise its `maxmemory`/);
  });

  it("refuses an old Redis, in the notebook and the worker", async () => {
    const redis = await startRedis();
    // Passes everything on, with another version of the same length.
    const older = (text) => text.replace(/(?<=redis_version:)\S+/, (version) => "5.0.".padEnd(version.length, "1"));
    const relay = createServer((client) => {
      const server = connectTo(redis.port, "127.0.0.1").setEncoding("latin1");
      for (const socket of [client, server]) socket.on("error", () => {});
      client.pipe(server).on("data", (text) => client.write(older(text), "latin1"));
    });
    await once(relay.listen(0, "127.0.0.1").unref(), "listening");
    const queue = `redis://127.0.0.1:${relay.address().port}`;
    await assert.rejects((await open(queue)).simulate(), /is version 5.0.1+, which is too old.* 6.2 or later/);
    const worker = startCli(["worker", "--queue", queue]);
    assert.deepEqual([(await worker.ended)[0], /too old/.test(worker.said)], [1, true]);
    relay.close();
  });

  it("sends repaired inputs to the workers", async () => {
    const redis = await startRedis();
    await startWorker(redis.url, [], BEAT);
    const folder = demoCopy({ "atmo.atm": (lines) => [lines[0], "", "", "", "", ...lines.slice(5)] });
    const flow = async (queue, repairInputs) => {
      const project = await open(queue, { engine: "builtin", executable: undefined, repairInputs }, folder);
      return (await project.simulate()).array("value");
    };
    const queued = await flow(redis.url, true);
    assert.deepEqual(queued, await flow(undefined, true));
    assert.notDeepEqual(queued, await flow(undefined, false));
  });
});
