// Polls the engine, and shows the solve that the address names.

import { showChart } from "./chart.js";
import { byId, setText } from "./dom.js";
import * as engine from "./engine.js";
import { showLevels } from "./levels.js";
import { showList } from "./list.js";
import { MapPanel } from "./map.js";
import { Solve } from "./solve.js";
import { showSummary } from "./summary.js";

const POLL_MILLISECONDS = 400;

const map = new MapPanel();
let solve;
let wake = () => {};

async function refresh() {
  const solves = await engine.solves();
  if (!location.hash && solves.length > 0) location.replace(`#${solves[0].solveId}`);
  const id = location.hash.slice(1);
  showList(solves, id);
  if (id !== solve?.id) solve = new Solve(id);

  // A solve that ended while it was shown stays on the page after the engine has forgotten it.
  const known = solve.isOver || solves.some((each) => each.solveId === id);
  if (known) await solve.refresh();
  byId("solve").hidden = !known;
  byId("empty").hidden = known;
  setText(byId("empty-title"), id ? "This engine has no such solve, or no longer" : "No solves yet");
  if (known) {
    showSummary(solve);
    showChart(solve);
    showLevels(solve);
    await map.show(solve);
  }
}

function showConnection(error) {
  const status = byId("connection");
  setText(status, error ? "Reconnecting…" : "Live");
  status.classList.toggle("lost", Boolean(error));
  status.title = error?.message ?? "";
}

byId("stop").addEventListener("click", async () => {
  const target = solve;
  target.stopping = true;
  try {
    await engine.stop(target.id);
  } catch (error) {
    target.stopping = false;
    target.warnings.push(`The solve could not be stopped: ${error.message}`);
  }
  wake();
});

addEventListener("hashchange", () => wake());

for (;;) {
  const woken = new Promise((resolve) => (wake = resolve));
  if (!document.hidden) await refresh().then(() => showConnection(), showConnection);
  await Promise.race([woken, engine.pause(POLL_MILLISECONDS)]);
}
