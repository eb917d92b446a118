"""The quadcopter's solids."""

from .assemble import assemble, solid_checks
from .loadings import loadings

__all__ = ["assemble", "loadings", "solid_checks"]
