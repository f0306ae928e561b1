// Choosing a plan or a brand redraws what depends on it.

function showDeliveryOfChoice() {
  const brand = byId("brand").value;
  showDelivery(data.plans[Number(byId("plan").value)], brand === "" ? null : Number(brand));
}

function choose(number) {
  const plan = data.plans[number];
  const gains = data.references.map((other) => `${signed(plan.gains[other.name].points)} on ${other.name}`);
  byId("plan").value = number;
  byId("chosen").textContent = [`Mean reach ${points(plan.mean_reach)}%`, ...gains].join(", ");
  byId("export").textContent = `reachfront export . --plan ${number} --out plan-${number}.xlsx`;
  showBrands(plan);
  showReasons(plan);
  showFront(number, choose);
  showShortlist(number, choose);
  showDeliveryOfChoice();
}

const option = (text, value) => element("option", shortened(text, 50), { value });
byId("plan").append(...data.plans.map((plan, number) => option([number, ...plan.roles].join(" · "), number)));
byId("brand").append(option("All brands", ""), ...data.brands.map((brand, index) => option(brand.name, index)));
byId("export").title = "Run this in the folder of this report to export the plan.";
byId("plan").onchange = (event) => choose(Number(event.target.value));
byId("brand").onchange = showDeliveryOfChoice;
choose(0);
