// The ship's name, the progress, the verdict, and the buttons.
import { post } from "./server.js";
import { follow, store, update, words } from "./store.js";

// Sends a request, and shows a refusal in the panel.
export function request(name) {
  update({ message: null });
  return post(name).catch((error) => update({ message: error.message }));
}

function drawProgress({ progress, verdict, revision, quick, full, report }) {
  const stopped = ["refused", "crashed", "offline"].includes(verdict);
  const checking = full !== revision;
  byId("progress").hidden = stopped || !(checking || report?.running);
  byId("progress-text").textContent = checking ? (progress?.what ?? (quick === revision ? words.loading : words.quick_checks)) : words.writing;
  if (progress?.share === undefined) byId("progress-bar").removeAttribute("value");
  else byId("progress-bar").value = progress.share;
}

follow(
  () => [store.state, store.drawing],
  () => {
    const { state, drawing } = store;
    if (drawing?.ship) {
      byId("ship-name").textContent = drawing.ship;
      byId("edition").textContent = byId("identity").title = drawing.edition;
    }
    document.title = `${words[state.verdict]} · ${byId("ship-name").textContent}`;
    byId("verdict").textContent = words[state.verdict];
    byId("verdict").dataset.verdict = state.verdict;
    drawProgress(state);
    const unusable = ["refused", "offline"].includes(state.verdict);
    byId("undo").disabled = !state.canUndo;
    byId("size").disabled = unusable || !drawing?.parts.length;
    byId("write").disabled = unusable || Boolean(state.report?.running);
  },
);

byId("undo").onclick = () => request("undo");
byId("write").onclick = () => request("report");
addEventListener("keydown", (event) => {
  const isUndo = (event.ctrlKey || event.metaKey) && event.key === "z";
  // In a field that is being typed in, the keys belong to that field.
  if (isUndo && !event.target.matches("input.changed, input[type=search], dialog *")) {
    event.preventDefault();
    byId("undo").click();
  }
});
