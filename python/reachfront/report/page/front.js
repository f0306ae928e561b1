// The front: a scatter for each pair of 2 or 3 brands, and parallel axes of gain for 2 or more.

const WIDTH_OF_AN_AXIS = 15;

function showFront(current, choose) {
  const brands = data.brands.length;
  const count = data.plans.length;
  byId("front-note").textContent =
    count === 1
      ? "One plan is at least as good for every brand as any other that was found."
      : `${count} plans, none of which beats another for every brand. Click one to see its figures.`;
  const pairs = { 2: [[0, 1]], 3: [[0, 1], [0, 2], [1, 2]] }[brands] ?? [];
  const drawn = pairs.map((pair, place) => drawScatter(place, pair, current));
  if (brands > 1) drawn.push(drawParallel(current));
  for (const drawing of drawn) {
    drawing.then((node) => {
      node.removeAllListeners("plotly_click");
      node.on("plotly_click", ({ points: [point] }) => {
        if (point.customdata !== undefined) choose(point.customdata);
      });
    });
  }
}

const measureOf = (brand) => data.brands[brand].maximize;
const figureOf = (plan, brand) => plan[measureOf(brand)][brand];

function drawScatter(place, [across, up], current) {
  const box = byId("scatters");
  while (box.children.length < (data.brands.length === 2 ? 1 : 3)) box.append(element("div"));
  const trace = (name, plans, marker) => ({
    name,
    mode: "markers",
    x: plans.map((plan) => figureOf(plan, across)),
    y: plans.map((plan) => figureOf(plan, up)),
    marker,
    hovertemplate: "%{x:.2f}, %{y:.2f}",
  });
  const numbered = (name, numbers, marker) => ({
    ...trace(name, numbers.map((number) => data.plans[number]), marker),
    customdata: numbers,
    hovertemplate: "plan %{customdata}: %{x:.2f}, %{y:.2f}<extra></extra>",
  });
  const traces = [
    numbered("front", [...data.plans.keys()], { color: COLOURS.others, size: 9 }),
    ...data.references.map((other) => trace(other.name, [other], { color: COLOURS[other.name], size: 12, symbol: "diamond" })),
    numbered(`plan ${current}`, [current], { color: COLOURS.plan, size: 14 }),
  ];
  const axis = (brand) => ({
    title: { text: `${plain(shortened(data.brands[brand].name, 30))}, ${measureOf(brand) === "grp" ? "GRP" : "reach %"}` },
  });
  return draw(box.children[place], traces, { height: 400, hovermode: "closest", xaxis: axis(across), yaxis: axis(up) });
}

function drawParallel(current) {
  const reference = data.references[0];
  const x = [...data.brands.keys()];
  const gain = (plan, brand) => {
    const before = figureOf(reference, brand);
    return before > 0 ? 100 * (figureOf(plan, brand) / before - 1) : null;
  };
  const names = data.brands.map((brand) => plain(shortened(brand.name, 20)));
  const line = (number, name, color, width) => ({
    name,
    x,
    y: x.map((brand) => gain(data.plans[number], brand)),
    text: names,
    customdata: x.map(() => number),
    mode: "lines+markers",
    line: { color, width },
    marker: { color, size: 2 * width + 1 },
    showlegend: Boolean(name),
    hovertemplate: `plan ${number}, %{text}: %{y:+.1f}%<extra></extra>`,
  });
  const traces = [
    ...data.plans.map((_, number) => line(number, "", COLOURS.others, 1)),
    line(data.fair, "fair", COLOURS.fair, 1.5),
    line(current, `plan ${current}`, COLOURS.plan, 2.5),
  ];
  const node = byId("parallel");
  node.style.minWidth = `${WIDTH_OF_AN_AXIS * x.length}px`;
  return draw(node, traces, {
    height: x.length > 3 ? 460 : 320,
    title: titled(`Gain over ${reference.name === "baseline" ? "the baseline" : "greedy"}, in percent`),
    hovermode: "closest",
    xaxis: {
      tickvals: x,
      ticktext: names,
      tickangle: x.length > 8 ? -90 : 0,
      tickfont: { size: x.length > 40 ? 10 : 12 },
      gridcolor: "#c9d1da",
      zeroline: false,
      range: [-0.5, x.length - 0.5],
    },
    yaxis: { ticksuffix: "%", rangemode: "tozero" },
  });
}
