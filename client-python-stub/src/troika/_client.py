"""The blocking client."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from typing_extensions import Self, Unpack

from troika._channel import DEFAULT_TARGET, Connection, Tls
from troika._events import Event
from troika._mailbox import Mailbox
from troika._options import InstanceOptions, RouteLike, SolveOptions
from troika._progress import progress_bar
from troika._request import Request, evaluate_request, solve_request
from troika._results import Evaluation, Result
from troika._session import Answer, Session


class Solve:
    """A running solve, from `Client.start`. Leaving its `with` block abandons it."""

    def __init__(self, connection: Connection, request: Request, timeout: float | None) -> None:
        self._session = Session(connection, request, timeout, Mailbox(), _refuse_awaitable)

    def __iter__(self) -> Iterator[Event]:
        """Yields the events, and at the end raises whatever `result` would."""
        yield from iter(self._session.mailbox.take, None)
        self.result()

    def result(self) -> Result:
        """Waits for the plan. Raises a TroikaError, or the oracle's own exception."""
        return self._answer(Result)

    def stop(self) -> None:
        """Asks for the best plan so far, and returns at once. Any thread may call it."""
        self._session.stop()

    def close(self) -> None:
        """Abandons the solve unless it has ended, which frees its slot on the engine."""
        self._session.cancel()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _answer(self, kind: type[Answer]) -> Answer:
        self._session.mailbox.wait_until_closed()
        return self._session.answer(kind)


class Client:
    """A connection to an engine, which many threads may share.

    `target` is HOST:PORT, unix:///PATH or a list of replicas. Solves take turns over the listed
    replicas, or over all addresses of one name. `tls=True` trusts gRPC's default authorities.
    """

    def __init__(
        self,
        target: str | Sequence[str] = DEFAULT_TARGET,
        *,
        tls: Tls | bool = False,
        token: str | None = None,
    ) -> None:
        self._connection = Connection(target, tls, token)

    def solve(
        self,
        *,
        timeout: float | None = None,
        on_event: Callable[[Event], object] | None = None,
        progress: bool = False,
        **options: Unpack[SolveOptions],
    ) -> Result:
        """Solves a problem and returns its plan; `SolveOptions` describes the keywords.

        `timeout` is a hard limit in seconds, retries included; the engine answers before it.
        `on_event` is called on this thread. `progress` draws a bar on standard error.
        """
        with (
            progress_bar(progress, options.get("time_limit")) as show,
            self.start(timeout=timeout, **options) as solve,
        ):
            for event in solve:
                show(event)
                if on_event:
                    on_event(event)
            return solve.result()

    def start(self, *, timeout: float | None = None, **options: Unpack[SolveOptions]) -> Solve:
        """Begins a solve and returns at once. Leave its matrices unchanged until it ends."""
        return Solve(self._connection, solve_request(options), timeout)

    def evaluate(
        self,
        routes: Iterable[RouteLike],
        *,
        timeout: float | None = None,
        **options: Unpack[InstanceOptions],
    ) -> Evaluation:
        """Prices a plan of your own, and lists the constraints that it breaks."""
        with Solve(self._connection, evaluate_request(routes, options), timeout) as call:
            return call._answer(Evaluation)

    def close(self) -> None:
        """Closes the connection, and abandons the solves that are still running."""
        self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _refuse_awaitable(answer: Any) -> Any:
    if inspect.iscoroutine(answer):
        answer.close()
        raise TypeError("the oracle is a coroutine function, which needs troika.AsyncClient")
    return answer
