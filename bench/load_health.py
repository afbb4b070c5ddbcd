"""Times gRPC health checks from a process of its own, which the load's threads cannot hold up."""

import math
import multiprocessing
import time
from multiprocessing.connection import Connection

import grpc

# grpc.health.v1.HealthCheckResponse with status SERVING.
SERVING = b"\x08\x01"
INTERVAL = 0.05


def is_serving(channel: grpc.Channel) -> bool:
    check: grpc.UnaryUnaryMultiCallable[bytes, bytes] = channel.unary_unary(
        "/grpc.health.v1.Health/Check"
    )
    try:
        return check(b"", timeout=10) == SERVING
    except grpc.RpcError:
        return False


class HealthProbe:
    """After its `with` block, `seconds` has each check's time, which is infinite for a failure."""

    def __init__(self, target: str) -> None:
        self.seconds: list[float] = []
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_probe, args=(target, theirs), daemon=True)

    def __enter__(self) -> "HealthProbe":
        self._process.start()
        self._pipe.recv()
        return self

    def __exit__(self, *exception: object) -> None:
        self._pipe.send("stop")
        self.seconds = self._pipe.recv()
        self._process.join()


def _probe(target: str, parent: Connection) -> None:
    seconds = []
    with grpc.insecure_channel(target) as channel:
        parent.send("ready")
        while not parent.poll(INTERVAL):
            start = time.monotonic()
            seconds.append(time.monotonic() - start if is_serving(channel) else math.inf)
    parent.send(seconds)
