"""A grid of variants of one spec, solved or built side by side."""

from .run import Sweep, sweep

__all__ = ["Sweep", "sweep"]
