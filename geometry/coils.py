"""Helical springs as plain envelopes along z, from z = 0."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import cadquery as cq

from ..solvers.springs.helix import Helix
from .assembly import Part
from .solids import tube


def sleeve(coil: Helix, length: float) -> cq.Shape:
    """The tube that a spring's turns fill at that length."""
    return tube(coil.outside / 2, coil.bore / 2, (0, 0, 0), (0, 0, length))


@dataclass(frozen=True, kw_only=True)
class Spring(Part):
    """A sleeve that is as long as `length` says, at each point of the motion."""

    coil: Helix
    length: Callable[[float], float]

    def posed(self, progress: float) -> Part:
        """With its foot where it was."""
        return replace(self, solid=sleeve(self.coil, self.length(progress)))
