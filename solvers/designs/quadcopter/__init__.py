"""A quadcopter whose two T-shaped arms a lead screw raises and lowers, after Prieto Castiblanco et al. (2017)."""

from .solution import QuadcopterSolution
from .solve import solve
from .spec import QuadcopterSpec

__all__ = ["QuadcopterSolution", "QuadcopterSpec", "solve"]
