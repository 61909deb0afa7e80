// The panel of the chosen part: what it is, its line in the file, and its checks.
import { showForm } from "./form.js";
import { waitingNote } from "./overview.js";
import { choose, chosen, follow, isStale, partNamed, plateOf, store, words } from "./store.js";
import { rank, worstOf } from "./usage.js";
import { element, excerpt, placeInFile } from "./widgets.js";
import { checkLine } from "./working.js";

// A line for each check that covers any of these parts, with the worst of them.
function checksOf(parts, named) {
  const found = store.findings.usage.flatMap((result) => {
    const covered = parts.filter((part) => Object.hasOwn(result.parts, part.key));
    const worst = worstOf(covered.map((part) => ({ part, value: result.parts[part.key] })));
    return worst ? { result, ...worst } : [];
  });
  found.sort((one, other) => other.result.required - one.result.required || rank(other.value) - rank(one.value));
  return found.map(({ result, part, value }) =>
    checkLine({
      result,
      value,
      title: result.title,
      detail: named ? `${result.group} · ${part.name}` : result.group,
      query: { step: result.step, id: result.id, part: part.key },
      part: named && part.key,
    }),
  );
}

function draw() {
  const part = partNamed(chosen.part);
  byId("part").hidden = !part;
  if (!part) return showForm(null);
  const { parts } = store.drawing;
  const plate = plateOf(part);
  const facts = part.facts.map(([title, text]) => element("span", {}, make("span", title, "faint"), ` ${text}`));
  byId("part-head").replaceChildren(make("h2", part.name), element("p", {}, facts));
  showForm(plate);

  const { source } = plate;
  const shared = source && parts.some((each) => each !== plate && `${each.route}` === `${plate.route}`);
  const place = source && element("p", { title: source.path }, make("b", placeInFile(source)), shared && make("span", ` ${words.shared_entry}`, "faint"));
  byId("part-source").replaceChildren(element("div", { className: isStale(store.drawing) ? "stale" : "" }, place, source && excerpt(source)));

  const own = checksOf([part], false);
  const bars = checksOf(parts.filter((each) => each !== part && plateOf(each) === part), true);
  const children = [
    make("h3", words.own_checks),
    own.length ? own : !store.findings.waiting.length && make("p", words.no_checks, "faint"),
    bars.length > 0 && [make("h3", words.bar_checks), ...bars],
    waitingNote(),
  ];
  byId("part-checks").replaceChildren(...children.flat().filter(Boolean));
}

follow(() => [store.drawing, store.findings, store.state.revision, store.state.verdict, chosen.part], draw);
byId("part-close").onclick = () => choose({ part: null });
addEventListener("keydown", (event) => event.key === "Escape" && !byId("sizing").open && choose({ part: null }));
