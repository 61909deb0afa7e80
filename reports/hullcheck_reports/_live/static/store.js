// All that the page knows, and what the user has chosen. Each part of the page redraws itself from it.
export const words = JSON.parse(byId("words").textContent);

export const store = {
  state: { revision: 0, verdict: "checking" },
  drawing: null,
  findings: { checks: [], usage: [], notes: [], wanted: [], waiting: [] },
  message: null,
};

// The choices outlast a reload, as when the language changes.
export const chosen = { view: null, part: null, colour: "utilisation", ...JSON.parse(sessionStorage.getItem("chosen")) };

const listeners = [];

// Calls `draw` whenever one of the values that `inputs` returns is another than before.
export function follow(inputs, draw) {
  listeners.push({ inputs, draw, last: null });
}

export function update(changes = {}) {
  Object.assign(store, changes);
  for (const listener of listeners) {
    const now = listener.inputs();
    if (listener.last && now.every((value, i) => Object.is(value, listener.last[i]))) continue;
    listener.last = now;
    listener.draw();
  }
}

export function choose(changes) {
  sessionStorage.setItem("chosen", JSON.stringify(Object.assign(chosen, changes)));
  update();
}

export const isStale = (result) => result.revision !== store.state.revision;
export const partNamed = (key) => store.drawing?.parts.find((part) => part.key === key);

// The plate that a stiffener or a face plate stands on, or else the part itself.
export const plateOf = (part) => (part.on === null ? part : store.drawing.parts[part.on]);

// Chooses a part, and goes to the drawing that has it.
export function showPart(key) {
  const part = partNamed(key);
  if (part) choose({ part: key, view: part.view, reveal: key });
}
