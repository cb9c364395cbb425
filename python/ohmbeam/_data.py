"""Surveys and data as xarray data sets, with one entry of the dimension "datum" for each row."""

import os
from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike, NDArray

from . import _java
from ._java import InputError, Java, PathLike

COMPONENTS = np.array(["Ex", "Ey", "Ez", "Hx", "Hy", "Hz"])
SOURCE = [f"source_{n}" for n in ("x", "y", "z", "azimuth", "dip", "length")]
RECEIVER = [f"receiver_{n}" for n in ("x", "y", "z", "azimuth", "dip", "roll", "length")]
STATIONS = ["source", "source_type", "source_path", "receiver", *SOURCE, *RECEIVER]
ROWS = ["frequency", "source_index", "receiver_index", "component"]

# The survey that was passed last, with copies of its arrays. A loop over earths then passes it once.
_last: tuple[list[NDArray[Any]], Java] | None = None


def survey(
    sources: ArrayLike,
    receivers: ArrayLike,
    frequencies: ArrayLike,
    components: str | Sequence[str] = "Ex",
    magnetic: bool = False,
) -> xr.Dataset:
    """Every source at every receiver, for each frequency in Hz and each component.

    A source is a row of x, y, z and optionally azimuth, dip and length. A receiver is a row of
    x, y, z and optionally azimuth, dip, roll and length. `magnetic` makes the sources magnetic.
    """
    shots = _stations(sources, SOURCE, "source", "T")
    sensors = _stations(receivers, RECEIVER, "receiver", "R")
    count = len(shots["source"][1])
    hertz = np.atleast_1d(np.asarray(frequencies, dtype=float))
    names = np.atleast_1d(components)
    f, s, r, c = np.indices((hertz.size, count, len(sensors["receiver"][1]), names.size))
    rows = [hertz[f], s.astype(np.int32), r.astype(np.int32), names[c]]
    return xr.Dataset(
        coords={
            **shots,
            "source_type": ("source", ["magnetic" if magnetic else "electric"] * count),
            "source_path": ("source", np.full(count, "", dtype=object)),
            **sensors,
            **{name: ("datum", row.ravel()) for name, row in zip(ROWS, rows, strict=True)},
        },
        attrs={"stations": [count, len(sensors["receiver"][1])]},
    )


def _stations(given: ArrayLike, names: list[str], kind: str, prefix: str) -> dict[str, Any]:
    rows = np.atleast_2d(np.asarray(given, dtype=float))
    if rows.ndim != 2 or not 3 <= rows.shape[1] <= len(names):
        raise InputError(f"each {kind} needs a row of 3 to {len(names)} numbers, not {rows.shape}")
    padded = np.pad(rows, [(0, 0), (0, len(names) - rows.shape[1])])
    columns = {name: (kind, padded[:, n]) for n, name in enumerate(names)}
    return {kind: (kind, [f"{prefix}{n + 1}" for n in range(len(rows))]), **columns}


def read_data(file: PathLike, **settings: object) -> xr.Dataset:
    """Reads data or a survey in any format, with the settings of `ohmbeam convert`."""
    given = _java.settings_map(settings)
    return from_java(_java.run(lambda p: _java.engine().readData(os.fspath(file), given, p)))


def dense(data: xr.Dataset, name: str = "value") -> xr.DataArray:
    """A variable over frequency, source, receiver and component, with NaN where there is none."""
    frequencies, f = np.unique(data["frequency"].values, return_inverse=True)
    components, c = np.unique(data["component"].values, return_inverse=True)
    shape = (frequencies.size, data.sizes["source"], data.sizes["receiver"], components.size)
    values = np.full(shape, np.nan, dtype=np.result_type(data[name].dtype, float))
    values[f, data["source_index"].values, data["receiver_index"].values, c] = data[name].values
    coords = {key: data[key] for key in STATIONS}
    return xr.DataArray(
        values,
        {**coords, "frequency": frequencies, "component": components},
        dims=["frequency", "source", "receiver", "component"],
        name=name,
    )


