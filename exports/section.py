"""A further section for the report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..solvers.spec import Plot


@dataclass(frozen=True)
class Section:
    """A heading, a paragraph, a table, plots and pictures, all but the first optional. Text is never markup.

    Numbers in `rows` are rounded and set to the right. `failed` lists the rows to mark, counting from 0. `pictures`
    are PNGs by their captions.
    """

    title: str
    text: str = ""
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str | float | None]] = ()
    pictures: Mapping[str, bytes] = field(default_factory=dict)
    plots: Sequence[Plot] = ()
    failed: Sequence[int] = ()
