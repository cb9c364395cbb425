"""Study files."""

import os
from pathlib import Path

import xarray as xr

from . import _analyses, _exchange, _java
from ._analyses import Result
from ._earth import Earth
from ._java import InputError, Java, PathLike


class Study:
    """An .ohm file that is open. Edits stay in memory until `save`."""

    def __init__(self, file: PathLike) -> None:
        path = _java.java_class("java.io.File")(os.fspath(file)).toPath()
        with _java.translated():
            self._document = _java.java_class("org.ohmbeam.model.edit.internal.provisional.StudyDocument").open(path)

    def set(self, name: str, /, **values: object) -> None:
        """Changes attributes or settings of a named element, as in set("reservoir", rhoH=2).

        None restores a default. The edit is one step, and is undone whole if any of it fails.
        """
        texts = _java.java_map({key: _java.text(value) for key, value in values.items()})
        edits = _java.java_class("org.ohmbeam.model.edit.internal.TextEdits")
        with _java.translated():
            edits.set(self._document, self._find(name), texts)

    def delete(self, name: str) -> None:
        """Deletes a named element, with the changes and masks that act on it."""
        with _java.translated():
            self._document.delete(self._find(name))

    def undo(self) -> None:
        self._document.undo()

    def earth(self, scenario: str = "") -> Earth:
        """The study's earth, or that of a scenario."""
        found = self._part(scenario)
        if not isinstance(found, Earth):
            raise InputError(f"'{scenario}' is not a scenario")
        return found

    def data(self, name: str) -> xr.Dataset:
        """A survey, or simulated, linked or prepared data."""
        found = self._part(name)
        if isinstance(found, Earth):
            raise InputError(f"'{name}' is an earth, and not data")
        return found

    def run(self, out: PathLike | None = None) -> dict[str, Result]:
        """Runs what has changed, and returns each analysis's result. `out` gets the report."""
        study, file, folder = self._document.study(), self._document.file(), os.fspath(out or "")
        results = _java.run(lambda progress: _java.engine().run(study, file, folder, progress))
        return {name: _analyses.result(results[name]) for name in results}

    def save(self) -> None:
        with _java.translated():
            self._document.save()

    def _find(self, name: str) -> Java:
        return self._document.find(_java.java_class("org.ohmbeam.model.study.Named"), name)

    def _part(self, name: str) -> Earth | xr.Dataset:
        study, file = self._document.study(), self._document.file()
        return _exchange.from_java(_java.run(lambda p: _java.engine().part(study, file, name, p)))

    def __repr__(self) -> str:
        return f"Study({Path(self._document.file().toString()).name!r})"
