// Starts the page, and keeps it in step with the server.
import "./header.js";
import "./tabs.js";
import "./plan.js";
import "./pages.js";
import "./mesh.js";
import "./table.js";
import "./messages.js";
import "./overview.js";
import "./part.js";
import "./sizing.js";
import { get } from "./server.js";
import { store, update } from "./store.js";

const pause = (seconds) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

// The state and its results change together, so a verdict never stands beside older checks.
async function news() {
  const before = store.state;
  const state = await get("state", { after: before.serial ?? "" });
  if (state.stopping) throw new Error("The server is stopping.");
  const [drawing, findings] = await Promise.all([
    state.drawn === before.drawn ? store.drawing : get("drawing"),
    state.quick === before.quick && state.full === before.full ? store.findings : get("findings"),
  ]);
  return { state, drawing, findings };
}

update();
for (;;) {
  const changes = await news().catch(() => null);
  // Without the server nothing is known of the files, so every result is out of date.
  update(changes ?? { state: { revision: -1, verdict: "offline" } });
  if (!changes) await pause(2);
}
