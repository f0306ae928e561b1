// Connects the controls. Choosing a point anywhere shows its curve, its figures and its list.

import { drawCurve, drawEveryCurve } from "curves/charts.js";
import { bookedPoint, chooseCurve, nearestPoint, pointsOf } from "curves/points.js";
import { showWorth } from "curves/worth.js";
import { choose, chosen, onChoose } from "page/chosen.js";
import { byId, data, element, formatMessages, option, tile, toneOf, withCode } from "page/elements.js";
import { connectSwaps, showSwaps } from "page/swaps.js";
import { showTable } from "page/table.js";

// The page opens on the commonest question.
const FIRST_SHARE = 0.8;

function showPoint() {
  const { curve, share, texts, title, does, missed, taken } = data.points[chosen];
  const { brand, ends } = data.curves[curve];
  const booked = bookedPoint(chosen).texts;
  byId("brand").value = curve;
  byId("budget").replaceChildren(...pointsOf(curve).map((point) => option(data.points[point].texts.Share, point)));
  byId("budget").value = chosen;
  byId("curve-title").replaceChildren(element("span", brand));
  byId("ends").replaceChildren(...withCode(ends).filter(Boolean));
  byId("chosen-title").replaceChildren(element("span", `${title} ${does}`));
  const tiles = [
    ["Reach", `${texts["Reach %"]}%`, `booked ${booked["Reach %"]}%`, toneOf(texts.Gain)],
    ["Spend", texts.Spend, `booked ${booked.Spend}`, ""],
    ["GRP", texts.GRP, `booked ${booked.GRP}`, ""],
    ...(share > 1 ? [["Others lose", texts["Others lose"], "points in all", ""]] : []),
  ];
  byId("tiles").replaceChildren(...tiles.map(tile));
  byId("missed").replaceChildren(...withCode(missed ?? "").filter(Boolean));
  byId("taken-part").hidden = !taken[0].cells.length;
  showTable(byId("taken"), taken, [...taken[0].cells.keys()]);
  showSwaps({ changes: `${title} ${does}`, ifUnlisted: `. ${data.unlisted}` });
}

byId("brand").append(...data.curves.map(({ brand }, curve) => option(brand, curve)));
byId("brand").onchange = (event) => chooseCurve(Number(event.target.value));
byId("budget").onchange = (event) => choose(Number(event.target.value));
addEventListener("resize", () => {
  drawCurve();
  drawEveryCurve();
});

formatMessages();
connectSwaps();
onChoose(showWorth, showPoint, drawCurve);
choose(nearestPoint(0, FIRST_SHARE));
drawEveryCurve();
