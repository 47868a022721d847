"""Waits for a job of the Java engine, and meanwhile answers its requests to fit or run an estimator."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import sklearn

from ._jvm import Floats, Java, doubles, release_thread

# Python notices Ctrl-C only between calls into Java.
_MILLISECONDS_PER_WAIT = 100


def finish(job: Java, answer: Callable[[Java], Floats], workers: int) -> Java:
    """Starts a job, answers its requests, and returns its result. With one worker, the calling thread answers."""
    failures: list[BaseException] = []
    config = sklearn.get_config()

    def answer_beside(request: Java) -> None:
        try:
            with sklearn.config_context(**config):
                request.answer(doubles(answer(request)))
        except BaseException as failure:
            failures.append(failure)
            job.cancel()
        finally:
            release_thread()

    pool = ThreadPoolExecutor(workers, "multisplit") if workers > 1 else None
    try:
        job.start()
        while not job.isDone():
            request = job.next(_MILLISECONDS_PER_WAIT)
            if request is None:
                continue
            if pool:
                pool.submit(answer_beside, request)
            else:
                request.answer(doubles(answer(request)))
        if failures:
            raise failures[0]
        return job.result()
    finally:
        job.cancel()
        if pool:
            pool.shutdown(wait=False, cancel_futures=True)
