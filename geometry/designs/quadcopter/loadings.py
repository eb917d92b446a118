"""What each part of a quadcopter bears, for the finite-element check."""

from collections.abc import Iterator

from ....solvers.designs.quadcopter import QuadcopterSolution
from ....solvers.structure.loading import Loading
from ...assembly import Assembly
from . import middle, sides
from .cases import Cases


def loadings(solution: QuadcopterSolution, assembly: Assembly) -> Iterator[Loading]:
    """One of each part, from the motors in and then down. The two halves of a shoulder are mirror images."""
    arm, centre, cases = solution.build.arm, solution.build.centre, Cases.of(solution.build)
    yield from sides.crossbar(arm)
    yield from (sides.tee(arm, cases), sides.boom(arm, cases), sides.shoulder(centre.shoulder, cases))
    yield from (sides.link(centre.link, cases), middle.ring(centre, cases), middle.carriage(centre, cases))
    yield middle.gearmotor_mount(centre)
    yield from middle.footing(centre)
