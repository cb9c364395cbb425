"""The package against closed forms, finite differences and emg3d."""

import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import emg3d
import numpy as np
import ohmbeam
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
X = np.arange(1000.0, 7000, 500)


def marine(rock=1.0):
    return ohmbeam.layers([0, 1000], [1e8, 0.3, rock])


def line(sources=((0, 0, 950),)):
    return ohmbeam.survey(sources, [(x, 0, 1000) for x in X], 0.25)


def test_a_whole_space_gives_the_closed_form():
    data = ohmbeam.forward(ohmbeam.layers([], [2.0]), ohmbeam.survey([0, 0, 0], [800, 0, 0], 1))
    ikr = np.sqrt(2j * np.pi * 4e-7 * np.pi / 2) * 800
    expected = 2 / (2 * np.pi * 800**3) * (1 + ikr) * np.exp(-ikr)
    np.testing.assert_allclose(ohmbeam.dense(data).squeeze(), expected, rtol=1e-6)


def test_a_survey_that_is_changed_in_place_is_not_taken_for_the_old_one():
    survey = line()
    before = ohmbeam.forward(marine(), survey).value.values
    survey["receiver_x"].values[0] = X[1]
    np.testing.assert_allclose(ohmbeam.forward(marine(), survey).value[0], before[1], rtol=1e-6)
    with pytest.raises(ohmbeam.InputError, match="keep all the stations"):
        ohmbeam.forward(marine(), survey.isel(receiver=slice(1, None)).isel(datum=[0]))


def test_faults_and_warnings_are_plain():
    with pytest.raises(ValueError, match="needs a top below"):
        ohmbeam.layers([1000, 0], [1e8, 0.3, 1])
    with pytest.raises(ohmbeam.InputError, match="no such file"):
        ohmbeam.read_data("missing.csv")
    with pytest.warns(ohmbeam.OhmbeamWarning, match="into the air"):
        ohmbeam.forward(marine(), line([(0, 0, -950)]))


@pytest.mark.parametrize(("variable", "message"), [("OHMBEAM_PRODUCT", "No Ohmbeam product"), ("JAVA_HOME", "Java 17")])
def test_what_is_missing_is_explained(variable, message, tmp_path):
    # A product may hold its own Java, so the start itself is made to look in the wrong place.
    hide = "import jpype; start = jpype.startJVM; jpype.startJVM = lambda *a, **k: start(jvmpath='none'); "
    hide *= variable == "JAVA_HOME"
    command = [sys.executable, "-c", hide + "import ohmbeam; ohmbeam.start()"]
    said = subprocess.run(command, env=os.environ | {variable: str(tmp_path)}, capture_output=True)
    assert message in said.stderr.decode().splitlines()[-1]


def test_a_study_is_edited_run_and_saved(tmp_path):
    file = shutil.copy(EXAMPLES / "shallow-target.ohm", tmp_path)
    study = ohmbeam.Study(file)
    assert study.run(tmp_path / "out")["steered"].significance == "significant"
    assert (tmp_path / "out/report.html").exists()
    study.set("reservoir", rhoH=1.01)
    study.set("steered", c1=0.5)
    assert study.run()["steered"].significance == "not_significant"
    study.save()
    assert ohmbeam.Study(file).earth().sample(0, 0, 2050).rho_h.item() == 1.01
    with pytest.raises(ohmbeam.InputError, match="no attribute 'rho'"):
        study.set("reservoir", rho=2)


def test_an_inversion_finds_a_half_space():
    data = ohmbeam.forward(marine(2.0), line())
    data["error"] = 0.02 * abs(data.value)
    found = ohmbeam.invert(data, marine(5.0), solver="layered").products["model"]
    assert found.sample(0, 0, 1300).rho_h.item() == pytest.approx(2, rel=0.1)


def test_an_appraisal_holds_the_truth():
    earth = marine().with_box("lead", (1000, 6000), (-2000, 2000), (1800, 1900), 50)
    data = ohmbeam.forward(earth, line([(x, 0, 950) for x in (-1000, 0)]))
    result = ohmbeam.appraise(data, earth, "lead", {"resistivity": (5, 500)}, checks=4)
    row = result.tables["posterior"].set_index(row="quantity").sel(row="resistivity")
    assert row.q10 < 50 < row.q90


NODES = [np.arange(-1000, 4001, 500), np.arange(-1000, 1001, 500), np.arange(1000, 2001, 250)]


@pytest.mark.parametrize("nodes", [None, NODES])
def test_the_jacobian_matches_differences_and_its_transpose(nodes):
    jacobian = ohmbeam.jacobian(marine(), line().isel(datum=[1, 3]), nodes)
    random = np.random.default_rng(1)
    v, w = random.normal(size=jacobian.shape[1]), random.normal(size=jacobian.shape[0])
    slope = (jacobian.at(0.01 * v).values - jacobian.at(-0.01 * v).values) / 0.02
    assert np.linalg.norm(jacobian @ v - slope) < 0.01 * np.linalg.norm(slope)
    assert w @ (jacobian @ v) == pytest.approx(v @ (jacobian.T @ w), rel=1e-3, abs=0)


def test_models_and_surveys_pass_through_emg3d():
    grid = emg3d.TensorMesh([[100, 200], [300, 100], [50, 150]], origin=(0, 0, -200))
    model = emg3d.Model(grid, np.arange(1.0, 9).reshape(2, 2, 2))
    earth = ohmbeam.from_emg3d(model)
    assert earth.sample(150, 10, 180).rho_h.item() == model.property_x[1, 0, 0]
    np.testing.assert_array_equal(ohmbeam.to_emg3d(earth).property_x, model.property_x)
    data = ohmbeam.forward(marine(), line())
    survey = ohmbeam.to_emg3d(data)
    assert survey.sources["T1"].center[2] == -950
    np.testing.assert_array_equal(ohmbeam.from_emg3d(survey).value, data.value)


def test_ctrl_c_cancels():
    threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        many = line([(x, x, 950) for x in range(0, 600, 50)])
        ohmbeam.forward(marine(), many, "grid", resolution="fine")
    used = time.process_time()
    time.sleep(0.5)
    assert time.process_time() - used < 0.45
