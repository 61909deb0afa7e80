// The table of all checks, to sort and to filter.
const explorer = JSON.parse(document.getElementById("explorer-data").textContent);

(() => {
  const FIRST_ROWS = 200;
  const [FIRST_NUMBER, RESULT] = [4, 7];
  const filters = [[byId("check-title"), 0], [byId("check-case"), 2], [byId("check-result"), RESULT]];
  const headings = [...byId("check-table").tHead.rows[0].cells];
  const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
  const isNumber = (column) => column >= FIRST_NUMBER && column < RESULT;
  const checks = [...explorer.checks];
  let limit = FIRST_ROWS;

  function row(check) {
    const line = document.createElement("tr");
    check.cells.forEach((text, column) => {
      if (column === RESULT) line.insertCell().append(make("span", text, `standing ${check.status}`));
      else line.append(make("td", text, isNumber(column) ? "number" : ""));
    });
    if (check.reason) line.cells[3].append(make("div", check.reason, "source"));
    return line;
  }

  function show() {
    const words = byId("check-search").value.toLowerCase().split(/\s+/);
    const kept = checks.filter((check) => {
      const text = [...check.cells, check.reason].join(" ").toLowerCase();
      return (
        words.every((word) => text.includes(word)) &&
        filters.every(([select, column]) => !select.selectedIndex || check.cells[column] === select.value)
      );
    });
    const rows = document.createDocumentFragment();
    kept.slice(0, limit).forEach((check) => rows.append(row(check)));
    byId("check-table").tBodies[0].replaceChildren(rows);
    byId("check-count").textContent = `${Math.min(kept.length, limit)} / ${checks.length}`;
    byId("check-all").hidden = kept.length <= limit;
  }

  function sortBy(column) {
    const before = headings[column].getAttribute("aria-sort");
    const falling = before ? before === "ascending" : isNumber(column);
    const size = (check) => check.numbers[column - FIRST_NUMBER] ?? -Number.MAX_VALUE;
    const order = (a, b) => (isNumber(column) ? size(a) - size(b) : collator.compare(a.cells[column], b.cells[column]));
    checks.sort((a, b) => (falling ? order(b, a) : order(a, b)));
    headings.forEach((heading) => heading.removeAttribute("aria-sort"));
    headings[column].setAttribute("aria-sort", falling ? "descending" : "ascending");
    show();
  }

  for (const [select, column] of filters) {
    const choices = [...new Set(checks.map((check) => check.cells[column]))].filter(Boolean).sort(collator.compare);
    select.append(new Option(explorer.words.all), ...choices.map((text) => new Option(text, text)));
    select.addEventListener("change", show);
  }
  headings.forEach((heading, column) => heading.addEventListener("click", () => sortBy(column)));
  byId("check-search").addEventListener("input", show);
  byId("check-all").addEventListener("click", () => {
    limit = Infinity;
    show();
  });
  show();
})();
