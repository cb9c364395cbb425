"""Resistivity models."""

import os
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from . import _java
from ._java import InputError, Java, PathLike

Range = tuple[float, float]


@dataclass(frozen=True, repr=False)
class Earth:
    """Layers with bodies in them. It is never changed, and its methods return new earths."""

    java: Java

    def with_box(self, name: str, x: Range, y: Range, z: Range, rho_h: float, rho_v: float | None = None) -> "Earth":
        """The earth with a box between these bounds in metres. Resistivities are in Ω·m."""
        bounds = _java.doubles([x, y, z])
        vertical = float(rho_h if rho_v is None else rho_v)
        with _java.translated():
            return Earth(_java.arrays().withBox(self.java, name, bounds, float(rho_h), vertical))

    def without_bodies(self) -> "Earth":
        return Earth(self.java.withoutBodies())

    def sample(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> xr.Dataset:
        """rho_h and rho_v in Ω·m at every combination of these coordinates."""
        axes = [np.atleast_1d(np.asarray(axis, dtype=float)) for axis in (x, y, z)]
        points = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
        found = _java.arrays().resistivities(self.java, _java.doubles(points))
        rho = np.array(found).reshape(*points.shape[:3], 2)
        dims = ("x", "y", "z")
        coords = dict(zip(dims, axes, strict=True))
        return xr.Dataset({"rho_h": (dims, rho[..., 0]), "rho_v": (dims, rho[..., 1])}, coords)

    def __repr__(self) -> str:
        parts = [*self.java.layers(), *self.java.bodies()]
        return f"Earth({', '.join(part.name() for part in parts)})"


def layers(depths: ArrayLike, rho_h: ArrayLike, rho_v: ArrayLike | None = None) -> Earth:
    """Level layers from the top down, with the depths of the interfaces between them in metres."""
    tops, horizontal = np.atleast_1d(depths), np.atleast_1d(rho_h)
    vertical = horizontal if rho_v is None else np.atleast_1d(rho_v)
    if not horizontal.size == vertical.size == tops.size + 1:
        raise InputError(f"{tops.size} interfaces need {tops.size + 1} resistivities, with the air's")
    names = _java.strings([f"layer {n + 1}" for n in range(horizontal.size)])
    with _java.translated():
        return Earth(_java.arrays().layers(names, *map(_java.doubles, (tops, horizontal, vertical))))


def cube(nodes: Sequence[ArrayLike], rho_h: ArrayLike, rho_v: ArrayLike | None = None) -> Earth:
    """An earth of cells, indexed [x, y, z], between rising nodes. Its outer cells have no end."""
    shape = tuple(np.size(axis) - 1 for axis in nodes)
    parts = [np.asarray(rho) for rho in (rho_h, rho_h if rho_v is None else rho_v)]
    if any(part.shape != shape for part in parts):
        raise InputError(f"these nodes need resistivities of the shape {shape}")
    cells = grid(nodes)
    with _java.translated():
        values = [_java.doubles(part.ravel(order="F")) for part in parts]
        own = _java.java_class("org.ohmbeam.core.earth.Cube")(cells, *values)
        return Earth(_java.java_class("org.ohmbeam.core.earth.Earth").around(own))


def grid(nodes: Sequence[ArrayLike]) -> Java:
    if len(nodes) != 3:
        raise InputError("a grid needs the nodes along x, y and z")
    with _java.translated():
        return _java.java_class("org.ohmbeam.core.earth.Grid")(*map(_java.doubles, nodes))


def read_earth(file: PathLike, **settings: object) -> Earth:
    """Reads a model in any format, with the settings of `ohmbeam convert`."""
    given = _java.settings_map(settings)
    return Earth(_java.run(lambda p: _java.engine().readEarth(os.fspath(file), given, p)))
