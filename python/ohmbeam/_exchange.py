"""Passes earths and data to files, and to and from emg3d."""

import os
import tempfile
from pathlib import Path
from typing import Any

import xarray as xr

from . import _data, _java
from ._earth import Earth, read_earth
from ._java import Java, PathLike


def to_java(content: Earth | xr.Dataset) -> Java:
    return content.java if isinstance(content, Earth) else _data.to_java(content)


def has_form(content: Java) -> bool:
    """Whether `from_java` takes this content."""
    return content.getClass().getSimpleName() in ("Earth", "DataSet", "Traces")


def from_java(content: Java) -> Earth | xr.Dataset:
    if isinstance(content, _java.java_class("org.ohmbeam.core.earth.Earth")):
        return Earth(content)
    if isinstance(content, _java.java_class("org.ohmbeam.core.data.DataSet")):
        return _data.from_java(content)
    if isinstance(content, _java.java_class("org.ohmbeam.core.data.Traces")):
        return _data.table(content.table("traces"))
    raise _java.InputError(f"a {content.getClass().getSimpleName()} has no form in Python")


def write(content: Earth | xr.Dataset, file: PathLike, **settings: object) -> None:
    """Writes an earth or data in the format that the file's extension stands for."""
    own, given = to_java(content), _java.settings_map(settings)
    _java.run(lambda progress: _java.engine().write(own, os.fspath(file), given, progress))


def from_emg3d(content: Any, **settings: object) -> Earth | xr.Dataset:
    """An emg3d.Model as an earth, or an emg3d.Survey as data, with z turned down."""
    import emg3d

    # The product's own reader converts the frame and the signs, so they are not written twice.
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "emg3d.npz")
        emg3d.save(str(file), content=content, verb=0)
        read = _data.read_data if isinstance(content, emg3d.Survey) else read_earth
        return read(file, **settings)


def to_emg3d(content: Earth | xr.Dataset, **settings: object) -> Any:
    """An earth as an emg3d.Model, or data as an emg3d.Survey of unit moments, with z turned up."""
    import emg3d

    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "emg3d.h5")
        write(content, file, **settings)
        return emg3d.load(str(file), verb=0)["model" if isinstance(content, Earth) else "survey"]
