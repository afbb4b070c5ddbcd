"""Hands events from a session's thread to the caller."""

import collections
import threading
from collections.abc import Callable

from troika._events import Event, Incumbent


class Mailbox:
    """A queue of events that never blocks its writer. `on_change` runs on the writer's thread."""

    def __init__(self, on_change: Callable[[], None] = lambda: None) -> None:
        self.closed = False
        self._on_change = on_change
        self._events: collections.deque[Event] = collections.deque()
        self._changed = threading.Condition()

    def put(self, event: Event) -> None:
        with self._changed:
            # An incumbent may hold every route, so unread ones must not pile up.
            newest = self._events[-1] if self._events else None
            if isinstance(event, Incumbent) and isinstance(newest, Incumbent):
                self._events.pop()
            self._events.append(event)
            self._changed.notify_all()
        self._on_change()

    def close(self) -> None:
        with self._changed:
            self.closed = True
            self._changed.notify_all()
        self._on_change()

    def poll(self) -> Event | None:
        with self._changed:
            return self._events.popleft() if self._events else None

    def take(self) -> Event | None:
        """Waits for the next event, and gives None after the last."""
        with self._changed:
            self._changed.wait_for(lambda: self._events or self.closed)
            return self.poll()

    def wait_until_closed(self) -> None:
        with self._changed:
            self._changed.wait_for(lambda: self.closed)
