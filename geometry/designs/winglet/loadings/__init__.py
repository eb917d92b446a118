"""What each of a winglet drive's made parts bears, for the finite-element check."""

from collections.abc import Iterator

from .....solvers.designs.winglet import WingletSolution
from .....solvers.structure.loading import Loading
from ....assembly import Assembly
from .plates import crossing_loading, pair_loadings
from .surface import surface_loadings


def loadings(solution: WingletSolution, assembly: Assembly) -> Iterator[Loading]:
    """Bought parts are left out, and so are the cores, blocks and spacers, which only keep plates apart."""
    built = solution.sizing.construction
    assert built
    pairs = [drive.crank.pair for drive in built.drives] + [horn.pair for horn in built.mount.horns]
    for pair in pairs + [bracket.pair for bracket in built.hinges + built.brackets]:
        yield from pair_loadings(built, pair)
    yield crossing_loading(built)
    if built.winglet:
        yield from surface_loadings(built.winglet)
