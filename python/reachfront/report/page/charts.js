// How one plan delivers, beside the plans to compare it with.

const COLOURS = { plan: "#1668b8", baseline: "#7c8794", greedy: "#e09a2d", others: "#a9c6e4", fair: "#0b7a53" };

function draw(node, traces, layout) {
  const axis = { gridcolor: "#edf0f4", zerolinecolor: "#9aa5b1", automargin: true, fixedrange: true };
  const base = {
    height: 320,
    margin: { t: 64, r: 16, b: 40, l: 52 },
    font: { family: "system-ui, sans-serif", size: 12, color: "#16324f" },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
  };
  const axes = { xaxis: { ...axis, ...layout.xaxis }, yaxis: { ...axis, ...layout.yaxis } };
  return Plotly.react(node, traces, { ...base, ...layout, ...axes }, { displayModeBar: false, responsive: true });
}

const titled = (text) => ({ text, x: 0, xref: "paper", y: 0.97, font: { size: 15, weight: 600 } });

// `brand` is an index, or null for all brands together.
function showDelivery(plan, brand) {
  byId("delivery").hidden = !plan.delivery;
  byId("no-delivery").hidden = Boolean(plan.delivery);
  if (!plan.delivery) return;
  const plans = [{ name: "plan", delivery: plan.delivery }, ...data.references];
  const rowsOf = (matrix) => (brand === null ? matrix : [matrix[brand]]);
  const columnSums = (rows) =>
    Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, at) => sum(rows.map((row) => row[at] ?? 0)));
  const means = (rows) => columnSums(rows).map((total) => total / rows.length);
  const shares = (rows) => columnSums(rows).map((total, _, all) => (100 * total) / (sum(all) || 1));

  function chart(id, title, key, combine, type, labels, xaxis) {
    const traces = plans.map(({ name, delivery }) => {
      const y = combine(rowsOf(delivery[key]));
      const x = labels ?? y.map((_, at) => `${at + 1}+`);
      return { name, type, x, y, marker: { color: COLOURS[name] }, yhoverformat: ".1f" };
    });
    const yaxis = { ticksuffix: "%", rangemode: "tozero" };
    draw(byId(id), traces, { title: titled(title), hovermode: "x unified", xaxis, yaxis });
  }
  const category = { type: "category" };
  const hours = data.axes.hours.map((hour) => String(hour).padStart(2, "0"));
  const channels = data.axes.channels.map((name) => plain(name));
  const days = { tickformat: "%e %b", ...(data.axes.days.length < 9 && { dtick: 86400000 }) };
  chart("contacts", "Reach by number of contacts", "contacts", means, "bar", null, category);
  chart("by-day", "Reach day by day", "by_day", means, "scatter", data.axes.days, days);
  chart("by-channel", "Share of spend by channel", "by_channel", shares, "bar", channels, category);
  chart("by-hour", "Share of spend by hour", "by_hour", shares, "bar", hours, category);
  showUnused(plan.delivery.unused);
}
