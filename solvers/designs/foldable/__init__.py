"""A walking robot folded from one sheet, whose joints are flexures."""

from .leg import CLeg, Leg, LegMotion, Placement, leg_motion
from .spec import FoldableSpec

__all__ = ["CLeg", "FoldableSpec", "Leg", "LegMotion", "Placement", "leg_motion"]
