import math
import pickle
from typing import Any

import numpy as np
import pytest

import troika
from problems import ENDLESS, LINE, POINTS, ROADS, SHORT, checked, first_plan
from troika.plot import plot_routes


def test_a_result_has_plain_values_for_each_visit(client: troika.Client) -> None:
    result = client.solve(
        coordinates=LINE,
        demands=[0, 2, 3],
        ids=["depot", "A", "B"],
        service_times=[0, 1, 1],
        open_routes=True,
        fixed_cost=7,
    )
    assert result.routes == [troika.Route([1, 2], ["A", "B"], [2, 3], [2, 5], [6, 12], 5, 10, 12)]
    assert (result.status, result.cost, result.bound_method) == ("optimal", 17, "exhaustive")
    assert (result.lower_bound, result.gap) == pytest.approx((17, 0), abs=1e-6)


def test_decimal_demands_are_exact(client: troika.Client) -> None:
    result = client.solve(coordinates=[(0, 0), (3, 4), (3, 4)], demands=[0, 0.1, 0.2], capacity=0.3)
    (route,) = result.routes
    assert (route.load, sorted(route.quantities)) == (0.3, [0.1, 0.2])


def test_events_come_before_the_result(client: troika.Client) -> None:
    events: list[troika.Event] = []
    result = client.solve(
        matrix=ROADS, on_event=events.append, include_incumbent_routes=True, **SHORT
    )
    assert events[-1] is result
    assert {troika.StageStart, troika.Level, troika.Incumbent} <= set(map(type, events))
    assert all(event.routes for event in events if isinstance(event, troika.Incumbent))
    assert result.stop_reason == "work_limit"
    assert checked(result)


def test_a_bound_comes_with_its_method_and_certificate(client: troika.Client) -> None:
    result = client.solve(matrix=ROADS, include_certificate=True, epsilon=1, **SHORT)
    assert result.lower_bound is not None
    assert 0 < result.lower_bound <= result.cost
    assert result.gap == pytest.approx(result.cost / result.lower_bound - 1)
    assert result.bound_method not in (None, "unknown")
    assert result.proto.certificate.method == result.proto.bound_method


def test_stopping_keeps_the_best_plan(client: troika.Client) -> None:
    with client.start(**ENDLESS) as solve:
        first = first_plan(solve)
        solve.stop()
        result = solve.result()
    assert result.stop_reason == "stopped"
    assert result.cost <= first.cost
    assert checked(result)


def test_an_error_in_the_callback_frees_the_slot(client: troika.Client) -> None:
    def interrupt(event: troika.Event) -> None:
        if isinstance(event, troika.Incumbent):
            raise KeyboardInterrupt

    for _ in range(4):  # As many as the engine has slots.
        with pytest.raises(KeyboardInterrupt):
            client.solve(on_event=interrupt, **ENDLESS)
    assert client.solve(coordinates=LINE, time_limit=60).cost == 20


def test_closing_the_client_ends_its_solves(client: troika.Client) -> None:
    solve = client.start(**ENDLESS)
    first_plan(solve)
    client.close()
    with pytest.raises(troika.CancelledError):
        solve.result()
    with pytest.raises(troika.CancelledError):
        client.solve(coordinates=LINE)


def test_a_timeout_that_has_passed_is_a_timeout_error(client: troika.Client) -> None:
    with pytest.raises(TimeoutError):
        client.solve(timeout=0, **ENDLESS)


def test_a_result_is_a_start_and_a_plan_to_evaluate(client: troika.Client) -> None:
    first = client.solve(matrix=ROADS, **SHORT)
    assert client.solve(matrix=ROADS, initial_routes=first.routes, **SHORT).cost <= first.cost
    evaluation = client.evaluate(first.routes, matrix=ROADS)
    assert (evaluation.feasible, evaluation.cost) == (True, first.cost)


def test_evaluation_places_each_violation(client: troika.Client) -> None:
    evaluation = client.evaluate([[2]], coordinates=LINE, max_duration=15)
    places = {each.kind: (each.route, each.location) for each in evaluation.violations}
    assert (places["missing_stop"], places["duration"][0]) == ((None, 1), 0)


def test_no_plan_is_an_error_that_carries_the_result(client: troika.Client) -> None:
    with pytest.raises(troika.InfeasibleError, match="B") as caught:
        client.solve(coordinates=LINE, ids=["depot", "A", "B"], max_duration=15)
    result = pickle.loads(pickle.dumps(caught.value)).result
    assert [(stop.id, stop.reason) for stop in result.unserved] == [("B", "too_far")]
    assert (result.has_plan, result.cost) == (False, math.inf)


def test_the_engine_names_the_cell_at_fault(client: troika.Client) -> None:
    with pytest.raises(troika.InvalidInputError, match=r"-8\.7") as caught:
        client.solve(matrix=np.array([[0, 5, 5], [5, 0, -8.7], [5, 9, 0]]))
    assert caught.value.violations[0][0].startswith("instance.matrix")


def test_large_messages_travel_in_fragments_both_ways(client: troika.Client) -> None:
    ids = [f"{index:0100}" for index in range(50_000)]
    points = np.column_stack([np.arange(len(ids)), np.zeros(len(ids))])
    evaluation = client.evaluate([range(1, len(ids))], coordinates=points, ids=ids)
    assert evaluation.routes[0].ids == ids[1:]
    assert evaluation.cost == 2 * (len(ids) - 1)


@pytest.mark.parametrize("kind", [np.float32, np.float64, np.int64, np.uint16, ">f8"])
def test_a_large_matrix_of_any_type_and_order_arrives_intact(
    client: troika.Client, kind: Any
) -> None:
    matrix = np.random.default_rng(2).uniform(1, 60_000, (750, 750)).astype(kind).T
    route = np.random.default_rng(3).permutation(np.arange(1, len(matrix))).tolist()
    expected = matrix[[0, *route], [*route, 0]].sum(dtype=np.float64)
    assert client.evaluate([route], matrix=matrix).cost == pytest.approx(expected, rel=1e-12)


def test_the_progress_bar_shows_the_cost(
    client: troika.Client, capsys: pytest.CaptureFixture[str]
) -> None:
    result = client.solve(matrix=ROADS, progress=True, time_limit=60, **SHORT)
    assert f"cost={result.cost:g}" in capsys.readouterr().err


def test_the_plot_passes_through_each_route(client: troika.Client) -> None:
    result = client.solve(matrix=ROADS, **SHORT)
    drawn = [np.asarray(line.get_xydata()).tolist() for line in plot_routes(result, POINTS).lines]
    assert all(POINTS[route.stops].tolist() in drawn for route in result.routes)
