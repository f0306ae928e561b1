// The view of her booked spots.

import { box, draw, heading } from "app/controls.js";
import { addTo, dropZone, onDrop } from "app/dropping.js";
import { onward } from "app/notices.js";
import { showReading } from "app/reading.js";
import { byId, counted } from "page/elements.js";

export function showSpots(view) {
  const title = view.busy ? "Your booked spots" : !view.context ? "These files need your help" : view.spots ? `${counted(view.spots, "booked spot")}` : "Airtime, with no booking";
  onDrop(addTo("booked"));
  draw(
    byId("spots-head"),
    view.is_empty
      ? dropZone("first-files", "Drop your booked spots here", "One file or several, with a row for each spot.", addTo("booked"))
      : heading(view.context && `${view.context}${view.is_example ? " · simulated" : ""}`, title, view.context && onward("Next: brands", "brands")),
    view.has_audience === false && box("p", "notice", "These spots have no ratings. Choose their column below, or add ratings or a panel in the next step."),
    view.has_sent && box("p", "aside", "Trades have been sent from these spots. Keep this first export: money is counted from it, and accepted trades are added to it."),
  );
  showReading(byId("spots"), "booked", view, !view.is_empty);
}
