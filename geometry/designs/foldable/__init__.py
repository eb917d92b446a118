"""A foldable robot's parts: the folded film, the cranks, and the motors and pins."""

from .assemble import assemble, solid_checks

__all__ = ["assemble", "solid_checks"]
