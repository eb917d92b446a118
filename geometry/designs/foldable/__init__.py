"""A foldable robot's parts: the folded film, the cranks, and the motors and pins."""

from .assemble import assemble, solid_checks
from .loadings import loadings

__all__ = ["assemble", "loadings", "solid_checks"]
