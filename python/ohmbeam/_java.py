"""Finds and starts the Java product, and runs calls in it with progress and Ctrl-C."""

import os
import shlex
import shutil
import sys
import time
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import jpype
import numpy as np
from numpy.typing import ArrayLike

Java: TypeAlias = Any
"""An object of the product."""

PathLike: TypeAlias = str | os.PathLike[str]
T = TypeVar("T")

PROTOCOL = 1
BUNDLES = "configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"
CALLS = "org.ohmbeam.workflow.internal.python."
QUIET_SECONDS = 2.0
"""A call shows its progress once it has lasted this long."""

_engine: Java = None
_shown = True
_workers = ThreadPoolExecutor(thread_name_prefix="ohmbeam")


class InputError(ValueError):
    """A fault in the input. The message names the cause."""


class SetupError(RuntimeError):
    """Java or the Ohmbeam product is missing, or does not suit this package."""


class OhmbeamWarning(UserWarning):
    """Something that makes a result less trustworthy."""


def show_progress(shown: bool) -> None:
    """Turns the line of progress on standard error on or off."""
    global _shown
    _shown = shown


def start(product: PathLike | None = None, options: Sequence[str] = ()) -> None:
    """Starts Java, unless it is running. Other functions call this themselves.

    The product is an unpacked archive or a built clone. By default it is OHMBEAM_PRODUCT, or else
    the one whose `ohmbeam` is on the PATH. The options are Java's, such as "-Xmx8g".
    """
    global _engine
    if _engine is not None:
        return
    home = _product(product)
    if not jpype.isJVMStarted():
        _start_java(home, options)
    try:
        suits = jpype.JClass(CALLS + "PythonCalls").PROTOCOL == PROTOCOL
    except TypeError:
        suits = False
    if not suits:
        raise SetupError(
            f"The product in {home} is of another release than this package, or something else "
            "started Java in this process first. Install both from one release, and restart Python."
        )
    progress = jpype.JClass(CALLS + "PolledProgress")()
    _engine = jpype.JClass(CALLS + "PythonCalls")(progress)
    _pass_warnings(progress)


def _product(named: PathLike | None) -> Path:
    place = named or os.environ.get("OHMBEAM_PRODUCT") or shutil.which("ohmbeam")
    root = Path(place).resolve() if place else Path(__file__).resolve().parents[2]
    root = root.parent if root.is_file() else root
    built = "releng/org.ohmbeam.product/target/products/ohmbeam/*/*/*"
    app = "*.app/Contents/Eclipse"
    for home in [root, *root.glob(app), *root.glob(built), *root.glob(f"{built}/{app}")]:
        if (home / BUNDLES).is_file():
            return home
    raise SetupError(
        f"No Ohmbeam product was found{f' in {root}' if place else ''}. Unpack its archive, or run "
        "./ohmbeam --version in a clone to build it, and set OHMBEAM_PRODUCT to that folder."
    )


def _start_java(home: Path, options: Sequence[str]) -> None:
    rows = [line.split(",") for line in (home / BUNDLES).read_text("utf-8").splitlines()]
    path = [
        str(home / row[2].removeprefix("file:"))
        for row in rows
        if len(row) > 2 and (not row[0].startswith("org.eclipse.") or ".emf." in row[0])
    ]
    own = [*home.glob("java/lib/server/libjvm.*")]
    try:
        jpype.startJVM(
            str(own[0]) if own else jpype.getDefaultJVMPath(),
            "-XX:+UseParallelGC",
            "-XX:MaxRAMPercentage=60",
            "-Djava.awt.headless=true",
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            *shlex.split(os.environ.get("OHMBEAM_JAVA_OPTS", "")),
            *options,
            classpath=path,
            convertStrings=True,
            interrupt=False,
        )
    except (ValueError, OSError, RuntimeError) as fault:
        raise SetupError(
            f"Java could not be started: {fault} Install Java 17 or newer, and set JAVA_HOME to it."
        ) from None
    if jpype.getJVMVersion()[0] < 17:
        raise SetupError("Ohmbeam needs Java 17 or newer. Set JAVA_HOME to it, and restart Python.")


def engine() -> Java:
    start()
    return _engine


def java_class(name: str) -> Java:
    start()
    return jpype.JClass(name)


def arrays() -> Java:
    return java_class(CALLS + "PlainArrays")


@contextmanager
def translated() -> Iterator[None]:
    """Turns Java's exceptions into plain ones."""
    try:
        yield
    except jpype.JException as fault:
        message = str(fault.getMessage())
        if isinstance(fault, jpype.JClass("org.ohmbeam.core.InputException")):
            raise InputError(message) from None
        if isinstance(fault, jpype.JClass("java.lang.OutOfMemoryError")):
            raise MemoryError("Java's heap is full; raise -Xmx in OHMBEAM_JAVA_OPTS") from None
        raise RuntimeError(fault.stacktrace()) from None


def new_progress() -> Java:
    return java_class(CALLS + "PolledProgress")()


def run(work: Callable[[Java], T], progress: Java = None) -> T:
    """Does work, which gets a progress, on another thread, so that this one can take Ctrl-C."""
    progress = new_progress() if progress is None else progress

    def attached() -> T:
        # Java would otherwise wait for this thread when Python ends.
        jpype.JClass("java.lang.Thread").attachAsDaemon()
        with translated():
            return work(progress)

    begun = time.monotonic()
    drawn = False
    future = _workers.submit(attached)
    try:
        while not wait([future], timeout=0.2).done:
            if _shown and time.monotonic() - begun > QUIET_SECONDS:
                line = f"\r{100 * progress.fraction():3.0f} % {progress.task():<50.50}"
                print(line, end="", file=sys.stderr, flush=True)
                drawn = True
    except KeyboardInterrupt:
        progress.cancel()
        wait([future])
        raise
    finally:
        if drawn:
            print("\r" + " " * 56, end="\r", file=sys.stderr, flush=True)
    _pass_warnings(progress)
    return future.result()


def _pass_warnings(progress: Java) -> None:
    for message in progress.takeWarnings():
        warnings.warn(message, OhmbeamWarning, stacklevel=4)


def doubles(values: ArrayLike) -> Java:
    start()
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(values, dtype=float).ravel())


def integers(values: ArrayLike) -> Java:
    start()
    return jpype.JArray(jpype.JInt)(np.ascontiguousarray(values, dtype=np.int32).ravel())


def strings(values: Sequence[object]) -> Java:
    start()
    return jpype.JArray(jpype.JString)([str(value) for value in values])


def text(value: object) -> str:
    """A value as a study or a flag has it. A tuple of two is the range LOW:HIGH."""
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, tuple) and len(value) == 2:
        return f"{value[0]}:{value[1]}"
    if isinstance(value, list | tuple | np.ndarray):
        return " ".join(map(text, value))
    return "" if value is None else str(value)


def java_map(entries: Mapping[str, object]) -> Java:
    result = java_class("java.util.LinkedHashMap")()
    for key, value in entries.items():
        result.put(key, value)
    return result


def settings_map(given: Mapping[str, object]) -> Java:
    """Keyword arguments as settings, whose names have hyphens for underscores."""
    return java_map({k.replace("_", "-"): text(v) for k, v in given.items() if v is not None})
