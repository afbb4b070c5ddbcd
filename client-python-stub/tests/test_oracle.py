import threading
from collections.abc import Sequence
from typing import Any

import numpy as np
import pytest
from numpy.typing import ArrayLike

import troika
from problems import FLEET, SHORT, checked, roads

Locations = Sequence[int]


def test_one_thread_calls_the_oracle_within_its_terms(client: troika.Client) -> None:
    threads, blocks = set(), []

    def oracle(sources: Locations, destinations: Locations) -> ArrayLike:
        threads.add(threading.get_ident())
        blocks.append(len(sources) * len(destinations))
        return roads(sources, destinations)

    result = client.solve(oracle=troika.Oracle(oracle, max_block_cells=200), **SHORT)
    assert checked(result)
    assert len(threads) == 1
    assert max(blocks) <= 200
    assert sum(blocks) == result.statistics.oracle_cells


def test_calls_overlap_when_allowed(client: troika.Client) -> None:
    inside, overlapped = threading.Lock(), threading.Event()

    def oracle(sources: Locations, destinations: Locations) -> ArrayLike:
        if inside.acquire(blocking=False):
            overlapped.wait(0.2)
            inside.release()
        else:
            overlapped.set()
        return roads(sources, destinations)

    overlapping = troika.Oracle(oracle, concurrency=2, max_block_cells=200)
    assert checked(client.solve(oracle=overlapping, **SHORT))
    assert overlapped.is_set()


@pytest.mark.parametrize("error", [KeyError("quota"), SystemExit(3)])
def test_the_oracles_own_exception_is_raised(client: troika.Client, error: BaseException) -> None:
    calls = []

    def oracle(sources: Locations, destinations: Locations) -> ArrayLike:
        calls.append(sources)
        if len(calls) == 2:
            raise error
        return roads(sources, destinations)

    with pytest.raises(type(error)) as caught:
        client.solve(oracle=troika.Oracle(oracle, max_block_cells=200), **SHORT)
    assert caught.value is error
    assert len(calls) == 2


@pytest.mark.parametrize(
    "spoil",
    [
        lambda block: block[:, 1:],
        lambda block: [*block.tolist(), [1.0]],
        lambda block: np.array([block, block]),
        lambda block: None,
        lambda block: -block,
        lambda block: block * np.nan,
    ],
)
@pytest.mark.filterwarnings("ignore:Creating an ndarray from ragged")
def test_a_malformed_answer_is_an_error(client: troika.Client, spoil: Any) -> None:
    with pytest.raises(troika.OracleError):
        client.solve(oracle=lambda *block: spoil(roads(*block)), **SHORT)


def test_a_hung_oracle_does_not_hold_the_caller(client: troika.Client) -> None:
    released = threading.Event()

    def oracle(sources: Locations, destinations: Locations) -> ArrayLike:
        released.wait()
        return roads(sources, destinations)

    with pytest.raises(troika.NoPlanError) as caught:
        client.solve(oracle=oracle, time_limit=0.5, **FLEET)
    released.set()
    assert caught.value.result.status == "not_found"


def test_a_coroutine_oracle_is_pointed_to_the_async_client(client: troika.Client) -> None:
    async def oracle(sources: Locations, destinations: Locations) -> ArrayLike:
        return roads(sources, destinations)

    with pytest.raises(TypeError, match="AsyncClient"):
        client.solve(oracle=oracle, **SHORT)
