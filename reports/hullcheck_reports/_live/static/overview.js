// The panel while no part is chosen: what to add next, the governing checks, and the warnings.
import { chosen, follow, isStale, partNamed, store, words } from "./store.js";
import { currentFrame } from "./tabs.js";
import { element, prose } from "./widgets.js";
import { recordedCheck, worstFirst } from "./working.js";

const unfolded = new Set();

function folded(title, children) {
  const details = element("details", { className: "more", open: unfolded.has(title) }, make("summary", `${title} (${children.length})`), children);
  details.ontoggle = () => (details.open ? unfolded.add(title) : unfolded.delete(title));
  return children.length > 0 && details;
}

// For a ship that lacks the inputs of a required check, or has never been read.
function guide() {
  const { drawing, findings, state } = store;
  const wanted = [...new Set(findings.wanted.filter((each) => !isStale(each)).map((each) => each.text))];
  const next = drawing?.guide.find((stage) => !stage.done);
  if (!drawing || !(wanted.length || (next && state.faults && !drawing.revision))) return [];
  const stages = drawing.guide.map((stage) => make("li", stage.title, stage.done ? "done" : stage === next ? "next" : ""));
  return [
    make("h3", words.next),
    element("ul", { className: "stages" }, stages),
    next && [make("p", words.for_example), make("pre", next.example)],
    element("ul", { id: "wanted" }, wanted.map((text) => prose(text, "li"))),
  ].flat();
}

// The steps that have no fresh results yet.
export function waitingNote() {
  const { waiting } = store.findings;
  return waiting.length > 0 && make("p", `${words.waiting} ${waiting.join(" · ")}`, "waiting");
}

function draw() {
  byId("overview").hidden = Boolean(partNamed(chosen.part));
  if (byId("overview").hidden) return;
  const { checks, notes } = store.findings;
  const row = currentFrame() === "checks" && checks.find((check) => check.key === chosen.row);
  const ids = new Set();
  const governing = worstFirst(checks).filter((check) => !ids.has(check.id) && ids.add(check.id));
  const [required, advisory] = [true, false].map((kind) => governing.filter((check) => check.required === kind).map((check) => recordedCheck(check)));
  const children = [
    row && [make("h3", words.check), recordedCheck(row, true)],
    guide(),
    required.length > 0 && [make("h3", words.governing_checks), ...required],
    waitingNote(),
    folded(words.advisory_checks, advisory),
    folded(words.warnings, notes.map((note) => prose(note.text, "p", isStale(note) ? "stale" : ""))),
  ];
  byId("overview").replaceChildren(...children.flat().filter(Boolean));
}

follow(
  () => [store.drawing, store.findings, store.state.revision, store.state.faults?.revision, chosen.part, currentFrame() === "checks" && chosen.row],
  draw,
);
