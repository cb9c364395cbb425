"""Times a warm forward call on a million data from Python, beside the same call inside Java."""

import statistics
import time

import numpy as np
import ohmbeam
from ohmbeam import _data, _java


def main() -> None:
    sources = [(x, 0, 950, 0, 0, 100) for x in np.linspace(-9000, -1000, 250)]
    receivers = [(x, 300, 1000) for x in np.linspace(0, 8000, 1000)]
    survey = ohmbeam.survey(sources, receivers, [0.25, 1], ["Ex", "Hy"])
    rows, none = _data.java_survey(survey), _java.settings_map({})
    inside, outside = [], []
    for n in range(12):
        # Every earth is new, so that no solution is found in the cache.
        first, second = (ohmbeam.layers([0, 1000], [1e8, 0.3, 1 + n + k]) for k in (0, 0.5))
        begun = time.perf_counter()
        _java.engine().forward(first.java, rows, "auto", none, _java.new_progress())
        middle = time.perf_counter()
        ohmbeam.forward(second, survey)
        inside.append(middle - begun)
        outside.append(time.perf_counter() - middle)
    java, python = statistics.median(inside[3:]), statistics.median(outside[3:])
    print(f"Java {java:.3f} s, Python {python:.3f} s: {100 * (python / java - 1):.0f} % more")


if __name__ == "__main__":
    main()
