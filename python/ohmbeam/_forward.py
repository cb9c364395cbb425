"""Fields, and their derivatives."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike, NDArray
from scipy.sparse.linalg import LinearOperator

from . import _data, _earth, _java
from ._earth import Earth
from ._java import InputError, Java


def forward(earth: Earth, survey: xr.Dataset, solver: str = "auto", **settings: object) -> xr.Dataset:
    """The survey with the modelled field per unit moment as its variable "value".

    The settings are the solver's. Its figures of merit, such as error_estimate, become attributes.
    """
    rows, given = _data.java_survey(survey), _java.settings_map(settings)
    solved = _java.run(lambda p: _java.engine().forward(earth.java, rows, solver, given, p))
    result = survey.assign(value=("datum", _data.values(solved.data())))
    return result.assign_attrs({merit.id(): merit.value() for merit in solved.merits()})


class Jacobian(LinearOperator):  # type: ignore[misc]
    """The derivatives J of a survey's data at one model, as a real SciPy operator.

    A model holds the changes of ln ρh from the starting earth, followed by those of ln ρv. The rows
    of J are the real and the imaginary part of each datum in turn, as in `value.view(float)`.
    """

    def __init__(self, space: Java, sensitivities: Java, size: int, model: ArrayLike) -> None:
        super().__init__(float, (2 * size, space.size()))
        self._space, self._sensitivities = space, sensitivities
        self.model = _sized(model, self.shape[1])
        self._progress: Java = None
        self._linear: Java = None

    def at(self, model: ArrayLike) -> "Jacobian":
        """The derivatives at another model."""
        return Jacobian(self._space, self._sensitivities, self.shape[0] // 2, model)

    @property
    def values(self) -> NDArray[np.float64]:
        """The data at this model, in the order of the rows."""
        return self._ask(lambda linear: linear.values())

    @property
    def earth(self) -> Earth:
        """The earth that this model stands for."""
        with _java.translated():
            return Earth(self._space.earth(_java.doubles(self.model)))

    def _matvec(self, v: ArrayLike) -> NDArray[np.float64]:
        change = _java.doubles(_sized(v, self.shape[1]))
        return self._ask(lambda linear: linear.times(change))

    def _rmatvec(self, w: ArrayLike) -> NDArray[np.float64]:
        weights = _java.doubles(_sized(w, self.shape[0]))
        return self._ask(lambda linear: linear.transposedTimes(weights))

    def _ask(self, question: Callable[[Java], Any]) -> NDArray[np.float64]:
        # A linearisation keeps its fields, and the progress that it was made with.
        if self._linear is None or self._progress.isCancelled():
            self._progress = _java.new_progress()
            with _java.translated():
                self._linear = self._sensitivities.at(_java.doubles(self.model), self._progress)
        return np.array(_java.run(lambda _: question(self._linear), self._progress))


def _sized(vector: ArrayLike, size: int) -> NDArray[np.float64]:
    if np.size(vector) != size or np.iscomplexobj(vector):
        raise InputError(f"{size} real numbers are needed; pass complex data as data.view(float)")
    return np.array(vector, dtype=float).ravel()


def jacobian(
    earth: Earth,
    survey: xr.Dataset,
    nodes: Sequence[ArrayLike] | None = None,
    solver: str = "auto",
    **settings: object,
) -> Jacobian:
    """The derivatives at an earth, with respect to its layers and then its bodies.

    With the nodes of a grid along x, y and z, they are with respect to its cells instead, with x
    running fastest. Cells of air and water have none.
    """
    rows, given = _data.java_survey(survey), _java.settings_map(settings)
    with _java.translated():
        if nodes is None:
            whole = "org.ohmbeam.core.internal.provisional.ModelSpace$LayersAndBodies"
            space = _java.java_class(whole)(earth.java)
        else:
            space = _java.arrays().cells(earth.java, _earth.grid(nodes))
    sensitivities = _java.run(lambda _: _java.engine().sensitivities(space, rows, solver, given))
    return Jacobian(space, sensitivities, rows.size(), np.zeros(space.size()))
