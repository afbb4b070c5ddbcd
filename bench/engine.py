"""Runs this checkout's engine as a process of its own, for benchmarks and tests."""

import os
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
READY = "troika: listening on "


class Engine:
    """A running `troika serve`. It is killed at the end of its `with` block."""

    def __init__(self, *flags: str, listen: str = "127.0.0.1:0", java_options: str = "") -> None:
        settings = {
            key: value for key, value in os.environ.items() if not key.startswith("TROIKA_")
        }
        with tempfile.TemporaryFile("w+") as log:
            self._process = subprocess.Popen(
                [ROOT / "troika", "serve", "--listen", listen, *flags],
                env={**settings, "TROIKA_JAVA_OPTS": java_options},
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
            assert self._process.stdout
            greeting = self._process.stdout.readline()
            if not greeting.startswith(READY):
                self.kill()
                log.seek(0)
                raise RuntimeError(f"the engine did not start:\n{greeting}{log.read()}")
        self.target: str = greeting.removeprefix(READY).strip()
        self.pid = self._process.pid
        self.admin_url = self._process.stdout.readline().split()[-1] if "--admin" in flags else None

    def kill(self) -> None:
        with self._process:
            self._process.kill()

    def __enter__(self) -> "Engine":
        return self

    def __exit__(self, *exception: object) -> None:
        self.kill()
