import os

import linkwright as lw
import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")


def pytest_configure():
    # The workers inherit this. With one to a core, threads in small matrices only get in each other's way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session")
def published():
    return lw.solve("gripper-published")


@pytest.fixture(scope="session")
def s900():
    return lw.build("gripper-s900")


@pytest.fixture(scope="session")
def s900_folder(s900, tmp_path_factory):
    return s900.export(tmp_path_factory.mktemp("s900") / "out")


@pytest.fixture(scope="session")
def plywood():
    """Unlike every example: five cut fingers, a tall gear and a small printer."""
    vehicle = {"carried_mass": "26 lb", "landing_mass": 7, "free_radius": [[0, 300], [150, 260], [330, 170]]}
    printer = {"bed": [170, 170, 150]}
    return lw.build("gripper", material="plywood", vehicle=vehicle, gripper={"fingers": 5}, printer=printer)


@pytest.fixture(scope="session")
def plywood_folder(plywood, tmp_path_factory):
    return plywood.export(tmp_path_factory.mktemp("plywood") / "out")


@pytest.fixture(scope="session")
def winglet_published():
    return lw.solve("winglet-published")


@pytest.fixture(scope="session")
def quadcopter():
    return lw.solve("quadcopter")
