import assert from "node:assert/strict";
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { demo } from "../../../src/project/demo.js";
import { openProject } from "../../../src/project/open-project.js";
import { DrainageNetwork } from "../../../src/models/watershed/drainage.js";
import { findShapes } from "../../../src/models/watershed/find-shapes.js";
import { joinShapes } from "../../../src/models/watershed/gis-numbers.js";
import { sceneOf } from "../../../src/project/watershed/scene.js";
import { readShapes } from "../../../src/models/watershed/shapes.js";
import { select, textsOf } from "../../output/plots/support.js";
import { assertAllClose } from "../../support/all-close.js";
import { assertClose } from "../../support/close.js";
import { tempFolder } from "../../support/folders.js";
import { describeShared, shared } from "../../support/outside.js";
import { modelOf } from "../../support/watersheds.js";
import { copyOf, demoProject, modelIn } from "./support.js";

/** The ends of the viridis scheme. */
const [DARK, LIGHT] = ["#440154", "#fde725"];

const pathsOf = (svg) => /<g[^>]* aria-label="geo".*?<\/g>/.exec(svg)[0].match(/<path[^>]*>/g);
const fillsOf = (svg) => pathsOf(svg).map((path) => /fill="(.*?)"/.exec(path)[1]);

/** In km², as a reader would measure it with the scale bar. */
function drawnArea(svg, index) {
  const [, pixels, km] = /scale bar" d="[^h]*h([\d.]+).*?>(\d+) km</.exec(svg).map(Number);
  const ring = [...pathsOf(svg)[index].matchAll(/([\d.]+),([\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);
  const twice = ring.reduce((sum, [x, y], i) => sum + x * ring.at(i - 1)[1] - y * ring.at(i - 1)[0], 0);
  return (Math.abs(twice) / 2) * (km / pixels) ** 2;
}

describe("A map", () => {
  let project;
  before(async () => (project = await demoProject()));

  it("finds the shapes, and draws them to scale", () => {
    const { svg } = project.map();
    assertClose(drawnArea(svg, 0), 71.09, { relative: 0.01 });
    for (const part of ["north arrow", "Gauge", "Outlet", "Rain station"]) assert.ok(svg.includes(part), part);
  });

  it("has coordinates, in degrees or else in kilometres", () => {
    const figure = project.map();
    const places = select(figure, '[aria-label="coordinates"] g').map((label) => [
      label.textContent,
      label.getAttribute("transform").match(/-?\d+/g).map(Number),
    ]);
    const at = Object.fromEntries(places);
    const gauge = select(figure, 'circle[r="9"]')[0];
    const [x, y] = ["cx", "cy"].map((name) => Number(gauge.getAttribute(name)));
    const longitude = 14.9 + (0.1 * (x - at["14.90°E"][0])) / (at["15.00°E"][0] - at["14.90°E"][0]);
    const latitude = 47 + (0.1 * (y - at["47.00°N"][1])) / (at["47.10°N"][1] - at["47.00°N"][1]);
    // The position that the outlet's own attributes give.
    assertAllClose([longitude, latitude], [14.941, 47.072], { absolute: 0.002 });
    const shapes = copyOf(demo.shapes);
    for (const layer of ["subs1", "riv1", "outlets1"]) rmSync(join(shapes, `${layer}.prj`));
    assert.match(textsOf(project.map({ shapes }), '[aria-label="coordinates"]').join(), /^(\d+ km,?){4,}$/);
  });

  it("colours by subbasin", () => {
    const color = [
      { Subbasin: 4, width: 10 },
      { Subbasin: "2", width: 0 },
      { Subbasin: 1, width: NaN },
    ];
    const { svg } = project.map({ color });
    assert.deepEqual(fillsOf(svg), ["#eeeeea", DARK, "#eeeeea", LIGHT, "#eeeeea"]);
    assert.match(svg, /No value/);
  });

  it("colours the land between gauges by a result's summary", async () => {
    const color = (await project.sufi2().iterate(10)).summary();
    const [upper, lower] = color.array("NS");
    const domain = [Math.min(upper, lower), Math.max(upper, lower)];
    const [first, rest] = upper < lower ? [DARK, LIGHT] : [LIGHT, DARK];
    assert.deepEqual(fillsOf(project.map({ color, by: "NS", domain }).svg), [first, rest, rest, rest, rest]);
  });

  it("tells a subbasin's series from a reach's by its variable", () => {
    const map = (name) =>
      project.map({
        color: [
          { variable: `${name}_2`, v: 0 },
          { variable: `${name}_3`, v: 1 },
        ],
      }).svg;
    assert.deepEqual(fillsOf(map("ET")).slice(1, 3), [DARK, LIGHT]);
    assert.ok(map("FLOW_OUT").includes(`stroke="${LIGHT}"`));
  });

  it("puts a gauge at the lower end of a river drawn in either direction", () => {
    const shapes = readShapes(findShapes(demo.folder));
    const reversed = new Map([...shapes.rivers].map(([id, lines]) => [id, lines.map((line) => [...line].reverse())]));
    const drainage = new DrainageNetwork(modelIn(demo.folder).geography());
    for (const rivers of [shapes.rivers, reversed]) {
      const { gauges } = sceneOf({
        shapes: joinShapes({ ...shapes, rivers }, drainage.geography),
        drainage,
        gauges: [1, 5],
        stations: false,
      });
      // The position that the outlet's own attributes give.
      assertAllClose([...gauges[0].parts[0][0]], [14.941, 47.072], { absolute: 0.001 });
      assertAllClose([...gauges[1].parts[0][0]], [...shapes.outlets[4]], { absolute: 0.001 });
    }
  });

  it("finds an ArcSWAT project's latest shapes in any letter case", () => {
    const root = tempFolder();
    const folder = copyOf(demo.shapes, join(root, "WATERSHED", "shapes"));
    for (const name of readdirSync(folder))
      renameSync(join(folder, name), join(folder, name.toUpperCase().replace("1", "10")));
    writeFileSync(join(folder, "subs9.shp"), "");
    const files = findShapes(join(root, "Scenarios", "Default", "TxtInOut"));
    assert.equal(files.subbasins, join(folder, "SUBS10.SHP"));
    assert.equal(readShapes(files).rivers.size, 5);
  });

  it("does without a .prj, except as a page", () => {
    const shapes = copyOf(demo.shapes);
    rmSync(join(shapes, "subs1.prj"));
    assert.equal(project.map({ shapes }).svg, project.map().svg);
    rmSync(join(shapes, "riv1.prj"));
    writeFileSync(join(shapes, "outlets1.prj"), "nonsense");
    const map = project.map({ shapes });
    assertClose(drawnArea(map.svg, 0), 71.09, { relative: 0.01 });
    assert.throws(() => map.html(), /no usable .prj/);
  });

  it("saves in four formats", () => {
    const saved = (name) => readFileSync(project.map().save(join(tempFolder(), name)), "latin1");
    assert.match(saved("a.svg"), /^<svg/);
    assert.match(saved("a.pdf"), /^%PDF/);
    assert.match(saved("a.png"), /^.PNG/);
    assert.match(saved("a.html"), /^<!doctype.* OpenStreetMap contributors/s);
    assert.throws(() => saved("a.jpg"), /.svg, .png or .html/);
  });

  it("names the fault in bad input", () => {
    const broken = copyOf(demo.shapes);
    writeFileSync(join(broken, "subs1.shp"), readFileSync(join(broken, "subs1.shp")).subarray(0, 300));
    const row = { subbasin: 1, NS: 1, R2: 1 };
    for (const [options, message] of [
      [{ colour: [] }, /Did you mean "color"/],
      [{ by: "NS" }, /nothing to colour by/],
      [{ color: [row], by: "NSE" }, /Did you mean "NS"/],
      [{ color: [row, row], by: "NS" }, /Row 2 of color is the second for subbasin 1/],
      [{ color: [{ reach: 7, NS: 1 }] }, /has reach 7. The model has 1-5/],
      [{ color: [{ variable: "goal", NS: 1 }] }, /of no reach or subbasin/],
      [{ color: [row], by: "NS", scheme: "nice" }, /cannot be coloured/],
      [{ shapes: tempFolder() }, /it has no shapefile/],
      [{ shapes: broken }, /subs1.shp: The shapefile cannot be read \(it is cut short/],
      [{ shapes: { subbasins: join(demo.shapes, "riv1.shp") } }, /holds a LineString/],
      [{ tiles: { url: "tiles", attribution: "" } }, /tiles.url/],
    ] as const) {
      assert.throws(() => project.map(options), message);
    }
  });
});

describeShared("A map of Little River", () => {
  it("is to scale from ArcSWAT's shapes and from QSWAT+'s", async () => {
    const project = await openProject(modelOf("little-river"), { engine: "builtin", workspace: tempFolder() });
    for (const shapes of [undefined, shared("watersheds", "little-river-plus")]) {
      assertClose(drawnArea(project.map({ shapes }).svg, 0), 8.7822, { relative: 0.01 });
    }
  });

  it("has the stations of the weather files", () => {
    const stations = modelIn(modelOf("little-river")).geography().stations();
    assert.deepEqual(
      stations.map(({ name, longitude }) => [name, longitude]),
      [
        ["pcp146", -83.8],
        ["pcp137", -83.8],
        ["pcp138", -83.7],
        ["lrew_tmp", -83.5],
      ],
    );
  });
});
