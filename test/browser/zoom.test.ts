import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DISPLAY } from "../../src/util/display/bundle.js";
import { bandFigure } from "../../src/output/plots/band.js";
import { shortenPaths } from "../../src/output/plots/serialize.js";
import { hydrographFigure } from "../../src/output/plots/single-run.js";
import { seriesOf } from "../output/plots/support.js";
import { tempFolder } from "../support/folders.js";
import { describeIf } from "../support/outside.js";
import { CHROMIUM, drag, hasChromium, openBrowser, readAt } from "./support.js";

const MARKUP = `</script><b id="mine">$Río$ & "co"</b>`;
/** Each day's observation is its number, so that a readout can be checked by eye. Day 150 is missing. */
const ramp = (days, rest = {}) => {
  const numbers = Array.from({ length: days }, (_, day) => day);
  const observed = numbers.map((day) => (day === 150 ? NaN : day));
  return seriesOf(
    observed,
    numbers.map((day) => day + 0.5),
    rest,
  );
};

describe("A hydrograph in a notebook", () => {
  it("keeps a still picture, and stays small for ten years of days", () => {
    const flows = Array.from({ length: 3653 }, (_, day) => Math.exp(3 * Math.sin(day * day)));
    const figure = bandFigure([
      seriesOf(
        flows,
        flows.map((flow) => flow * 1.1),
      ),
    ]);
    const bundle = figure[DISPLAY]();
    assert.ok(bundle["image/svg+xml"].length < 0.7 * figure.svg.length);
    assert.ok(bundle["text/html"].includes(Buffer.from(bundle["image/svg+xml"]).toString("base64")));
    assert.ok(bundle["text/html"].length < 150_000);
  });

  it("shortens its lines without moving them", () => {
    assert.equal(
      shortenPaths('<path d="M1,20L1.3,7.5L2,-1ZM5,5Z"/><text>M1,2L3,4</text>'),
      '<path d="M1,20l.3-12.5 .7-8.5ZM5,5Z"/><text>M1,2L3,4</text>',
    );
  });

  it("is a still picture if it is very long, or its axes are converted", () => {
    assert.match(bandFigure([ramp(40_001)])[DISPLAY]()["text/html"], /^<img [^<]*$/);
    const converted = bandFigure([ramp(9)], { y: { transform: (flow) => flow * 35.3 } });
    assert.match(converted[DISPLAY]()["text/html"], /^<img [^<]*$/);
  });

  it("names the formats that it can be saved in", () => {
    assert.throws(() => bandFigure([ramp(9)]).save("band.jpg"), /\.svg, \.png or \.html/);
  });
});

describeIf(hasChromium, `needs ${CHROMIUM}`, "A saved hydrograph in Chromium", () => {
  const folder = tempFolder();
  let browser, page, refused, errors;
  let count = 0;
  const open = (figure) => page.goto(pathToFileURL(figure.save(join(folder, `${count++}.html`))).href);
  const ticks = () => page.locator(".zoomed").first().locator("text.x").allTextContents();

  before(async () => ({ browser, page, refused, errors } = await openBrowser(pathToFileURL(folder).href)));
  after(() => browser?.close());
  afterEach(() => assert.deepEqual([refused, errors], [[], []]));

  it("reads values, zooms all panels, and goes back", async () => {
    await open(bandFigure([ramp(401), ramp(401, { name: "FLOW_OUT_1" })]));
    const day100 = ["2003-04-11", "Observed: 100 m³/s", "Best simulation: 100.5 m³/s", "95PPU: 50.25 to 201 m³/s"];
    assert.deepEqual(await readAt(page, 0.25), day100);
    await drag(page, 0.5, 0.25);
    assert.deepEqual(await readAt(page, 0), day100);
    assert.deepEqual((await readAt(page, 0.5)).slice(0, 2), ["2003-05-31", "Observed: no value"]);
    assert.deepEqual(await ticks(), ["2003-05", "2003-06", "2003-07"]);
    const observed = page.locator(".zoomed").last().locator("[aria-description=Observed]").first();
    assert.equal((await observed.getAttribute("d")).match(/M/g).length, 2);
    await page.locator(".surface").first().dblclick();
    assert.deepEqual(await ticks(), []);
    assert.deepEqual(await readAt(page, 0.25), day100);
  });

  it("follows a given period and a log axis, for a run with no band", async () => {
    await open(hydrographFigure([ramp(401)], { x: { domain: ["2003-01-01", "2003-01-21"] }, y: { type: "log" } }));
    await drag(page, 0, 0.2);
    assert.deepEqual(await ticks(), ["2003-01-01", "2003-01-02", "2003-01-03", "2003-01-04", "2003-01-05"]);
    assert.deepEqual(await readAt(page, 0.5), ["2003-01-03", "Observed: 2 m³/s", "Uncalibrated model: 2.5 m³/s"]);
  });

  it("keeps the user's text as text, and counts steps that have no dates", async () => {
    const steps = { x: [1, 2, 3, 4, 5], step: undefined, name: MARKUP, unit: MARKUP };
    await open(bandFigure([ramp(5, steps)], { title: MARKUP }));
    assert.deepEqual((await readAt(page, 0.5)).slice(0, 2), ["Step 3", `Observed: 2 ${MARKUP}`]);
    assert.equal(await page.title(), MARKUP);
    assert.equal(await page.locator("#mine").count(), 0);
  });

  it("keeps the rain while it is zoomed, and reads it", async () => {
    const edges = Array.from({ length: 102 }, (_, day) => Date.UTC(2003, 0, day, 12));
    const rain = { unit: "mm/day", edges, values: Float64Array.from({ length: 101 }, (_, day) => 2 * day) };
    await page.goto(pathToFileURL(bandFigure([ramp(101, { rain })]).save(join(folder, "rain.html"))).href);
    await drag(page, 0.2, 0.4);
    assert.equal((await readAt(page, 0.5)).at(-1), "Rain: 60 mm/day");
    assert.equal(await page.locator('.zoomed path[fill="#0072b2"]').count(), 1);
  });
});
