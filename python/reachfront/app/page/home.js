// The first view: a new project from files or the example, or one from before.

import { box, button, draw, link } from "app/controls.js";
import { dropZone, onDrop } from "app/dropping.js";
import { addressOf, ask, goTo, inTurn, place, takeWithFiles, tell } from "app/project.js";
import { byId, isolated } from "page/elements.js";

const MONTH = [
  ["Drop", "your export of booked spots, as it comes."],
  ["Tick", "the trades between your brands that reach more people for the same money."],
  ["Send", "each station its list, and go on from the replies."],
  ["Review", "what aired, and claim what is owed."],
];

function begin(files) {
  tell("Making the project…", "notice");
  inTurn(async () => {
    if (place.project !== null) return; // a second click
    ({ name: place.project } = await ask("/api/projects", files ? { name: files[0].name.replace(/\.[^.]*$/, "") } : {}));
    goTo("spots");
    if (files) takeWithFiles({ do: "AddFiles", side: "booked" }, files, 0);
  });
}

export function showHome({ folder, projects }) {
  const day = (seconds) => new Date(1000 * seconds).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const entry = ({ name, view, used }) => box("li", "", link(isolated(name), addressOf(view || "spots", name)), box("small", "", day(used)));
  onDrop(begin);
  draw(
    byId("home"),
    box("h1", "", "More reach from the spots that you have booked"),
    dropZone("new-files", "Drop your booked spots here", "One file or several, with a row for each spot.", begin, button("Open the example", () => begin())),
    box("ol", "month", MONTH.map(([verb, rest]) => box("li", "", box("b", "", verb), ` ${rest}`))),
    projects.length > 0 && [box("h2", "", "Your projects"), box("ul", "projects", projects.map(entry))],
    box("p", "note", "Each project is a folder in ", isolated(folder), "."),
  );
}
