import asyncio
from collections.abc import Callable, Coroutine, Sequence
from typing import Any

import pytest
from numpy.typing import ArrayLike

import troika
from problems import ENDLESS, FLEET, LINE, ROADS, SHORT, checked, roads

Test = Callable[[troika.AsyncClient], Coroutine[Any, Any, None]]


def with_async_client(test: Test) -> Callable[[str], None]:
    async def connected(target: str) -> None:
        async with troika.AsyncClient(target) as client:
            await asyncio.wait_for(test(client), timeout=120)

    return lambda target: asyncio.run(connected(target))


@with_async_client
async def test_solves_run_side_by_side(client: troika.AsyncClient) -> None:
    last: list[troika.Event] = []

    async def remember(event: troika.Event) -> None:
        last[:] = [event]

    one, other, evaluation = await asyncio.gather(
        client.solve(matrix=ROADS, on_event=remember, **SHORT),
        client.solve(matrix=ROADS, **SHORT),
        client.evaluate([[1, 2]], coordinates=LINE),
    )
    assert (one.routes, last, evaluation.cost) == (other.routes, [one], 20)


@with_async_client
async def test_stopping_keeps_the_best_plan(client: troika.AsyncClient) -> None:
    async with client.start(**ENDLESS) as solve:
        async for event in solve:
            if isinstance(event, troika.Incumbent):
                solve.stop()
        result = await solve.result()
    assert result.stop_reason == "stopped"
    assert checked(result)


@with_async_client
async def test_a_coroutine_oracle_runs_on_the_loop(client: troika.AsyncClient) -> None:
    loops = set()

    async def oracle(sources: Sequence[int], destinations: Sequence[int]) -> ArrayLike:
        loops.add(asyncio.get_running_loop())
        return roads(sources, destinations)

    result = await client.solve(oracle=oracle, **SHORT)
    assert loops == {asyncio.get_running_loop()}
    assert result.routes == (await client.solve(oracle=roads, **SHORT)).routes


@with_async_client
async def test_the_oracles_own_exception_is_raised(client: troika.AsyncClient) -> None:
    async def oracle(sources: Sequence[int], destinations: Sequence[int]) -> ArrayLike:
        raise LookupError("quota")

    with pytest.raises(LookupError, match="quota"):
        await client.solve(oracle=oracle, **SHORT)


@with_async_client
async def test_cancelling_the_task_cancels_the_oracle(client: troika.AsyncClient) -> None:
    called: asyncio.Future[asyncio.Task[Any] | None] = asyncio.Future()

    async def oracle(sources: Sequence[int], destinations: Sequence[int]) -> ArrayLike:
        called.set_result(asyncio.current_task())
        return await asyncio.Future()

    solving = asyncio.create_task(client.solve(oracle=oracle, time_limit=300, **FLEET))
    call = await called
    assert call
    solving.cancel()
    await asyncio.wait([solving, call])
    assert (solving.cancelled(), call.cancelled()) == (True, True)
