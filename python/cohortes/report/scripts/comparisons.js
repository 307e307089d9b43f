// The leading scenario against its previous edition and against other people's projections, and
// their past projections against what was counted.

if (data.previous) {
  const previous = (indicator) => [{ name: data.previous, values: data.series[indicator][data.previous] }];
  comparisonChart("editions", projectedIndicators, previous, []);
}

// Published figures are often for a few years only: those are dots, and the line is just a guide.
const publishedLine = ([name, values]) => ({ name, values, joined: true });

if (byId("published")) {
  const hasEarlier = Object.entries(data.published).some(
    ([indicator, sources]) => Object.keys(sources).length > data.current[indicator].length,
  );
  const shown = chooser(
    "published-editions",
    (hasEarlier ? ["latest", "all"] : ["all"]).map((name) => [name, say(`controls.${name}_editions`)]),
    () => draw(),
  );
  const draw = comparisonChart(
    "published",
    projectedIndicators.filter((name) => data.published[name]),
    (indicator) =>
      Object.entries(data.published[indicator])
        .filter(([name]) => shown.value === "all" || data.current[indicator].includes(name))
        .map(publishedLine),
    [],
  );
}

if (byId("past")) {
  const lines = Object.entries(data.past).map(publishedLine);
  const first = smallest(lines.flatMap((line) => yearsOf(line.values)));
  lines.sort((a, b) => yearsOf(a.values)[0] - yearsOf(b.values)[0]);
  const counted = Object.entries(data.series.population.observed).filter(([year]) => year >= first - 3);
  chart("past", () =>
    overTime("past", {
      title: say("charts.past"),
      note: say("charts.past_note"),
      indicator: "population",
      divided: false,
      lines: [
        ...lines.map((line, at) => ({ ...line, ...otherStyle(at), width: 1.5, ringed: true })),
        {
          name: say("charts.observed"),
          values: Object.fromEntries(counted),
          colour: COLOURS.ink,
          width: 3.2,
          joined: true,
        },
      ],
    }),
  );
}
