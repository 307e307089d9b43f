// The regions: a map and a table of one indicator, and the chosen region's pyramid and migration.

function flowChart(region, wantedYear) {
  const { flows, names } = data.regions;
  const year = nearestYear(yearsOf(flows[region]), wantedYear) ?? wantedYear;
  const rows = flows[region]?.[year] ?? [];
  const bars = (name, column, colour) => ({
    type: "bar",
    orientation: "h",
    name: say(`charts.${name}`),
    y: rows.map((_, at) => at),
    x: rows.map((row) => row[column]),
    text: rows.map((row) => number(row[column])),
    textposition: "outside",
    constraintext: "none",
    cliponaxis: false,
    hoverinfo: "skip",
    marker: { color: colour },
  });
  const longest = largest(rows.flatMap(([, ...counts]) => counts));
  return {
    title: say("charts.flows", { region: names[region], year }),
    subtitle: say("charts.flows_unit") + (data.hasMoves && data.hasGrossFlows ? "" : `. ${say("charts.estimate")}`),
    traces: [bars("arrivals", 1, COLOURS.green), bars("departures", 2, COLOURS.grey)],
    layout: {
      bargap: 0.25,
      xaxis: { visible: false, range: [0, 1.3 * Math.max(longest, 1)] },
      yaxis: {
        autorange: "reversed",
        showgrid: false,
        tickvals: rows.map((_, at) => at),
        ticktext: rows.map(([partner]) =>
          partner === null ? `<b>${say("charts.abroad")}</b>` : plain(names[partner]),
        ),
      },
    },
  };
}

function fillRegionTable({ indicator, year, selected }) {
  const { names, series } = data.regions;
  const table = byId("region-table");
  const figureCell = (name, region) => {
    const value = series[name][year]?.[region];
    const cell = element("td", { className: "number" }, indicatorValue(name, value));
    cell.dataset.value = value ?? "";
    return cell;
  };
  table.caption.textContent = say("tables.regions", { year });
  table.tHead.rows[0].cells[2]
    .querySelector("button")
    .replaceChildren(indicatorName(indicator), element("br"), element("small", {}, indicatorUnit(indicator)));
  table.tBodies[0].replaceChildren(
    ...Object.entries(names).map(([region, name]) => {
      const label = element("th", { scope: "row" }, element("button", { type: "button" }, name));
      const row = element("tr", {}, label, figureCell("population", region), figureCell(indicator, region));
      row.dataset.region = region;
      row.classList.toggle("selected", region === selected);
      return row;
    }),
  );
  sortRows(table);
}

function showRegions() {
  const { baseYear, horizon, indicators, map, names, pyramids, series } = data.regions;
  const sizes = series.population[baseYear];
  let selected = Object.keys(sizes).reduce((a, b) => (sizes[b] > sizes[a] ? b : a));

  const slider = yearSlider("region-year", drawAll);
  const offered = indicators.filter((name) => name !== "population");
  const choice = chooser(
    "region-indicator",
    offered.map((name) => [name, indicatorName(name)]),
    () => {
      slider.offer(yearsOf(series[choice.value]), slider.year);
      drawAll();
    },
  );
  slider.offer(yearsOf(series[choice.value]), horizon);
  const view = () => ({ indicator: choice.value, year: slider.year, selected });

  const charts = [
    chart("region-pyramid", () => {
      const year = nearestYear(yearsOf(pyramids[selected]), slider.year);
      return pyramid({
        title: say("charts.region_pyramid", { region: names[selected], year }),
        population: pyramids[selected][year],
        outline: pyramids[selected][baseYear],
        outlineName: String(baseYear),
        span: 5,
        widest: widestBar(Object.values(pyramids[selected])),
      });
    }),
    chart("region-flows", () => flowChart(selected, slider.year)),
  ];

  function drawAll() {
    fillRegionTable(view());
    charts.forEach((draw) => draw());
  }

  function select(region) {
    selected = region;
    for (const row of byId("region-table").tBodies[0].rows) {
      row.classList.toggle("selected", row.dataset.region === region);
    }
    charts.forEach((draw) => draw());
  }

  if (map) {
    const title = () => say("charts.map", { indicator: indicatorName(choice.value), year: slider.year });
    const onClick = (point) => {
      select(point.location);
      const box = byId("region-table").parentElement;
      box.scrollTop = box.querySelector(".selected").offsetTop - box.clientHeight / 2;
    };
    charts.push(chart("map", () => choropleth({ title: title(), ...view() }), onClick));
  }
  byId("region-table").tBodies[0].addEventListener("click", ({ target }) =>
    select(target.closest("tr").dataset.region),
  );
  fillRegionTable(view());
}

if (data.regions) {
  texts.indicators.change = say("indicators.change", { year: data.regions.baseYear });
  showRegions();
}
