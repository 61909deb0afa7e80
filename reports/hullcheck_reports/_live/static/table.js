// The table of all checks, to search. A click on a row shows its working in the panel.
import { choose, chosen, follow, isStale, store, words } from "./store.js";
import { currentFrame, showContent, showEmpty, showNotice, showWaiting } from "./tabs.js";
import { choosableRow, element, offer } from "./widgets.js";
import { worstFirst } from "./working.js";

const FIRST_ROWS = 200;
const [FIRST_NUMBER, RESULT] = [4, 7];
let limit = FIRST_ROWS;

function row(check) {
  const cells = check.cells.map((text, column) =>
    column === RESULT
      ? element("td", {}, make("span", text, `standing ${check.status}`))
      : make("td", text, column >= FIRST_NUMBER ? "number" : ""),
  );
  const line = choosableRow(cells, () => choose({ row: check.key, part: null }));
  line.classList.toggle("stale", isStale(check));
  line.classList.toggle("chosen", check.key === chosen.row);
  return line;
}

function draw() {
  if (currentFrame() !== "checks") return;
  const { checks, waiting } = store.findings;
  if (!checks.length) return store.state.verdict === "checking" ? showWaiting() : showEmpty();
  showContent();
  showNotice(checks.every(isStale) ? words.stale : waiting.length ? words.partial : "");
  const results = [...new Set(checks.map((check) => check.cells[RESULT]))];
  offer(byId("check-result"), [["", words.all], ...results.map((text) => [text, text])]);
  const terms = byId("check-search").value.toLowerCase().split(/\s+/);
  const matching = worstFirst(checks).filter((check) => {
    const text = [check.id, ...check.cells, check.reason].join(" ").toLowerCase();
    return terms.every((term) => text.includes(term)) && ["", check.cells[RESULT]].includes(byId("check-result").value);
  });
  byId("check-list").querySelector("tbody").replaceChildren(...matching.slice(0, limit).map(row));
  byId("check-count").textContent = `${Math.min(limit, matching.length)} / ${checks.length}`;
  byId("check-all").hidden = matching.length <= limit;
}

follow(() => [currentFrame(), store.findings, store.state.revision, store.state.verdict, chosen.row], draw);
byId("check-search").oninput = byId("check-result").onchange = draw;
byId("check-all").onclick = () => {
  limit = Infinity;
  draw();
};
