"""From a spec with ranges to a balanced linkage. With parts, their masses and the balance are settled in turn."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ....errors import LinkwrightError, MechanismError, SpecError
from ....mechanism import GROUND, Mass
from ....progress import listening, report
from ....units import Array
from ....variables import Path, dotted, find_variables, substituted
from ..solution import LinkageSolution
from ..spatial import SpatialSolution
from ..spec import CounterweightSpec, LinkageSpec
from .goal import Goal
from .outcome import Finding
from .problem import Balancing
from .search import FINE, finalists, first_to_move, merit, polish, trade_off
from .variants import Variants, require_variables

Solved = LinkageSolution | SpatialSolution
Solver = Callable[[LinkageSpec], Solved]

_ROUNDS = 6
_SETTLED = 0.003  # of the imbalance: the parts no longer spoil the balance by more
_POLISHED = 3  # finalists, where no parts are made


def balanced(given: LinkageSpec, solve: Solver) -> Solved:
    """`solve` takes a spec without ranges. Raises SpecError or MechanismError if no linkage within the ranges works."""
    require_variables(given)
    spec, names = _with_counterweights(given)
    variants = Variants(spec, names=names)
    goal = Goal.of(spec, variants.structure)
    reference = first_to_move(variants, goal)
    if spec.process != "none":
        variants = replace(variants, parts=_bare_parts(variants, reference, solve))
    problem = Balancing(variants, goal, FINE, reference)
    if not problem.scales[0] > 1e-9:
        causes = "no mass moves" if goal.is_dynamic else "without its springs, the drives hold nothing"
        raise SpecError("optimize.minimize", f"there is nothing to balance, since {causes}: add [masses] or [[loads]]")
    candidates = list(finalists(problem))
    if spec.process == "none":
        candidates = sorted(
            (polish(problem, each) for each in candidates[:_POLISHED]), key=lambda each: merit(problem, each)
        )
    found, failures = [], []
    for shares in candidates:
        try:
            found.append(max(_settling(problem, shares, solve), key=lambda each: _worth(each[0])))
        except (SpecError, MechanismError) as error:
            failures.append(error)
            continue
        # Where the best falls short of the reduction, a worse balance will not reach it.
        if _worth(found[-1][0])[0] == 0:
            break
    if not found:
        raise SpecError(
            "optimize", f"no balance within the ranges can be built; of the best that was found, {failures[0]}"
        )
    best, problem, shares = max(found, key=lambda each: _worth(each[0]))
    assert best.finding
    curve = trade_off(problem, shares) if goal.is_dynamic else None
    return replace(best, finding=replace(best.finding, binding=problem.binding(shares), trade_off=curve))


def _worth(solution: Solved) -> tuple[int, float]:
    """Fewer other checks that fail, and then more reduction."""
    assert solution.balance
    return -sum(
        not check.passed for check in solution.checks if check is not solution.balance.checks[0]
    ), solution.balance.reduction


def _settling(first: Balancing, shares: Array, solve: Solver) -> Iterator[tuple[Solved, Balancing, Array]]:
    """Each round builds the linkage, and balances it again with the masses that it turned out to have."""
    problem, variants, stock = first, first.variants, dict[Path, float]()
    values, has_parts = variants.values(shares), variants.spec.process != "none"
    for done in range(_ROUNDS if has_parts else 1):
        if has_parts:
            report("Balancing the parts", done / _ROUNDS)
            own = replace(problem.variants, spec=substituted(variants.spec, stock))
            held = replace(problem, variants=own, reference=own.shares(variants.values(first.reference)))
            values |= stock | (own.values(polish(held, own.shares(values))) if own.variables else {})
        shares = variants.shares(values)
        try:
            with listening(lambda activity, share: None):
                made = solve(substituted(variants.spec, values))
        except LinkwrightError:
            if not done:
                raise
            return
        start = Variants(variants.spec).mechanism(variants.unbalanced(shares)).masses
        made = replace(
            made, variables={variants.name(path): value for path, value in values.items()}, finding=Finding(start)
        )
        foreseen, problem = merit(problem, shares), replace(problem, variants=replace(variants, parts=_parts(made)))
        yield made, problem, shares
        as_built = variants.shares(values | _as_built(made, variants))
        if merit(problem, as_built) < foreseen + _SETTLED and done:
            return
        if done:
            # Washers come in whole numbers, so from now on only their place can make up the rest.
            stock = {path: value for path, value in _as_built(made, variants).items() if path[0] == "counterweights"}


def _as_built(made: Solved, variants: Variants) -> dict[Path, float]:
    """The counterweights' masses that are variables, as their washers weigh, where the ranges allow those."""
    weights = made.loaded.masses[: len(made.analysis.mechanism.masses)][::-1][: len(made.spec.counterweights)][::-1]
    masses: dict[Path, float] = {("counterweights", i, "mass"): each.mass for i, each in enumerate(weights)}
    return {
        path: mass
        for path, mass in masses.items()
        if (own := variants.variables.get(path)) and own.min <= mass <= own.max
    }


