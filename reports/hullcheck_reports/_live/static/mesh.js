// The 3-D mesh in the report's viewer: as soon as it is meshed, and with its results once it is solved.
import { get } from "./server.js";
import { choose, follow, isStale, store, words } from "./store.js";
import { currentFrame, noticeOf, showContent, showEmpty, showNotice, showWaiting } from "./tabs.js";
import { HUES, worstByPart } from "./usage.js";

const canvas = byId("model-canvas");
let [shown, shownFor, asked] = [null, null, 0];

// The numbers of the parts are those of one state of the files.
const partsOfMesh = () => (shown.revision === store.drawing?.revision ? store.drawing.parts : []);
const viewer = modelViewer(words, (number) => choose({ part: partsOfMesh()[number]?.key ?? null }), HUES);
const source = () => `${store.state.drawn} ${store.state.full}`;

async function load() {
  const wanted = source();
  if (currentFrame() !== "mesh" || wanted === shownFor) return;
  const turn = ++asked;
  const answer = await get("mesh").catch((error) => error.status && { models: [], reason: error.message });
  if (turn !== asked || !answer) return;
  [shown, shownFor] = [answer, wanted];
  draw();
}

function draw() {
  if (currentFrame() !== "mesh") return;
  if (!shown) return showWaiting();
  if (!shown.models.length) return showEmpty(shown.reason ?? (store.drawing?.ship ? words.no_mesh : words.empty));
  showContent();
  canvas.classList.toggle("stale", isStale(shown));
  showNotice(noticeOf(shown) || (shown.models.some((model) => model.cases.length) ? "" : words.unsolved));
  // An older solution has no place on this mesh, so only the fresh checks colour its parts.
  const worst = worstByPart("", true);
  const byPart = { title: words.by_part, parts: partsOfMesh().map((part) => worst.get(part.key)?.value ?? NaN) };
  resize();
  viewer.show(shown.models.map((model) => ({ ...model, byPart })));
}

function resize() {
  if (canvas.clientWidth) Object.assign(canvas, { width: canvas.clientWidth, height: canvas.clientHeight });
}

// The holds are closed, so the view starts with them cut open.
byId("model-half").checked = true;

new ResizeObserver(() => {
  if (!canvas.clientWidth) return;
  resize();
  viewer.draw();
}).observe(canvas);

follow(() => [currentFrame(), source(), store.state.faults?.revision], load);
follow(() => [currentFrame(), store.findings, store.state.revision, store.state.verdict], draw);
