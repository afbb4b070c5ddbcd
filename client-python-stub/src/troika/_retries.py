"""Decides whether a full or lost engine is tried again, and when."""

import math
import random
import time

from troika._errors import OverloadedError, TroikaError, UnavailableError

PATIENCE_SECONDS = 60.0
LOST_DELAYS = (0.0, 0.1, 0.2, 0.4, 0.8, 1.6)
SHORTEST_DELAY = 0.05
MAX_DOUBLINGS = 10
SHORTEST_SOLVE = 0.2


class Retries:
    """The clock and the failures of one request."""

    def __init__(self, time_limit: float | None, timeout: float | None, replicas: int) -> None:
        self._start = time.monotonic()
        self._time_limit = time_limit
        self._timeout = timeout
        self._replicas = replicas
        self._refusals = 0
        self._lost_delays = iter(LOST_DELAYS)

    def timeout_left(self) -> float | None:
        return None if self._timeout is None else self._left(self._timeout)

    def time_limit_left(self) -> float | None:
        if self._time_limit is None:
            return None
        return max(self._left(self._time_limit), min(self._time_limit, SHORTEST_SOLVE))

    def delay_after(self, error: TroikaError) -> float | None:
        """Gives the seconds to wait before the next attempt, or None to give up."""
        limits = [limit for limit in (self._time_limit, self._timeout) if limit is not None]
        if isinstance(error, OverloadedError):
            delay, limit = self._delay_when_full(error), min(limits, default=PATIENCE_SECONDS)
        elif isinstance(error, UnavailableError):
            delay, limit = next(self._lost_delays, math.inf), min(limits, default=math.inf)
        else:
            return None
        return delay if delay < self._left(limit) else None

    def _delay_when_full(self, error: OverloadedError) -> float:
        self._refusals += 1
        rounds, turn = divmod(self._refusals, self._replicas)
        if turn:
            return 0.0  # The next replica has not refused yet.
        delay = error.retry_after
        if self._replicas > 1:
            # The delay speaks for one replica, and another may still have been connecting.
            delay = min(delay, math.ldexp(SHORTEST_DELAY, min(rounds, MAX_DOUBLINGS)))
        return max(delay, SHORTEST_DELAY) * random.SystemRandom().uniform(1, 1.25)

    def _left(self, limit: float) -> float:
        return limit - (time.monotonic() - self._start)
