"""A leg with every size settled, and where its parts are as the crank turns.

The leg's frame has its origin at the root of the hip flexure, which leaves the body along +x; y is up. Angles are in
degrees, counter-clockwise from +x. The flexures and the beams' own axes lie in the face of the sheet that carries on
through the joints.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...planar import bearing, bilaterate, direction, turned
from ...units import Array


@dataclass(frozen=True)
class CLeg:
    """An `arc` of that `radius` about the motor's shaft. It turns with the shaft and has no flexure."""

    radius: float
    arc: float


@dataclass(frozen=True, kw_only=True)
class Leg:
    """Hip flexure, upper beam, knee flexure, lower beam and shin. The defaults are MinIAQ-I's, in Kapton.

    The first seven sizes are the spec's, and the pairs are for the hip and the knee. With no `knee_angle`, the lower
    beam and the shin are one straight beam. `rest_angles` are how far each flexure is bent when it is free of stress.
    """

    upper: float = 20.3
    lower: float = 22.15
    pin_offset: float = 2.18
    foot: float = 24.85
    motor: tuple[float, float] = (29.76, 5.15)
    crank: float = 6.0
    knee_angle: float = 0.0
    flexure_lengths: tuple[float, float] = (2.0, 2.0)
    flexure_widths: tuple[float, float] = (6.0, 6.0)
    rest_angles: tuple[float, float] = (0.0, 0.0)
    thickness: float = 0.075
    youngs_modulus: float = 2500.0

    @property
    def upper_beam(self) -> float:
        """The rigid length between the two flexures."""
        return self.upper - sum(self.flexure_lengths) / 2

    @property
    def lower_beam(self) -> float:
        """The rigid length from the knee flexure to the crank pin's station, where the shin begins."""
        return self.lower - self.flexure_lengths[1] / 2

    @property
    def shaft(self) -> Array:
        """The motor's axis, in the leg's frame."""
        return np.array([self.motor[0] + self.flexure_lengths[0] / 2, self.motor[1]])


@dataclass(frozen=True)
class Placement:
    """A rigid beam at each pose: where it starts, (poses, 2), and the direction of its axis."""

    origin: Array
    angle: Array

    def point(self, along: float, left: float = 0.0) -> Array:
        """Where a point that it carries is."""
        return self.origin + turned(np.array([along, left]), np.radians(self.angle))


@dataclass(frozen=True)
class LegMotion:
    """One row for each crank angle. `flexures` are the hip's and the knee's centre lines, (2, poses, points, 2)."""

    crank_angle: Array
    upper: Placement
    lower: Placement
    shin: Placement
    pin: Array
    foot: Array
    flexures: Array


def leg_motion(leg: Leg, crank_angles: ArrayLike, foot_load: float = 0.0) -> LegMotion:
    """The leg at those crank angles, each flexure taken as a pin at its centre, which no load moves."""
    crank = np.atleast_1d(np.asarray(crank_angles, float))
    hip_half, knee_half = np.divide(leg.flexure_lengths, 2)
    pin = leg.shaft + leg.crank * direction(np.radians(crank))
    hip = np.broadcast_to([hip_half, 0.0], pin.shape)
    knee = bilaterate(hip, leg.upper, pin, np.hypot(leg.lower, leg.pin_offset))
    rise, fall = bearing(knee - hip), bearing(pin - knee) - np.arctan2(leg.pin_offset, leg.lower)
    upper = Placement(hip + hip_half * direction(rise), np.degrees(rise))
    lower = Placement(knee + knee_half * direction(fall), np.degrees(fall))
    shin = Placement(lower.point(leg.lower_beam), lower.angle - leg.knee_angle)
    lines = [[0 * hip, hip, upper.origin], [upper.point(leg.upper_beam), knee, lower.origin]]
    return LegMotion(crank, upper, lower, shin, pin, shin.point(leg.foot), np.swapaxes(lines, 1, 2))
