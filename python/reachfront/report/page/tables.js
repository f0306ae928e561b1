// The tables. Users' text only ever becomes a text node.

const cell = (text, className = "") => element("td", text, { className });
const heading = (text, className = "") => element("th", text, { className });

function fill(id, headings, rows) {
  const head = headings.map((cells) => element("tr", cells));
  byId(id).replaceChildren(element("thead", head), element("tbody", rows));
}

function showBrands(plan) {
  const measures = [
    ["Reach %", "reach", points],
    ["GRP", "grp", (value) => fixed(value, 1)],
    ["Spend", "spend", money],
    ["Cost per reach point", "cost_per_reach", money],
    ["Cost per GRP", "cost_per_grp", money],
  ];
  const others = data.references;
  const extra = plan.holdout_reach ? ["Holdout reach %"] : [];
  const groups = measures.map(([title]) => element("th", title, { colSpan: 1 + others.length }));
  const columns = measures.flatMap(() => [
    heading("plan", "own"),
    ...others.map((other) => heading(other.name, "other")),
  ]);
  const rows = data.brands.map((brand, index) => {
    const gain = plan.reach[index] - others[0].reach[index];
    const title = `${brand.name}: ${brand.target ?? "everybody"}, at least ${brand.frequency}×, budget ${money(brand.budget)}`;
    return element("tr", [
      element("td", brand.name, { className: "text", title }),
      plan.goals_met[index] ? cell("met") : cell("missed", "loss"),
      cell(signed(gain), tone(gain)),
      ...extra.map(() => cell(points(plan.holdout_reach[index]))),
      ...measures.flatMap(([, key, format]) => [
        cell(format(plan[key][index]), "own"),
        ...others.map((other) => cell(format(other[key][index]), "other")),
      ]),
    ]);
  });
  const leading = ["Goals", `vs ${others[0].name}`, ...extra].map((text) => heading(text));
  const blank = element("th", "", { colSpan: 1 + leading.length });
  fill("brands", [[blank, ...groups], [heading("Brand", "text"), ...leading, ...columns]], rows);
}

function showReasons(plan) {
  const box = byId("reasons");
  box.hidden = plan.reasons.length === 0;
  box.open = plan.reasons.length <= 8;
  box.firstChild.textContent = `Why a goal is missed or money is left (${plan.reasons.length})`;
  const items = plan.reasons.map((reason) =>
    element("li", [element("b", reason.brand), `: ${reason.detail}`]),
  );
  box.lastChild.replaceChildren(...items);
}

function showShortlist(current, choose) {
  const rows = [...new Set([0, data.fair, ...data.best_for])].map((number) => {
    const plan = data.plans[number];
    const gains = data.references.map((other) => plan.gains[other.name]);
    const cells = [
      cell(String(number), "text"),
      cell(plan.roles.join("; "), "text"),
      cell(points(plan.mean_reach), "own"),
      ...gains.map((gain) => cell(signed(gain.points), tone(gain.points))),
      cell(String(gains[0].brands_behind)),
      plan.goals_met.every(Boolean) ? cell("met") : cell("missed", "loss"),
    ];
    const className = number === current ? "current" : "";
    return element("tr", cells, { className, onclick: () => choose(number) });
  });
  const names = data.references.map((other) => other.name);
  const figures = ["Mean reach %", ...names.map((name) => `vs ${name}`), `Brands below ${names[0]}`, "Goals"];
  const headings = [heading("Plan", "text"), heading("Why", "text"), ...figures.map((text) => heading(text))];
  fill("shortlist", [headings], rows);
}

function showUnused({ seconds, value, empty_breaks, largest }) {
  byId("unused").textContent = seconds
    ? `${fixed(seconds, 0)} of ${fixed(data.axes.seconds, 0)} seconds ` +
      `(${fixed((100 * seconds) / data.axes.seconds, 1)}%) are unused, which cost ${money(value)}. ` +
      `Wholly empty breaks: ${fixed(empty_breaks, 0)}. The dearest gaps:`
    : "Every second is used.";
  const rows = largest.map((gap) =>
    element("tr", [
      ...[gap.break, gap.channel, gap.start, gap.show ?? ""].map((text) => cell(text, "text")),
      cell(`${gap.free} of ${gap.length}`),
      cell(money(gap.value)),
    ]),
  );
  const words = ["Break", "Channel", "Start", "Show"].map((text) => heading(text, "text"));
  fill("unused-breaks", seconds ? [[...words, heading("Unused seconds"), heading("Cost")]] : [], rows);
}
