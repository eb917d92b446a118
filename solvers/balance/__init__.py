"""What balancing needs: efforts and shaking with exact sensitivities, and equimomental point masses.

Efforts come from virtual work, in the plane or in space, for many variants of one mechanism at once. Every step is
analytic in the mechanism's figures, so an imaginary nudge to one of them returns its derivative to full precision.
"""

from .equimomental import PlanarBody, PointMasses, equal_masses, prescribed_masses, unequal_masses
from .figures import Figures, flattened
from .poses import Poses, poses_of
from .twists import NUDGE, Linearised, Moving
from .work import efforts, energies, shaking, spring_extents

__all__ = [
    "NUDGE",
    "Figures",
    "Linearised",
    "Moving",
    "PlanarBody",
    "PointMasses",
    "Poses",
    "efforts",
    "energies",
    "equal_masses",
    "flattened",
    "poses_of",
    "prescribed_masses",
    "shaking",
    "spring_extents",
    "unequal_masses",
]
