import numpy as np
import pytest
from linkwright.geometry.designs.gripper import loadings


def by_name(design):
    return {each.name: each for each in loadings(design.solution, design.model)}


@pytest.mark.parametrize("name", ["s900", "plywood"])
def test_every_made_part_is_loaded_and_balances_but_for_its_weight(name, request):
    design = request.getfixturevalue(name)
    found = by_name(design).values()
    assert {each.instances[0][:-2] for each in found} == {part.name for part in design.parts.values() if part.is_made}
    for each in found:
        places, forces = np.array([patch.origin for patch in each.patches], float), each.wrenches[..., :3]
        weight = 9.81 * design.parts[each.instances[0][:-2]].mass + 1e-6
        moments = each.wrenches[..., 3:] + np.cross(places - places.mean(axis=0), forces)
        assert np.abs(forces.sum(axis=1)).max() < 1.5 * weight, each.name
        assert np.abs(moments.sum(axis=1)).max() < weight * np.ptp(places, axis=0).max(), each.name


def test_the_loads_are_those_of_the_statics(s900):
    found, carry, vehicle = by_name(s900), s900.results["carry"], s900.solution.spec.vehicle
    assert found["finger"].wrenches[0, -1, 2] == pytest.approx(carry["finger_load"])
    assert np.linalg.norm(found["rod"].wrenches[0, 0]) == pytest.approx(abs(carry["rod_force"]), rel=0.01)
    # What is left for the guide or the hub is only the links' weight; or, at touchdown, the drone's.
    assert np.abs(found["slider"].wrenches[:-3, -1]).max() < 1
    assert np.abs(found["base"].wrenches[0, -2]).max() < 2
    assert found["base"].wrenches[-4, -2, 2] == pytest.approx(2 * 9.81 * vehicle.landing_mass, abs=2)
    # The latch relieves the pivot of the crank's whole torque.
    latched = found["latch crank"].wrenches[-1]
    assert np.linalg.norm(latched[2]) == pytest.approx(abs(carry["latch_force"]), rel=0.01)
    assert latched[0, 4] == pytest.approx(0, abs=0.2) and found["base"].wrenches[0, 2, 4] == pytest.approx(0, abs=0.2)


@pytest.mark.parametrize("name", ["latch crank", "rod"])
def test_the_elements_agree_with_the_sizing(s900, name):
    pytest.importorskip("gmsh")
    from linkwright.geometry.elements.response import respond, solid_of

    loading = by_name(s900)[name]
    response = respond(loading, solid_of(loading, s900.model))
    assert response.deflection == pytest.approx(loading.deflection, rel=0.05)
    assert 0.2 * loading.stress < response.stress < loading.stress


def test_a_link_that_gives_more_than_a_beam_is_sized_again(s900, monkeypatch):
    from linkwright.solvers.designs.gripper.seated import Flat
    from linkwright.solvers.designs.gripper.sizing import size_parts

    true, before = Flat.deflection.func, s900.solution.parts
    monkeypatch.setattr(Flat, "deflection", property(lambda flat: true(flat) * (1 + (flat.member == "bracket") / 2)))
    parts = size_parts(before.linkage)
    assert parts.flats["bracket"].plate.volume > before.flats["bracket"].plate.volume
    assert all(check.passed for check in parts.checks_of("bracket"))
