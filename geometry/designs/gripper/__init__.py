"""The gripper's solids. The first finger lies in the plane of x and z, and y runs across it."""

from .assemble import assemble, solid_checks
from .loadings import loadings

__all__ = ["assemble", "loadings", "solid_checks"]
