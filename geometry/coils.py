"""Helical springs as plain envelopes along z, from z = 0."""

import cadquery as cq

from ..solvers.springs.helix import Helix
from .solids import combine, cylinder


def sleeve(coil: Helix, length: float) -> cq.Shape:
    """The tube that a spring's turns fill at that length."""
    return combine(
        [cylinder(coil.outside / 2, (0, 0, 0), (0, 0, length))],
        [cylinder(coil.bore / 2, (0, 0, -1), (0, 0, length + 1))],
    )
