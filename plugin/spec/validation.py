"""Turns tables into the solvers' frozen dataclasses, through pydantic models made from their annotations."""

from collections.abc import Callable, Iterator
from dataclasses import MISSING, fields, is_dataclass
from functools import cache, partial
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    PlainValidator,
    TypeAdapter,
    ValidationError,
    ValidationInfo,
    WrapValidator,
    create_model,
)
from pydantic_core import ErrorDetails

from ..solvers.errors import SpecError
from ..solvers.fields import Allowance, Columns, Each, Profile
from ..solvers.names import suggestion
from .airfoils import read_airfoil
from .quantities import read_allowance, read_count, read_number, read_variable
from .tables import read_table

Table = TypeVar("Table")

_CAUSES = {
    "missing": "is missing",
    "model_type": "must be a table",
    "dict_type": "must be a table",
    "tuple_type": "must be a list",
    "string_type": "must be text in quotes",
    "bool_type": "must be true or false",
    "bool_parsing": "must be true or false",
}


def validate(table: type[Table], data: dict[str, Any], folder: Path = Path(), ranges: bool = False) -> Table:
    """Raises SpecError for the first fault; an unknown key comes first, since it often explains a missing one.

    The files that a spec names are looked for from `folder`. With `ranges`, any number may be a range.
    """
    try:
        return _adapter(table, ranges).validate_python(data, context=folder)  # type: ignore[arg-type]
    except ValidationError as failure:
        error = min(failure.errors(), key=lambda each: each["type"] != "extra_forbidden")
        if isinstance(own := error.get("ctx", {}).get("error"), SpecError):
            raise own from None
        raise SpecError(_key(error), _cause(table, error)) from None


def keys(table: type, path: tuple[str, ...] = ()) -> Iterator[tuple[str, ...]]:
    """The path of every key and table. A star stands for a name of the user's own."""
    for name, hint in get_type_hints(table).items():
        yield *path, name
        yield from _keys_within(hint, (*path, name))


def _keys_within(hint: Any, path: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    if isinstance(hint, type) and is_dataclass(hint) and hint is not Allowance:
        yield from keys(hint, path)
    elif get_origin(hint) is dict:
        yield from _keys_within(get_args(hint)[1], (*path, "*"))
    elif get_origin(hint) in (tuple, Union, UnionType):
        yield from _keys_within(get_args(hint)[0], path)


@cache
def _adapter(table: type, ranges: bool) -> TypeAdapter:
    return TypeAdapter(_translated(table, ranges))


def _translated(hint: Any, ranges: bool) -> Any:
    origin, arguments = get_origin(hint), get_args(hint)
    if hint is Allowance:
        return Annotated[Any, PlainValidator(read_allowance)]
    if origin is Annotated and isinstance(arguments[1], Columns):
        return Annotated[_translated(arguments[0], ranges), BeforeValidator(partial(_read_rows, columns=arguments[1]))]
    if origin is Annotated and isinstance(arguments[1], Each):
        return Annotated[_translated(arguments[0], ranges), BeforeValidator(partial(_repeated, each=arguments[1]))]
    if origin is Annotated and isinstance(arguments[1], Profile):
        return Annotated[Any, PlainValidator(_read_profile)]
    if origin is Annotated:
        reader = {float: read_variable if ranges else read_number, int: read_count}.get(arguments[0], read_variable)
        return Annotated[Any, PlainValidator(partial(reader, measure=arguments[1]))]
    if origin is Literal:
        return Annotated[Any, PlainValidator(partial(_read_choice, choices=arguments))]
    if origin in (Union, UnionType):
        *word, main = (argument for argument in arguments if argument is not NoneType)
        either = [WrapValidator(partial(_read_word_or, choices=get_args(each))) for each in word]
        return Annotated[_translated(main, ranges), *either] if either else _translated(main, ranges)
    if origin in (tuple, dict):
        return origin[tuple(_translated(argument, ranges) for argument in arguments)]
    if not (isinstance(hint, type) and is_dataclass(hint)):
        return hint
    hints = get_type_hints(hint, include_extras=True)
    required = {item.name for item in fields(hint) if item.default is MISSING and item.default_factory is MISSING}
    members: dict[str, Any] = {
        name: (_translated(hints[name], ranges), ... if name in required else None) for name in hints
    }
    model = create_model(hint.__name__, __config__=ConfigDict(extra="forbid"), **members)
    return Annotated[
        model, AfterValidator(lambda read: hint(**{key: getattr(read, key) for key in read.model_fields_set}))
    ]


def _read_rows(value: Any, info: ValidationInfo, columns: Columns) -> Any:
    return read_table(Path(info.context or "") / value, columns.units) if isinstance(value, str) else value


def _repeated(value: Any, each: Each) -> Any:
    return value if isinstance(value, list | tuple) else [value] * each.count


def _read_profile(value: Any, info: ValidationInfo) -> Any:
    return read_airfoil(value, Path(info.context or ""))


def _read_word_or(value: Any, otherwise: Callable[[Any], Any], choices: tuple[str, ...]) -> Any:
    return _read_choice(value, choices) if isinstance(value, str) else otherwise(value)


def _read_choice(value: Any, choices: tuple[str, ...]) -> str:
    for choice in choices:
        if str(value).strip().lower() == choice.lower():
            return choice
    raise ValueError(f"must be one of {', '.join(choices)}, not {value!r}")


def _key(error: ErrorDetails) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in error["loc"]).lstrip(".")


def _cause(table: type, error: ErrorDetails) -> str:
    kind, context = error["type"], error.get("ctx", {})
    if kind == "value_error":
        return str(context["error"])
    if kind == "too_long":
        noun = "names" if error["loc"][-1] in ("links", "between") else "numbers"
        return f"must have {context['max_length']} {noun}, not {context['actual_length']}"
    if kind != "extra_forbidden":
        return _CAUSES.get(kind, error["msg"])
    *parent, name = (str(step) for step in error["loc"] if not isinstance(step, int))
    known = list(keys(table))
    if elsewhere := [".".join(path) for path in known if path[-1] == name]:
        return f"is not a key here; did you mean {elsewhere[0]!r}?"
    beside = [
        path[-1]
        for path in known
        if len(path) == len(parent) + 1 and all(step in ("*", given) for step, given in zip(path, parent, strict=False))
    ]
    return f"is not a key; {suggestion(name, beside)}"