def _parts(made: Solved) -> list[Mass]:
    """One mass for each link that moves, which stands for all its parts."""
    masses, lumped = made.loaded.masses[len(made.analysis.mechanism.masses) :], []
    for link in dict.fromkeys(each.link for each in masses if each.link != GROUND and each.mass):
        own = [each for each in masses if each.link == link]
        weights, centres = np.array([each.mass for each in own]), np.array([each.centre for each in own], float)
        arms = centres - (centre := weights @ centres / weights.sum())
        polar, inertia = float(weights @ np.square(arms).sum(axis=1)), sum(each.inertia for each in own)
        if len(centre) == 2:
            lumped.append(Mass(link, weights.sum(), centre, inertia + polar))
        else:
            tensor: Any = sum(each.tensor for each in own if each.tensor is not None)
            lumped.append(
                Mass(link, weights.sum(), centre, inertia, tensor + polar * np.eye(3) - (weights * arms.T) @ arms)
            )
    return lumped


def _bare_parts(variants: Variants, reference: Array, solve: Solver) -> list[Mass]:
    """The masses of the linkage before anything is added to balance it, as a first estimate."""
    spec = substituted(variants.spec, variants.values(reference))
    used = {*variants.structure.pins, *(load.point for load in spec.loads), *(joint.at for joint in spec.joints)}
    used |= {end for drive in spec.drives for end in drive.between or ()}
    spare = {name for name in variants.moved_points if name not in used}
    links = {link: tuple(name for name in own if name not in spare) for link, own in spec.links.items()}
    points = {name: at for name, at in spec.points.items() if name not in spare}
    try:
        return _parts(solve(replace(spec, points=points, links=links, springs=(), counterweights=(), optimize=None)))
    except (SpecError, MechanismError):
        if not variants.moved_points:
            raise
        return []


def _with_counterweights(spec: LinkageSpec) -> tuple[LinkageSpec, dict[Path, str]]:
    """Where parts are made, a mass whose size or place is chosen becomes a counterweight. Its keys keep their names."""
    chosen = {path[1] for path, _ in find_variables(spec) if path[0] == "masses" and path[2] in ("mass", "centre")}
    weights, names = list(spec.counterweights), dict[Path, str]()
    for link in (link for link in spec.masses if link in chosen and spec.process != "none"):
        own = spec.masses[link]
        if own.centre is None:
            raise SpecError(
                f"masses.{link}.centre", "is missing, and a mass that is chosen needs a place to be built at"
            )
        names["counterweights", len(weights), "mass"] = dotted(("masses", link, "mass"))
        names |= {("counterweights", len(weights), "at", i): dotted(("masses", link, "centre", i)) for i in range(3)}
        weights.append(CounterweightSpec(link, own.mass, own.centre))
    masses = {link: own for link, own in spec.masses.items() if link not in chosen or spec.process == "none"}
    return replace(spec, masses=masses, counterweights=tuple(weights)), names
