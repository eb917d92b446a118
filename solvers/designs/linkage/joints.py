"""From `[[joints]]` to the mechanism's sliders and hinges, in two coordinates or in three."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import SpecError
from ...mechanism import GROUND, Hinge, Slider
from ...space import unit
from .spec import JointSpec, LinkageSpec

_SLIDING = {"slider": False, "prismatic": False, "slot": True, "cylindrical": True}
_IN_PLANE = ("slider", "prismatic", "slot")
_SQUARE = 1e-3  # the cosine by which a universal joint's axes may be out of square


def require_dimensions(spec: LinkageSpec) -> None:
    """Raises SpecError for a vector or a key that does not suit the number of coordinates of the points."""
    count = 3 if spec.is_spatial else 2
    for key, vector in _vectors(spec):
        if vector is not None and len(vector) != count:
            first = f", as points.{next(iter(spec.points))} has" * (len(vector) in (2, 3))
            raise SpecError(key, f"must have {count} numbers{first}, not {len(vector)}")
        if key.endswith("axis") and vector is not None and not any(vector):
            raise SpecError(key, "must not be zero")
    for link, own in spec.masses.items():
        if own.moments and len(own.moments) not in (3, 6):
            raise SpecError(f"masses.{link}.moments", "must be [xx, yy, zz], or those and then [xy, xz, yz]")
    if spec.is_spatial:
        flat: dict[str, Any] = {"lengths": spec.lengths, "optimize": spec.optimize and not spec.is_balanced}
        flat |= {f"drives[{i}].stop": each.stop != "none" for i, each in enumerate(spec.drives)}
        flat |= {f"joints[{i}].type": each.type == "slot" for i, each in enumerate(spec.joints)}
        wrong, where = [key for key, given in flat.items() if given], "in the plane, where points have two coordinates"
    else:
        solid: dict[str, Any] = {"gravity": "z" in (spec.gravity or ""), "parts.base": spec.parts.base}
        solid |= {f"loads[{i}].axis": each.axis for i, each in enumerate(spec.loads)}
        solid |= {f"masses.{link}.moments": each.moments for link, each in spec.masses.items()}
        solid |= {f"joints[{i}].type": each.type not in _IN_PLANE for i, each in enumerate(spec.joints)}
        wrong, where = [key for key, given in solid.items() if given], "in space, where points have three coordinates"
    if wrong:
        raise SpecError(wrong[0], f"as given, applies only {where}")


def _vectors(spec: LinkageSpec) -> Iterator[tuple[str, tuple[float, ...] | None]]:
    yield from ((f"points.{name}", at) for name, at in spec.points.items())
    yield from ((f"masses.{link}.centre", own.centre) for link, own in spec.masses.items())
    yield from ((f"counterweights[{i}].centre", each.centre) for i, each in enumerate(spec.counterweights))
    yield from (("limits.envelope", corner) for corner in spec.limits.envelope or ())
    for table, keys in (("joints", ("axis", "cross_axis")), ("loads", ("force", "axis"))):
        yield from (
            (f"{table}[{i}].{key}", getattr(item, key)) for i, item in enumerate(getattr(spec, table)) for key in keys
        )


def jointed(spec: LinkageSpec) -> tuple[dict[str, tuple[str, ...]], list[Slider], list[Hinge]]:
    """The links, less any point that slides on them; the sliders; and the hinges. Raises SpecError for a misfit."""
    links, sliders, hinges, seen = dict(spec.links), list[Slider](), list[Hinge](), set()
    for i, joint in enumerate(spec.joints):
        key = f"joints[{i}]"
        for name, needed in (("axis", joint.type != "ball"), ("cross_axis", joint.type == "universal")):
            if needed != (getattr(joint, name) is not None):
                cause = "is missing, and a {} joint needs it" if needed else "does not apply to a {} joint"
                raise SpecError(f"{key}.{name}", cause.format(joint.type))
        for first, second in _between(joint, spec, key):
            if (place := (joint.at, frozenset((first, second)))) in seen:
                raise SpecError(key, f"is the second joint between {first!r} and {second!r} at {joint.at!r}")
            seen.add(place)
            if joint.type in _SLIDING:
                if spec.is_spatial:
                    links[first] = tuple(point for point in links[first] if point != joint.at)
                if joint.at not in links[second] or joint.at in links[first]:
                    cause = f"{joint.at!r} must be on the second and not the first"
                    raise SpecError(f"{key}.links", f"must be the guide, then the link that slides: {cause}")
                sliders.append(Slider(joint.at, (first, second), joint.axis or (), _SLIDING[joint.type]))
            elif not (joint.at in links[first] and joint.at in links[second]):
                raise SpecError(f"{key}.links", f"both must have the point {joint.at!r}")
            elif joint.axis:
                hinges.append(_squared(Hinge(joint.at, (first, second), joint.axis, joint.cross_axis), key))
    return links, sliders, hinges


def _between(joint: JointSpec, spec: LinkageSpec, key: str) -> list[tuple[str, str]]:
    if joint.links:
        return [joint.links]
    first, *others = sorted((name for name, own in spec.links.items() if joint.at in own), key=GROUND.__ne__)
    if not spec.is_spatial or not others or (len(others) > 1 and joint.type not in ("revolute", "ball")):
        shared = f", since {joint.at!r} is not on just two links" * spec.is_spatial
        raise SpecError(f"{key}.links", f"is missing{shared}: name the two that it joins, a guide first")
    return [(first, other) for other in others]


def _squared(hinge: Hinge, key: str) -> Hinge:
    if hinge.cross_axis is None:
        return hinge
    axis, cross = unit(hinge.axis), unit(hinge.cross_axis)
    if abs(axis @ cross) > _SQUARE:
        raise SpecError(
            f"{key}.cross_axis", f"must be square to the axis, not at {np.degrees(np.arccos(axis @ cross)):.1f}°"
        )
    return replace(hinge, cross_axis=tuple(cross - (axis @ cross) * axis))
