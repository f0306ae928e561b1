// Choosing a plan anywhere redraws everything.

function choose(number) {
  const focused = document.activeElement.id;
  chosen = number;
  showChoice();
  showBrands();
  showSwaps();
  showDelivery();
  showFront();
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

function planLabel(number) {
  const { title, roles, changes } = data.plans[number];
  const size = changes ? [counted(changes, "change")] : [];
  return [title, ...size, ...roles].join(" · ");
}

byId("plan").append(...plansInOrder().map((number) => option(planLabel(number), number)));
byId("plan").onchange = (event) => choose(Number(event.target.value));
byId("brand").append(option("All brands", ""), ...data.brands.names.map(option));
byId("brand").onchange = showDelivery;
for (const id of ["brand-filter", "only-losers", "all-columns"]) byId(id).oninput = showBrands;
copyOnClick(byId("copy-export"), () => data.plans[chosen].export);
if (data.swaps) {
  byId("station").onchange = listSwaps;
  byId("more-swaps").onclick = listEverySwap;
  byId("print-swaps").onclick = printSwaps;
  copyOnClick(byId("copy-swaps"), swapsAsText);
  copyOnClick(byId("copy-export-swaps"), () => data.plans[chosen].export_swaps);
}
if (data.is_search && data.front > 1) {
  byId("front-note").textContent =
    `Plans 0 to ${data.front - 1} are the front: none of them beats another for every brand. Click a plan to choose it.`;
}

// A phone also resizes when its address bar slides away, which changes no width.
let drawnWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth === drawnWidth) return;
  drawnWidth = innerWidth;
  for (const show of [drawSteps, showBrands, showDelivery, showFront]) show();
});

addEventListener("beforeprint", () => {
  byId("unspent").open = true;
  listSwapsForPaper();
});

formatMessages();
buildCards();
choose(0);
