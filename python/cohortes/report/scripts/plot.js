// What every chart shares: colours, layout, caption, and saving as an image.

// Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
const COLOURS = {
  ink: "#1c2733",
  grey: "#5d6875",
  rule: "#e4e7eb",
  blue: "#0072b2",
  sky: "#56b4e9",
  vermilion: "#d55e00",
  orange: "#e69f00",
  green: "#009e73",
  pink: "#cc79a7",
};

const FONT = { family: getComputedStyle(document.body).fontFamily, size: 12.5, color: COLOURS.grey };

const tint = (colour, opacity) =>
  `rgba(${[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))},${opacity})`;

// Plotly reads tags and links in labels. Names from the data go through this, and stay text.
const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

const isNarrow = (id) => byId(id).clientWidth < 480;

// Counts are drawn in thousands or millions, so that the axis reads 55 and not 55,000,000.
function scaleFor(values) {
  const top = largest(values.map(Math.abs));
  if (top >= 2e6) return { divisor: 1e6, name: "millions" };
  return top >= 1e4 ? { divisor: 1e3, name: "thousands" } : { divisor: 1, name: "units" };
}

const scaledUnit = (unit, scale) => say(`scales.${scale.name}`, { unit });

// Traces that have `text` show it on hover: it is the figure, unscaled and in the page's language.
const hoverText = (labels) => ({ text: labels, hovertemplate: "%{text}" });

function baseLayout({ xaxis, yaxis, ...rest }) {
  const axis = { fixedrange: true, automargin: true, gridcolor: COLOURS.rule, zeroline: false };
  return {
    font: FONT,
    separators: texts.numbers.separators,
    margin: { l: 8, r: 12, t: 8, b: 8 },
    paper_bgcolor: "white",
    plot_bgcolor: "white",
    dragmode: false,
    hovermode: "x unified",
    hoverlabel: { bgcolor: "white", bordercolor: COLOURS.rule, font: { color: COLOURS.ink }, namelength: -1 },
    showlegend: true,
    legend: { orientation: "h", traceorder: "normal", x: 0, y: 1.04, yanchor: "bottom", maxheight: 0.4 },
    xaxis: { ...axis, showgrid: false, ticks: "outside", tickcolor: COLOURS.rule, tickangle: 0, ...xaxis },
    yaxis: { ...axis, tickformat: ",~f", ticklabelstandoff: 6, ...yaxis },
    ...rest,
  };
}

const redraws = [];

// Makes the <figure> around `id` a live chart, and returns the function that draws it again.
// `describe` gives {title, subtitle, traces, layout}, and `credit` where a licence asks for one.
function chart(id, describe, onClick) {
  const target = byId(id);
  const figure = target.closest("figure");
  let current;

  function draw() {
    current = describe();
    figure.querySelector(".title").textContent = current.title;
    figure.querySelector(".subtitle").textContent = current.subtitle;
    target.setAttribute("aria-label", `${current.title}. ${current.subtitle}`);
    const size = { width: target.clientWidth, height: target.clientHeight };
    const layout = baseLayout({ ...current.layout, ...size });
    return Plotly.react(target, current.traces, layout, { displayModeBar: false, showTips: false });
  }

  for (const button of figure.querySelectorAll("[data-save]")) {
    button.addEventListener("click", () => save(target, current, button.dataset.save));
  }
  // One at a time, so that the top of the page can be read while the rest is drawn.
  setTimeout(async () => {
    await draw();
    if (onClick) target.on("plotly_click", ({ points: [point] }) => onClick(point));
    redraws.push(draw);
    figure.removeAttribute("aria-busy");
  });
  return draw;
}

// The caption is HTML, so an image is drawn anew with the caption inside it.
function save(target, { title, subtitle, layout, credit }, format) {
  const size = { width: 1000, height: 640 };
  const heading = {
    text: `<b>${plain(title)}</b>`,
    subtitle: { text: plain([subtitle, credit].filter(Boolean).join(". ")), font: FONT },
    font: { ...FONT, size: 18, color: COLOURS.ink },
    x: 0.02,
    y: 0.96,
    yanchor: "top",
  };
  const margin = { l: 60, r: (layout.margin?.r ?? 0) + 24, t: 140, b: 90 };
  const signature = {
    text: plain(target.closest("section").dataset.signature),
    font: { size: 11 },
    xref: "paper",
    yref: "paper",
    x: 1,
    y: 0,
    yshift: -80,
    showarrow: false,
  };
  const annotations = [...(layout.annotations ?? []), signature];
  return Plotly.downloadImage(
    { data: target.data, layout: baseLayout({ ...layout, ...size, margin, annotations, title: heading }) },
    { ...size, format, filename: target.id, scale: format === "png" ? 2 : 1 },
  );
}

let drawnWidth = document.body.clientWidth;

function fitCharts() {
  if (document.body.clientWidth === drawnWidth) return;
  drawnWidth = document.body.clientWidth;
  redraws.forEach((draw) => draw());
}

addEventListener("resize", fitCharts);
matchMedia("print").addEventListener("change", fitCharts);
