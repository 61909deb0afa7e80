// Small pieces that several parts of the page use.
import { words } from "./store.js";

// An element with these properties and children. Strings go in as text, and absent children are left out.
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter(Boolean));
  return made;
}

// Words in backticks are set as code.
export const prose = (text, tag = "p", className = "") =>
  element(tag, { className }, text.split("`").map((piece, i) => (i % 2 ? make("code", piece) : piece)));

export const link = (text, onclick) => element("button", { type: "button", className: "link", onclick }, text);

// Only for HTML that the server has made with the report's templates, which escape the user's text.
export const fromReport = (html) => element("div", { innerHTML: html });

export const figures = (value) => (value >= 1e6 ? "∞" : value.toFixed(3));

// A utilisation with its bar. Null is one that was not assessed.
export function usage(value, unknown = words.not_assessed) {
  if (value === null) return make("span", unknown, "usage unknown");
  const bar = element("i", { style: `--share: ${100 * Math.min(value, 1)}%` });
  return element("span", { className: value > 1 ? "usage over" : "usage" }, bar, figures(value));
}

export const placeInFile = (source) => (source.line ? words.line.replace(/{(\w+)}/g, (_, name) => source[name]) : source.file);

export function excerpt(source) {
  const rows = source.lines.map(([number, text]) =>
    element("div", { className: number === source.line ? "marked" : "" }, make("span", number), text),
  );
  return rows.length > 0 && element("pre", { className: "excerpt" }, rows);
}

// Offers [value, text] pairs, and keeps the choice if it is still among them.
export function offer(select, options, wanted = select.value) {
  select.replaceChildren(...options.map(([value, text]) => new Option(text, value, false, value === wanted)));
}

// A table row that the mouse and the keyboard can choose.
export function choosableRow(cells, onChoose) {
  return element("tr", { tabIndex: 0, onclick: onChoose, onkeydown: (event) => event.key === "Enter" && onChoose() }, cells);
}
