"""Runs tasks here, in worker processes, or on a dask cluster. Results come in the order of the tasks."""

from __future__ import annotations

import gc
import os
import signal
import sys
import threading
import time
import uuid
from collections import deque
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Any

from ..errors import Log
from ..model import Finding
from .work import Result, Settings, Task, Work, name_of, run_tasks

FEW = 24
"""For fewer inputs than this, starting workers takes longer than the work."""
_LARGEST_CHUNK = 32


def results(
    work: Work,
    tasks: Iterable[Task],
    total: int,
    settings: Settings,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Iterator[Result]:
    """Does `work` for each of the `total` tasks, and gives the results in the tasks' order.

    `jobs` is the number of worker processes, by default one for each core. `scheduler` is the address
    of a dask cluster to use in their place.
    """
    asked_for_workers = jobs is not None and jobs > 1
    needs_workers = total >= FEW or (total > 1 and asked_for_workers)
    if not scheduler and not needs_workers:
        for task in tasks:
            yield from run_tasks(work, [task], settings)
        return
    workers = _Cluster(scheduler) if scheduler else _Processes(min(jobs or _cores(), total))
    size = max(1, min(_LARGEST_CHUNK, total // (workers.count * 8)))
    remaining = iter(tasks)
    running: deque[tuple[list[Task], Any]] = deque()
    try:
        while True:
            while len(running) < workers.count * 3 and (chunk := list(islice(remaining, size))):
                running.append((chunk, workers.submit(work, chunk, settings)))
            if not running:
                return
            chunk, future = running.popleft()
            if (done := workers.result(future)) is not None:
                yield from done
                continue
            # A worker died, and any task under way may have killed it. Alone, each shows whether it did.
            suspects: list[tuple[list[Task], list[Result] | None]] = [(chunk, None)]
            suspects += [(chunk, workers.result(future)) for chunk, future in running]
            running.clear()
            workers.restart()
            for chunk, finished in suspects:
                if finished:
                    yield from finished
                else:
                    yield from (_alone(workers, work, task, settings) for task in chunk)
    finally:
        workers.close()


def _alone(workers: _Processes | _Cluster, work: Work, task: Task, settings: Settings) -> Result:
    if done := workers.result(workers.submit(work, [task], settings)):
        return done[0]
    workers.restart()
    job, _ = task
    name = name_of(job)
    message = "made its worker crash, as a badly damaged file or a lack of memory can. Fetch it again"
    return Result(name, "failed", [Finding("error", "crash", message, name)])


class _Processes:
    def __init__(self, count: int) -> None:
        self.count = count
        self._pool = self._started()

    def submit(self, work: Work, tasks: list[Task], settings: Settings) -> Any:
        from concurrent.futures import BrokenExecutor

        try:
            return self._pool.submit(run_tasks, work, tasks, settings)
        except BrokenExecutor:
            return None

    def result(self, future: Any) -> list[Result] | None:
        """None where a worker died."""
        from concurrent.futures import BrokenExecutor

        try:
            return list(future.result()) if future else None
        except BrokenExecutor:
            return None

    def restart(self) -> None:
        self.close()
        self._pool = self._started()

    def close(self) -> None:
        import multiprocessing

        if sys.exc_info()[0]:  # Interrupted: do not wait for what is under way.
            for child in multiprocessing.active_children():
                child.terminate()
        self._pool.shutdown(cancel_futures=True)

    def _started(self) -> Any:
        import multiprocessing
        from concurrent.futures import ProcessPoolExecutor

        # Forking starts at once, but is safe only without threads, which object stores bring.
        can_fork = sys.platform == "linux" and threading.active_count() == 1
        if can_fork:  # A worker's collector would go through all that it inherits, such as a sheet of values.
            gc.freeze()
        context = multiprocessing.get_context("fork" if can_fork else "spawn")
        return ProcessPoolExecutor(self.count, context, _begin_worker, (os.getpid(),))


class _Cluster:
    def __init__(self, address: str) -> None:
        self._log = Log(address)
        try:
            from distributed import Client

            self._client = Client(address, timeout=15, set_as_default=False)
        except ImportError:
            raise self._log.fatal("not-installed", "--scheduler needs the extra isobridge[cluster]") from None
        except (OSError, ValueError) as error:
            raise self._log.fatal(
                "unreachable", f"no dask scheduler answers there ({error}). Check the address"
            ) from None
        self.count = max(1, sum(self._client.nthreads().values()))

    def submit(self, work: Work, tasks: list[Task], settings: Settings) -> Any:
        # As one object, so that dask does not look for its own keys among ours.
        return self._client.submit(
            partial(run_tasks, work, tasks, settings), pure=False, key=f"isobridge-{uuid.uuid4()}"
        )

    def result(self, future: Any) -> list[Result] | None:
        """None where a worker died."""
        from distributed import KilledWorker

        try:
            return list(future.result())
        except KilledWorker:
            return None
        except Exception as error:
            message = (
                f"the cluster failed ({error!r}). Its workers need this version of isobridge, "
                "and the same files"
            )
            raise self._log.fatal("unreachable", message) from None

    def restart(self) -> None:
        """The cluster replaces its own workers."""

    def close(self) -> None:
        self._client.close()


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _begin_worker(parent: int) -> None:
    """The parent alone answers Ctrl-C, and no worker outlives it."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.05)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()
