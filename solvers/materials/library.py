"""Finding a material by name."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files

from ..errors import SpecError
from ..names import canonical, suggestion
from .material import Material, MaterialSpec

_ALIASES = {
    "aluminium": "aluminium-6061",
    "aluminum": "aluminium-6061",
    "aluminum-6061": "aluminium-6061",
    "nylon-cf": "carbon-nylon",
    "cf-nylon": "carbon-nylon",
    "pa-cf": "carbon-nylon",
    "mylar": "pet",
    "polyimide": "kapton",
    "pp": "polypropylene",
}


@cache
def library() -> Mapping[str, Material]:
    """The bundled materials, by name."""
    tables = tomllib.loads(files(__package__).joinpath("library.toml").read_text(encoding="utf-8"))
    return {name: MaterialSpec(**table).named(name) for name, table in tables.items()}


def find_material(name: str, own: Mapping[str, MaterialSpec] | None = None, key: str = "material") -> Material:
    """One of the user's own materials, or else one of the library's.

    Raises SpecError, against `key`, for a name that is neither.
    """
    known = {**library(), **{canonical(label): spec.named(label) for label, spec in (own or {}).items()}}
    wanted = canonical(name)
    if found := known.get(wanted) or known.get(_ALIASES.get(wanted, "")):
        return found
    raise SpecError(key, f"there is no material {name!r}; {suggestion(wanted, known)}")
