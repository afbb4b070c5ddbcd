"""What a solve or an evaluation returns, as plain Python values."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from google.protobuf.message import Message

from troika._enums import enum_word, enum_words
from troika.v1 import result_pb2, solver_pb2


@dataclass(frozen=True)
class Route:
    """One vehicle's route. The lists have one entry for each visit."""

    stops: list[int]
    """The locations visited, in order, without the depot."""
    ids: list[str] = field(repr=False)
    """The ids of those locations. Empty when the instance has none."""
    quantities: list[float] = field(repr=False)
    """The quantity delivered at each visit. Quantities are ints when the demands are whole."""
    cumulative_loads: list[float] = field(repr=False)
    cumulative_times: list[float] = field(repr=False)
    """Time from leaving the depot to the end of service at each visit."""
    load: float
    length: float
    """The sum of the travel costs, without the fixed cost."""
    duration: float


@dataclass(frozen=True)
class UnservedStop:
    """A stop that a plan leaves out, or that is the reason why there is no plan."""

    location: int
    id: str
    reason: str
    """One of "too_heavy", "unreachable", "too_far" and "no_room"."""
    description: str


@dataclass(frozen=True)
class Result:
    """How a solve ended. It is also the solve's last event."""

    status: str
    """One of "optimal", "feasible", "infeasible" and "not_found"."""
    cost: float
    """Fixed costs included. Infinite when there is no plan."""
    lower_bound: float | None
    """No plan costs less. None when no bound was proved."""
    gap: float | None
    """cost / lower_bound - 1, or None when there is no such number."""
    bound_method: str | None = field(repr=False)
    """How the bound was proved, such as "exhaustive" or "q_routes"."""
    bound_assumptions: list[str] = field(repr=False)
    """What the bound rests on: "same_stops", "oracle_floor". Empty: it holds for every plan."""
    routes: list[Route] = field(repr=False)
    unserved: list[UnservedStop] = field(repr=False)
    stop_reason: str
    """Why the solve ended, such as "time_limit", "work_limit", "completed" or "stopped"."""
    explanation: str = field(repr=False)
    """When there is no plan: why, and what to change."""
    warnings: list[str]
    elapsed: float
    """Seconds from the arrival of the request to the result."""
    proto: result_pb2.Result = field(repr=False, compare=False)
    """The engine's whole message, with the scheme's report, the hierarchy and the certificate."""

    @property
    def has_plan(self) -> bool:
        return self.status in ("optimal", "feasible")

    @property
    def statistics(self) -> result_pb2.Statistics:
        """Work, threads, oracle cells and the solve's id."""
        return self.proto.statistics


@dataclass(frozen=True)
class Violation:
    """A constraint that a plan breaks."""

    kind: str
    """Which constraint, such as "capacity", "duration" or "missing_stop"."""
    route: int | None
    """The index of the route at fault, if one is."""
    location: int | None
    description: str


@dataclass(frozen=True)
class Evaluation:
    """The price and the faults of a plan."""

    feasible: bool
    cost: float
    routes: list[Route] = field(repr=False)
    violations: list[Violation]
    """The first 1,000 at most, of `violation_count`."""
    violation_count: int


def read_routes(routes: Iterable[result_pb2.Route], decimals: int) -> list[Route]:
    def quantity(units: int) -> float:
        return units / int(10**decimals) if decimals else units

    return [
        Route(
            stops=list(route.stops),
            ids=list(route.ids),
            quantities=[quantity(units) for units in route.quantities],
            cumulative_loads=[quantity(units) for units in route.cumulative_loads],
            cumulative_times=list(route.cumulative_times),
            load=quantity(route.load),
            length=route.length,
            duration=route.duration,
        )
        for route in routes
    ]


def read_result(result: result_pb2.Result, decimals: int) -> Result:
    return Result(
        status=enum_word(result, "status"),
        cost=result.cost if result.HasField("cost") else math.inf,
        lower_bound=_optional(result, "lower_bound"),
        gap=_optional(result, "gap"),
        bound_method=enum_word(result, "bound_method") if result.bound_method else None,
        bound_assumptions=enum_words(result, "bound_assumptions"),
        routes=read_routes(result.routes, decimals),
        unserved=[
            UnservedStop(stop.location, stop.id, enum_word(stop, "reason"), stop.description)
            for stop in result.unserved
        ],
        stop_reason=enum_word(result, "stop_reason"),
        explanation=result.explanation,
        warnings=list(result.warnings),
        elapsed=result.statistics.elapsed_seconds,
        proto=result,
    )


def read_evaluation(evaluation: solver_pb2.EvaluateResponse, decimals: int) -> Evaluation:
    return Evaluation(
        feasible=evaluation.feasible,
        cost=evaluation.cost,
        routes=read_routes(evaluation.routes, decimals),
        violations=[
            Violation(
                kind=enum_word(violation, "kind"),
                route=_optional(violation, "route"),
                location=_optional(violation, "location"),
                description=violation.description,
            )
            for violation in evaluation.violations
        ],
        violation_count=evaluation.violation_count,
    )


def _optional(message: Message, name: str) -> Any:
    return getattr(message, name) if message.HasField(name) else None
