// Connects the controls. Choosing a plan anywhere redraws everything.

import { showBrands } from "page/brands.js";
import { buildCards, drawSteps, showChoice } from "page/choice.js";
import { choose, chosen, onChoose } from "page/chosen.js";
import { showDelivery } from "page/delivery.js";
import { byId, copyOnClick, counted, data, formatMessages, option } from "page/elements.js";
import { plansInOrder, showFront } from "page/front.js";
import { connectSwaps, showSwaps } from "page/swaps.js";

function planLabel(number) {
  const { title, roles, changes } = data.plans[number];
  const size = changes ? [counted(changes, "change")] : [];
  return [title, ...size, ...roles].join(" · ");
}

function showListToSend() {
  const plan = data.plans[chosen];
  byId("exporting-swaps").hidden = !plan.export_swaps || plan.changes === 0;
  byId("export-swaps").textContent = plan.export_swaps ?? "";
  showSwaps({
    changes: `${plan.title} makes ${counted(plan.changes, "change")}`,
    remark: plan.left_empty,
    ifUnlisted: plan.export_swaps ? ", which this page has no room for." : ". It is here only to compare with.",
  });
}

byId("plan").append(...plansInOrder().map((number) => option(planLabel(number), number)));
byId("plan").onchange = (event) => choose(Number(event.target.value));
byId("brand").append(option("All brands", ""), ...data.brands.names.map(option));
byId("brand").onchange = showDelivery;
for (const id of ["brand-filter", "only-losers", "all-columns"]) byId(id).oninput = showBrands;
copyOnClick(byId("copy-export"), () => data.plans[chosen].export);
if (data.swaps) {
  connectSwaps();
  onChoose(showListToSend);
  copyOnClick(byId("copy-export-swaps"), () => data.plans[chosen].export_swaps);
}
if (data.is_search && data.front > 1) {
  byId("front-note").textContent =
    `Plans 0 to ${data.front - 1} are the front: none of them beats another for every brand. Click a plan to choose it.`;
}

// A phone also resizes when its address bar slides away, which changes no width.
let drawnWidth = globalThis.innerWidth;
addEventListener("resize", () => {
  if (globalThis.innerWidth === drawnWidth) return;
  drawnWidth = globalThis.innerWidth;
  for (const show of [drawSteps, showBrands, showDelivery, showFront]) show();
});

addEventListener("beforeprint", () => (byId("unspent").open = true));

formatMessages();
buildCards();
onChoose(showChoice, showBrands, showDelivery, showFront);
choose(0);
