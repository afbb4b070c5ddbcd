from collections.abc import Iterator

import pytest

import troika
from engine import Engine
from problems import QUICK_JVM


@pytest.fixture(scope="session")
def target() -> Iterator[str]:
    with Engine("--max-solves", "4", java_options=QUICK_JVM) as engine:
        yield engine.target


@pytest.fixture
def client(target: str) -> Iterator[troika.Client]:
    with troika.Client(target) as connected:
        yield connected
