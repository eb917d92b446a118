"""Checking that every name in a spec means something, and spelling each as its table does."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, TypeVar

from ...errors import SpecError
from ...mechanism import GROUND
from ...names import suggestion
from .spec import LinkageSpec

Item = TypeVar("Item")

MOST_LINKS, MOST_POINTS = 40, 120
MOST_ITEMS = {"drives": 40, "joints": 120, "springs": 40, "counterweights": 40}


class _Names:
    def __init__(self, noun: str, known: Iterable[str]) -> None:
        self.noun, self.known = noun, list(known)

    def matches(self, name: str) -> list[str]:
        wanted = name.strip()
        return [wanted] if wanted in self.known else [each for each in self.known if each.lower() == wanted.lower()]

    def one(self, name: str, key: str) -> str:
        if len(matches := self.matches(name)) != 1:
            raise SpecError(key, f"there is no {self.noun} named {name!r}; {suggestion(name, self.known)}")
        return matches[0]

    def several(self, names: Iterable[str], key: str) -> tuple[str, ...]:
        found = tuple(self.one(name, key) for name in names)
        if twice := [name for name in found if found.count(name) > 1]:
            raise SpecError(key, f"names {twice[0]!r} twice")
        return found


def length_ends(pair: str, points: Iterable[str]) -> tuple[str, str]:
    """The two points that a key of `[lengths]` joins with a hyphen. Raises SpecError if it names no such two."""
    names = _Names("point", points)
    for i in (i for i, letter in enumerate(pair) if letter == "-"):
        first, second = names.matches(pair[:i]), names.matches(pair[i + 1 :])
        if len(first) == len(second) == 1 and first != second:
            return first[0], second[0]
    raise SpecError(f"lengths.{pair}", f"must join two of the points with a hyphen: {', '.join(names.known)}")


def named(spec: LinkageSpec) -> LinkageSpec:
    """Capitals matter only where they tell two names apart. Raises SpecError for a name that is unknown."""
    for key, most in (("points", MOST_POINTS), ("links", MOST_LINKS)):
        table = getattr(spec, key)
        if not 0 < len(table) <= most or not all(name.isprintable() and 0 < len(name) <= 40 for name in table):
            raise SpecError(key, f"must hold 1 to {most} entries, with names of 1 to 40 characters")
    for key, most in MOST_ITEMS.items():
        if (count := len(getattr(spec, key))) > most:
            raise SpecError(key, f"has {count} tables, over the limit of {most}")
    points = _Names("point", spec.points)
    carried = {
        GROUND if name.lower() == GROUND else name: points.several(own, f"links.{name}")
        for name, own in spec.links.items()
    }
    if GROUND not in carried or len(carried) < len(spec.links):
        raise SpecError("links", f"must have one link named {GROUND!r}, with the points that stand still")
    links = _Names("link", carried)
    for name, own in carried.items():
        if not own and name != GROUND:
            raise SpecError(f"links.{name}", "must name at least one point")
    for point in spec.points:
        if not any(point in own for own in carried.values()):
            raise SpecError(f"points.{point}", "is on no link: add it to one in [links]")

    def spelt(item: Item, key: str) -> Item:
        changes: dict[str, Any] = {}
        for names, keys in ((points, ("at", "point", "between")), (links, ("link", "base", "links"))):
            for field in keys:
                if (value := getattr(item, field, None)) is not None:
                    where = f"{key}.{field}"
                    changes[field] = names.one(value, where) if isinstance(value, str) else names.several(value, where)
        return replace(item, **changes)  # type: ignore[type-var]

    lists: dict[str, Any] = {
        key: tuple(spelt(item, f"{key}[{i}]") for i, item in enumerate(getattr(spec, key)))
        for key in ("joints", "drives", "loads", "springs", "counterweights")
    }
    masses = dict(zip(links.several(spec.masses, "masses"), spec.masses.values(), strict=True))
    optimize = spec.optimize and spelt(spec.optimize, "optimize")
    return replace(spec, links=carried, masses=masses, optimize=optimize, **lists)
