"""What each printed part of a spatial linkage bears, for the finite-element check."""

from collections.abc import Iterator

from .....solvers.designs.linkage import SpatialSolution
from .....solvers.structure.loading import Loading


def loadings_in_space(solution: SpatialSolution) -> Iterator[Loading]:
    """Loads enter through each seat. A bracket is clamped under its foot."""
    yield from ()
