// Pyramids. A population here is {sex: {birthplace: [people in each age group]}}.

const SIDES = {
  male: { sign: -1, colours: { native: COLOURS.blue, foreign: "#8fcbf0" } },
  female: { sign: 1, colours: { native: COLOURS.vermilion, foreign: "#f5c182" } },
};

function allBirthplaces(byBirthplace) {
  const groups = Object.values(byBirthplace);
  return groups[0].map((_, age) => sum(groups.map((people) => people[age])));
}

const widestBar = (populations) =>
  largest(populations.flatMap((population) => Object.values(population).flatMap(allBirthplaces)));

// Round steps either side of zero, labelled without a sign.
function mirroredAxis(widest, divisor) {
  const reach = (1.04 * widest) / divisor || 1;
  const power = 10 ** Math.floor(Math.log10(reach / 4));
  const step = [1, 2, 5, 10].map((multiple) => multiple * power).find((each) => reach / each < 4.5);
  const tickvals = [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((steps) => steps * step);
  const decimals = step < 0.1 ? 2 : step < 1 ? 1 : 0;
  const ticktext = tickvals.map((value) => number(Math.abs(value), decimals));
  return { range: [-reach, reach], tickvals, ticktext, showgrid: true, ticks: "" };
}

// `widest` fixes the axis, so that bars can be compared as the year changes.
function pyramid({ title, population, outline, outlineName, span, widest }) {
  const scale = scaleFor([widest]);
  const groups = allBirthplaces(population.male).map((_, at) => at * span);
  const decades = groups.filter((age) => age % 10 === 0);
  const ageLabel = (age) =>
    age === groups.at(-1) ? `${age}+` : span === 1 ? `${age}` : `${age}\u2013${age + span - 1}`;

  function side(sex, people, name) {
    const labels = people.map((count, at) =>
      say("charts.pyramid_hover", { group: name, age: ageLabel(groups[at]), people: number(count) }),
    );
    return {
      name,
      x: people.map((count) => (SIDES[sex].sign * count) / scale.divisor),
      y: groups.map((age) => age + span / 2),
      hovertext: labels,
      hoverinfo: "text",
    };
  }

  const bars = Object.entries(SIDES).flatMap(([sex, { colours }]) =>
    Object.keys(colours)
      .filter((birthplace) => population[sex][birthplace])
      .map((birthplace) => ({
        ...side(
          sex,
          population[sex][birthplace],
          texts.people[population[sex].foreign ? `${sex}_${birthplace}` : sex],
        ),
        type: "bar",
        orientation: "h",
        marker: { color: colours[birthplace], line: { width: 0 } },
      })),
  );
  const outlines = Object.keys(outline ? SIDES : {}).map((sex) => ({
    ...side(sex, allBirthplaces(outline[sex]), plain(outlineName)),
    mode: "lines",
    line: { color: COLOURS.ink, width: 1.3, shape: span === 1 ? "linear" : "vhv" },
    legendgroup: "outline",
    showlegend: sex === "male",
  }));
  const sexLabel = (sex, x) => ({
    text: texts.people[sex],
    font: { size: 14, weight: "bold", color: SIDES[sex].colours.native },
    xref: "paper",
    yref: "paper",
    x,
    y: 1,
    showarrow: false,
  });
  return {
    title,
    subtitle: scaledUnit(say(span === 1 ? "units.people_by_age" : "units.people_by_age_group"), scale),
    traces: [...bars, ...outlines],
    layout: {
      barmode: "relative",
      bargap: span === 1 ? 0 : 0.08,
      hovermode: "closest",
      xaxis: mirroredAxis(widest, scale.divisor),
      yaxis: {
        range: [0, groups.at(-1) + span],
        tickvals: decades,
        ticktext: decades.map((age) => (age === groups.at(-1) ? ageLabel(age) : age)),
        title: { text: say("charts.age"), standoff: 0 },
      },
      annotations: [sexLabel("male", 0.02), sexLabel("female", 0.98)],
    },
  };
}

const nationByYear = { ...data.pyramids.observed, ...data.pyramids[data.lead] };
const nationWidest = widestBar(Object.values(data.pyramids).flatMap(Object.values));

const pyramidYear = yearSlider("pyramid-year", () => drawPyramid());
pyramidYear.offer(yearsOf(nationByYear), data.horizon);

// Options are JSON, since a scenario may be named like a year.
const overlay = byId("pyramid-overlay");
overlay.append(new Option(say("controls.nothing"), "{}"));
for (const [kind, choices] of [
  ["scenario", data.scenarios.slice(1)],
  ["year", yearsOf(nationByYear)],
]) {
  const options = choices.map((choice) => new Option(choice, JSON.stringify({ [kind]: choice })));
  if (options.length)
    overlay.append(element("optgroup", { label: say(`controls.other_${kind}`) }, ...options));
}
overlay.addEventListener("change", () => drawPyramid());
overlay.value = JSON.stringify({ year: data.baseYear });

const drawPyramid = chart("pyramid", () => {
  const year = pyramidYear.year;
  const other = JSON.parse(overlay.value);
  const scenario = year < data.baseYear ? say("charts.observed").toLowerCase() : data.lead;
  return pyramid({
    title: say("charts.pyramid", { year, scenario }),
    population: nationByYear[year],
    outline: other.scenario ? data.pyramids[other.scenario][year] : nationByYear[other.year],
    outlineName: String(other.scenario ?? other.year),
    span: 1,
    widest: nationWidest,
  });
});
