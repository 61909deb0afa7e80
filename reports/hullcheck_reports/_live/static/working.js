// A check in the panel: a line with its utilisation, which opens to show its working.
import { get } from "./server.js";
import { isStale, partNamed, showPart, words } from "./store.js";
import { rank } from "./usage.js";
import { element, fromReport, link, usage } from "./widgets.js";

const [TITLE, CASE, PLACE] = [0, 2, 3];
// By each open check's query: its last working, which stays until the new one comes.
const opened = new Map();

// A failure without a number counts as infinite, and a check that was not assessed as null.
export const valueOf = (check) =>
  check.status.startsWith("not_assessed") ? null : (check.numbers[2] ?? (check.status.startsWith("fail") ? Infinity : 0));

export const worstFirst = (checks) =>
  [...checks].sort((one, other) => other.required - one.required || rank(valueOf(other)) - rank(valueOf(one)) || 0);

export function recordedCheck(check, open = false) {
  const detail = [check.reason.replaceAll("`", ""), check.cells[PLACE], check.cells[CASE]].filter(Boolean).join(" · ");
  const query = { step: check.step, key: check.key };
  return checkLine({ result: check, title: check.cells[TITLE], detail, value: valueOf(check), query, part: check.part, open });
}

// `query` asks the server for the working. `part` is the key of a part to link to.
export function checkLine({ result, title, detail, value, query, part, open }) {
  const name = JSON.stringify(query);
  const stale = isStale(result);
  const tags = [!result.required && words.advisory, stale && words.stale].filter(Boolean).map((text) => make("span", text, "tag"));
  const summary = element("summary", { className: stale ? "stale" : "" }, element("span", {}, title, tags), make("small", detail), usage(value));
  const working = element("div", { className: "stale" }, opened.get(name) ? fromReport(opened.get(name)) : words.loading);
  const body = element("div", {}, working, partNamed(part) && link(words.show_part, () => showPart(part)));
  const line = element("details", { className: "check", open: open || opened.has(name) }, summary, body);
  line.dataset.check = result.id;
  line.ontoggle = async () => {
    if (!line.open) return opened.delete(name);
    opened.set(name, opened.get(name));
    const answer = stale ? null : await get("working", query).catch(() => null);
    if (!answer) return opened.get(name) || working.replaceChildren(words.no_working);
    if (line.open) opened.set(name, answer.html);
    working.replaceChildren(fromReport(answer.html));
    working.classList.toggle("stale", isStale(answer));
  };
  return line;
}
