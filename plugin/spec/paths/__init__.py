"""A path that is given as a file: a table of points, or a curve in a DXF or SVG drawing."""

from .files import PathFile, read_path

__all__ = ["PathFile", "read_path"]
