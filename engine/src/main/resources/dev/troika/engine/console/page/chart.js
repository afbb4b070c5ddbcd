// Cost and lower bound over time, with the gap between them shaded.

import { byId, svg } from "./dom.js";
import { tick } from "./format.js";

const MARGIN = { left: 62, right: 20, top: 6, bottom: 26 };
/** The scale leaves out the costs of this first share of the time, which would flatten the rest. */
const OPENING = 0.05;

export function showChart({ costs, bounds, summary }) {
  const chart = byId("chart");
  const { width, height } = chart.getBoundingClientRect();
  if (costs.length + bounds.length === 0) {
    chart.replaceChildren(svg("text", { x: "50%", y: "45%", "text-anchor": "middle" }, "No plan to show"));
    return;
  }
  const end = Math.max(summary.elapsedSeconds, costs.at(-1)?.[0] ?? 0, bounds.at(-1)?.[0] ?? 0);
  const [low, high] = range([costs, bounds], end);
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = (seconds) => MARGIN.left + (seconds / end) * (right - MARGIN.left);
  const y = (value) => bottom - clamp((value - low) / (high - low)) * (bottom - MARGIN.top);
  const points = (corners) => corners.map(([seconds, value]) => `${x(seconds)},${y(value)}`).join(" ");

  chart.replaceChildren(
    ...ticks(low, high).flatMap((value) => [
      svg("line", { x1: MARGIN.left, x2: right, y1: y(value), y2: y(value) }),
      svg("text", { x: MARGIN.left - 8, y: y(value) + 4, "text-anchor": "end" }, tick(value)),
    ]),
    ...ticks(0, end).map((seconds) =>
      svg("text", { x: x(seconds), y: bottom + 16, "text-anchor": "middle" }, `${tick(seconds)} s`),
    ),
    svg("polygon", { points: points(gapOutline(costs, bounds, end)) }),
    svg("polyline", { class: "bound", points: points(staircase(bounds, end)) }),
    svg("polyline", { class: "cost", points: points(staircase(costs, end)) }),
  );
}

const clamp = (share) => Math.min(1, Math.max(0, share));

function range(series, end) {
  const values = series.flatMap((steps) => since(steps, OPENING * end)).map(([, value]) => value);
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const room = Math.max(0.1 * (high - low), 0.001 * high) || 1;
  return [Math.max(0, low - room), high + room];
}

/** The steps from a moment on, beginning with the one in force at that moment. */
function since(steps, start) {
  const first = Math.max(0, steps.findLastIndex(([seconds]) => seconds <= start));
  return steps.slice(first).map(([seconds, value]) => [Math.max(seconds, start), value]);
}

const staircase = (steps, end) =>
  steps.flatMap(([seconds, value], i) => [
    [seconds, value],
    [steps[i + 1]?.[0] ?? end, value],
  ]);

function gapOutline(costs, bounds, end) {
  if (costs.length === 0 || bounds.length === 0) return [];
  const start = Math.max(costs[0][0], bounds[0][0]);
  return [...staircase(since(costs, start), end), ...staircase(since(bounds, start), end).reverse()];
}

/** Up to five round numbers from low to high. */
function ticks(low, high) {
  const least = (high - low) / 5;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= least);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}
