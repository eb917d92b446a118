"""The quadcopter's solids."""

from .assemble import assemble, solid_checks

__all__ = ["assemble", "solid_checks"]
