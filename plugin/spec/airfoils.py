"""Airfoils in a spec: a NACA code, a list of points, or a file in Selig's or Lednicer's order."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from ..solvers.airfoil import NACA, from_points, naca
from ..solvers.fields import COORDINATE
from .cells import Line, read_lines
from .headers import find_header
from .quantities import read_number
from .tables import body, decimal_marks, is_flat, number_in, picked
from .text import FileError, shown

Pair = tuple[float, float]
Points = tuple[Pair, ...]

_PLACEHOLDER = re.compile(r"\.{2,}|-+|\*+|_+|…+|—+")
_END_MARK = (999.0, 999.0)
_EDGE = 0.1  # the share of the chord within which a point is at the nose or at the tail


def read_airfoil(value: Any, locate: Callable[[str], Path]) -> str | Points:
    """A file becomes its points, so that the resolved spec stands alone. Raises ValueError with the cause."""
    if isinstance(value, str):
        name = value.strip()
        is_code = NACA.fullmatch(name) or re.fullmatch(r"(?i)naca[^./\\]*", name)
        if is_code and not (len(name) < 100 and name.isprintable() and locate(name).is_file()):
            naca(name)
            return name
        return read_dat(locate(name))
    if not isinstance(value, list) or not all(isinstance(row, list) and len(row) == 2 for row in value):
        raise ValueError('must be a NACA code such as "naca0012", the name of a .dat file, or a list of [x, y]')
    points = tuple((read_number(x, COORDINATE), read_number(y, COORDINATE)) for x, y in value)
    from_points(points)
    return points


def read_dat(path: Path) -> Points:
    """In Selig's order, from the trailing edge round the nose. Raises FileError with the cause."""
    if not (rows := _rows(path)):
        raise FileError(path, "has no rows of two numbers")
    try:
        points = _in_selig_order(rows)
        airfoil = from_points(points)
    except ValueError as error:
        raise FileError(path, str(error)) from None
    lower, upper = airfoil.at([0.05, 0.95])
    if points[0] != rows[0] and upper[0] - lower[0] < (upper[1] - lower[1]) / 2:
        raise FileError(path, "its sharp edge has the least x: x must grow from the nose to the trailing edge")
    return points


def _rows(path: Path) -> list[Pair]:
    lines = read_lines(path)
    header = find_header(path, lines, 2)
    lines = body(lines, header, 2)
    width, marks = 2 + is_flat(lines, 2), decimal_marks(lines)
    if not header and lines and _is_preamble(lines[0]):
        lines = lines[1:]
    rows: list[Pair] = []
    bracketed: list[tuple[Line, float]] = []
    for line in lines:
        if any(map(_PLACEHOLDER.fullmatch, line.cells[:width])) and len(line.cells) <= width:
            continue
        try:
            cells = picked(line, header, 2, width)
            x, y = (read_number(number_in(cell.strip("()"), marks), COORDINATE) for cell in cells)
        except ValueError as error:
            # Remarks and other tables may follow the outline, but a broken row is never passed over.
            if _is_closed(rows) and not body([line], None, width):
                break
            if not line.numbers and not any(map(str.isdigit, line.text)) and re.search("(?i)upper|lower", line.text):
                continue
            raise FileError(path, str(error), line.number) from None
        rows.append((x, y))
        bracketed += [(line, x)] * any(cell.startswith("(") for cell in cells)
    for line, x in bracketed:
        # NACA's tables bracket the trailing edge's thickness. Anywhere else, brackets may be an accountant's minus.
        if x < max(rows)[0]:
            raise FileError(path, f"{shown(line.text)} has a number in brackets: write it with its sign", line.number)
    return rows[:-1] if rows[-1:] == [_END_MARK] else rows


def _is_preamble(line: Line) -> bool:
    """The bounds of the grid, which MSES writes; or a name that only looks like a broken row, such as 63-412 12%."""
    is_name = line.number == 1 and line.numbers < 2 and re.match(r"\d{2}(?!0\b)", line.text)
    return len(line.cells) == 4 or bool(is_name)


def _is_closed(rows: list[Pair]) -> bool:
    """Whether they have come all the way round."""
    if len(rows) < 7:
        return False
    x = np.array(_in_selig_order(rows))[:, 0]
    return bool(x.max() - min(x[0], x[-1]) <= 0.01 * np.ptp(x) and np.abs(np.diff(x)).sum() > 1.9 * np.ptp(x))


def _in_selig_order(rows: list[Pair]) -> Points:
    """By the points themselves, since the counts that open a Lednicer file are often wrong."""
    if len(rows) < 7:
        return tuple(rows)
    x = np.array(rows)[1:, 0]
    if min(rows[0]) >= 1 and all(each.is_integer() for each in rows[0]) and x[0] - x.min() < _EDGE * np.ptp(x):
        rows = rows[1:]
    x = np.array(rows)[:, 0]
    starts_at_nose, ends_at_nose = x[[0, -1]] - x.min() < _EDGE * np.ptp(x)
    if starts_at_nose and ends_at_nose:
        tail = int(x.argmax())
        is_blunt = tail + 1 < len(x) and x[tail + 1] == x[tail]
        return (*rows[: tail + 1][::-1], *rows[tail + is_blunt :][::-1])
    steps = np.diff(x) * (-1 if starts_at_nose else 1)
    if starts_at_nose == ends_at_nose or steps.max() < np.ptp(x) / 2:
        return tuple(rows)
    first, second = rows[: steps.argmax() + 1], rows[steps.argmax() + 1 :]
    return (*first[::-1], *second) if starts_at_nose else (*first, *second[::-1])
