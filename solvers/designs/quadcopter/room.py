"""The room that the middle of the craft is laid out in."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Room:
    """What the parts need of one another. Each pass is laid out in the most that any pass before it asked for."""

    link: float
    """Its length."""
    drop: float = 0.0
    """From the ring down to the deck."""
    tail: float = 0.0
    """The radius of a boom's tail."""
    guides: float = 0.0
    tube_end: float = 0.0
    rocking: float = 0.0
    spring: float = 0.0
    """Its outside diameter."""
    rise: float = 0.0
    """From the ring's underside up to the centre of all that the guide bars carry."""

    def grown(self, other: "Room") -> "Room":
        """To hold both."""
        return Room(*map(max, vars(self).values(), vars(other).values()))
