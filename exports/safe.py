"""Keeping a name from a spec mere text, in a spreadsheet's cell and in a file's name."""

import re
import zlib
from typing import Any

_PLAIN = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9._-]{0,78}[A-Za-z0-9_-])?")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def cell(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front. Numbers stay numbers."""
    is_formula = isinstance(value, str) and (value.lstrip().startswith(tuple("=+-@")) or value.startswith(("\t", "\r")))
    return f"'{value}" if is_formula else value


def file_stem(name: str) -> str:
    """The name itself if any system takes it for a file; or else its plain letters, and a checksum of all of it."""
    if _PLAIN.fullmatch(name) and not _DEVICE.fullmatch(name):
        return name
    letters = "-".join(re.findall(r"[A-Za-z0-9]+", name))[:40] or "part"
    return f"{letters}-{zlib.crc32(name.encode(errors='replace')):08x}"
