"""A kit of panels and creases: draw a pattern on a `Sheet`, and it is both the cut file and the folded shape."""

from .beams import Beam, beam, fixed_knee, flexure, pin_hole
from .boxes import Box, box
from .checks import fit_check, folding_checks
from .film import Film
from .pattern import Crease, Lock, Panel, Pattern, Seam
from .ribs import TFold, motor_housing, ridge_edge, sensor_housing, t_fold
from .sheet import Edge, Flap, Sheet
from .tabs import tight_tab, u_tab

__all__ = [
    "Beam",
    "Box",
    "Crease",
    "Edge",
    "Film",
    "Flap",
    "Lock",
    "Panel",
    "Pattern",
    "Seam",
    "Sheet",
    "TFold",
    "beam",
    "box",
    "fit_check",
    "fixed_knee",
    "flexure",
    "folding_checks",
    "motor_housing",
    "pin_hole",
    "ridge_edge",
    "sensor_housing",
    "t_fold",
    "tight_tab",
    "u_tab",
]
