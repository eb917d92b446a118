"""From a foldable robot's spec to its design."""

from dataclasses import replace

from .leg import CLeg
from .rolling import Rolling
from .solution import FoldableSolution
from .spec import FoldableSpec
from .stages import linkage_leg
from .walking import Walking


def solve(spec: FoldableSpec) -> FoldableSolution:
    """Raises SpecError if the leg cannot turn. Flexures that tire or buckle under the load fail a check instead."""
    return FoldableSolution(_gait(spec))


def _gait(spec: FoldableSpec) -> Walking | Rolling:
    leg, gauge = spec.leg.filled(), spec.thickness
    spec = replace(spec, leg=leg, robot=replace(spec.robot, foot_load=spec.robot.load))
    if leg.radius and leg.arc:
        return Rolling(replace(spec, laser=replace(spec.laser, thickness=gauge)), CLeg(leg.radius, leg.arc))
    return linkage_leg(spec)
