// Connects the controls. Ticking a trade redraws the totals and the list to send.

import { byId, copyOnClick, data, formatMessages } from "page/elements.js";
import { offerStations, printOnlyTheList } from "page/stations.js";
import { listTrades, showBoxes } from "trades/list.js";
import { listAsText, saveList, showList } from "trades/sending.js";
import { onTick, showTicked, tickFirst } from "trades/ticked.js";
import { showBrands, showTotals, totalsByBrand } from "trades/totals.js";

function showSums() {
  const totals = totalsByBrand();
  showTotals(totals);
  showBrands(totals);
}

formatMessages();
if (data.trades.length) {
  offerStations(data.stations);
  byId("station").onchange = showList;
  byId("tick-all").onclick = () => tickFirst(data.trades.length);
  byId("tick-none").onclick = () => tickFirst(0);
  byId("save").onclick = saveList;
  byId("print").onclick = printOnlyTheList;
  copyOnClick(byId("copy"), listAsText);
  addEventListener("resize", showSums);
  listTrades();
  onTick(showBoxes, showSums, showList);
  showTicked();
} else {
  showBrands(totalsByBrand());
}
