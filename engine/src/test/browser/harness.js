// A real engine, real callers and a real browser.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const LAUNCHER = fileURLToPath(new URL("../../../../troika", import.meta.url));

export const TOKEN = "console-test-token";

const children = [];

function troika(...words) {
  const env = { ...process.env, TROIKA_TOKEN: TOKEN, TROIKA_JAVA_OPTS: "-XX:TieredStopAtLevel=1" };
  children.push(spawn(LAUNCHER, words, { env }));
  return children.at(-1);
}

export const killAll = () => children.forEach((child) => child.kill("SIGKILL"));

export async function startEngine() {
  const child = troika("serve", "--listen", "127.0.0.1:0", "--admin", "127.0.0.1:0");
  const log = text(child.stderr);
  const addresses = [];
  for await (const line of createInterface(child.stdout)) {
    if (addresses.push(line.split(" ").at(-1)) === 2) return new Engine(child, ...addresses);
  }
  throw new Error(`the engine did not start: ${await log}`);
}

class Engine {
  constructor(child, target, url) {
    Object.assign(this, { child, target, url });
  }

  /** Sends an instance, and gives the result that its caller gets. */
  async solve(instance, ...flags) {
    const caller = troika("solve", "-", "--server", this.target, "--json", "--quiet", "--threads", "1", ...flags);
    caller.stdin.end(JSON.stringify({ instance }));
    const [output, complaints] = await Promise.all([text(caller.stdout), text(caller.stderr)]);
    return output ? JSON.parse(output) : { complaints };
  }

  async shutDown() {
    this.child.kill();
    await once(this.child, "exit");
  }
}

export function startBrowser() {
  const executablePath = process.env.PATH.split(path.delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error("no chromium on PATH; install it, as with apt-get install chromium");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Stops with a demand of 1, spread evenly over a disc like the seeds of a sunflower. */
export function sunflower(name, stops, capacity) {
  const points = Array.from({ length: stops + 1 }, (_, i) =>
    [Math.cos, Math.sin].map((axis) => Math.round(100 * Math.sqrt(i) * axis(2.39996 * i))),
  );
  const demands = points.map((_, i) => Math.min(i, 1));
  return { name, coordinates: { values: points.flat() }, stops: { demands }, fleet: { capacity } };
}

export function withoutCoordinates({ coordinates: { values }, ...rest }) {
  const points = rest.stops.demands.map((_, i) => values.slice(2 * i, 2 * i + 2));
  const cells = points.flatMap(([x, y]) => points.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
  return { ...rest, matrix: { values: cells } };
}
