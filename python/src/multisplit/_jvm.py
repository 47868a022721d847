"""Starts Java when it is first needed, and carries values and errors across."""

from __future__ import annotations

import os
import shlex
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype
import jpype.config
import numpy as np
from numpy.typing import ArrayLike, NDArray

Java = Any
Floats = NDArray[np.float64]
Ints = NDArray[np.int_]

_JARS = Path(__file__).parent / "jars"
_OLDEST_JAVA = 17
_DEBIAN_JPYPE_JAR = Path("/usr/share/java/org.jpype.jar")

_lock = threading.Lock()
_loader: Java = None
_process = 0
_classes: dict[str, Java] = {}


def java(name: str) -> Java:
    """Returns a class, by its name below io.multisplit."""
    if _process and _process != os.getpid():
        raise RuntimeError(
            "multisplit cannot run in a process that was forked after Java had started, since Java does not survive a "
            'fork; use joblib, or multiprocessing.get_context("spawn")'
        )
    if name not in _classes:
        with _lock:
            if _loader is None:
                _start()
            _classes[name] = jpype.JClass("io.multisplit." + name, loader=_loader)
    return _classes[name]


def _start() -> None:
    global _loader, _process
    jars = sorted(_JARS.glob("*.jar"))
    if not jars:
        raise RuntimeError(f"{_JARS} has no jars; install multisplit with pip, which builds them")
    if not jpype.isJVMStarted():
        _start_jvm()
    version = str(jpype.JClass("java.lang.System").getProperty("java.specification.version"))
    if int(version.split(".")[0]) < _OLDEST_JAVA:
        raise _needs_java(f"the one in use is {version}")
    # With their own class loader, our jars work in a JVM that another package has started, and do not clash with
    # that package's jars.
    urls = jpype.JArray(jpype.JClass("java.net.URL"))(
        [jpype.JClass("java.io.File")(str(jar)).toURI().toURL() for jar in jars]
    )
    platform = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    _loader = jpype.JClass("java.net.URLClassLoader")(urls, platform)
    _process = os.getpid()


def _start_jvm() -> None:
    try:
        library = jpype.getDefaultJVMPath()
    except (OSError, ValueError, RuntimeError):
        raise _needs_java("none was found") from None
    # -Xrs leaves Ctrl-C and the other signals to Python.
    options = ["-Xrs", "-XX:MaxRAMPercentage=50", "-XX:-UsePerfData", *shlex.split(os.environ.get("JAVA_OPTS", ""))]
    # Debian keeps JPype's own jar apart from the package.
    has_own_jar = any(Path(jpype.__file__).parent.parent.glob("org.jpype.jar"))
    support = [str(_DEBIAN_JPYPE_JAR)] if not has_own_jar and _DEBIAN_JPYPE_JAR.exists() else []
    jpype.startJVM(library, *options, classpath=[*jpype.getClassPath().split(os.pathsep), *support], interrupt=True)
    # When Python exits, JPype shuts Java down, which can hang in two ways. It waits for the thread that started Java,
    # if that is not the main thread, so this thread is detached. And in a forked child it waits for Java's own threads,
    # which do not exist there, so the child skips the shutdown.
    release_thread()
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=lambda: setattr(jpype.config, "onexit", False))


def _needs_java(but: str) -> RuntimeError:
    return RuntimeError(
        f"multisplit needs Java {_OLDEST_JAVA} or newer, but {but}. Install one, for example with "
        "apt install default-jre-headless, or set JAVA_HOME to its folder"
    )


def worded(message: Java) -> str:
    """Returns one of the engine's messages with Python's words for the settings."""
    return str(java("python.Keywords").worded(str(message)))


@contextmanager
def python_errors() -> Iterator[None]:
    """Raises the engine's errors as Python's own. Unlike Java's, those can be pickled, as joblib needs."""
    try:
        yield
    except jpype.JException as error:
        if isinstance(error, java("data.InputException")):
            raise ValueError(worded(error.getMessage())) from None
        if isinstance(error, java("spi.FitException")):
            raise RuntimeError(worded(error.getMessage())) from None
        if isinstance(error, jpype.JClass("java.lang.OutOfMemoryError")):
            raise MemoryError("Java is out of memory; give it more, as with JAVA_OPTS=-Xmx8g") from None
        raise RuntimeError(f"the Java engine failed: {error.stacktrace()}") from None


def doubles(values: ArrayLike) -> Java:
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(values, dtype=np.float64).ravel())


def ints(values: ArrayLike) -> Java:
    return jpype.JArray(jpype.JInt)(np.ascontiguousarray(values, dtype=np.int32).ravel())


def strings(values: Iterable[str]) -> Java:
    return jpype.JArray(jpype.JString)(list(values))


def java_bytes(values: bytes) -> Java:
    return jpype.JArray(jpype.JByte)(values)


def java_list(values: Iterable[Any]) -> Java:
    made = jpype.JClass("java.util.ArrayList")()
    for value in values:
        made.add(value)
    return made


def to_floats(array: Java) -> Floats:
    return np.array(array, dtype=np.float64)


def to_ints(array: Java) -> Ints:
    return np.array(array, dtype=np.int_)


def release_thread() -> None:
    """Lets Java forget the calling thread. It would otherwise keep a record of each that has ever called it."""
    jpype.JClass("java.lang.Thread").detach()
