"""The core of both clients: one request over SolveInteractive, from first attempt to answer."""

import contextlib
import queue
import threading
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import grpc

from troika import _wire
from troika._channel import Connection
from troika._errors import CancelledError, DeadlineError, TroikaError, from_status, require_plan
from troika._events import Retry, read_event
from troika._mailbox import Mailbox
from troika._oracle import OracleWorkers
from troika._reading import read_evaluation
from troika._request import Request
from troika._results import Evaluation, Result
from troika._retries import Retries, Timeout
from troika.v1.solver_pb2 import (
    OracleReply,
    SolveInteractiveRequest,
    SolveInteractiveResponse,
    Stop,
)

Answer = TypeVar("Answer", Result, Evaluation)


class Attempt:
    """One stream to one engine. Any thread may send."""

    def __init__(self, connection: Connection, request: Request, timeout: float | None) -> None:
        self._outbox: queue.SimpleQueue[SolveInteractiveRequest | None] = queue.SimpleQueue()
        self.call = connection.stub.SolveInteractive(
            self._messages(request), timeout=timeout, metadata=connection.metadata
        )

    def reply(self, reply: OracleReply) -> None:
        self._outbox.put(SolveInteractiveRequest(oracle_reply=reply))

    def stop(self) -> None:
        self._outbox.put(SolveInteractiveRequest(stop=Stop()))

    def finish(self) -> None:
        """Lets the engine end the stream, so that it does not count the call as cancelled."""
        self._outbox.put(None)
        with contextlib.suppress(grpc.RpcError):
            next(self.call, None)

    def cancel(self) -> None:
        self.call.cancel()
        self._outbox.put(None)

    def _messages(self, request: Request) -> Iterator[SolveInteractiveRequest]:
        yield from request.messages()
        for message in iter(self._outbox.get, None):
            yield from _wire.split(message)


class Session:
    """Runs a request on its own thread, so that the engine never waits for a slow reader.

    `resolve` turns what the oracle returned into its cells, on the oracle's thread.
    """

    def __init__(
        self,
        connection: Connection,
        request: Request,
        timeout: Timeout,
        mailbox: Mailbox,
        resolve: Callable[[Any], Any],
    ) -> None:
        self.mailbox = mailbox
        self._connection = connection
        self._request = request
        parameters = request.opening.solve.parameters
        self._retries = Retries(parameters.time_limit_seconds or None, timeout, connection.replicas)
        self._oracle = (
            OracleWorkers(request.oracles, request.namings, resolve) if request.oracles else None
        )
        self._lock = threading.Lock()
        self._attempt: Attempt | None = None
        self._ending = threading.Event()
        self._cancelled = False
        self._outcome: Result | Evaluation | BaseException | None = None
        threading.Thread(target=self._run, name="troika-solve", daemon=True).start()

    def stop(self) -> None:
        with self._lock:
            if self._attempt and not self._ending.is_set():
                self._attempt.stop()
            self._ending.set()

    def cancel(self) -> None:
        with self._lock:
            self._cancelled = True
            self._ending.set()
            if self._attempt:
                self._attempt.cancel()

    def answer(self, kind: type[Answer]) -> Answer:
        """Gives the answer, or raises what ended the session, once the mailbox is closed."""
        outcome = self._outcome
        if isinstance(outcome, BaseException):
            raise outcome
        if isinstance(outcome, Result):
            require_plan(outcome)
        assert isinstance(outcome, kind)
        return outcome

    def result(self) -> Result:
        return self.answer(Result)

    def _run(self) -> None:
        try:
            self._outcome = self._attempt_until_answered()
        except Exception as error:
            self._outcome = error
        if self._oracle:
            self._oracle.close()
            if self._oracle.failure is not None:
                self._outcome = self._oracle.failure
        self.mailbox.close()

    def _attempt_until_answered(self) -> Result | Evaluation:
        while True:
            attempt = self._begin()
            try:
                return self._converse(attempt)
            except grpc.RpcError as cause:
                error = self._failure(attempt)
                if not self._prepare_retry(error):
                    raise (self._closed() or error) from cause
            finally:
                attempt.cancel()

    def _failure(self, attempt: Attempt) -> TroikaError:
        """The engine cancels a call whose time is up, and may notice that before gRPC does here."""
        error = from_status(attempt.call)
        left = self._retries.timeout_left()
        if isinstance(error, CancelledError) and left is not None and left <= 0:
            return DeadlineError("the timeout passed before the answer came")
        return error

    def _begin(self) -> Attempt:
        with self._lock:
            if closed := self._closed():
                raise closed
            self._attempt = Attempt(self._connection, self._request, self._retries.timeout_left())
            if self._ending.is_set():
                self._attempt.stop()
            return self._attempt

    def _closed(self) -> CancelledError | None:
        if self._cancelled or self._connection.closed:
            return CancelledError("the solve or its client was closed before the answer came")
        return None

    def _converse(self, attempt: Attempt) -> Result | Evaluation:
        for response in _wire.join(attempt.call):
            self._retries.note_answer()
            if answer := self._receive(response, attempt):
                attempt.finish()
                return answer
        raise TroikaError("the engine ended the stream without an answer")

    def _receive(
        self, response: SolveInteractiveResponse, attempt: Attempt
    ) -> Result | Evaluation | None:
        if response.HasField("evaluation"):
            return read_evaluation(response.evaluation, self._request.notation)
        if response.HasField("oracle_query") and self._oracle:
            self._oracle.ask(response.oracle_query, attempt.reply)
        event = read_event(response.event, self._request.notation)
        if event is not None:
            self.mailbox.put(event)
        return event if isinstance(event, Result) else None

    def _prepare_retry(self, error: TroikaError) -> bool:
        delay = self._retries.delay_after(error)
        if delay is None or self._ending.is_set() or self._closed() or not self._oracle_can_retry():
            return False
        self.mailbox.put(Retry(error, delay))
        if self._ending.wait(delay):
            return False
        if (time_limit := self._retries.time_limit_left()) is not None:
            self._request.opening.solve.parameters.time_limit_seconds = time_limit
        return True

    def _oracle_can_retry(self) -> bool:
        """Cells may be billed, so a retry gets only what is left of the budget."""
        if self._oracle is None:
            return True
        self._oracle.drop_waiting()
        if (budget := self._oracle.terms.cell_budget) is not None:
            if budget <= self._oracle.cells:
                return False
            self._request.opening.solve.instance.oracle.cell_budget = budget - self._oracle.cells
        return self._oracle.failure is None
