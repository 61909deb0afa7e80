// The views of the section, the web frames and the bulkheads: their choices, colours and list of parts.
import { Sheet } from "./sheet.js";
import { choose, chosen, follow, isStale, partNamed, plateOf, store, words } from "./store.js";
import { currentFrame, currentView, noticeOf, showContent, showEmpty, showNotice, showWaiting } from "./tabs.js";
import { HUES, NOT_ASSESSED, worstByPart, worstOf } from "./usage.js";
import { choosableRow, element, figures, offer, usage } from "./widgets.js";

const sheet = new Sheet(byId("plan"), (part) => choose({ part: part?.key ?? null }));

// The sections; or the web frames or bulkheads, with those that have the same parts as one.
function places(view) {
  const { parts, sections, holdSection } = store.drawing;
  const own = parts.filter((part) => part.view === view);
  const ofSection = (name) => parts.filter((part) => part.view === "section" && part.section === name);
  if (view === "section") {
    return sections.map(({ name, x }) => ({ key: name, title: `${name}, x = ${x} m`, parts: ofSection(name), context: [] }));
  }
  const alike = new Map();
  const positions = new Set(own.filter((part) => part.kind !== "opening").flatMap((part) => part.frames));
  for (const x of [...positions].sort((one, other) => one - other)) {
    const here = own.filter((part) => part.frames.includes(x));
    const signature = here.map((part) => part.key).join("\n");
    if (!alike.has(signature)) alike.set(signature, { key: `${x}`, at: [], parts: here, context: ofSection(holdSection) });
    alike.get(signature).at.push(+x.toFixed(2));
  }
  const listed = (at) => (at.length > 2 ? `${at[0]} … ${at.at(-1)} m (${at.length})` : `${at.join(", ")} m`);
  return [...alike.values()].map((place) => ({ ...place, title: `x = ${listed(place.at)}` }));
}

// The legend, and for each part its colour, its label, and whether that is out of date.
function painter(parts, worst, colouring) {
  if (colouring === "utilisation") {
    const scale = utilisationScale(words, HUES);
    const shown = parts.map((part) => worst.get(part.key)).filter(Boolean);
    const legend = [
      "η: ",
      ...scale.legend,
      ...(shown.some((each) => each.value === null) ? [swatch(NOT_ASSESSED), words.not_assessed] : []),
      ...(shown.some((each) => each.stale) ? [make("span", "", "swatch dashed"), words.stale] : []),
    ];
    const paint = (part) => {
      const { value, stale } = worst.get(part.key) ?? { value: NaN };
      if (value === null) return { colour: NOT_ASSESSED, label: "?", stale };
      // Rounded up, so that what exceeds 1 reads as more than 1.
      const label = Number.isNaN(value) ? "" : value > 100 ? "∞" : (value > 1 ? Math.max(value, 1.01) : value).toFixed(2);
      return { colour: scale.colour(value), label, stale, over: value > 1 };
    };
    return { legend, paint };
  }
  const size = (part) => part[colouring];
  const scale = (colouring === "steel" ? steelScale : thicknessScale)(words, parts.map(size), HUES);
  return { legend: scale.legend, paint: (part) => ({ colour: scale.colour(size(part)), label: `${size(part) ?? ""}` }) };
}

// A row for each plate, with its utilisation and the worst of what stands on it.
function drawList(parts, worst) {
  const selected = partNamed(chosen.part);
  const rows = parts.filter((part) => part.on === null && part.kind !== "opening").map((plate) => {
    const bars = parts.filter((part) => part !== plate && plateOf(part) === plate);
    const used = (result) => element("td", { className: result?.stale ? "number stale" : "number" }, result && usage(result.value, "?"));
    const cells = [
      make("td", plate.name),
      make("td", plate.profile ? "" : plate.thickness, "number"),
      used(worst.get(plate.key)),
      make("td", [...bars, plate].find((part) => part.kind === "stiffener")?.profile ?? ""),
      used(worstOf(bars.map((part) => worst.get(part.key)))),
    ];
    const row = choosableRow(cells, () => choose({ part: plate.key }));
    row.classList.toggle("chosen", Boolean(selected) && plateOf(selected) === plate);
    return row;
  });
  const body = byId("part-list").querySelector("tbody");
  const focused = [...body.rows].indexOf(document.activeElement);
  body.replaceChildren(...rows);
  rows[focused]?.focus();
}

function describe(part, worst) {
  const { value } = worst.get(part.key) ?? {};
  const size = part.profile ?? (part.thickness && `${part.thickness} mm`);
  const used = value === null ? words.not_assessed : value !== undefined && `${words.utilisation} ${figures(value)}`;
  return [part.name, size, part.steel && `${part.steel} N/mm²`, used].filter(Boolean).join(" · ");
}

function draw() {
  if (currentFrame() !== "plan") return;
  const { drawing, findings, state } = store;
  if (!drawing?.ship) return state.faults ? showEmpty() : showWaiting();
  const all = places(currentView());
  if (!all.length) return showEmpty();
  showContent();

  const revealed = all.find((each) => each.parts.some((part) => part.key === chosen.reveal));
  if (revealed) Object.assign(chosen, { place: revealed.key, reveal: null });
  const place = all.find((each) => each.key === chosen.place) ?? all.find((each) => each.key === drawing.holdSection) ?? all[0];
  offer(byId("plan-place"), all.map((each) => [each.key, each.title]), place.key);
  const checks = findings.usage.filter((check) => place.parts.some((part) => part.key in check.parts));
  offer(byId("plan-check"), [["", words.required_checks], ...checks.map((each) => [each.id, `${each.group}: ${each.title}`])], chosen.check);
  // What could be read of a refused ship has no results.
  const colouring = chosen.colour === "utilisation" && !drawing.revision ? "thickness" : chosen.colour;
  byId("plan-colours").querySelector(`[value="${colouring}"]`).checked = true;
  const lopsided = place.parts.some((part) => part.side !== "both");
  Object.assign(byId("plan-mirror"), { checked: lopsided || Boolean(chosen.mirror), disabled: lopsided });

  const worst = worstByPart(byId("plan-check").value);
  const { legend, paint } = painter(place.parts, worst, colouring);
  byId("plan-legend").replaceChildren(...legend);
  drawList(place.parts, worst);
  sheet.show({ ...place, paint, selected: chosen.part, draught: drawing.draught, mirrored: byId("plan-mirror").checked });
  sheet.onHover = (part) => (byId("plan-readout").textContent = part ? describe(part, worst) : words.plan_help);
  byId("plan-frame").classList.toggle("stale", drawing.revision > 0 && isStale(drawing));
  const partial = colouring === "utilisation" && findings.waiting.length > 0;
  showNotice(noticeOf(drawing) || (partial ? words.partial : ""));
}

follow(
  () => [currentView(), store.drawing, store.findings, store.state.revision, store.state.verdict, chosen.part, chosen.place,
    chosen.colour, chosen.check, chosen.mirror],
  draw,
);

byId("plan-place").onchange = (event) => choose({ place: event.target.value });
byId("plan-check").onchange = (event) => choose({ check: event.target.value, colour: "utilisation" });
byId("plan-colours").onchange = (event) => choose({ colour: event.target.value });
byId("plan-mirror").onchange = (event) => choose({ mirror: event.target.checked });
byId("plan-fit").onclick = () => sheet.fit();
