"""The kinds of request that load.py sends. Each returns its ending, or raises a wrong one."""

import math
from collections.abc import Callable

import grpc
import numpy as np
from numpy.typing import NDArray

import troika
from troika.v1.solver_pb2 import SolveInteractiveRequest, SolveRequest
from troika.v1.solver_pb2_grpc import SolverServiceStub

TIMEOUT = 60.0
CAPACITY = 40
WORK = 500
FULL = "refused as full"


class WrongEnding(Exception):
    """A request ended in neither a valid plan nor the status that it should have."""


class Problem:
    """Random stops in a square, with the means to check a plan that shares nothing with Troika."""

    def __init__(self, random: np.random.Generator, stops: int) -> None:
        self.points = random.uniform(0, 1000, (stops + 1, 2))
        self.demands = np.append(0, random.integers(1, 10, stops))

    def options(self, *, as_matrix: bool = False) -> troika.SolveOptions:
        if as_matrix:
            return {"matrix": self.matrix(), "demands": self.demands, "capacity": CAPACITY}
        return {"coordinates": self.points, "demands": self.demands, "capacity": CAPACITY}

    def matrix(self) -> NDArray[np.float64]:
        x, y = self.points.T
        return np.asarray(np.hypot(x[:, None] - x, y[:, None] - y))

    def request(self) -> SolveRequest:
        request = SolveRequest()
        request.instance.coordinates.values.extend(self.points.ravel().tolist())
        request.instance.stops.demands.extend(self.demands.tolist())
        request.instance.fleet.capacity = CAPACITY
        request.parameters.work_limit = WORK
        return request

    def check(self, routes: list[list[int]], cost: float) -> str:
        if sorted(stop for route in routes for stop in route) != list(range(1, len(self.points))):
            raise WrongEnding("a plan does not visit each stop once")
        if any(self.demands[route].sum() > CAPACITY for route in routes):
            raise WrongEnding("a route is overloaded")
        tour = self.points[[0, *(stop for route in routes for stop in (*route, 0))]]
        if not math.isclose(np.linalg.norm(np.diff(tour, axis=0), axis=1).sum(), cost):
            raise WrongEnding("a plan does not cost what it says")
        return "plan"


def is_full(error: grpc.RpcError) -> bool:
    may_retry = "google.rpc.RetryInfo" in repr(error.trailing_metadata())
    return error.code() == grpc.StatusCode.RESOURCE_EXHAUSTED and may_retry


class Caller:
    """One client, on its own connections. Bare stubs send what the client library would not."""

    def __init__(self, target: str, seed: int) -> None:
        self._random = np.random.default_rng(seed)
        self._client = troika.Client(target)
        # With a small, fixed window, what is not read stays with the engine.
        self._channel = grpc.insecure_channel(
            target, [("grpc.use_local_subchannel_pool", 1), ("grpc.http2.bdp_probe", 0)]
        )
        self._stub = SolverServiceStub(self._channel)
        self.unread: list[Callable[[], str]] = []
        """For each call that was never read, a function that reads it at last."""

    def close(self) -> None:
        self._client.close()
        self._channel.close()

    def valid(self) -> str:
        # One in fifty is a matrix too large for one message.
        large = self._random.random() < 0.02
        problem = Problem(self._random, 800 if large else int(self._random.integers(20, 100)))
        options = problem.options(as_matrix=large)
        options["work_limit"] = WORK
        result = self._client.solve(timeout=TIMEOUT, **options)
        return problem.check([route.stops for route in result.routes], result.cost)

    def malformed(self) -> str:
        request = Problem(self._random, 50).request()
        match self._random.integers(4):
            case 0:
                request.instance.coordinates.values[7] = math.nan
            case 1:
                request.instance.stops.demands[3] = -1
            case 2:
                del request.instance.stops.demands[-1]
            case _:
                return self._refused(request.SerializeToString()[:99], "INVALID_ARGUMENT")
        return self._refused(request.SerializeToString(), "INVALID_ARGUMENT")

    def oversized(self) -> str:
        request = SolveRequest()
        if self._random.random() < 0.3:
            request.instance.name = "x" * (5 << 20)
            return self._refused(request.SerializeToString(), "RESOURCE_EXHAUSTED")
        # A matrix of 40 GB is announced, and must be refused before any of it comes.
        request.instance.location_count = 100_000
        request.instance.matrix.streamed = True
        opening = SolveInteractiveRequest(solve=request).SerializeToString()
        return self._refused(opening, "RESOURCE_EXHAUSTED", method="SolveInteractive")

    def cancelled(self) -> str:
        request = Problem(self._random, 150).request()
        request.parameters.ClearField("work_limit")
        request.parameters.time_limit_seconds = 600
        call = self._stub.Solve(request, timeout=10 * TIMEOUT)
        try:
            for _ in range(self._random.integers(4)):
                next(call)
        except grpc.RpcError as error:
            if is_full(error):
                return FULL
            raise
        call.cancel()
        return "CANCELLED"

    def never_read(self) -> str:
        problem = Problem(self._random, 500)
        request = problem.request()
        request.instance.stops.ids.extend(f"{location:0>150}" for location in range(501))
        request.parameters.include_incumbent_routes = True
        call = self._stub.Solve(request, timeout=10 * TIMEOUT)

        def read() -> str:
            try:
                result = list(call)[-1].event.result
            except grpc.RpcError as error:
                if error.code() == grpc.StatusCode.CANCELLED:
                    return "reset by the engine"
                if is_full(error):
                    return FULL
                raise
            return problem.check([list(route.stops) for route in result.routes], result.cost)

        self.unread.append(read)
        return ""

    def _refused(self, message: bytes, status: str, method: str = "Solve") -> str:
        send: grpc.UnaryStreamMultiCallable[bytes, bytes] = self._channel.unary_stream(
            f"/troika.v1.SolverService/{method}"
        )
        try:
            list(send(message, timeout=TIMEOUT))
        except grpc.RpcError as error:
            if is_full(error):
                return FULL
            if error.code().name == status:
                return status
            raise
        raise WrongEnding("a request that should be refused was not")
