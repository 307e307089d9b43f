// Charts over the ages: fertility, mortality and migration.

const ageTrace = (name, { ages, rates }, line, labels) => ({
  name,
  x: ages,
  y: rates,
  mode: "lines",
  line,
  ...hoverText(labels),
});

// One curve for each year, the latest the boldest.
function yearTraces(byYear, label) {
  const styles = [
    { color: COLOURS.blue, width: 2.6 },
    { color: COLOURS.vermilion, width: 2.2 },
    { color: COLOURS.grey, width: 1.6, dash: "dot" },
  ];
  return Object.entries(byYear).map(([year, curve], at, curves) =>
    ageTrace(year, curve, styles[curves.length - 1 - at], curve.rates.map(label)),
  );
}

const mothers = chooser(
  "curves-birthplace",
  (data.fertility.foreign?.[data.baseYear] ? ["all", "native", "foreign"] : ["all"]).map((name) => [
    name,
    texts.mothers[name],
  ]),
  () => drawCurves(),
);

const drawCurves = chart("curves", () => {
  const tallest = largest(
    Object.values(data.fertility)
      .flatMap(Object.values)
      .flatMap((curve) => curve.rates),
  );
  return {
    title: say("charts.curves", { mothers: texts.mothers[mothers.value].toLowerCase() }),
    subtitle: say("charts.curves_unit"),
    traces: yearTraces(data.fertility[mothers.value], (rate) => number(rate, 1)),
    layout: { xaxis: { title: { text: say("charts.mothers_age") } }, yaxis: { range: [0, tallest * 1.05] } },
  };
});

for (const sex of ["female", "male"].filter((sex) => byId(`qx_${sex}`))) {
  const rates = Object.values(data.mortality)
    .flatMap(Object.values)
    .flatMap((curve) => curve.rates);
  chart(`qx_${sex}`, () => ({
    title: say("charts.qx", { sex: texts.people[sex].toLowerCase() }),
    subtitle: say("charts.qx_unit"),
    traces: yearTraces(data.mortality[sex], (rate) => number(rate, rate < 10 ? 2 : 1)),
    layout: {
      xaxis: { title: { text: say("charts.age") } },
      yaxis: { type: "log", dtick: 1, range: [Math.log10(smallest(rates)) - 0.1, 3.05] },
    },
  }));
}

for (const [flow, bySex] of Object.entries(data.calendars)) {
  const traces = Object.entries(bySex).flatMap(([sex, byBirthplace]) =>
    Object.entries(byBirthplace).map(([birthplace, curve]) =>
      ageTrace(
        texts.people[byBirthplace.foreign ? `${sex}_${birthplace}` : sex],
        curve,
        { color: SIDES[sex].colours.native, width: 2, dash: birthplace === "foreign" ? "dot" : "solid" },
        curve.rates.map((rate) => number(rate, 2)),
      ),
    ),
  );
  chart(`calendar_${flow}`, () => ({
    title: say(`charts.calendar_${flow}`),
    subtitle: say(`charts.calendar_${flow}_unit`) + (data.hasGrossFlows ? "" : `. ${say("charts.estimate")}`),
    traces,
    layout: { xaxis: { title: { text: say("charts.age_reached") } }, yaxis: { rangemode: "tozero" } },
  }));
}
