"""The test pieces, stacked on the screw that gauges their holes."""

from collections.abc import Iterator

import numpy as np

from ..solvers.contour import Disc, Plate, polygon, rounded
from ..solvers.coupon import TONGUE, Coupon
from ..solvers.units import Array
from .assembly import Assembly
from .frames import pointing, translation
from .kit import Kit
from .numerals import GROOVE, HEIGHT, PITCH, grooves, strokes
from .solids import combine, plate

_UP, _RIGHT = (0, 0, 1), np.array([1.0, 0.0])
_PRINT, _COMB, _KEY = (0.9, 0.45, 0.13), (0.84, 0.7, 0.48), (0.3, 0.55, 0.8)
_RIM, _SLOT_DEPTH, _GRIP = 2.5, 8.0, 22.0  # mm


def assemble(coupon: Coupon) -> Assembly:
    """Each piece is drawn with one of its holes on the z axis."""
    kit, height, thread = Kit(coupon.spec.printer), 0.0, coupon.thread
    if "laser" in coupon.stocks:
        _make_kerf_test(kit, coupon)
        _make_key(kit, coupon)
    if "printer" in coupon.stocks:
        _make_fit_test(kit, coupon)
    for name, part in list(kit.parts.items()):
        kit.place(name, translation((0, 0, height)))
        height += coupon.thickness("printer" if part.process == "print" else "laser")
    screw = thread.screw(height + thread.nut_height + thread.pitch)
    kit.fasten(screw, pointing((0, 0, -1), (0, 0, height + thread.head_height)))
    kit.fasten(thread.nut, pointing((0, 0, -1)))
    steps = list(_steps(coupon, screw.name))
    return Assembly(kit.parts, kit.instances, lambda progress: {}, np.zeros(1), steps=steps, flat=True)


def _cell(holes: dict[int, float]) -> tuple[float, float]:
    """The room that a hole takes with its number above it."""
    widest = max(holes.values())
    return max(widest + _RIM, TONGUE + 2 * _RIM, (len(str(max(holes))) + 1.5) * PITCH), widest + HEIGHT + 2 * _RIM


def _drilled(holes: dict[int, float], columns: int) -> tuple[tuple[Disc, ...], Array]:
    """In rows that read from the top left, with the last hole at the origin; and the strokes of their numbers."""
    (width, height), discs, marks = _cell(holes), [], []
    for index, (number, diameter) in enumerate(reversed(holes.items())):
        discs.append(Disc(np.array([-(index % columns) * width, index // columns * height]), diameter / 2))
        marks.append(strokes(number, discs[-1].centre + np.array([0, height / 2 - _RIM / 2]), _RIGHT))
    return tuple(discs), np.vstack(marks)


def _make_fit_test(kit: Kit, coupon: Coupon) -> None:
    holes, top = coupon.holes("printer"), coupon.thickness("printer")
    (width, height), columns = _cell(holes), len(holes) // 2
    discs, marks = _drilled(holes, columns)
    right, low = width / 2 + _RIM / 2, -max(holes.values()) / 2 - _RIM
    left, high = -(columns - 1) * width - right, low + 2 * height
    outline = rounded(np.array([(left, low), (right, low), (right, high), (left, high)]), _RIM)
    solid = combine([plate(Plate(outline, discs, top))], [grooves(marks, top - GROOVE, top + 1)])
    kit.make("fit-test", solid, coupon.stocks["printer"].material, _UP, _PRINT, "Finds printer.clearance")


def _make_kerf_test(kit: Kit, coupon: Coupon) -> None:
    holes, (width, height) = coupon.holes("laser"), _cell(coupon.holes("laser"))
    width = max(width, _cell(coupon.slots)[0])
    discs, marks = _drilled(holes, len(holes))
    low = -max(holes.values()) / 2 - _RIM
    floor = low + height + HEIGHT + _RIM
    high, right = floor + _SLOT_DEPTH, width / 2 + _RIM
    corners, numbers = [(right, low), (right, high)], [marks]
    for index, (number, slot) in enumerate(reversed(coupon.slots.items())):
        x = -index * width
        corners += [(x + slot / 2, high), (x + slot / 2, floor), (x - slot / 2, floor), (x - slot / 2, high)]
        numbers.append(strokes(number, np.array([x, floor - HEIGHT / 2 - _RIM / 2]), _RIGHT))
    corners += [(x - right, high), (x - right, low)]
    solid, text = (
        plate(Plate(polygon(corners), discs, coupon.thickness("laser"))),
        "Finds laser.kerf and laser.clearance",
    )
    kit.make("kerf-test", solid, coupon.stocks["laser"].material, _UP, _COMB, text, engraving=np.vstack(numbers))


def _make_key(kit: Kit, coupon: Coupon) -> None:
    hole = Disc(np.zeros(2), max(coupon.holes("laser").values()) / 2)
    half, tip = max(hole.radius, TONGUE / 2) + _RIM, _GRIP + _SLOT_DEPTH
    side = [(-half, -half), (_GRIP, -half), (_GRIP, -TONGUE / 2), (tip, -TONGUE / 2)]
    outline = polygon([*side, *((x, -y) for x, y in reversed(side))])
    solid = plate(Plate(outline, (hole,), coupon.thickness("laser")))
    kit.make("kerf-key", solid, coupon.stocks["laser"].material, _UP, _KEY, "Its tongue is tried in each slot")


def _steps(coupon: Coupon, screw: str) -> Iterator[str]:
    if "printer" in coupon.stocks:
        yield "Print the fit-test with the filament and the settings that you will use. Do not drill its holes."
    if "laser" in coupon.stocks:
        yield "Cut the kerf-test and the kerf-key from the sheet that you will use, with the cutter's compensation off."
    yield from (f"For {key}: {text[0].lower()}{text[1:]}." for key, text in coupon.summary.items())
    yield f"Write the readings into your spec. Keep the pieces, and their gauge, on {screw} with a nut."
