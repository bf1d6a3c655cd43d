import assert from "node:assert/strict";
import { scatterFigure } from "../../../src/output/plots/scatter.js";
import { assertClose } from "../../support/close.js";
import { assertPoints, dotsOf, linesOf, select, seriesOf, textsOf, ticksOf } from "./support.js";

describe("scatterFigure", () => {
  const series = seriesOf([0, NaN, 4, 7], [2, 500, 18, 5]);

  it("puts the observed on x and the best run on y", () => {
    assertPoints(dotsOf(scatterFigure([series]), "Best simulation"), [[0, 2], [4, 18], [7, 5]]); // prettier-ignore
  });

  it("has a square frame, equal axes and a 1:1 line", () => {
    for (const options of [{}, { width: 700, height: 400 }, { y: { domain: [0, 40] } }]) {
      const figure = scatterFigure([series], options);
      const [frame] = select(figure, '[aria-label="frame"]');
      assert.equal(frame.getAttribute("width"), frame.getAttribute("height"));
      assert.deepEqual(ticksOf(figure, "x"), ticksOf(figure, "y"));
      for (const [x, y] of linesOf(figure, "1:1 line")[0]) assertClose(y, x, { absolute: 0.1 });
    }
  });

  it("gives NS and R²", () => {
    // The errors' squares add up to 5 and the observations' to 2. The line is straight.
    assert.ok(textsOf(scatterFigure([seriesOf([1, 2, 3], [1, 3, 5])])).includes("NS = −1.50, R² = 1.00, n = 3"));
  });

  it("says what it leaves out", () => {
    const ungauged = seriesOf([NaN], [1], { name: "ET_1" });
    const text = textsOf(scatterFigure([series, ungauged], { x: { type: "log" } })).join(" ");
    assert.match(text, /1 of 3 points are zero or off scale\. No observations for ET_1\./);
  });
});
