// A map of one indicator in one year.

// Plotly would download a map of the world to draw underneath, unless it already has one.
PlotlyGeoAssets.topojson.world_110m = { type: "Topology", objects: {}, arcs: [] };

const ramp = (colours) => colours.map((colour, at) => [at / (colours.length - 1), colour]);

// ColorBrewer's, both safe for colour-blind readers.
const SEQUENTIAL = ramp(["#ffffd9", "#c7e9b4", "#41b6c4", "#225ea8", "#081d58"]);
const DIVERGING = ramp(["#b35806", "#f1a340", "#f7f7f7", "#67a9cf", "#2166ac"]);

// One scale serves all years, so that a change of colour is a change of value. The most extreme
// 1% take the end colours, or one small region would wash out the rest.
function colourScale(byYear) {
  const values = Object.values(byYear)
    .flatMap(Object.values)
    .sort((a, b) => a - b);
  const [low, high] = [0.005, 0.995].map((share) => values[Math.round(share * (values.length - 1))]);
  if (low >= 0) return { colorscale: SEQUENTIAL, zmin: low, zmax: high };
  const reach = Math.max(-low, high);
  return { colorscale: DIVERGING, zmin: -reach, zmax: reach };
}

function choropleth({ title, indicator, year, selected }) {
  const { map, names, series } = data.regions;
  const [west, south, east, north] = map.bbox;
  const values = series[indicator][year];
  const regions = Object.keys(values);
  const shapes = { type: "choropleth", geojson: map };
  const clear = { showscale: false, hoverinfo: "skip", colorscale: ramp(["rgba(0,0,0,0)", "rgba(0,0,0,0)"]) };
  const outlines = (locations, line) => ({
    ...shapes,
    ...clear,
    locations,
    z: locations.map(() => 0),
    marker: { line },
  });
  const drawing = (points) => ({
    type: "scattergeo",
    lon: points.map(([longitude]) => longitude),
    lat: points.map(([, latitude]) => latitude),
    hoverinfo: "skip",
  });
  return {
    title,
    subtitle: indicatorUnit(indicator),
    credit: map.credit,
    traces: [
      {
        ...shapes,
        ...colourScale(series[indicator]),
        locations: regions,
        z: regions.map((region) => values[region]),
        hovertext: regions.map(
          (region) => `<b>${plain(names[region])}</b><br>${indicatorValue(indicator, values[region])}`,
        ),
        hoverinfo: "text",
        marker: { line: { width: 0 } },
        colorbar: {
          orientation: "h",
          thickness: 10,
          len: 0.7,
          y: 0,
          yanchor: "top",
          outlinewidth: 0,
          tickformat: ",~f",
          tickangle: 0,
          nticks: 6,
        },
      },
      outlines(Object.keys(names), { color: tint(COLOURS.ink, 0.35), width: 0.6 }),
      outlines([selected], { color: COLOURS.ink, width: 2.2 }),
      ...map.frames.map((frame) => ({
        ...drawing(frame),
        mode: "lines",
        line: { color: COLOURS.grey, width: 0.6 },
      })),
      {
        ...drawing(map.labels.map(({ at }) => at)),
        mode: "text",
        text: map.labels.map(({ text }) => text),
        textfont: { size: 11 },
      },
    ],
    layout: {
      showlegend: false,
      hovermode: "closest",
      margin: { l: 0, r: 0, t: 0, b: 0 },
      geo: {
        visible: false,
        fitbounds: false,
        projection: { type: "mercator" },
        lonaxis: { range: [west, east] },
        lataxis: { range: [south, north] },
      },
    },
  };
}
