"""What each made part of a gripper bears, for the finite-element check."""

from collections.abc import Iterator

from .....solvers.designs.gripper import GripperSolution
from .....solvers.designs.gripper.coupler import Coupler
from .....solvers.structure.loading import Loading
from ....assembly import Assembly
from .coupler import coupler_loadings
from .frame import base_loading, slider_loading
from .links import link_loadings


def loadings(solution: GripperSolution, assembly: Assembly) -> Iterator[Loading]:
    """No part is clamped: each floats under all the loads on it, which balance. Keepers and spacers bear none."""
    parts = solution.parts
    yield base_loading(parts)
    yield slider_loading(parts)
    yield from link_loadings(parts)
    yield from coupler_loadings(Coupler(solution.layout), parts.linkage.flight, "post-extension" in assembly.parts)
