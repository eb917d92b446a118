"""A linkage from the JSON that pylinkage saves. The library itself is not needed."""

from .reading import from_pylinkage, is_pylinkage

__all__ = ["from_pylinkage", "is_pylinkage"]
