// Charts over the years: lines, prediction intervals as fans, and where the projection starts.

// The history up to the base year, then the leading scenario.
function pathOf(indicator) {
  const { observed = {}, [data.lead]: projected } = data.series[indicator] ?? {};
  const past = Object.entries(observed).filter(([year]) => year < data.baseYear);
  return { ...Object.fromEntries(past), ...projected };
}

function everyYear(years) {
  return Array.from({ length: years.at(-1) - years[0] + 1 }, (_, step) => years[0] + step);
}

// A missing year breaks the line, unless it is `joined`. A year with no neighbour is a dot, and the
// first year of a `ringed` line is a ring.
function lineTrace({ name, values, colour, dash, width = 2.2, bars, joined, ringed }, indicator, divisor) {
  const x = joined ? yearsOf(values) : everyYear(yearsOf(values));
  const trace = {
    name: plain(name),
    x,
    y: x.map((year) => (year in values ? values[year] / divisor : null)),
    ...hoverText(x.map((year) => indicatorValue(indicator, values[year]))),
  };
  if (bars) return { ...trace, type: "bar", textposition: "none", marker: { color: colour } };
  const alone = x.map((year) => year in values && !(year - 1 in values) && !(year + 1 in values));
  const isRing = (at) => ringed && at === 0;
  return {
    ...trace,
    mode: alone.includes(true) || ringed ? "lines+markers" : "lines",
    line: { color: colour, dash, width },
    marker: {
      color: x.map((_, at) => (isRing(at) ? "white" : colour)),
      opacity: 1,
      line: { color: colour, width: x.map((_, at) => (isRing(at) ? 2 : 0)) },
      size: alone.map((isAlone, at) => (isRing(at) ? 9 : isAlone ? 6 : 0)),
    },
    cliponaxis: false,
  };
}

// A quantile of a finite sample wobbles from year to year by chance. This takes a moving mean of a
// fan's width, not of its edge, so that the turns of the path stay sharp. The mean is weighted to
// its middle year, and narrows at both ends, where the fan opens and where it is quoted.
function smoothed(widths, reach = 4) {
  return widths.map((_, at) => {
    const half = Math.min(reach, Math.floor(at / 2), widths.length - 1 - at);
    const near = widths.slice(at - half, at + half + 1);
    return sum(near.map((width, step) => width * (half + 1 - Math.abs(step - half)))) / (half + 1) ** 2;
  });
}

function fanTraces({ bounds, around, level, colour, named }, indicator, divisor) {
  const x = yearsOf(bounds);
  const [lower, upper] = ["lower", "upper"].map((side) => x.map((year) => bounds[year][`${side}_${level}`]));
  const middle = x.map((year) => around[year] ?? 0);
  const edge = (values) => ({
    x,
    y: smoothed(values.map((value, at) => value - middle[at])).map((width, at) => (middle[at] + width) / divisor),
    mode: "lines",
    line: { width: 0 },
  });
  const ranges = x.map((_, at) =>
    say("charts.range", {
      low: indicatorValue(indicator, lower[at]),
      high: indicatorValue(indicator, upper[at]),
    }),
  );
  const name = say("charts.interval", { level });
  return [
    { ...edge(lower), legendgroup: name, showlegend: false, hoverinfo: "skip" },
    {
      ...edge(upper),
      ...hoverText(ranges),
      name,
      legendgroup: name,
      showlegend: Boolean(named),
      fill: "tonexty",
      fillcolor: tint(colour, level === 95 ? 0.09 : 0.16),
    },
  ];
}

const shortened = (name) => (name.length > 22 ? `${name.slice(0, 21)}\u2026` : name);

function labelWidth(text) {
  const pen = element("canvas").getContext("2d");
  pen.font = `bold ${FONT.size}px ${FONT.family}`;
  return pen.measureText(text).width;
}

// Names at the ends of their lines, pushed apart by `gap` where they would overlap.
function endLabels(lines, divisor, gap) {
  const ends = lines
    .map((line) => ({ ...line, y: Object.values(line.values).at(-1) / divisor }))
    .sort((a, b) => a.y - b.y);
  for (let pass = 0; pass < 50; pass++) {
    for (let at = 1; at < ends.length; at++) {
      const overlap = Math.max(0, gap - (ends[at].y - ends[at - 1].y));
      ends[at - 1].y -= overlap / 2;
      ends[at].y += overlap / 2;
    }
  }
  return ends.map(({ name, colour, y, width }) => ({
    text: `<span style="color:${colour}">\u25cf</span> ${plain(shortened(name))}`,
    font: { color: COLOURS.ink, weight: width > 2.2 ? "bold" : "normal" },
    xref: "paper",
    x: 1,
    xanchor: "left",
    y,
    showarrow: false,
  }));
}

// `share` is the part of the chart's width that is projected.
function projectedLabel(share) {
  return {
    text: `${say("charts.projected")} \u2192`,
    font: { size: 11 },
    x: data.baseYear,
    xanchor: share > 0.25 ? "left" : "right",
    yref: "paper",
    y: 1,
    yanchor: "bottom",
    yshift: -6,
    showarrow: false,
  };
}

// A description for `chart`. All the lines have the unit of `indicator`.
// `labelled` lines are named at their ends instead of in the legend, where there is room.
function overTime(id, { title, indicator, lines: wanted, fans = [], note, fromZero, divided = true }) {
  const lines = wanted.filter((line) => yearsOf(line.values).length);
  const scale = scaleFor(lines.flatMap((line) => Object.values(line.values)));
  const labelled = isNarrow(id) ? [] : lines.filter((line) => line.labelled);
  const traces = [
    ...fans.flatMap((fan) => fanTraces(fan, indicator, scale.divisor)),
    ...lines.map((line) => ({
      ...lineTrace(line, indicator, scale.divisor),
      showlegend: !labelled.includes(line),
    })),
  ];
  const years = traces.flatMap((trace) => trace.x);
  const heights = traces.flatMap((trace) => trace.y).filter((value) => value != null);
  // The axis spans 4% at least, or a steady series would show its rounding as a swing.
  const middle = (smallest(heights) + largest(heights)) / 2;
  const include = [0.98 * middle, 1.02 * middle];
  heights.push(...include);
  const [first, last] = [smallest(years), largest(years)];
  const pad = lines.some((line) => line.bars) ? 0.5 : 0.2;
  const gap = ((largest(heights) - smallest(heights)) * 21) / byId(id).clientHeight;
  const room = largest(labelled.map((line) => labelWidth(shortened(line.name)))) + 24;
  const divide = { type: "line", x0: data.baseYear, x1: data.baseYear, yref: "paper", y0: 0, y1: 1 };
  return {
    title,
    subtitle: [scaledUnit(indicatorUnit(indicator), scale), note].filter(Boolean).join(". "),
    traces,
    layout: {
      showlegend: lines.length > 1,
      barmode: "relative",
      bargap: 0.15,
      margin: { l: 8, r: labelled.length ? room : 14, t: 16, b: 8 },
      xaxis: { range: [first - pad, last + pad], tickformat: "d", dtick: last - first < 10 ? 1 : undefined },
      yaxis: {
        autorangeoptions: { include },
        rangemode: fromZero ? "tozero" : "normal",
        zeroline: true,
        zerolinecolor: COLOURS.grey,
      },
      shapes: divided ? [{ ...divide, layer: "below", line: { color: COLOURS.grey, width: 1, dash: "dot" } }] : [],
      annotations: [
        ...(divided ? [projectedLabel((last - data.baseYear) / (last - first))] : []),
        ...endLabels(labelled, scale.divisor, gap),
      ],
    },
  };
}
