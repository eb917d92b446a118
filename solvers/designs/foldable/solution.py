"""A solved foldable robot."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...checks import Check
from ...spec import Plot
from .cranks import Crank
from .leg import CLeg, Leg, LegMotion
from .pattern.robot import FoldedRobot
from .rolling import Rolling
from .spec import FoldableSpec
from .walking import Walking

_LIGHT_LOAD = 0.8  # of a foot's share of the weight; the thesis's own load is 0.87 of it


@dataclass(frozen=True)
class FoldableSolution:
    """`gait` is the leg with its judgement."""

    gait: Walking | Rolling

    @property
    def spec(self) -> FoldableSpec:
        """With the leg's and the flexures' sizes, the foot's load and the film's thickness resolved."""
        return self.gait.spec

    @property
    def leg(self) -> Leg | CLeg:
        """Every leg of the robot is the same."""
        return self.gait.trial.leg if isinstance(self.gait, Walking) else self.gait.leg

    @property
    def motion(self) -> LegMotion | None:
        """A linkage leg's, without a load, at the reported poses."""
        return self.gait.motion if isinstance(self.gait, Walking) else None

    @cached_property
    def robot(self) -> FoldedRobot:
        """Its patterns, cranks and pins."""
        return FoldedRobot.of(self.spec, self.leg, self.gait.results["peak_torque"])

    @cached_property
    def crank(self) -> Crank:
        """Or a C-leg's hub, with its loads."""
        return Crank.of(self.robot, self.gait)

    @property
    def checks(self) -> list[Check]:
        """All that can be judged without solids."""
        return [*self.gait.checks, *self.robot.checks, *self.crank.checks]

    @property
    def results(self) -> dict[str, Any]:
        """Numbers, arrays and strings, in nested tables."""
        return self.gait.results | self.robot.results

    @property
    def summary(self) -> dict[str, str]:
        """The few figures that a person wants first."""
        spec = self.spec
        robot = f"{spec.robot.legs} legs of type {spec.leg.type}, from {spec.thickness:g} mm {spec.film.name}"
        lines = {"Robot": robot}
        if spec.robot.load < _LIGHT_LOAD * spec.robot.share:
            lines["Warning"] = (
                f"the legs are sized for {spec.robot.load:.3g} N on a foot, but robot.mass puts "
                f"{spec.robot.share:.3g} N on each: raise robot.foot_load, or leave it out"
            )
        return lines | self.gait.summary | self.robot.summary

    @property
    def plots(self) -> list[Plot]:
        """For the report."""
        return self.gait.plots
