// The ticked trades. Every part of the page shows these, and several can tick others.

import { data } from "page/elements.js";

export const ticked = new Set(data.trades);
export const tickedTrades = () => data.trades.filter((trade) => ticked.has(trade));
const listeners = [];

export const onTick = (...shows) => listeners.push(...shows);

export function tick(trade, isTicked) {
  if (isTicked) ticked.add(trade);
  else ticked.delete(trade);
  showTicked();
}

// The needed trades come first, and stay.
export function tickFirst(count) {
  ticked.clear();
  for (const [place, trade] of data.trades.entries()) if (place < count || trade.mends !== null) ticked.add(trade);
  showTicked();
}

export function showTicked() {
  for (const show of listeners) show();
}
