// The dialog that runs `size`, and shows its changes before they are applied.
import { post } from "./server.js";
import { follow, store, words } from "./store.js";
import { element, figures } from "./widgets.js";

const [dialog, form] = [byId("sizing"), byId("sizing-form")];
const tonnes = (mass) => `${mass > 0 ? "+" : ""}${mass.toFixed(1)} t`.replace("-", "−");
const warning = (text) => make("p", text, "warning");

function table(changes) {
  const titles = new Map(store.findings.usage.map((check) => [check.id, `${check.group}: ${check.title}`]));
  const shown = (value) => (value === null ? "–" : figures(value));
  const columns = [
    [words.part, "", (change) => change.part],
    [words.scantling, "", (change) => words[change.scantling] ?? change.scantling],
    [words.before, "number", (change) => change.before],
    [words.after, "number", (change) => change.after],
    [words.check, "", (change) => (change.least ? words.least : (titles.get(change.check) ?? change.check))],
    [words.utilisation, "number", (change) => `${shown(change.utilisation_before)} → ${shown(change.utilisation_after)}`],
    [words.added, "number", (change) => (change.mass === null ? "" : tonnes(change.mass))],
  ];
  const head = element("tr", {}, columns.map(([title, kind]) => make("th", title, kind)));
  const rows = changes.map((change) => element("tr", {}, columns.map(([, kind, text]) => make("td", text(change), kind))));
  return element("div", { className: "rows" }, element("table", { className: "data" }, element("thead", {}, head), element("tbody", {}, rows)));
}

function result(sizing) {
  if (!sizing) return [];
  if (sizing.running) return [make("p", sizing.progress || words.loading), make("progress", "")];
  if (sizing.faults) return sizing.faults.map(warning);
  const remains = sizing.worst && [0, 3, 6].map((column) => sizing.worst.cells[column]).filter(Boolean).join(" · ");
  return [
    !sizing.met && warning(`${words.not_met} ${remains ?? ""}`),
    sizing.changes.length ? element("p", {}, `${words.added} `, make("b", tonnes(sizing.mass))) : sizing.met && make("p", words.no_changes),
    sizing.changes.length > 0 && table(sizing.changes),
  ].filter(Boolean);
}

const send = (name, body) => post(name, body).then(() => true, (error) => byId("sizing-result").prepend(warning(error.message)));

follow(
  () => [JSON.stringify(store.state.sizing)],
  () => {
    const { sizing } = store.state;
    byId("sizing-result").replaceChildren(...result(sizing));
    byId("sizing-start").disabled = Boolean(sizing?.running);
    byId("sizing-discard").disabled = !sizing;
    byId("sizing-apply").disabled = !sizing?.changes?.length;
  },
);

form.onsubmit = (event) => {
  event.preventDefault();
  send("size", { repair: form.elements.aim.value === "repair", percent: form.elements.margin.valueAsNumber });
};
byId("size").onclick = () => dialog.showModal();
byId("sizing-close").onclick = () => dialog.close();
byId("sizing-discard").onclick = () => send("discard");
byId("sizing-apply").onclick = async () => (await send("apply")) && dialog.close();
