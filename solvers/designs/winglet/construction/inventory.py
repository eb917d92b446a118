"""Parts and where they go. The solvers weigh these, and the geometry draws the very same ones."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .... import csg
from ....checks import Check, shortfall
from ....contour import Plate
from ....errors import StockError
from ....hardware.extrusions import ALLOY, Extrusion, Series
from ....hardware.fasteners import Fastener
from ....materials import Material
from ....space import placed
from ....units import Array

Role = Literal["crank", "horn", "bracket", "packing"]


class NoRoomError(Exception):
    """The points leave no place for some part. The check says which, and what to change."""

    def __init__(self, check: Check) -> None:
        super().__init__(check.advice)
        self.check = check


@dataclass(frozen=True)
class Made:
    """A flat part. `mark` is a number to engrave on it, with where that goes and which way it reads."""

    name: str
    plate: Plate
    material: Material
    role: Role
    description: str
    mark: tuple[int, Array, Array] | None = None

    @property
    def mass(self) -> float:
        """In kg."""
        return self.material.mass(self.plate.volume)


@dataclass(frozen=True)
class Rail:
    """A length of extrusion."""

    profile: Extrusion
    length: float
    is_tapped: bool = False

    @property
    def name(self) -> str:
        """Such as extrusion-2020x350."""
        return f"extrusion-{self.profile.name}x{self.length:g}" + "-tapped" * self.is_tapped

    @property
    def mass(self) -> float:
        """In kg."""
        return ALLOY.mass(self.profile.area * self.length)


@dataclass(frozen=True)
class SlotNut:
    """In its own axes, its slot runs along x and z points into the rail from its face."""

    series: Series

    @property
    def name(self) -> str:
        """Such as slot-nut-M5."""
        return f"slot-nut-{self.series.thread.name}"

    @property
    def mass(self) -> float:
        """In kg."""
        return self.series.nut_mass


@dataclass(frozen=True)
class Piece:
    """A part on a link, or on the frame if that is None. Pieces that share one of `joints` run on one another."""

    part: Made | Rail | SlotNut | Fastener
    frame: Array
    link: str | None = None
    joints: tuple[str, ...] = ()

    @property
    def centre(self) -> Array:
        """Of its mass, as drawn."""
        part = self.part
        if isinstance(part, Made):
            return placed(self.frame, (*part.plate.centroid, part.plate.thickness / 2))
        length = part.length if isinstance(part, Rail) else part.height if isinstance(part, Fastener) else 0.0
        return placed(self.frame, (0, 0, length / 2))


@dataclass(frozen=True, kw_only=True)
class Component:
    """Some pieces, as sized. `energy` is the strain energy in each load case, in N·mm."""

    pieces: list[Piece]
    checks: list[Check]
    energy: Array
    sections: dict[str, dict[str, Any]] = field(default_factory=dict)


Judged = TypeVar("Judged", bound=Any)


def first_passing(designs: Iterable[Judged]) -> Judged:
    """The first whose `checks` all pass, without making any later one; or else the first of the nearest misses.

    A design that has no room or no stock screw ends the search, and its error is raised only if it is the first.
    """
    misses = []
    try:
        for design in designs:
            if all(check.passed for check in design.checks):
                return design
            misses.append(design)
    except (NoRoomError, StockError):
        if not misses:
            raise
    least = min(shortfall(design.checks) for design in misses)
    return next(design for design in misses if not shortfall(design.checks) > 1.02 * least)


def named(checks: Iterable[Check], part: str, advice: str) -> list[Check]:
    """The checks, as made on one part."""
    return [check.of(part, advice) for check in checks]


def upright(y: float) -> Array:
    """For a plate drawn in x and z, with its first face at that y. Its thickness runs towards -y."""
    return csg.frame((0, y, 0), (0, -1, 0))


def lifted(frame: Array, height: float, at: ArrayLike = (0, 0), sense: float = 1) -> Array:
    """A frame within another, at a place in its plane and a height above it; upside down if the sense is -1."""
    return frame @ np.column_stack([np.diag([1.0, sense, sense, 0])[:, :3], [*np.asarray(at), height, 1]])


FLAT = np.eye(4)
"""For a plate that is drawn in x and y."""

ALONG_Y = csg.frame((0, 0, 0), x=(0, 1, 0))
"""A quarter turn, for a nut whose slot runs along y."""
