"""Flexures that bend far: the elastica, simpler models of it, and mechanisms that have flexures for joints."""

from .approximate import HOWELL, SMALL_PIVOT, SU, RigidChain, pseudo_rigid_body, small_deflection
from .cantilever import numerical_cantilever
from .capacity import Capacity, load_capacity
from .elliptic import elliptic_cantilever, elliptic_equilibria
from .equilibrium import CollapseError, Equilibria, solve_compliant
from .fatigue import Fatigue, flexure_fatigue
from .model import Flexure
from .strip import Bent, Strip

__all__ = [
    "HOWELL",
    "SMALL_PIVOT",
    "SU",
    "Bent",
    "Capacity",
    "CollapseError",
    "Equilibria",
    "Fatigue",
    "Flexure",
    "RigidChain",
    "Strip",
    "elliptic_cantilever",
    "elliptic_equilibria",
    "flexure_fatigue",
    "load_capacity",
    "numerical_cantilever",
    "pseudo_rigid_body",
    "small_deflection",
    "solve_compliant",
]
