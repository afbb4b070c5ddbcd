import * as engine from "./engine.js";
import { stateOf } from "./format.js";

/** What the page knows of one solve. */
export class Solve {
  #cursor = 0;

  summary;
  result;
  /** The last Bound event. */
  proof;
  /** [seconds, value] for each improvement. */
  costs = [];
  bounds = [];
  /** For each stage, the latest report of each level, with gaps for levels still to come. */
  stages = new Map();
  warnings = [];
  stopping = false;

  constructor(id) {
    this.id = id;
  }

  get isOver() {
    return this.summary !== undefined && !["queued", "running"].includes(stateOf(this.summary));
  }

  get gap() {
    const { cost, lowerBound } = this.summary;
    if (cost === undefined || lowerBound === undefined) return undefined;
    if (cost <= lowerBound) return 0;
    return lowerBound > 0 ? cost / lowerBound - 1 : undefined;
  }

  async refresh() {
    if (this.isOver) return;
    const { summary, cursor, events } = await engine.progress(this.id, this.#cursor);
    this.summary = summary;
    this.#cursor = cursor;
    events.forEach((event) => this.#add(event));
  }

  #add({ elapsedSeconds, level, incumbent, bound, warning, result }) {
    const cost = (incumbent ?? result)?.cost;
    const lowerBound = (bound ?? result)?.lowerBound;
    if (cost !== undefined) this.costs.push([elapsedSeconds, cost]);
    if (lowerBound !== undefined) this.bounds.push([elapsedSeconds, lowerBound]);
    if (level) this.#addLevel(level);
    if (warning) this.warnings.push(warning.message);
    if (bound) this.proof = bound;
    if (result) {
      this.result = result;
      this.proof = { method: result.boundMethod, assumptions: result.boundAssumptions };
    }
  }

  #addLevel(level) {
    if (this.stages.get(level.stage)?.length !== level.levelCount) {
      this.stages.set(level.stage, Array.from({ length: level.levelCount }));
    }
    this.stages.get(level.stage)[level.level] = level;
  }
}
