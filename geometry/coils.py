"""Helical springs as plain envelopes along z, from z = 0."""

import cadquery as cq

from ..solvers.springs.helix import Helix
from .solids import tube


def sleeve(coil: Helix, length: float) -> cq.Shape:
    """The tube that a spring's turns fill at that length."""
    return tube(coil.outside / 2, coil.bore / 2, (0, 0, 0), (0, 0, length))
