"""Where each link is, in every pose of every variant."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..mechanism import Motion, RotaryDrive, TorsionSpring
from ..mechanism.spatial import SpatialMotion
from .vectors import Field, swung, turned


@dataclass(frozen=True)
class Frame:
    """A link's axes, and the place to which it has carried the drawing's origin."""

    axes: Field
    origin: Field

    def carried(self, drawn: Field) -> Field:
        """Where a place that is given as drawn is now."""
        return self.origin + turned(self.axes, drawn)

    def moved(self, shift: Field, spin: Field) -> "Frame":
        """After a very small twist about the origin."""
        return Frame(
            np.array([axis + swung(spin, axis) for axis in self.axes]), self.origin + shift + swung(spin, self.origin)
        )


@dataclass(frozen=True)
class Poses:
    """`turns` are the degrees that each torsion spring's link has turned against its base, by the spring's index."""

    frames: dict[str, Frame]
    turns: dict[int, Field]


def poses_of(motions: Sequence[Motion] | Sequence[SpatialMotion] | Sequence[Motion | SpatialMotion]) -> Poses:
    """The poses of several motions of one mechanism, one after another."""
    mechanism = motions[0].constraints.mechanism
    corners = np.eye(4, 3, -1) if isinstance(motions[0], SpatialMotion) else np.eye(3, 2, -1)

    def frame(link: str) -> Frame:
        places = np.array([np.vstack([motion.carried(link, corner) for motion in motions]).T for corner in corners])
        return Frame((places[1:] - places[0])[:, :, None, None, None], places[0][:, None, None, None])

    def turn(motion: Motion | SpatialMotion, spring: TorsionSpring) -> Field:
        if isinstance(motion, SpatialMotion):
            return motion.drive_values(RotaryDrive(spring.link, (0, 0), spring.base))
        return np.degrees(motion.rotation(spring.link) - motion.rotation(spring.base))

    turns = {
        i: np.concatenate([turn(motion, spring) for motion in motions])[None, None, None]
        for i, spring in enumerate(mechanism.springs)
        if isinstance(spring, TorsionSpring)
    }
    return Poses({link: frame(link) for link in mechanism.links}, turns)
