// Backtests: errors by years ahead, for each scenario and on average for each family of them.

function showAccuracy() {
  const { errors, means } = data.accuracy;
  const families = Object.keys(errors.population);
  const choice = chooser(
    "accuracy-component",
    data.indicators.filter((name) => errors[name]).map((name) => [name, indicatorName(name)]),
    () => charts.forEach((draw) => draw()),
  );

  function errorTrace(family, name, byYearsAhead, width) {
    const { colour, dash } = otherStyle(families.indexOf(family));
    const y = Object.values(byYearsAhead);
    return {
      name: plain(family),
      legendgroup: family,
      x: yearsOf(byYearsAhead),
      y,
      hovertext: y.map((error) => `${plain(name)}: ${say("numbers.percent", { value: number(error, 2) })}`),
      hoverinfo: "text",
      mode: "lines+markers",
      line: { color: colour, dash, width },
      marker: { size: 2 + 2 * width },
    };
  }

  const errorChart = (id, tracesOf) =>
    chart(id, () => ({
      title: say(`charts.${id}`, { indicator: indicatorName(choice.value) }),
      subtitle: say(`charts.${id}_unit`),
      traces: tracesOf(choice.value),
      layout: {
        hovermode: "closest",
        xaxis: { title: { text: say("tables.years_ahead") }, dtick: 1 },
        yaxis: { rangemode: "tozero", zeroline: true, zerolinecolor: COLOURS.grey },
      },
    }));

  const charts = [
    errorChart("errors", (component) =>
      Object.entries(errors[component]).flatMap(([family, scenarios]) =>
        Object.entries(scenarios).map(([name, values], at) => ({
          ...errorTrace(family, name, values, 1.2),
          showlegend: at === 0,
        })),
      ),
    ),
    errorChart("mean_errors", (component) =>
      Object.entries(means[component]).map(([family, values]) => errorTrace(family, family, values, 2.2)),
    ),
  ];
}

if (data.accuracy) showAccuracy();
