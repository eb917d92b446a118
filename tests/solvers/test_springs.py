import math

import numpy as np
import pytest
from linkwright.solvers.springs import (
    CompressionCoil,
    ExtensionCoil,
    Seat,
    WireMaterial,
    choose_compression_coil,
    choose_extension_coil,
    wind_torsion_coil,
)
from linkwright.solvers.springs.extension import tension_range

INCH, POUND, KPSI = 25.4, 4.448222, 6.894757


def test_shigleys_compression_spring():
    steel = WireMaterial("music wire", 2211, 0.145, 29_000 * KPSI, 11_850 * KPSI)
    coil = CompressionCoil(0.037 * INCH, 0.4005 * INCH, 10.5, 2.06 * INCH, material=steel)
    assert coil.bergstrasser == pytest.approx(1.124, abs=5e-4)
    assert coil.rate * INCH / POUND == pytest.approx(4.12, abs=0.005)
    assert coil.solid_length == pytest.approx(12.5 * 0.037 * INCH)


def test_shigleys_extension_spring():
    steel = WireMaterial("hard-drawn", 1783, 0.19, 28_700 * KPSI, 11_600 * KPSI)
    coil = ExtensionCoil(0.035 * INCH, 0.213 * INCH, 12.17, 1.19 * POUND, material=steel)
    assert coil.rate * INCH / POUND == pytest.approx(17.91, abs=0.02)
    assert coil.free_length / INCH == pytest.approx(0.817, abs=0.001)
    assert coil.shear_stress(5.25 * POUND) / KPSI == pytest.approx(82.0, abs=0.1)
    assert np.divide(coil.loop_stresses(5.25 * POUND), KPSI) == pytest.approx([78.4, 156.9], rel=0.01)
    as_stress = 8 * coil.diameter / (math.pi * coil.wire**3) / KPSI
    assert np.multiply(tension_range(coil.wire, coil.diameter), as_stress) == pytest.approx([14.2, 21.2], abs=0.06)


def test_surge_is_the_first_wave_of_a_chain_of_masses_and_springs():
    coil, count = CompressionCoil(1, 10, 12, 50), 200
    mass = coil.mass * 12 / 14 / count
    chain = 1000 * coil.rate * count / mass * (2 * np.eye(count - 1) - np.eye(count - 1, k=1) - np.eye(count - 1, k=-1))
    assert coil.surge_frequency == pytest.approx(math.sqrt(np.linalg.eigvalsh(chain)[0]) / (2 * math.pi), rel=1e-3)


def test_a_steel_spring_between_plates_cannot_bow_under_five_and_a_quarter_diameters():
    assert CompressionCoil(1, 10, 12, 50).buckling_deflection() == math.inf
    assert CompressionCoil(1, 10, 12, 53).buckling_deflection() < 53


def test_zimmerlis_point_lies_on_the_fatigue_line():
    coil = CompressionCoil(2, 16, 8, 60)
    per_newton = coil.shear_stress(1)
    assert coil.fatigue_safety((379 - 241) / per_newton, (379 + 241) / per_newton) == pytest.approx(1)


@pytest.mark.parametrize("seed", range(6))
def test_chosen_springs_give_the_force_that_was_asked(seed):
    random = np.random.default_rng(seed)
    rate, length = 10 ** random.uniform(-0.7, 0.6), random.uniform(70, 140)
    pull = choose_extension_coil(rate, length, (1.3 * length, 1.6 * length), 1.2, least_loop=4)
    assert pull.force(1.45 * length) == pytest.approx(0.45 * length * rate)
    assert pull.rate == pytest.approx(rate, rel=0.03)
    assert pull.free_length <= 1.3 * length
    push = choose_compression_coil(rate, length, (0.6 * length, 0.9 * length), 1.2)
    assert push.force(0.6 * length) == pytest.approx(0.4 * length * rate, rel=0.04)
    assert push.solid_length < 0.55 * length
    twist = wind_torsion_coil(3 * rate, 140, Seat(5, 40, 40, 30), 1.2)
    assert twist.rate == pytest.approx(3 * rate, rel=0.01)
    assert (360 * twist.turns + 140) % 360 == pytest.approx(30)


def test_springs_that_cannot_be_wound_are_not_offered():
    assert choose_extension_coil(1, 10, (12, 400), 1.2) is None
    assert choose_compression_coil(500, 20, (5, 15), 1.2) is None
    with pytest.raises(ValueError, match="beyond its slack"):
        choose_extension_coil(1, 100, (20, 40), 1.2)
