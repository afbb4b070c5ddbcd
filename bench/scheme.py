"""Measures scheme mode: optima with no limit, a long-route plan, and cost against each limit.

    python bench/scheme.py DATA [optima] [long] [limits]

It needs the Python client, runs on one thread, and takes under four minutes.
"""

import argparse
import json
import math
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import troika
from cases import LONG_ROUTES, TROIKA
from engine import Engine

KNOWN_OPTIMA = {"cvrp/layouts/eil7.vrp": 114, "cvrp/classic/E-n13-k4.vrp": 247}
RANDOM_INSTANCES = 200
SMALL_EPSILON = 0.001
SECONDS_FOR_AN_OPTIMUM = 20

LONG = "pr1002-k4"
ALLOWED_EXCESS = 0.15

USUAL_LIMITS = {"--table-width": 64, "--max-crossings": 8}
VARIED_LIMITS = {
    "--portal-density": [1, 6, 36],
    "--max-crossings": [1, 2, 4],
    "--table-width": [1, 8, 64, 512],
}


def solve_file(path: Path, *flags: object) -> tuple[dict[str, Any], float]:
    """The result, and the seconds until the last plan or level; the lower bound comes later."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "events.jsonl"
        command = [TROIKA, "solve", path, "--mode", "scheme", "--threads", 1, "--events", log]
        words = [str(word) for word in [*command, *flags, "--json"]]
        result = json.loads(subprocess.run(words, check=True, capture_output=True).stdout)
        events = [json.loads(line) for line in log.read_text().splitlines()]
    steps = [event for event in events if "level" in event or "incumbent" in event]
    return result, steps[-1].get("elapsedSeconds", 0)


def optimum(points: list[list[float]], demands: list[int], capacity: int) -> float:
    """By Held and Karp's recurrence for each set of stops, then the best partition into sets."""
    stops = range(1, len(points))
    length = [[math.dist(a, b) for b in points] for a in points]
    paths: list[dict[int, float]] = [{0: 0.0}]
    tours = [0.0]
    best = [0.0]
    for chosen in range(1, 1 << len(stops)):
        bits = {stop: 1 << stop - 1 for stop in stops if chosen >> stop - 1 & 1}
        paths.append(
            {
                last: min(cost + length[at][last] for at, cost in paths[chosen ^ bit].items())
                for last, bit in bits.items()
            }
        )
        tour = min(cost + length[last][0] for last, cost in paths[chosen].items())
        tours.append(tour if sum(demands[stop] for stop in bits) <= capacity else math.inf)
        cheapest, route = math.inf, chosen
        while route:
            cheapest = min(cheapest, tours[route] + best[chosen ^ route])
            route = (route - 1) & chosen
        best.append(cheapest)
    return best[-1]


def solve_unabridged(client: troika.Client, **instance: Any) -> troika.Result:
    return client.solve(
        mode="scheme",
        scheme={"forbid_limits": True},
        threads=1,
        time_limit=SECONDS_FOR_AN_OPTIMUM,
        **instance,
    )


def random_optima(client: troika.Client) -> bool:
    found, slowest = 0, 0.0
    for seed in range(RANDOM_INSTANCES):
        dice = random.Random(seed)
        stops = 10 - seed % 5
        points = [[dice.uniform(0, 1000), dice.uniform(0, 1000)] for _ in range(stops + 1)]
        demands = [0] + [dice.randint(1, 20) for _ in range(stops)]
        capacity = dice.randint(max(demands), sum(demands))
        result = solve_unabridged(
            client, coordinates=points, demands=demands, capacity=capacity, epsilon=SMALL_EPSILON
        )
        found += math.isclose(result.cost, optimum(points, demands, capacity), rel_tol=1e-8)
        slowest = max(slowest, result.proto.statistics.elapsed_seconds)
    print(f"random, 6 to 10 stops: {found} of {RANDOM_INSTANCES} optimal, slowest {slowest:.2f} s")
    return found == RANDOM_INSTANCES


def villages(client: troika.Client) -> bool:
    dice = random.Random(1)
    centres = [[dice.uniform(0, 1000), dice.uniform(0, 1000)] for _ in range(6)]
    homes = [[value + dice.uniform(0, 0.3) for value in centre] for centre in centres * 10]
    result = solve_unabridged(
        client, coordinates=[[500, 500], *homes], demands=[0] + [1] * 60, capacity=20
    )
    points, seconds = result.proto.scheme.rounded_stops, result.proto.statistics.elapsed_seconds
    print(f"60 stops in six villages: {points} rounded stops, no limit, {seconds:.2f} s")
    return points == len(centres)


def optima(data: Path) -> bool:
    met = []
    for name, known in KNOWN_OPTIMA.items():
        flags = ["--epsilon", SMALL_EPSILON, "--time-limit", SECONDS_FOR_AN_OPTIMUM]
        result, seconds = solve_file(data / name, "--forbid-limits", *flags)
        print(f"{Path(name).stem}: {result['cost']:g}, optimum {known}, {seconds:.2f} s")
        met.append(result["cost"] == known)
    with Engine() as engine, troika.Client(engine.target) as client:
        met += [random_optima(client), villages(client)]
    return all(met)


def solve_long(data: Path, *flags: object) -> tuple[float, float, float]:
    """The cost, its excess over the best known, and the seconds taken."""
    result, seconds = solve_file(data / "cvrp" / "few" / f"{LONG}.vrp", *flags)
    return result["cost"], result["cost"] / LONG_ROUTES[LONG] - 1, seconds


def long(data: Path) -> bool:
    cost, excess, _ = solve_long(data, "--time-limit", 60)
    print(f"{LONG} in 60 s: {cost:,.0f}, {excess:.1%} above the best known")
    return excess <= ALLOWED_EXCESS


def limits(data: Path) -> bool:
    print(f"\n{LONG}, on one clustering\n")
    print("| Portal density M | r | Width | Cost | Above best known | Seconds |")
    print("| --- | --- | --- | --- | --- | --- |")
    for flag, values in VARIED_LIMITS.items():
        for value in values:
            chosen = {**USUAL_LIMITS, flag: value}
            flags = [word for pair in chosen.items() for word in pair]
            cost, excess, seconds = solve_long(data, *flags, "--clusterings", 1, "--time-limit", 15)
            shown = " | ".join(str(chosen.get(limit, "the paper's")) for limit in VARIED_LIMITS)
            print(f"| {shown} | {cost:,.0f} | {excess:.1%} | {seconds:.1f} |", flush=True)
    return True


def main() -> None:
    parts = {part.__name__: part for part in [optima, long, limits]}
    parser = argparse.ArgumentParser(description="Measures scheme mode.")
    parser.add_argument("data", type=Path, help="the folder of benchmark data")
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(parts)}; all by default")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"no part is called {', '.join(sorted(unknown))}")
    met = [parts[name](arguments.data) for name in arguments.parts or parts]
    sys.exit(0 if all(met) else "a target was missed")


if __name__ == "__main__":
    main()
