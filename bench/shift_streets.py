"""Measures planning and re-planning under a shift limit, on real streets, on one thread.

    python bench/shift_streets.py DATA

It needs the Python client, SciPy and PyVRP.
"""

import argparse
import dataclasses
from pathlib import Path

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

import streets
import troika
from engine import Engine
from streets import Streets

CHANGED_SHARE = 0.02

Routes = list[list[int]]


def by_troika(
    client: troika.Client, instance: Streets, seconds: float, seed: int, start: Routes | None = None
) -> tuple[float, Routes]:
    result = client.solve(
        matrix=instance.matrix,
        demands=instance.demands,
        capacity=instance.capacity,
        service_times=instance.service_times,
        max_duration=instance.max_duration,
        initial_routes=start,
        time_limit=seconds,
        threads=1,
        seed=seed,
    )
    routes = [route.stops for route in result.routes]
    return instance.checked_cost(routes, result.cost), routes


def by_pyvrp(instance: Streets, seconds: float, seed: int) -> float | None:
    assert instance.max_duration is not None
    matrix = instance.matrix.astype(np.int64)
    stops = range(1, len(matrix))
    fleet = pyvrp.VehicleType(
        num_available=len(stops) // 20 + 2,
        capacity=[instance.capacity],
        shift_duration=instance.max_duration,
    )
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(x=lon, y=lat) for lat, lon in instance.positions],
        clients=[
            pyvrp.Client(stop, delivery=[1], service_duration=instance.service_time)
            for stop in stops
        ],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[fleet],
        distance_matrices=[matrix],
        duration_matrices=[matrix],
    )
    best = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False).best
    if not best.is_feasible():
        return None
    routes = [[stops[visit.idx] for visit in route if visit.is_client()] for route in best.routes()]
    return instance.checked_cost(routes, best.distance())


def restricted(instance: Streets, locations: list[int]) -> Streets:
    matrix = instance.oracle(locations, locations)
    return dataclasses.replace(instance, matrix=matrix, positions=instance.positions[locations])


def main() -> None:
    parser = argparse.ArgumentParser(description="Plans and re-plans shifts on real streets.")
    parser.add_argument("data", type=Path, help="the folder that holds streets/")
    parser.add_argument("--stops", type=int, default=2000)
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--replan-limit", type=float, default=2)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()

    # Stops come in random order, so cancelling the first few and adding as many is a random change.
    changed = round(args.stops * CHANGED_SHARE)
    pool = streets.load_with_shifts(args.data, args.stops + changed, seed=args.seed)
    before = restricted(pool, list(range(args.stops + 1)))
    after = restricted(pool, [0, *range(changed + 1, args.stops + changed + 1)])

    with Engine() as engine, troika.Client(engine.target) as client:
        cost, routes = by_troika(client, before, args.time_limit, args.seed)
        stale = [[stop - changed for stop in route if stop > changed] for route in routes]
        replanned, _ = by_troika(client, after, args.replan_limit, args.seed, stale)
        fresh, _ = by_troika(client, after, args.time_limit, args.seed)
    peer = by_pyvrp(before, args.time_limit, args.seed)

    print(f"{args.stops} stops, {args.time_limit:g} s: Troika {cost:.0f} on {len(routes)} routes")
    print(f"  PyVRP {peer:.0f}: Troika is {cost / peer - 1:+.2%}" if peer else "  PyVRP: no plan")
    print(f"{changed} stops cancelled and {changed} added: a fresh solve costs {fresh:.0f}")
    print(f"  {args.replan_limit:g} s of re-planning {replanned:.0f}: {replanned / fresh - 1:+.2%}")


if __name__ == "__main__":
    main()
