"""Ohmbeam from Python. Units are SI, z is down, and the time factor is exp(+iωt).

All physics runs in the Java product, which is started in this process at the first call.
"""

from ._analyses import Result, analyse, appraise, invert, steer
from ._data import dense, read_data, survey
from ._earth import Earth, cube, layers, read_earth
from ._exchange import from_emg3d, to_emg3d, write
from ._forward import Jacobian, forward, jacobian
from ._java import InputError, OhmbeamWarning, SetupError, show_progress, start
from ._study import Study

__all__ = [
    "Earth",
    "InputError",
    "Jacobian",
    "OhmbeamWarning",
    "Result",
    "SetupError",
    "Study",
    "analyse",
    "appraise",
    "cube",
    "dense",
    "forward",
    "from_emg3d",
    "invert",
    "jacobian",
    "layers",
    "read_data",
    "read_earth",
    "show_progress",
    "start",
    "steer",
    "survey",
    "to_emg3d",
    "write",
]
