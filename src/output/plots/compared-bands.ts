import { periodFilter, timeFilter } from "./band.js";
import { isGauged, type FigureOptions, type SeriesFit } from "./data.js";
import type { Figure } from "./figure.js";
import { bandEntry, BEST, fitMarks, logNote, OBSERVED, valuesOf } from "./fit.js";
import { quantityLabel, seriesTitle } from "./labels.js";
import { composeFigure } from "./layout.js";
import { checkFigureOptions } from "./options.js";
import type { Panel } from "./panel.js";
import { hasRain, heightWithRain, RAIN, rainNote, withRain } from "./rain.js";
import { zoomable } from "./zoom.js";

type MethodFit = SeriesFit & { readonly method: string };

/** A panel for each method and series. The panels of one group share both axes. */
export function comparedBandsFigure(groups: readonly (readonly MethodFit[])[], options: FigureOptions = {}): Figure {
  checkFigureOptions(options);
  const fits = groups.flat();
  const figure = composeFigure(
    {
      description: "95% prediction uncertainty band of each method, with observations and the best simulation",
      width: 860,
      columns: 1,
      frameHeight: heightWithRain(fits.length > 2 ? 125 : 200, fits),
      panels: groups.flatMap((group) => sharedPanels(group, options)),
      explain: (views) => ({
        legend: [bandEntry(fits), fits.some(isGauged) && OBSERVED, BEST, hasRain(fits) && RAIN],
        notes: [logNote(views, fits), rainNote(fits)],
      }),
    },
    options,
  );
  return zoomable(figure, fits, options);
}

function sharedPanels(group: readonly MethodFit[], options: FigureOptions): Panel[] {
  const times = group.map((fit) => fit.x.map(Number));
  const spans = group.flatMap((fit, m) =>
    valuesOf(fit).map((values) => values.filter(periodFilter(times[m], options))),
  );
  return group.map((fit, m) => {
    const { method, pFactor, rFactor = NaN } = fit;
    const [type, label] = fit.x[0] instanceof Date ? (["utc", "Date"] as const) : (["linear", "Time step"] as const);
    const panel: Panel = {
      title: `${method}: ${seriesTitle(fit)}`,
      note: pFactor === undefined ? "" : `p-factor = ${pFactor.toFixed(2)}, r-factor = ${rFactor.toFixed(2)}`,
      x: {
        type,
        spans: times,
        inset: 4,
        tickSpacing: 80,
        label: m === group.length - 1 || options.columns ? label : null,
      },
      y: { label: quantityLabel(fit), spans, zero: true, nice: true, inset: 4 },
      marks: (view) => fitMarks(view, times[m], fit, fit.x.length > 400 ? 0.8 : 1.2),
    };
    return withRain(panel, fit.rain, timeFilter(options));
  });
}
