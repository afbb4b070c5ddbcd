import asyncio
import os
import signal
from concurrent.futures import Future
from datetime import datetime, time, timedelta, timezone
from typing import Any
from unittest.mock import Mock
from zoneinfo import ZoneInfo

import numpy as np
import pytest

import troika
from engine import Engine
from problems import ENDLESS, LINE, QUICK_JVM, checked, first_plan
from troika._holders import _choose
from troika.v1.detached_pb2 import LocateRequest, LocateResponse

BERLIN = ZoneInfo("Europe/Berlin")


def test_a_solve_outlives_the_client_that_submitted_it(client: troika.Client, target: str) -> None:
    with troika.Client(target) as submitter, submitter.submit(**ENDLESS) as submitted:
        best = first_plan(submitted)
    with pytest.raises(troika.CancelledError, match="goes on"):
        submitted.result()
    assert client.fetch(submitted.id) is None

    solve = client.attach(submitted.id)
    first = first_plan(solve)
    solve.stop()

    assert solve.result().cost <= first.cost <= best.cost
    assert checked(solve.result())
    assert solve.result().stop_reason == "stopped"


def test_a_timeout_ends_the_wait_and_not_the_solve(client: troika.Client) -> None:
    solve = client.submit(**ENDLESS)
    with pytest.raises(troika.DeadlineError):
        client.attach(solve.id, timeout=timedelta(milliseconds=50)).result()
    assert client.fetch(solve.id) is None
    solve.stop()


@pytest.mark.parametrize(
    ("opens", "demands"),
    [
        (datetime(2030, 7, 1, 9, tzinfo=BERLIN), [0, 0.25, 1.5]),
        (datetime(2030, 7, 1, 9, tzinfo=timezone(timedelta(hours=-3))), {"kg": [0, 0.5, 1]}),
        (datetime(2030, 7, 1, 9), np.array([[0, 0], [1, 0.5], [2, 3]])),
        (time(9), None),
    ],
)
def test_a_stranger_reads_times_and_loads_as_the_submitter_does(
    client: troika.Client, opens: Any, demands: Any
) -> None:
    van = troika.VehicleType(id="van", shift=(opens, None))
    solve = client.submit(
        coordinates=LINE, speed=1, ids=["d", "a", "b"], demands=demands, vehicle_types=[van]
    )
    own = solve.result()
    for other in client.attach(solve.id).result(), client.fetch(solve.id):
        assert other
        assert repr(other.routes[0].visits) == repr(own.routes[0].visits)
        assert (other.ids, other._repr_html_()) == (own.ids, own._repr_html_())


@pytest.mark.parametrize("value", ["", 0, 1234])
def test_a_key_or_an_id_that_is_not_text_is_refused(client: troika.Client, value: Any) -> None:
    with pytest.raises(troika.InvalidInputError, match=f"key: is {value!r}"):
        client.submit(coordinates=LINE, key=value)
    for call in client.attach, client.fetch:
        with pytest.raises(troika.InvalidInputError, match=f"id: is {value!r}"):
            call(value)


def test_a_timeout_that_is_no_length_of_time_is_refused(client: troika.Client) -> None:
    text: Any = "5"
    with pytest.raises(troika.InvalidInputError, match="timeout: is '5'"):
        client.submit(coordinates=LINE, timeout=text)


def test_the_holder_is_chosen_while_another_replica_is_silent() -> None:
    silent: Future[LocateResponse] = Future()
    holder: Future[LocateResponse] = Future()
    holder.set_result(LocateResponse(held=True))
    silent_stub, holder_stub = (Mock(**{"Locate.future.return_value": f}) for f in (silent, holder))
    stubs = {"first": silent_stub, "second": holder_stub}
    assert _choose(Mock(), stubs, LocateRequest(solve_id="id"), None, 0) is holder_stub


def test_asyncio(target: str) -> None:
    async def run() -> None:
        async with troika.AsyncClient(target) as client:
            submitted = await client.submit(**ENDLESS)
            solve = await client.attach(submitted.id)
            async for event in solve:
                if isinstance(event, troika.Incumbent):
                    await submitted.stop()
            fetched = await client.fetch(solve.id)
            assert fetched
            assert checked(fetched)
            assert fetched.cost == (await submitted.result()).cost
            with pytest.raises(troika.SolveNotFoundError):
                await client.attach("other")

    asyncio.run(run())


def test_term_delivers_the_best_plan_and_the_next_engine_says_that_it_is_gone(
    client: troika.Client,
) -> None:
    with Engine(java_options=QUICK_JVM) as engine, troika.Client(engine.target) as doomed:
        solve = doomed.submit(**ENDLESS)
        first_plan(solve)
        os.kill(engine.pid, signal.SIGTERM)
        assert solve.result().stop_reason == "shutdown"
        assert checked(solve.result())
    with pytest.raises(troika.SolveNotFoundError, match=r"is gone.*restart"):
        client.attach(solve.id)
