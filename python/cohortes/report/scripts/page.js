// The report's data, its words and numbers, and the controls that charts share.

const data = JSON.parse(document.getElementById("data").textContent);
const texts = data.texts;
const MINUS = "\u2212";

const byId = (id) => document.getElementById(id);

// The text at a dotted key, with its blanks filled.
function say(key, values = {}) {
  const [section, name] = key.split(".");
  return texts[section][name].replace(/\{(\w+)\}/g, (_, blank) => values[blank]);
}

// The translation of a word of the warehouse. One that has none stays as it is.
const term = (section, name) => (Object.hasOwn(texts[section], name) ? texts[section][name] : name);

const formats = [0, 1, 2].map(
  (decimals) =>
    new Intl.NumberFormat(texts.locale, {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      useGrouping: "always",
      signDisplay: "negative",
    }),
);

function number(value, decimals = 0) {
  return value == null ? "\u2013" : formats[decimals].format(value).replace("-", MINUS);
}

const indicatorName = (indicator) => texts.indicators[indicator];
const indicatorUnit = (indicator) => texts.units[data.units[indicator]];
const indicatorValue = (indicator, value) => number(value, data.decimals[data.units[indicator]] ?? 1);

const sum = (values) => values.reduce((total, value) => total + value, 0);
const largest = (values) => values.reduce((most, value) => Math.max(most, value), -Infinity);
const smallest = (values) => values.reduce((least, value) => Math.min(least, value), Infinity);

// Objects keyed by year keep their keys in rising order.
const yearsOf = (byYear) => Object.keys(byYear ?? {}).map(Number);

// The latest of `years` that is not after `year`, or else the first.
const nearestYear = (years, year) => years.findLast((each) => each <= year) ?? years[0];

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// Fills a <select> with [value, label] pairs. With nothing to choose between, it is hidden.
function chooser(id, options, onChange) {
  const select = byId(id);
  select.append(...options.map(([value, label]) => new Option(label, value)));
  select.closest("label").hidden = options.length < 2;
  select.addEventListener("change", onChange);
  return select;
}

// A slider whose value is a year. It skips the years that have no figures.
function yearSlider(id, onChange) {
  const input = byId(id);
  const play = byId(`${id}-play`);
  let years = [];
  let year = null;
  let timer = null;

  function show(wanted) {
    year = nearestYear(years, wanted);
    input.value = byId(`${id}-shown`).value = year;
  }

  function stop() {
    clearInterval(timer);
    play.setAttribute("aria-pressed", "false");
  }

  function advance() {
    show(years.find((each) => each > year) ?? years[0]);
    onChange();
    if (year === years.at(-1)) stop();
  }

  input.addEventListener("input", () => {
    stop();
    const wanted = input.valueAsNumber;
    show(wanted > year ? years.find((each) => each >= wanted) : wanted);
    onChange();
  });
  play.addEventListener("click", () => {
    if (play.getAttribute("aria-pressed") === "true") return stop();
    play.setAttribute("aria-pressed", "true");
    timer = setInterval(advance, 180);
  });

  return {
    get year() {
      return year;
    },
    offer(available, wanted) {
      years = available;
      [input.min, input.max] = [years[0], years.at(-1)];
      show(wanted);
    },
  };
}
