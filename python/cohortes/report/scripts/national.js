// The nation's charts.

const OTHERS = [COLOURS.vermilion, COLOURS.green, COLOURS.pink, COLOURS.orange, COLOURS.sky, COLOURS.grey];
const DASHES = ["solid", "dash", "dot"];

function otherStyle(at) {
  return { colour: OTHERS[at % OTHERS.length], dash: DASHES[Math.floor(at / OTHERS.length) % DASHES.length] };
}

// The history, the leading scenario in its fan, and other projections, of the reader's indicator.
function comparisonChart(id, indicators, othersOf, levels = [95, 80]) {
  const choice = chooser(
    `${id}-indicator`,
    indicators.map((name) => [name, indicatorName(name)]),
    () => draw(),
  );
  const draw = chart(id, () => {
    const indicator = choice.value;
    const bounds = data.intervals[indicator];
    const { observed, [data.lead]: lead } = data.series[indicator];
    return overTime(id, {
      title: say(`charts.${id}`, { indicator: indicatorName(indicator) }),
      indicator,
      fans: (bounds ? levels : []).map((level) => ({
        bounds,
        around: lead,
        level,
        colour: COLOURS.blue,
        named: true,
      })),
      lines: [
        ...othersOf(indicator).map((line, at) => ({
          ...line,
          ...otherStyle(at),
          width: 1.5,
          labelled: true,
        })),
        { name: data.lead, values: lead, colour: COLOURS.blue, width: 3.2, labelled: true },
        { name: say("charts.observed"), values: observed, colour: COLOURS.ink, width: 2.6 },
      ],
    });
  });
  return draw;
}

const projectedIndicators = data.indicators.filter((name) => data.series[name]?.[data.lead]);

comparisonChart("scenarios", projectedIndicators, (indicator) =>
  data.scenarios.slice(1).map((name) => ({ name, values: data.series[indicator][name] })),
);

// The leading scenario's path of some indicators, given as {indicator: colour}.
function trendChart(id, colours, { bars = [], fromZero } = {}) {
  if (!byId(id)) return;
  const indicators = Object.keys(colours);
  const fans = (bars.length ? [] : indicators)
    .filter((name) => data.intervals[name])
    .map((name) => ({ bounds: data.intervals[name], around: pathOf(name), level: 80, colour: colours[name] }));
  // A stack that lacks one of its parts would mislead.
  const parts = bars.map(pathOf);
  const isWhole = ([year]) => parts.every((part) => year in part);
  const lines = indicators.map((name) => ({
    name: indicatorName(name),
    values: Object.fromEntries(Object.entries(pathOf(name)).filter(isWhole)),
    colour: colours[name],
    bars: bars.includes(name),
  }));
  const note = fans.length ? say("charts.bands") : "";
  chart(id, () =>
    overTime(id, { title: say(`charts.${id}`), indicator: indicators[0], lines, fans, note, fromZero }),
  );
}

trendChart("older", { share_65_plus: COLOURS.blue, share_80_plus: COLOURS.vermilion }, { fromZero: true });
trendChart(
  "dependency",
  { total_dependency: COLOURS.ink, old_dependency: COLOURS.blue, young_dependency: COLOURS.orange },
  { fromZero: true },
);
trendChart(
  "components",
  { natural_growth: COLOURS.orange, net_migration: COLOURS.sky, total_growth: COLOURS.ink },
  { bars: ["natural_growth", "net_migration"] },
);
trendChart("natural", { births: COLOURS.green, deaths: COLOURS.ink }, { fromZero: true });
trendChart("tfr", { tfr: COLOURS.blue });
trendChart("e0", { e0_female: COLOURS.vermilion, e0_male: COLOURS.blue });
trendChart("e65", { e65_female: COLOURS.vermilion, e65_male: COLOURS.blue });
trendChart("migrants", { immigration: COLOURS.blue, emigration: COLOURS.vermilion }, { fromZero: true });
trendChart("net_migration", { net_migration: COLOURS.blue }, { fromZero: true });
trendChart("foreign_born", { share_foreign_born: COLOURS.blue }, { fromZero: true });
