"""Runs Troika and its peers in turn at equal time, checks every plan, and prints tables.

    python bench/compare.py DATA [TABLE ...] [--seeds N] [--peer-seeds N] [--log FOLDER] [--write]

It needs Linux and bench/requirements.txt. Every solver is pinned to a core for each of its threads.
All tables take about five hours.
"""

import argparse
import math
import statistics
import subprocess
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import vrplib

import pages
from cases import TEN_X, TROIKA, Case, read_cases
from pages import Table
from runs import OURS, SOLVERS, Log, Trial

FOUR_AGS = {"Leuven2", "Antwerp2", "Ghent1", "Flanders2"}
AS_MATRIX = "pr2392-k6"
CURVE_SECONDS: tuple[float, ...] = (1, 3, 10)
STOPPED_LIMIT = 20
TWO_THREAD_SHARE = 0.6
RIVALS = ("PyVRP", "HGS")
RICH_FOLDERS = ("windows", "fleets", "depots", "skills", "prizes", "backhauls")
TRIP_FOLDERS = ("pairs", "reloads")


def percent(excess: float) -> str:
    return "no plan" if excess == math.inf else f"{excess:.2%}"


class Bench:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self._options = options
        self._folder = folder
        self._log = Log(folder)
        self._cases = sorted(read_cases(options.data), key=Case.locations)

    def cases(self, folder: str) -> list[Case]:
        return [case for case in self._cases if case.is_in(folder)]

    def four_ags(self) -> list[Case]:
        return [case for case in self.cases("AGS") if case.path.stem in FOUR_AGS]

    def ten_x(self) -> list[Case]:
        return [case for case in self.cases("X") if case.locations() in TEN_X]

    def costs(self, first: Trial, case: Case) -> list[float]:
        """What each seed gives in that trial. The cost of no plan is infinite."""
        seeds = self._options.seeds if first.solver == OURS else self._options.peer_seeds
        runs = [self._log.run(replace(first, seed=seed + 1), case) for seed in range(seeds)]
        return [run.cost or math.inf for run in runs]

    def excess(self, solver: str, case: Case, seconds: float, **conditions: Any) -> float:
        """The mean share above best known. The conditions are further fields of Trial."""
        trial = Trial(solver, case.name(), seconds, seed=1, **conditions)
        return statistics.mean(self.costs(trial, case)) / case.best - 1

    def mean_excess(self, cases: list[Case], seconds: float, **conditions: Any) -> str:
        shares = [self.excess(OURS, case, seconds, **conditions) for case in cases]
        return percent(statistics.mean(shares))

    def x(self) -> Table:
        columns = {solver: partial(self.excess, solver, seconds=10) for solver in SOLVERS}
        return tabulate(self.ten_x(), columns)

    def all_x(self) -> Table:
        rows = [
            {solver: self.excess(solver, case, 10) for solver in (OURS, *RIVALS)}
            for case in self.cases("X")
        ]
        table = [["Solver", "Mean", "Troika is cheaper", "Both reach best known", "The rest"]]
        table.append([OURS, percent(statistics.mean(row[OURS] for row in rows)), "", "", ""])
        for rivals in [*[(rival,) for rival in RIVALS], RIVALS]:
            pairs = [(row[OURS], min(row[rival] for rival in rivals)) for row in rows]
            wins = sum(ours < theirs for ours, theirs in pairs)
            ties = sum(ours == theirs == 0 for ours, theirs in pairs)
            name = rivals[0] if len(rivals) == 1 else "The better of the two"
            mean = percent(statistics.mean(theirs for _, theirs in pairs))
            table.append([name, mean, *map(str, (wins, ties, len(pairs) - wins - ties))])
        return table

    def tight(self) -> Table:
        solvers = (OURS, "PyVRP")
        table = [["Instance", *solvers]]
        for free in self.ten_x():
            case = with_least_fleet(free, self._folder)
            row = [free.path.stem]
            for solver in solvers:
                costs = self.costs(Trial(solver, case.name(), seconds=10, seed=1), case)
                found = list(filter(math.isfinite, costs))
                mean = percent(statistics.mean(found or costs) / case.best - 1)
                some = 0 < len(found) < len(costs)
                row.append(f"{mean} ({len(found)} of {len(costs)})" if some else mean)
            table.append(row)
        return table

    def curve(self) -> Table:
        curves = {
            solver: {
                seconds: statistics.mean(self.excess(solver, c, seconds) for c in self.ten_x())
                for seconds in CURVE_SECONDS
            }
            for solver in SOLVERS
        }
        if self._options.write:
            drawn = {
                solver: {seconds: 100 * excess for seconds, excess in curve.items()}
                for solver, curve in curves.items()
            }
            pages.plot("cost-against-time", "Ten X instances, 100 to 1,000 customers", drawn)
        header = ["Solver", *(f"{seconds} s" for seconds in CURVE_SECONDS)]
        return [header, *([name, *map(percent, curve.values())] for name, curve in curves.items())]

    def few(self) -> Table:
        columns = {f"{limit} s": partial(self.excess, OURS, seconds=limit) for limit in (3, 30)}
        return tabulate(self.cases("few"), columns)

    def ags(self) -> Table:
        return tabulate(self.four_ags(), {"30 s": lambda case: self.excess(OURS, case, 30)})

    def xl(self) -> Table:
        return tabulate(self.cases("XL"), {"30 s": lambda case: self.excess(OURS, case, 30)})

    def stopped(self) -> Table:
        moments = (STOPPED_LIMIT // 4, STOPPED_LIMIT // 2)
        sets = {"Ten X": self.ten_x(), "XL": self.cases("XL"), "few": self.cases("few")}
        table = [["Set", *(f"{how} {at} s" for at in moments for how in ("Stopped at", "Given"))]]
        for name, cases in sets.items():
            row = [name]
            for moment in moments:
                row.append(self.mean_excess(cases, STOPPED_LIMIT, interrupt_at=moment))
                row.append(self.mean_excess(cases, moment))
            table.append(row)
        return table

    def headline_sets(self) -> dict[str, tuple[list[Case], float]]:
        """Each with its time limit."""
        return {
            "Ten X": (self.ten_x(), 10),
            "few": (self.cases("few"), 30),
            "Four AGS": (self.four_ags(), 30),
        }

    def threads(self) -> Table:
        table = [["Set", "Time", "One thread", f"Two threads, {TWO_THREAD_SHARE} of the time"]]
        for name, (cases, seconds) in self.headline_sets().items():
            alone = self.mean_excess(cases, seconds)
            together = self.mean_excess(cases, TWO_THREAD_SHARE * seconds, threads=2)
            table.append([name, f"{seconds} s", alone, together])
        return table

    def unpinned(self) -> Table:
        sets = {
            "Ten X, cold": (self.ten_x(), 1),
            **self.headline_sets(),
            "All X": (self.cases("X"), 10),
            "XL": (self.cases("XL"), 30),
        }
        table = [["Set", "Time", "Pinned", "Unpinned"]]
        for name, (cases, seconds) in sets.items():
            both = [self.mean_excess(cases, seconds, unpinned=free) for free in (False, True)]
            table.append([name, f"{seconds} s", *both])
        return table

    def matrix(self) -> Table:
        case = next(case for case in self._cases if case.path.stem == AS_MATRIX)
        columns = {
            "Coordinates": lambda case: self.excess(OURS, case, 30),
            "Matrix": lambda case: self.excess(OURS, as_matrix(case, self._folder), 30),
        }
        return tabulate([case], columns)[:-1]

    def rich(self, folders: Sequence[str], limits: Sequence[float]) -> Table:
        columns = [*((OURS, limit) for limit in limits), ("PyVRP", limits[-1])]
        table = [["Set", "Instances", *(f"{solver}, {limit} s" for solver, limit in columns)]]
        for folder in folders:
            rows = [
                [self.excess(solver, case, limit) for solver, limit in columns]
                for case in self.cases(folder)
            ]
            means = map(statistics.mean, zip(*rows, strict=True))
            table.append([folder, str(len(rows)), *map(percent, means)])
        return table

    def summary(self, folders: Sequence[str], seconds: float) -> Table:
        table = [["Set", "Instances", "Time", "Mean", "Worst"]]
        for name in folders:
            shares = [self.excess(OURS, case, seconds) for case in self.cases(name)]
            figures = percent(statistics.mean(shares)), percent(max(shares))
            table.append([name, str(len(shares)), f"{seconds} s", *figures])
        return table


TABLES: dict[str, Callable[[Bench], Table]] = {
    "X": Bench.x,
    "all-X": Bench.all_x,
    "tight": Bench.tight,
    "curve": Bench.curve,
    "few": Bench.few,
    "XL": Bench.xl,
    "AGS": Bench.ags,
    "stopped": Bench.stopped,
    "threads": Bench.threads,
    "unpinned": Bench.unpinned,
    "matrix": Bench.matrix,
    "rich": lambda bench: bench.rich(RICH_FOLDERS, [5, 20]),
    "trips": lambda bench: bench.rich(TRIP_FOLDERS, [20]),
    "features": lambda bench: bench.summary(["roads", "limits", "split"], 10),
    "asymmetric": lambda bench: bench.summary(["asymmetric"], 2),
}


def tabulate(cases: list[Case], columns: Mapping[str, Callable[[Case], float]]) -> Table:
    """A row for each instance, whose columns are measured in turn, and a row of means."""
    rows = {case.path.stem: [measure(case) for measure in columns.values()] for case in cases}
    rows["Mean"] = [statistics.mean(column) for column in zip(*rows.values(), strict=True)]
    return [["Instance", *columns], *([name, *map(percent, row)] for name, row in rows.items())]


def with_least_fleet(case: Case, folder: Path) -> Case:
    """The same instance, limited to the number of vehicles that ends its name."""
    vehicles = case.path.stem.rpartition("-k")[2]
    path = folder / f"{case.path.stem}-tight.vrp"
    path.write_text(case.path.read_text().replace("CAPACITY", f"VEHICLES : {vehicles}\nCAPACITY"))
    return Case(path, case.best, case.flags)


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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder that holds best-known.csv")
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"of {', '.join(TABLES)}")
    parser.add_argument("--seeds", type=int, default=3, help="of Troika; 3 by default")
    parser.add_argument("--peer-seeds", type=int, default=3, help="of each peer; 3 by default")
    parser.add_argument("--log", type=Path, help="keeps plans and figures, and resumes from them")
    parser.add_argument("--write", action="store_true", help="put the tables and plot in docs/")
    options = parser.parse_args()
    if min(options.seeds, options.peer_seeds) < 1:
        parser.error("--seeds and --peer-seeds must be 1 or more")
    if unknown := set(options.tables) - set(TABLES):
        parser.error(f"no table is called {', '.join(unknown)}; choose from {', '.join(TABLES)}")
    subprocess.run([TROIKA, "--version"], check=True)  # Builds now, so that no solve pays for it.
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options, options.log or Path(scratch))
        for name in options.tables or TABLES:
            table = TABLES[name](bench)
            print(f"{name}\n\n{pages.markdown(table)}", flush=True)
            if options.write:
                pages.publish(name, table)


if __name__ == "__main__":
    main()
