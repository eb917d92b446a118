"""One arm of a multirotor: printed, cut from plate, or of stock tube in printed clamps."""

from .solution import ArmSolution
from .solve import solve
from .spec import ArmSpec

__all__ = ["ArmSolution", "ArmSpec", "solve"]
