"""Timed and checked runs of one solver on one instance, and a log that lets a benchmark resume."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, astuple, dataclass
from pathlib import Path

from cases import TROIKA, Case
from plan_check import checked_cost
from rich_check import checked_rich_cost

OURS = "Troika"
SOLVERS = (OURS, "PyVRP", "HGS", "OR-Tools")
NO_PLAN = 1
"""Troika's exit code."""
GAVE_UP = {(OURS, NO_PLAN), ("PyVRP", -signal.SIGALRM)}

OUR_TIME_TOLERANCE = 1e-6
PEER_TIME_TOLERANCE = 0.02
"""PyVRP rounds each leg to a thousandth."""


@dataclass(frozen=True)
class Trial:
    solver: str
    instance: str
    seconds: float
    seed: int
    threads: int = 1
    interrupt_at: float = 0
    """The seconds after which Troika gets TERM, or 0 for never."""
    unpinned: bool = False
    """Whether the solver may use more cores than it has threads, as Java's compiler would."""


@dataclass(frozen=True)
class Run:
    cost: float | None
    """None when the solver found no feasible plan."""
    took: float
    megabytes: float
    """The most memory resident."""


def pinning(trial: Trial) -> list[str]:
    if trial.unpinned:
        return []
    cores = sorted(os.sched_getaffinity(0))[-trial.threads :]
    if len(cores) < trial.threads:
        sys.exit(f"{trial} needs a core for each thread, and has {len(cores)}")
    return ["taskset", "-c", ",".join(map(str, cores))]


def command(trial: Trial, case: Case, plan: Path) -> list[str]:
    if trial.solver == OURS:
        limits = ["--time-limit", trial.seconds, "--threads", trial.threads, "--seed", trial.seed]
        words = [TROIKA, "solve", case.path, *limits, "--output", plan, *case.flags]
    elif case.is_rich():
        peer = Path(__file__).with_name("rich_peer.py")
        words = [sys.executable, peer, case.path, case.distances(), trial.seconds, trial.seed, plan]
    else:
        peers = Path(__file__).with_name("peers.py")
        words = [sys.executable, peers, trial.solver, case.path, trial.seconds, trial.seed, plan]
    return [str(word) for word in [*pinning(trial), *words]]


def check(trial: Trial, case: Case, plan: Path) -> float:
    if case.is_rich():
        tolerance = OUR_TIME_TOLERANCE if trial.solver == OURS else PEER_TIME_TOLERANCE
        return checked_rich_cost(case.path, plan, case.distances(), tolerance)
    return checked_cost(case.path, plan, exact="exact" in case.flags, split="--split" in case.flags)


def perform(trial: Trial, case: Case, folder: Path) -> Run:
    """Ends the benchmark if the solver fails, a plan is faulty, or Troika overshoots its limit."""
    plan = folder / f"{'.'.join(map(str, astuple(trial)))}.sol"
    plan.unlink(missing_ok=True)
    with tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            command(trial, case, plan), stdout=subprocess.DEVNULL, stderr=errors
        )
        if trial.interrupt_at:
            time.sleep(trial.interrupt_at)
            os.kill(process.pid, signal.SIGTERM)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        took = time.perf_counter() - start
        if process.returncode != 0 and (trial.solver, process.returncode) not in GAVE_UP:
            errors.seek(0)
            sys.exit(f"{trial} failed:\n{errors.read()}")
    if trial.solver == OURS and took > 1.02 * (trial.interrupt_at or trial.seconds) + 1:
        sys.exit(f"{trial} took {took:.1f} s")
    cost = None
    if plan.exists() or (trial.solver == OURS and process.returncode == 0):
        cost = check(trial, case, plan)
    return Run(cost, round(took, 2), round(usage.ru_maxrss / 1024))


class Log:
    """A folder of plans, and of runs.jsonl. A trial that is listed there is not run again."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._path = folder / "runs.jsonl"
        self._path.touch()
        entries = map(json.loads, self._path.read_text().splitlines())
        self._runs = {Trial(**entry["trial"]): Run(**entry["run"]) for entry in entries}

    def run(self, trial: Trial, case: Case) -> Run:
        if trial not in self._runs:
            run = self._runs[trial] = perform(trial, case, self._path.parent)
            with self._path.open("a") as lines:
                print(json.dumps({"trial": asdict(trial), "run": asdict(run)}), file=lines)
            print(*asdict(trial).values(), *asdict(run).values(), sep="\t", file=sys.stderr)
        return self._runs[trial]
