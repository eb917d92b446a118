"""Collision through a whole motion, between the sampled poses too."""

from .clearance import Approach, Clearance
from .sweep import check_motion

__all__ = ["Approach", "Clearance", "check_motion"]
