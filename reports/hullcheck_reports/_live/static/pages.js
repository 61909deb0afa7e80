// The views that are parts of the report. A figure is drawn only when it is on screen and has changed.
import { get } from "./server.js";
import { choose, chosen, follow, isStale, store, words } from "./store.js";
import { currentFrame, currentView, noticeOf, showContent, showEmpty, showNotice, showWaiting } from "./tabs.js";
import { element, fromReport } from "./widgets.js";

const MOST_KEPT = 60;
const page = byId("page");
const figures = new Map();
const onScreen = new Set();
let [shown, contents, asked, drawing] = [null, null, 0, false];

const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) isIntersecting ? onScreen.add(target) : onScreen.delete(target);
  drawFigures();
}, { root: page });

// The results that the current page is made from.
function source() {
  const { drawn, quick, full } = store.state;
  return ["hull", "tanks"].includes(currentView()) ? `${drawn}` : `${quick} ${full}`;
}

async function nameOfPage() {
  if (currentView() !== "report") return currentView();
  // The list is slow to make, so it follows only the whole check.
  const listedFor = store.state.full ?? -store.state.quick;
  if (contents?.listedFor !== listedFor) {
    const answer = await get("contents");
    if (answer) contents = { ...answer, listedFor };
  }
  const sections = contents?.sections ?? [];
  const current = sections.find((each) => each.name === chosen.section) ?? sections[0];
  const button = (each) => element("button", { ariaCurrent: each === current, onclick: () => choose({ section: each.name }) }, each.title);
  byId("contents").replaceChildren(...sections.map(button));
  return `section:${current?.name}`;
}

async function load() {
  const turn = ++asked;
  if (currentFrame() !== "page") return;
  const view = currentView();
  byId("contents").hidden = view !== "report";
  if (shown?.view !== view) showWaiting();
  try {
    const name = await nameOfPage();
    const answer = turn === asked && (await get("page", { name }));
    if (turn !== asked) return;
    if (answer) show({ ...answer, name, view });
    else if (shown?.view !== view && store.state.faults) showEmpty();
  } catch (error) {
    if (turn === asked && error.status) showEmpty(error.message);
  }
}

// A figure that has changed stays, faded, until the new one is drawn.
function show(answer) {
  const before = shown?.name === answer.name ? [...page.querySelectorAll(".figure")] : [];
  const scrolled = shown?.name === answer.name ? page.scrollTop : 0;
  shown = answer;
  watcher.disconnect();
  onScreen.clear();
  page.replaceChildren(...answer.items.map((item) => {
    if (item.html) return fromReport(item.html);
    const earlier = before.shift();
    const place = element("div", { className: "figure", item });
    if (figures.has(item.key)) {
      place.append(fromReport(figures.get(item.key)));
    } else {
      place.append(earlier?.firstChild ?? make("div", words.loading, "pending"));
      place.classList.add("stale");
      watcher.observe(place);
    }
    return place;
  }));
  page.scrollTop = scrolled;
  mark();
}

// One at a time, so that a newer edit never waits behind many.
async function drawFigures() {
  const place = [...page.children].find((each) => onScreen.has(each));
  if (drawing || !place) return;
  drawing = true;
  watcher.unobserve(place);
  onScreen.delete(place);
  const answer = await get("figure", { name: shown.name, number: place.item.figure }).catch(() => null);
  if (answer) {
    figures.set(answer.key, answer.html);
    if (figures.size > MOST_KEPT) figures.delete(figures.keys().next().value);
    for (const each of page.children) {
      if (each !== place && each.item?.key !== answer.key) continue;
      each.replaceChildren(fromReport(answer.html));
      each.classList.toggle("stale", each.item.key !== answer.key);
      watcher.unobserve(each);
      onScreen.delete(each);
    }
  }
  drawing = false;
  drawFigures();
}

function mark() {
  if (currentFrame() !== "page" || shown?.view !== currentView()) return;
  if (!shown.items.length) return shown.view === "report" && store.findings.waiting.length ? showEmpty(words.partial) : showEmpty();
  showContent();
  page.classList.toggle("stale", isStale(shown));
  showNotice(noticeOf(shown));
}

// A refused ship gives no new results, but it may have cancelled a request.
follow(() => [currentView(), chosen.section, source(), store.state.faults?.revision], load);
follow(() => [currentView(), store.state.revision, store.state.verdict], mark);
