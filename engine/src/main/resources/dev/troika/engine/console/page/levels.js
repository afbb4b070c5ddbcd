// A table for each stage, whose rows fill in as its levels finish.

import { byId, html } from "./dom.js";
import { brief, duration, number, stageName } from "./format.js";

const POINTS = { title: "Points", value: (level) => level.netPoints };
const MEASURES = {
  STAGE_CLUSTERING: { title: "Clusters", value: (level) => level.clusters },
  STAGE_DP: { title: "Cells", value: (level) => Number(level.cellsKept) },
};

let shown;

export function showLevels(solve) {
  const content = JSON.stringify([solve.isOver, ...solve.stages]);
  if (content === shown) return;
  shown = content;
  const tables = [...solve.stages].map(([stage, levels]) => table(stage, levels));
  const nothing = html("p", {}, solve.isOver ? "This solve reported no levels." : "No level has finished yet.");
  byId("levels").replaceChildren(...(tables.length > 0 ? tables : [nothing]));
}

function table(stage, levels) {
  const measure = MEASURES[stage] ?? POINTS;
  const most = Math.max(1, ...levels.filter(Boolean).map(measure.value));
  const name = stageName(stage).replace(/^./, (first) => first.toUpperCase());
  const headings = [name, measure.title, "Radius", "Time"].map((title) => html("th", { scope: "col" }, title));
  const rows = levels.map((level, index) => row(index, level, measure, most));
  return html("table", {}, html("tr", {}, ...headings), ...rows);
}

function row(index, level, measure, most) {
  const amount = level ? measure.value(level) : 0;
  // Counts grow geometrically from level to level, so the bar is logarithmic.
  const bar = html("progress", { value: Math.log1p(amount), max: Math.log1p(most), "aria-hidden": true });
  const figures = level ? [number(amount), brief(level.radius), duration(level.seconds)] : ["", "", ""];
  return html(
    "tr",
    level ? { title: tooltip(level) } : {},
    html("td", {}, html("span", {}, String(index)), bar),
    ...figures.map((figure) => html("td", {}, figure)),
  );
}

function tooltip({ netPoints, clusters, portals, cellsKept, cellsPruned }) {
  const counts = { "net points": netPoints, clusters, portals, "cells kept": cellsKept, "cells pruned": cellsPruned };
  return Object.entries(counts)
    .filter(([, amount]) => amount > 0)
    .map(([what, amount]) => `${number(amount)} ${what}`)
    .join(", ");
}