def table(own: Java, dim: str = "row") -> xr.Dataset:
    """A table of the product. Columns of real and imaginary parts become one that is complex."""
    columns: dict[str, NDArray[Any]] = {}
    for column in own.columns():
        if isinstance(column, _java.java_class("org.ohmbeam.core.result.Table$Text")):
            cells = _java.arrays().texts(column, own.rows()).split("\0")[:-1]
            columns[column.name()] = np.array(cells, dtype=object)
        else:
            columns[column.name()] = np.array(own.numbers(column.name()))
    for stem in [name[:-4] for name in columns if name.endswith("real")]:
        if stem + "imag" in columns:
            value = columns.pop(stem + "real") + 1j * columns.pop(stem + "imag")
            columns[stem.rstrip("_") or "value"] = value
    return xr.Dataset({name: (dim, values) for name, values in columns.items()})


def values(own: Java) -> NDArray[np.complex128]:
    return np.array(_java.arrays().values(own)).view(np.complex128)


def from_java(own: Java) -> xr.Dataset:
    arrays, rows = _java.arrays(), own.survey()
    s, r, c = np.array(arrays.indices(rows)).reshape(-1, 3).T
    columns = [np.array(arrays.frequencies(rows)), s, r, COMPONENTS[c]]
    return xr.Dataset(
        {"value": ("datum", values(own)), "error": ("datum", np.array(arrays.errors(own)))},
        {
            **table(arrays.sourceTable(rows), "source").variables,
            **table(arrays.receiverTable(rows), "receiver").variables,
            **{name: ("datum", column) for name, column in zip(ROWS, columns, strict=True)},
        },
        # Rows point to stations by their places, so the stations must stay as they are.
        {"stations": [len(rows.sources()), len(rows.receivers())]},
    )


def java_survey(data: xr.Dataset) -> Java:
    global _last
    missing = [name for name in STATIONS + ROWS if name not in data.variables]
    if missing:
        raise InputError(f"the data lack '{missing[0]}'; begin with survey() or read_data()")
    parts = [data.variables[name].values for name in STATIONS + ROWS]
    last = _last
    if last is None or not all(map(_same, parts, last[0])):
        last = _last = ([part.copy() for part in parts], _new_survey(data))
    return last[1]


def _same(first: NDArray[Any], second: NDArray[Any]) -> bool:
    if first.dtype.kind == "U" and first.dtype == second.dtype:
        # NumPy compares text slowly, and its characters quickly.
        first, second = np.ascontiguousarray(first).view(np.uint32), second.view(np.uint32)
    return np.array_equal(first, second)


def _new_survey(data: xr.Dataset) -> Java:
    counts = [data.sizes.get("source", 0), data.sizes.get("receiver", 0)]
    s, r = data["source_index"].values, data["receiver_index"].values
    if list(data.attrs.get("stations", counts)) != counts or s.ndim != 1 or not s.size:
        raise InputError("choose one datum or more along 'datum', and keep all the stations")
    if min(s.min(), r.min()) < 0 or s.max() >= counts[0] or r.max() >= counts[1]:
        raise InputError("a datum points to a source or a receiver that the data do not have")
    names, c = np.unique(data["component"].values, return_inverse=True)
    arrays = _java.arrays()
    with _java.translated():
        parse = _java.java_class("org.ohmbeam.core.data.Component").parse
        ordinals = np.array([parse(str(name)).ordinal() for name in names])
        sources = arrays.sources(
            _java.strings(data["source"].values.tolist()),
            _java.doubles(np.column_stack([data[name] for name in SOURCE])),
            _java.strings(data["source_type"].values.tolist()),
            _java.strings(data["source_path"].values.tolist()),
        )
        receivers = arrays.receivers(
            _java.strings(data["receiver"].values.tolist()),
            _java.doubles(np.column_stack([data[name] for name in RECEIVER])),
        )
        indices = _java.integers(np.column_stack([s, r, ordinals[c]]))
        return arrays.survey(sources, receivers, _java.doubles(data["frequency"]), indices)


def to_java(data: xr.Dataset) -> Java:
    rows = java_survey(data)
    value, error = (
        np.broadcast_to(data[name].values if name in data else np.nan, rows.size()) for name in ("value", "error")
    )
    parts = map(_java.doubles, (value.real, value.imag, error))
    return _java.java_class("org.ohmbeam.core.data.DataSet")(rows, *parts)
