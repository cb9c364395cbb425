"""Apertures, inversions and appraisals. Settings are the commands' flags, with underscores."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field

import xarray as xr

from . import _data, _exchange, _java
from ._earth import Earth
from ._java import Java, PathLike


@dataclass(frozen=True)
class Result:
    """What an analysis found."""

    verdict: str
    """The conclusion in words, with its grounds. It is empty if nothing could be a detection."""
    significance: str
    """One of significant, doubtful and not_significant, or empty."""
    merits: dict[str, float]
    tables: dict[str, xr.Dataset] = field(repr=False)
    products: dict[str, Earth | xr.Dataset] = field(repr=False)
    """Earths and data, such as an inversion's "model" and "predicted"."""

    @property
    def table(self) -> xr.Dataset:
        """The main table."""
        return next(iter(self.tables.values()))


def result(own: Java) -> Result:
    verdict = own.verdict().orElse(None)
    products = own.products()
    return Result(
        "" if verdict is None else verdict.toString(),
        "" if verdict is None else verdict.level().name().lower(),
        {merit.id(): merit.value() for merit in own.merits()},
        {table.id(): _data.table(table) for table in own.tables()},
        {n: _exchange.from_java(products[n]) for n in products if _exchange.has_form(products[n])},
    )


def analyse(method: str, out: PathLike | None = None, **settings: object) -> Result:
    """Runs any analysis. A setting that names data or an earth takes the object, or a file.

    With a folder `out`, the report is written there, and a long run resumes from it.
    """
    named = {k: v for k, v in settings.items() if isinstance(v, Earth | xr.Dataset)}
    contents = _java.java_map({key: _exchange.to_java(value) for key, value in named.items()})
    given = _java.settings_map(settings | {key: key for key in named})
    folder = os.fspath(out or "")
    return result(_java.run(lambda p: _java.engine().analyse(method, given, contents, folder, p)))


def steer(
    data: xr.Dataset,
    background: Earth | xr.Dataset | None = None,
    method: str = "line",
    out: PathLike | None = None,
    **settings: object,
) -> Result:
    """Sums the shots into a synthetic aperture, and tests the anomaly against a background."""
    return analyse(method, out, data=data, background=background, **settings)


def invert(
    data: xr.Dataset,
    start: Earth,
    solver: str = "auto",
    out: PathLike | None = None,
    **settings: object,
) -> Result:
    """Inverts for layers ("layered"), a 2D section ("section") or, with another solver, cells."""
    if solver in ("layered", "section"):
        return analyse(solver + "-inversion", out, data=data, start=start, **settings)
    return analyse("inversion", out, data=data, start=start, solver=solver, **settings)


def appraise(
    data: xr.Dataset,
    model: Earth,
    body: str,
    vary: Mapping[str, tuple[float, float]],
    out: PathLike | None = None,
    **settings: object,
) -> Result:
    """The chance that a body of the model is there, and the posterior of what may vary in it."""
    ranges = "; ".join(f"{key}={low}:{high}" for key, (low, high) in vary.items())
    return analyse("appraisal", out, data=data, model=model, body=body, vary=ranges, **settings)
