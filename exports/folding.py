"""A crease pattern's files: the cutting drawing with its mountains and valleys, FOLD, and the folded shape."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..geometry.assembly import Assembly
from ..geometry.folding.parts import FoldedPart
from ..geometry.folding.shapes import crease_lines, flat_outline, polygons, region
from ..solvers.contour import Contour, Disc
from ..solvers.errors import OutputError
from ..solvers.folding import Pattern
from ..solvers.units import Array
from .drawings import Cut, Mark, moved_cut, write_dxf, write_svg
from .packing import pack
from .record import to_json

GRIP = 0.1
"""By how much a seat's diameter is cut under what is pushed into it, in mm: an estimate."""

_PITCH = 1.6  # mm from one dash of a perforation to the next, which cuts half of the crease


def pattern_paths(pattern: Pattern, creases: str = "perforated") -> list[Cut]:
    """Where the beam's centre must go: creases, then holes, and last the outline. Flexures are left unmarked."""
    kerf = pattern.film.kerf
    pieces = polygons(flat_outline(pattern, seats=False).buffer(kerf / 2, join_style="mitre", mitre_limit=2))
    rings = [*(ring for piece in pieces for ring in piece.interiors), *(piece.exterior for piece in pieces)]
    seats = [Disc(seat.centre, seat.radius - (GRIP + kerf) / 2) for panel in pattern.panels for seat in panel.seats]
    outlines = [Contour(np.array(ring.coords[:-1]), np.zeros(len(ring.coords) - 1)) for ring in rings]
    return [*_marks(pattern, creases == "perforated"), *seats, *outlines]


def _marks(pattern: Pattern, is_perforated: bool) -> Iterator[Mark]:
    regions, film = [region(panel) for panel in pattern.panels], pattern.film
    for crease in pattern.creases:
        if crease.kind == "ear" or (crease.kind == "fold" and crease.angle):
            for ends in crease_lines(crease, regions):
                pitch = max(_PITCH, 8 * film.thickness, 4 * film.kerf)
                for line in _dashes(ends, pitch, film.kerf) if is_perforated else [ends]:
                    yield Mark("MOUNTAIN" if crease.angle < 0 else "VALLEY", line)


def _dashes(ends: Array, pitch: float, kerf: float) -> list[Array]:
    """Each in the middle of its own stretch, so that a crease begins and ends with a bridge and cannot start a tear."""
    length = float(np.linalg.norm(ends[1] - ends[0]))
    count = max(round(length / pitch), 1)
    half = (length / count / 2 - kerf) / 2 / length
    shares = (np.arange(count)[:, None] + 0.5) / count + [-half, half]
    return list(ends[0] + shares[..., None] * (ends[1] - ends[0])) if half > 0 else []


def write_fold(path: Path, graph: Mapping[str, Any]) -> None:
    """FOLD is JSON."""
    path.write_text(to_json(graph, indent=None), encoding="utf-8")


def film_sheets(assembly: Assembly, room: Sequence[float]) -> list[list[Cut]]:
    """The paths of every folded part, in its quantity, on as few sheets as rows allow."""
    films = {name: part for name, part in assembly.parts.items() if isinstance(part, FoldedPart)}
    paths = {name: pattern_paths(part.pattern, part.creases) for name, part in films.items()}
    flat = replace(assembly, parts={name: part.partly_folded(0) for name, part in films.items()})
    sheets = pack(flat, "fold", room)
    return [[moved_cut(cut, place) for part, place in sheet for cut in paths[part.name]] for sheet in sheets]


def export_folded(part: FoldedPart, folder: str | Path) -> list[Path]:
    """Write one part's DXF, SVG, FOLD, STEP and STL under its name, and return their paths. Raises OutputError."""
    dxf, svg, fold, step, stl = (Path(folder, f"{part.name}.{end}") for end in ("dxf", "svg", "fold", "step", "stl"))
    cuts = pattern_paths(part.pattern, part.creases)
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
        write_dxf(dxf, cuts)
        write_svg(svg, cuts)
        write_fold(fold, part.fold or {})
        part.solid.exportStep(str(step))
        part.mesh.export(stl)
    except OSError as error:
        raise OutputError(f"{folder} cannot be written: {error.strerror}") from None
    return [dxf, svg, fold, step, stl]
