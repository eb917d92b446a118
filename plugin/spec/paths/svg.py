"""The curves of an SVG drawing, with y upward from the foot of its page."""

import io
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from xml.etree import ElementTree
from xml.parsers import expat

import numpy as np
import svgelements

from ..limits import MOST_DRAWING_MEGABYTES, MOST_LINES
from ..text import FileError, decoded, read_bytes, shown
from .curves import Curve, Drawing

_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "in": 25.4, "pt": 25.4 / 72, "pc": 25.4 / 6}
_PIXEL = 25.4 / 96
_LENGTH = re.compile(r"\s*\+?((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?)\s*(mm|cm|in|pt|pc|px|)\s*", re.IGNORECASE)
_SHAPES = ("path", "polyline", "polygon", "line", "rect", "circle", "ellipse")
_KEPT = (*_SHAPES, "svg", "g", "a", "switch", "use", "defs", "symbol", "style")
_LABEL = "label"  # Inkscape's name for a layer
_STEPS = np.linspace(0, 1, 129)
# What svgelements raises for an attribute that it cannot read.
_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError)


def read_svg(path: Path) -> Drawing:
    """Its visible paths and shapes, in the units of its viewBox. Raises FileError with the cause."""
    root = _tree(path)
    line = int(root.attrib["data-line"])
    try:
        if _count(root) > MOST_LINES:
            raise FileError(path, f"has over {MOST_LINES} shapes, the limit: save the path alone")
        about = f"its width is {shown(root.get('width'))}" if root.get("width") else "it has no width"
        unit, height = _page(root)
        for element in (element for element in root.iter() if element.tag in _SHAPES):
            line = int(element.attrib["data-line"])
            _require_sound(element)
        line = 0
        document = svgelements.SVG.parse(io.BytesIO(ElementTree.tostring(root)), reify=False, on_error="raise")
        curves: list[Curve] = []
        for shape in document.elements():
            if isinstance(shape, svgelements.Shape) and shape.values.get("visibility") not in ("hidden", "collapse"):
                curves += _curves(shape, line := int(shape.values["data-line"]), height)
    except FileError:
        raise
    except RecursionError:
        raise FileError(path, "has groups that are nested too deeply, or that use themselves") from None
    except _DAMAGE as error:
        raise FileError(path, "has a shape that cannot be read" + f": {error}" * bool(str(error)), line) from None
    about += "" if unit else ', so its size is in pixels, which differ by program ("px" is 96 to an inch, "pt" 72)'
    return Drawing(curves, unit, about, int(root.attrib["data-line"]))


def _tree(path: Path) -> ElementTree.Element:
    """Without namespaces or what is not drawn, and with each element's line and names among its attributes."""
    builder, parser, names = ElementTree.TreeBuilder(), expat.ParserCreate(), [""]

    def start(tag: str, attributes: dict[str, str]) -> None:
        own = {key.rpartition(":")[2]: value for key, value in attributes.items() if key.endswith((":href", ":label"))}
        own |= {key: value for key, value in attributes.items() if ":" not in key and key != "xmlns"}
        names.append("\n".join(filter(None, [own.get(_LABEL), own.get("id"), names[-1][:1000]])))
        builder.start(
            tag.removeprefix("svg:"), own | {"data-line": str(parser.CurrentLineNumber), "data-names": names[-1]}
        )

    def end(tag: str) -> None:
        names.pop()
        element = builder.end(tag.removeprefix("svg:"))
        element[:] = [child for child in element if child.tag in _KEPT]
        for i in (i for i, child in enumerate(element) if child.tag == "symbol"):  # It is drawn only where it is used.
            hidden = ElementTree.Element("defs")
            hidden.append(element[i])
            element[i] = hidden

    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, builder.data
    text = decoded(read_bytes(path, MOST_DRAWING_MEGABYTES))
    try:
        parser.Parse(re.sub(r"\A(\s*)<\?xml[^>]*>", r"\1", text), True)  # Its encoding is known by now.
    except expat.ExpatError as error:
        raise FileError(path, f"is not a sound SVG file: {expat.ErrorString(error.code)}", error.lineno) from None
    if (root := builder.close()).tag != "svg":
        raise FileError(path, f"is not an SVG file: it opens with <{root.tag}>")
    return root


def _count(root: ElementTree.Element) -> int:
    """Of the elements, each as often as it is used."""
    by_id = {f"#{element.get('id')}": element for element in root.iter()}

    @cache
    def within(element: ElementTree.Element) -> int:
        used = by_id.get(element.get("href", "")) if element.tag == "use" else None
        return 1 + sum(map(within, element)) + (0 if used is None else within(used))

    return within(root)


def _page(root: ElementTree.Element) -> tuple[float | None, float]:
    """The mm in a unit of its coordinates, if it says, and its height in those units. The page is resized to them."""
    found = [_LENGTH.fullmatch(root.get(side, "")) for side in ("width", "height")]
    sides = [float(each[1]) * _MILLIMETRES.get(each[2].lower(), _PIXEL) if each else 0.0 for each in found]
    is_physical = any(each and each[2].lower() in _MILLIMETRES for each in found)
    if not root.get("viewBox"):
        return _PIXEL if is_physical else None, sides[1] / _PIXEL
    _, _, *box = map(float, root.attrib["viewBox"].replace(",", " ").split())
    if len(box) != 2 or not all(0 < side < 1e12 for side in box):
        raise ValueError("its viewBox must be a corner, a width and a height")
    scales = [side / own for side, own in zip(sides, box, strict=True) if side]
    if len(scales) == 2 and root.get("preserveAspectRatio", "").strip() == "none":
        box = [side / min(scales) for side in sides]
    root.attrib |= {"width": repr(box[0]), "height": repr(box[1])}
    fit = max if "slice" in root.get("preserveAspectRatio", "") else min
    return fit(scales) if is_physical and scales else None, box[1]


def _require_sound(element: ElementTree.Element) -> None:
    """Like a browser, svgelements would draw a broken path as far as it goes, and say nothing."""
    if stray := re.search(r"[^\d\s,.eE+\-MmZzLlHhVvCcSsQqTtAa]", element.get("d", "")):
        raise ValueError(f"its d has {stray[0]!r} in it")
    if stray := re.search(r"[^\d\s,.eE+\-]", element.get("points", "")):
        raise ValueError(f"its points have {stray[0]!r} in them")
    svgelements.Path(element.get("d", ""))


def _curves(shape: svgelements.Shape, line: int, height: float) -> Iterator[Curve]:
    """One for each stroke of the pen. Points are transformed one by one, since a skewed arc is no arc."""
    names, matrix = tuple(filter(None, shape.values["data-names"].split("\n"))), shape.transform
    strokes: list[list[np.ndarray]] = [[]]
    for segment in shape.segments(transformed=False):
        if isinstance(segment, svgelements.Move):
            strokes.append([])
            continue
        is_straight = isinstance(segment, svgelements.Linear)
        x, y = np.array([[*segment.start], [*segment.end]] if is_straight else segment.npoint(_STEPS), float).T
        across, down = matrix.a * x + matrix.c * y + float(matrix.e), matrix.b * x + matrix.d * y + float(matrix.f)
        strokes[-1].append(across + 1j * (height - down))
    for runs in filter(None, strokes):
        points = np.concatenate([runs[0][:1], *(run[1:] for run in runs)])
        ends = np.array([runs[0][0], *(run[-1] for run in runs)])
        yield Curve(points, None if len(ends) == len(points) else ends, line, names)
