// Values in words. An absent number is a dash.

const formatter = (options) => {
  const format = new Intl.NumberFormat("en", options);
  return (value) => (value === undefined ? "–" : format.format(value));
};

export const number = formatter({
  maximumFractionDigits: 0,
  maximumSignificantDigits: 6,
  roundingPriority: "morePrecision",
});
export const brief = formatter({ notation: "compact", maximumSignificantDigits: 3 });
export const tick = formatter({ notation: "compact", maximumSignificantDigits: 6 });
export const percent = formatter({ style: "percent", minimumFractionDigits: 2 });

export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

export function duration(seconds) {
  if (seconds < 1) return `${Math.round(1000 * seconds)} ms`;
  if (seconds < 120) return `${seconds.toFixed(1)} s`;
  return seconds < 7200 ? `${(seconds / 60).toFixed(1)} min` : `${brief(seconds / 3600)} h`;
}

/** words("STOP_REASON_TIME_LIMIT", "STOP_REASON_") is "time limit". */
export const words = (constant, prefix) => constant.slice(prefix.length).toLowerCase().replaceAll("_", " ");

export const stateOf = (summary) => words(summary.state, "SOLVE_STATE_");
export const nameOf = (summary) => summary.name || "Unnamed";

export const stageName = (stage) => (stage === "STAGE_DP" ? "dynamic program" : words(stage, "STAGE_"));
