// The open project: asking the server, and taking steps one after another.

import { byId, element, withCode } from "page/elements.js";

const { document, history } = globalThis;

const GONE = "Reachfront is no longer running. Start it again: it opens where you were, with every step saved.";
const RESTARTED = "Reachfront was started again. Go on in the tab that it opened: every step is saved.";

// For the steps whose effect is easily missed.
const CONFIRMATIONS = {
  Undo: ({ redo }) => `Undone: ${redo}.`,
  Redo: ({ undo }) => `Redone: ${undo}.`,
  Veto: () => "Vetoed. Other trades may take the place of that one.",
  Lock: () => "Locked. The spot stays as booked, in trades and in whole plans.",
  ReadAnswers: ({ undo }) => `Done: ${undo}.`,
};

export const place = { project: null, view: "home" };
export const shelf = {};
let revision = null;
let queue = Promise.resolve();
let stepsWaiting = 0;
let [show, showTrouble] = [];

export const onView = (...shows) => ([show, showTrouble] = shows);
export const addressOf = (view, project = place.project) => `#${encodeURIComponent(project)}/${view}`;
export function goTo(view) {
  history.pushState(null, "", addressOf(view));
  dispatchEvent(new Event("hashchange"));
}

export const within = (path) => `/api/projects/${encodeURIComponent(place.project)}/${path}`;

async function answerTo(url, body) {
  const sent = body === undefined ? {} : { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const answer = await fetch(url, sent).catch(() => Promise.reject(new Error(GONE)));
  if (answer.status === 403) throw new Error(RESTARTED);
  if (!answer.ok) throw new Error((await answer.json()).error);
  return answer;
}

export const ask = async (url, body) => (await answerTo(url, body)).json();

export function tell(text, tone = "fault") {
  const close = element("button", "Close", { type: "button", onclick: () => tell(null) });
  byId("alert").replaceChildren(...(text ? [element("div", [element("span", withCode(text)), close], { className: tone })] : []));
  if (tone === "done") byId("alert").firstChild?.addEventListener("animationend", ({ target }) => target.remove());
}

// Does `work` after all that was asked for before it.
export function inTurn(work) {
  document.body.dataset.isSettled = false;
  const own = (queue = queue.then(work).catch((error) => tell(error.message)));
  own.then(() => (document.body.dataset.isSettled = queue === own));
  return own;
}

// Shows the view as it is now, and goes on asking while it is busy.
export function refresh() {
  return inTurn(async () => {
    const { project, view } = place;
    if (stepsWaiting) return;
    const shown = await ask(project === null ? "/api/projects" : within(`views/${view}`)).catch((error) => showTrouble(error.message));
    if (!shown || stepsWaiting || project !== place.project || view !== place.view) return;
    revision = shown.revision;
    byId("saved").textContent = "Saved";
    show(shown);
    if (shown.busy) refresh();
  });
}

// Resolves to whether it was taken. `step` may be a function that prepares one. A new project is `at` revision 0.
export function take(step, at = null) {
  stepsWaiting += 1;
  byId("saved").textContent = "Saving…";
  // Until the new list is there, a click would mean a row of the old one.
  if (step.do !== "Tick") byId("trades-view").ariaBusy = true;
  const taken = inTurn(async () => {
    try {
      tell(null);
      const made = step instanceof Function ? await step() : step;
      const now = await ask(within("steps"), { revision: at ?? revision, step: made });
      const said = now.revision === revision ? undefined : CONFIRMATIONS[made.do]?.(now);
      tell([said, ...now.remarks].filter(Boolean).join("\n"), now.remarks.length ? "notice" : "done");
      revision = now.revision;
      return true;
    } catch (error) {
      byId("saved").textContent = "Not saved";
      throw error;
    } finally {
      stepsWaiting -= 1;
    }
  });
  refresh();
  return taken;
}

export function refusalOf(files) {
  const odd = files.find(({ name }) => !shelf.suffixes.some((suffix) => name.toLowerCase().endsWith(suffix)));
  const large = files.find(({ size }) => size > shelf.most_megabytes * 1e6);
  if (odd) return `“${odd.name}” is no table. Give a workbook, or a CSV, text or Parquet file.`;
  return large && `“${large.name}” is beyond the limit of ${shelf.most_megabytes} MB. Split it, or save it as Parquet.`;
}

// The step gets the files' `paths` in the project.
export function takeWithFiles(step, files, at = null) {
  return take(async () => {
    const paths = [];
    for (const file of files) {
      tell(`Copying ${file.name} into the project…`, "notice");
      paths.push((await ask(within(`files?name=${encodeURIComponent(file.name)}`), file)).path);
    }
    tell(null);
    return { ...step, paths };
  }, at);
}

export function order(path) {
  const url = within(path);
  inTurn(() => ask(url, {}));
  refresh();
}

export async function download(path, name, pressed = document.activeElement) {
  const url = within(`downloads/${path}`);
  pressed.ariaBusy = true;
  try {
    await queue;
    const href = URL.createObjectURL(await (await answerTo(url)).blob());
    element("a", [], { href, download: `${place.project} ${name}` }).click();
  } catch (error) {
    tell(error.message);
  }
  pressed.ariaBusy = null;
}
