"""Measures the cost of the default mode's plans against the best known, on one thread.

    python bench/routes.py DATA [SET ...] [--seeds N] [--keep FOLDER]

It needs NumPy and vrplib. Each solve is a run of ./troika, start-up included.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import vrplib

from cases import TEN_X, TROIKA, Case, read_cases, troika
from plan_check import checked_cost

FOUR_AGS = {"Leuven2", "Antwerp2", "Ghent1", "Flanders2"}
AS_MATRIX = "pr2392-k6"


@dataclass(frozen=True)
class Suite:
    seconds: float
    includes: Callable[[Case], bool]


SUITES = {
    "few": Suite(30, lambda case: case.is_in("few")),
    "matrix": Suite(30, lambda case: case.path.stem == AS_MATRIX),
    "X": Suite(10, lambda case: case.is_in("X") and case.locations() in TEN_X),
    "AGS": Suite(30, lambda case: case.path.stem in FOUR_AGS),
    "roads": Suite(10, lambda case: case.is_in("roads")),
    "limits": Suite(10, lambda case: case.is_in("limits")),
    "asymmetric": Suite(2, lambda case: case.is_in("asymmetric")),
    "split": Suite(10, lambda case: case.is_in("split")),
}


def as_matrix(case: Case, folder: Path) -> Case:
    """The same instance with its rounded distances written out, and no coordinates."""
    instance = vrplib.read_instance(case.path)
    path = folder / f"{case.path.stem}-matrix.vrp"
    fields = {
        "TYPE": "CVRP",
        "DIMENSION": instance["dimension"],
        "CAPACITY": instance["capacity"],
        "EDGE_WEIGHT_TYPE": "EXPLICIT",
        "EDGE_WEIGHT_FORMAT": "FULL_MATRIX",
        "EDGE_WEIGHT_SECTION": np.floor(instance["edge_weight"] + 0.5).astype(int),
        "DEMAND_SECTION": instance["demand"],
        "DEPOT_SECTION": [1],
    }
    vrplib.write_instance(path, fields)
    return Case(path, case.best, case.flags)


def solve(case: Case, seconds: float, seed: int, folder: Path) -> float:
    """Returns the checked cost. Ends the benchmark if the run overshoots its limit."""
    plan = folder / f"{case.path.stem}.{seed}.sol"
    start = time.perf_counter()
    troika("solve", case, "--time-limit", seconds, "--threads", 1, "--seed", seed, "--output", plan)
    took = time.perf_counter() - start
    if took > 1.02 * seconds + 1:
        sys.exit(f"{case.path.name} took {took:.1f} s of {seconds:g} s")
    cost = checked_cost(case.path, plan, exact="exact" in case.flags, split="--split" in case.flags)
    excess = cost / case.best - 1
    print(f"  {case.path.stem:<20}{seed:>2}{cost:>14,.2f}{excess:>8.2%}{took:>7.2f} s", flush=True)
    return cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder that holds best-known.csv")
    parser.add_argument("suites", nargs="*", metavar="SET", help=f"of {', '.join(SUITES)}")
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="an existing folder for the plans")
    options = parser.parse_args()
    subprocess.run([TROIKA, "--version"], check=True)  # Builds now, so that no solve pays for it.
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        for name in options.suites or SUITES:
            suite = SUITES[name]
            cases = [case for case in read_cases(options.data) if suite.includes(case)]
            if name == "matrix":
                cases = [as_matrix(case, folder) for case in cases]
            mean = statistics.mean(
                solve(case, suite.seconds, seed, folder) / case.best - 1
                for case in cases
                for seed in range(1, options.seeds + 1)
            )
            print(f"{name}, {suite.seconds} s: {mean:.2%} above best known", flush=True)


if __name__ == "__main__":
    main()
