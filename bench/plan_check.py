"""Checks a .sol file against its VRPLIB instance, sharing no code with the engine."""

import re
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import vrplib

VISIT = re.compile(r"(\d+)(?:\((\d+)\))?")


class FaultyPlanError(Exception):
    pass


def require(condition: bool, fault: str) -> None:
    if not condition:
        raise FaultyPlanError(fault)


def length(instance: dict[str, Any], nodes: list[int], *, exact: bool) -> float:
    if instance["edge_weight_type"] == "EXPLICIT":
        return float(instance["edge_weight"][nodes[:-1], nodes[1:]].sum())
    require(instance["edge_weight_type"] == "EUC_2D", "only EUC_2D and matrices can be checked")
    legs = np.linalg.norm(np.diff(instance["node_coord"][nodes], axis=0), axis=1)
    return float((legs if exact else np.floor(legs + 0.5)).sum())


def checked_cost(problem: Path, solution: Path, *, exact: bool, split: bool) -> float:
    """The cost of a feasible plan whose stated cost is right."""
    instance = vrplib.read_instance(problem, compute_edge_weights=False)
    depot = int(instance["depot"][0])
    customers = [node for node in range(instance["dimension"]) if node != depot]
    demands = {node: int(instance["demand"][node]) for node in customers}
    *routes, stated = solution.read_text().splitlines()
    require(len(routes) <= instance.get("vehicles", len(routes)), "too many routes")

    cost = 0.0
    visited: list[int] = []
    delivered: Counter[int] = Counter()
    for route in routes:
        visits = [(customers[int(number) - 1], part) for number, part in VISIT.findall(route)[1:]]
        nodes = [node for node, _ in visits]
        quantities = [int(part or demands[node]) for node, part in visits]
        travel = length(instance, [depot, *nodes, depot], exact=exact)
        duration = travel + instance.get("service_time", 0) * len(nodes)
        require(sum(quantities) <= instance["capacity"], f"{route} is overloaded")
        require(duration <= instance.get("distance", duration) + 1e-6, f"{route} lasts too long")
        cost += travel
        visited += nodes
        for node, quantity in zip(nodes, quantities, strict=True):
            delivered[node] += quantity

    require(dict(delivered) == demands, "some customer does not get its demand")
    require(split or len(visited) == len(customers), "some customer is visited twice")
    require(abs(float(stated.split()[1]) - cost) < 0.011, f"{stated}, but the routes cost {cost}")
    return cost
