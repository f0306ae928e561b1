// Ticking a trade redraws the totals and the list to send.

function tick(trade, isTicked) {
  if (isTicked) ticked.add(trade);
  else ticked.delete(trade);
  showTicked();
}

// The needed trades come first, and stay.
function tickFirst(count) {
  ticked.clear();
  for (const [place, trade] of data.trades.entries()) if (place < count || trade.mends !== null) ticked.add(trade);
  showTicked();
}

function showTicked() {
  byId("trades").querySelectorAll("input").forEach((box, place) => (box.checked = ticked.has(data.trades[place])));
  showTotals();
  showBrands();
  showList();
}

formatMessages();
if (data.trades.length) {
  byId("station").append(option("All stations", ""), ...data.stations.map(option));
  byId("station").onchange = showList;
  byId("tick-all").onclick = () => tickFirst(data.trades.length);
  byId("tick-none").onclick = () => tickFirst(0);
  byId("save").onclick = saveList;
  byId("print").onclick = printOnlyTheList;
  copyOnClick(byId("copy"), listAsText);
  addEventListener("resize", showTotals);
  listTrades();
  showTicked();
} else {
  showBrands();
}
