"""A process that takes pickled jobs on its standard input, and answers on its standard output.

`ProcessPoolExecutor` fails every job when one process dies, and cannot stop a running job.
"""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any

from reachfront.batch.attempt import STOPPED, Ending, Job, Value, attempt

_SERVE = f"from {__name__} import serve; serve()"


class Worker:
    """Its process starts with the first job, and again after it has died."""

    def __init__(self, threads: int) -> None:
        self._threads = threads
        self._process: subprocess.Popen[bytes] | None = None
        self._lock, self._is_closed = threading.Lock(), False
        # For the process's temporary files, since it cannot clear up after a kill.
        self._scratch = TemporaryDirectory(prefix="reachfront-", ignore_cleanup_errors=True)
        self._log = Path(self._scratch.name, "stderr")

    def run(self, job: Job[Value]) -> Ending[Value]:
        request = pickle.dumps((job, self._threads))
        with self._lock:
            if self._is_closed:
                return Ending(error=STOPPED)
            if self._process is None or self._process.poll() is not None:
                self._end_process()
                self._process = self._start_process()
            process = self._process
        assert process.stdin is not None
        assert process.stdout is not None
        try:
            process.stdin.write(request)
            process.stdin.flush()
            ending: Ending[Value] | None = None
            while ending is None:
                ending = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            with self._lock:
                self._end_process()
            return Ending(error=self._cause_of_death(process.returncode))
        return ending

    def close(self) -> None:
        """From any thread. A running job is given up."""
        with self._lock:
            self._is_closed = True
            self._end_process()
        self._scratch.cleanup()

    def _start_process(self) -> subprocess.Popen[bytes]:
        paths = {"PYTHONPATH": os.pathsep.join(sys.path), "TMPDIR": self._scratch.name}
        with self._log.open("wb") as log:
            return subprocess.Popen(
                [sys.executable, "-P", "-c", _SERVE],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                env=os.environ | paths,
            )

    def _end_process(self) -> None:
        if self._process is not None:
            with suppress(OSError), self._process:  # closes the pipes, and waits
                self._process.kill()
            self._process = None

    def _cause_of_death(self, status: int) -> str:
        last_words = self._log.read_text("utf-8", "replace").strip().splitlines()[-1:]
        cause = last_words[0] if last_words else "It may have run out of memory."
        return f"Its process died with status {status}. {cause}"


def serve() -> None:
    requests, answers = _taken(0, "rb"), _taken(1, "wb")

    def send(answer: Any) -> bool:
        pickle.dump(answer, answers)
        answers.flush()
        return True

    with suppress(EOFError):
        while True:
            job, threads = pickle.load(requests)
            # Sending fails once the batch is gone, so even a killed batch leaves no search running.
            send(attempt(job, threads, is_wanted=lambda: send(None)))


def _taken(descriptor: int, mode: str) -> IO[bytes]:
    """A standard stream for our use alone, so that a stray `print` cannot garble an answer."""
    private = os.fdopen(os.dup(descriptor), mode)
    os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
    return private
