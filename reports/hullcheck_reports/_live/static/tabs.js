// Which view is on screen, and what is said over it: that it is out of date, or what it lacks.
import { choose, chosen, follow, isStale, store, words } from "./store.js";
import { element, prose } from "./widgets.js";

const FRAMES = { section: "plan", frames: "plan", bulkheads: "plan", mesh: "mesh", checks: "checks" };
const NEEDS = {
  hull: ["ship", "hull"], tanks: ["weight", "tank"], loads: ["ship", "hull", "weight", "condition"],
  section: ["section"], frames: ["section", "tank", "structure"], bulkheads: ["section", "tank", "structure"],
  mesh: ["section", "tank", "structure"],
};

// Until the user chooses, the first view that has something to show.
export const currentView = () => chosen.view ?? (store.drawing?.ship && !store.drawing.parts.length ? "hull" : "section");

// The element that shows the current view: "plan", "page", "mesh" or "checks".
export const currentFrame = () => FRAMES[currentView()] ?? "page";

export function showNotice(text) {
  Object.assign(byId("view-notice"), { textContent: text, hidden: !text });
}

// What to say over a view that shows this result.
export function noticeOf(result) {
  if (!result || !isStale(result)) return "";
  if (store.state.verdict !== "refused") return words.stale;
  return result.revision ? words.last_good : words.the_rest;
}

export function showContent() {
  byId("view-empty").hidden = true;
}

export function showWaiting() {
  cover(make("p", words.loading, "faint"));
}

// In place of an empty view: the reason, and an example of the table that the ship lacks for it.
export function showEmpty(reason = words.empty) {
  const lacking = store.drawing?.guide.find((stage) => !stage.done && NEEDS[currentView()]?.includes(stage.name));
  const example = lacking && [make("h3", lacking.title), make("p", words.for_example), make("pre", lacking.example)];
  cover(prose(reason), example);
}

function cover(...children) {
  showNotice("");
  byId("view-empty").replaceChildren(element("div", {}, ...children));
  byId("view-empty").hidden = false;
}

for (const tab of byId("tabs").children) tab.onclick = () => choose({ view: tab.dataset.view });

follow(
  () => [currentView()],
  () => {
    for (const tab of byId("tabs").children) tab.ariaSelected = tab.dataset.view === currentView();
    for (const view of document.querySelectorAll(".view")) view.hidden = view.id !== `${currentFrame()}-view`;
    showWaiting();
  },
);
