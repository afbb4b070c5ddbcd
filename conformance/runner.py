"""Answers conformance cases with the Python client."""

import itertools
import json
import math
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

import troika

Json = dict[str, Any]


class OracleBrokeError(Exception):
    pass


def keywords(message: Json) -> Json:
    return {re.sub("([A-Z])", r"_\1", key).lower(): value for key, value in message.items()}


def word(enum_value: str | None, prefix: str) -> str | None:
    return enum_value and enum_value.removeprefix(prefix).lower()


def cells(matrix: Json | None) -> NDArray[np.float64] | None:
    if matrix is None:
        return None
    values = np.array(matrix["values"], dtype=np.float64)
    return values if "layout" in matrix else values.reshape(math.isqrt(len(values)), -1)


def problem(instance: Json) -> Json:
    points = instance.get("coordinates") or instance.get("positions") or {}
    return {
        **keywords(instance.get("stops", {})),
        **keywords(instance.get("fleet", {})),
        "matrix": cells(instance.get("matrix")),
        "layout": word(instance.get("matrix", {}).get("layout"), "MATRIX_LAYOUT_"),
        "durations": cells(instance.get("durationMatrix")),
        "speed": instance.get("speed"),
        "coordinates": np.reshape(points["values"], (-1, 2)) if points else None,
        "distance": word(points.get("rule"), "DISTANCE_RULE_"),
        "rounding": word(points.get("rounding"), "ROUNDING_"),
    }


def hide_behind_oracle(options: Json, case: Json) -> None:
    costs, durations = options.pop("matrix"), options.pop("durations")
    calls = itertools.count(1)

    def query(sources: Sequence[int], destinations: Sequence[int]) -> ArrayLike:
        if next(calls) == case.get("oracleFailsAtCall"):
            raise OracleBrokeError
        block = np.ix_(sources, destinations)
        return np.asarray(costs[block] if durations is None else (costs[block], durations[block]))

    options["oracle"] = troika.Oracle(query, **keywords(case["oracle"]))
    options["location_count"] = len(costs)


def planned(routes: list[Json]) -> list[troika.PlannedRoute]:
    return [troika.PlannedRoute(**keywords(route)) for route in routes]


def solve(client: troika.Client, case: Json) -> Json:
    request = case["solve"]
    options = problem(request["instance"]) | keywords(request["parameters"])
    options["mode"] = word(options.get("mode"), "MODE_")
    options["scheme"] = keywords(options.get("scheme", {}))
    if "oracle" in case:
        hide_behind_oracle(options, case)
    result = client.solve(initial_routes=planned(request.get("initialRoutes", [])), **options)
    return {
        "outcome": "plan",
        "cost": result.cost,
        "routes": [route.stops for route in result.routes],
        "unserved": [stop.id for stop in result.unserved],
        "oracleCells": result.statistics.oracle_cells,
    }


def evaluate(client: troika.Client, request: Json) -> Json:
    evaluation = client.evaluate(planned(request["routes"]), **problem(request["instance"]))
    kinds = [violation.kind for violation in evaluation.violations]
    return {"outcome": "evaluated", "cost": evaluation.cost, "violations": kinds}


def answer(client: troika.Client, case: Json) -> Json:
    try:
        return solve(client, case) if "solve" in case else evaluate(client, case["evaluate"])
    except troika.NoPlanError as error:
        return {"outcome": "no plan", "unserved": [stop.id for stop in error.result.unserved]}
    except troika.InvalidInputError as error:
        return {"outcome": "invalid", "fields": [field for field, _ in error.violations]}
    except OracleBrokeError:
        return {"outcome": "oracle's own error"}


if __name__ == "__main__":
    with troika.Client(sys.argv[1]) as connected:
        for file in sys.argv[2:]:
            print(json.dumps(answer(connected, json.loads(Path(file).read_text()))))
