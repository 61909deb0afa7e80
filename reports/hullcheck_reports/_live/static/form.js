// The fields that change a plate's entry in the ship's files.
import { post } from "./server.js";
import { store, words } from "./store.js";
import { element } from "./widgets.js";

const [form, fields, message] = ["form", "fields", "message"].map((name) => byId(`part-${name}`));
let plate = null;
// The state of the files that the user saw when they began to type. The server refuses if an editor has changed it.
let base = null;

const inputs = () => [...fields.querySelectorAll("input")];
const changed = () => inputs().filter((input) => input.value !== input.defaultValue);

function tell(text, isBad = false) {
  Object.assign(message, { textContent: text.replaceAll("`", "'"), className: isBad ? "bad" : "" });
}

function markChanges() {
  const typed = changed();
  for (const input of inputs()) input.classList.toggle("changed", typed.includes(input));
  base = typed.length ? (base ?? store.drawing.revision) : null;
  byId("part-save").disabled = fields.disabled || !typed.length;
}

function field({ key, title, kind, unit }) {
  const input = element("input", { name: key, spellcheck: false, inputMode: kind === "size" ? "decimal" : "text" });
  input.placeholder = { stiffener_yield_stress: words.as_plate, stiffener_spacing: words.as_longitudinals }[key] ?? "";
  if (kind !== "size") input.setAttribute("list", kind);
  return element("label", {}, unit ? `${title} (${unit})` : title, input);
}

// New values from the files replace those that are shown, but not what the user is typing.
export function showForm(given) {
  const keys = (part) => `${part?.key} ${part?.fields?.map((each) => each.key)}`;
  if (keys(given) !== keys(plate)) {
    fields.replaceChildren(...(given?.fields ?? []).map(field));
    tell("");
  }
  const isNew = given !== plate;
  plate = given;
  form.hidden = !plate?.fields?.length;
  if (form.hidden) return;
  fields.disabled = !store.drawing.revision || store.state.verdict === "offline" || store.state.verdict === "refused";
  if (isNew) {
    const typed = changed();
    for (const { key, value } of plate.fields) {
      const input = form.elements[key];
      input.value = typed.includes(input) ? input.value : value;
      input.defaultValue = value;
    }
    const profiles = new Set(store.drawing.parts.map((part) => part.profile).filter(Boolean));
    byId("profile").replaceChildren(...[...profiles].sort().map((name) => new Option(name)));
  }
  markChanges();
}

form.oninput = () => {
  tell("");
  markChanges();
};

form.onsubmit = async (event) => {
  event.preventDefault();
  const [sent, revision] = [plate, base];
  const values = Object.fromEntries(changed().map((input) => [input.name, input.value]));
  byId("part-save").disabled = true;
  try {
    await post("edit", { revision, part: sent.key, values });
    if (plate?.key !== sent.key) return;
    for (const [key, value] of Object.entries(values)) form.elements[key].defaultValue = value;
    tell(words.saved);
  } catch (error) {
    // After a conflict the fields show what the file has now.
    if (error.status === 409) form.reset();
    tell(error.message, true);
  }
  markChanges();
};
