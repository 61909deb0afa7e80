// The top of the panel: input errors with their lines, a crash, a refused request, and the report's files.
import { request } from "./header.js";
import { follow, isStale, store, update, words } from "./store.js";
import { element, excerpt, link, placeInFile, prose } from "./widgets.js";

const card = (kind, ...children) => element("div", { className: `card ${kind}` }, ...children);

function problemCard(problem) {
  const cause = [problem.place, problem.cause].filter(Boolean).join(": ");
  return card("bad", element("b", { title: problem.path }, placeInFile(problem)), make("p", cause), excerpt(problem));
}

function drawFaults() {
  const { faults } = store.state;
  const cards = faults?.problems.map(problemCard) ?? [];
  if (faults?.crash) cards.push(card("bad", link(words.again, () => request("again")), make("b", words.crashed), make("p", faults.crash)));
  byId("faults").replaceChildren(...cards);
  byId("faults").classList.toggle("stale", Boolean(faults) && isStale(faults));
  if (cards.length) byId("faults").parentElement.scrollTop = 0;
}

function reportCard(report) {
  if (report.running) return card("", make("p", store.state.full === report.revision ? words.writing : words.report_waits));
  const links = report.files.map((name) => element("a", { href: `out/${name}`, target: "_blank", rel: "noopener" }, name));
  return card(
    report.faults.length ? "bad" : "",
    link(words.close, () => update({ dismissed: JSON.stringify(report) })),
    links.length > 0 && element("b", { title: report.folder }, words.written, isStale(report) && make("span", words.stale, "tag")),
    element("p", { className: isStale(report) ? "stale" : "" }, links),
    report.faults.map((fault) => make("p", fault)),
  );
}

function drawMessages() {
  const { state, message } = store;
  if (state.report?.running) store.dismissed = null;
  const cards = [
    state.verdict === "offline" && card("bad", prose(words.offline_help)),
    message && card("bad", link(words.close, () => update({ message: null })), prose(message)),
    state.report && JSON.stringify(state.report) !== store.dismissed && reportCard(state.report),
  ];
  byId("messages").replaceChildren(...cards.filter(Boolean));
}

follow(() => [JSON.stringify(store.state.faults), store.state.revision], drawFaults);
follow(() => [JSON.stringify(store.state.report), store.state.revision, store.state.full, store.message, store.dismissed], drawMessages);
