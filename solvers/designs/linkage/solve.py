"""From a linkage's spec to its solution, by way of a search if the spec has ranges."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache

import numpy as np

from ...errors import MechanismError, SpecError
from ...mechanism import Mechanism
from ...mechanism.constraints import Constraints
from ...mechanism.structure import require_driven
from ...progress import quietly
from ...units import Array
from ...variables import dotted, find_variables, substituted
from .analysis import Analysis
from .balancing.solve import balanced
from .construction import construct
from .drawing import drawn
from .joints import require_dimensions
from .names import length_ends, named
from .searching import least_spacing
from .solution import LinkageSolution
from .spatial import SpatialAnalysis, SpatialSolution, construct_in_space
from .spec import LinkageSpec
from .synthesis.population import Population
from .synthesis.search import finalists, first_guess, lightened
from .synthesis.targets import require_targets

MOST_VARIABLES = 60
_LEAST_LINK = 0.01  # mm, where no parts are made


def solve(spec: LinkageSpec) -> LinkageSolution | SpatialSolution:
    """Raises SpecError or MechanismError if the spec is unusable or no such linkage exists."""
    spec = named(spec)
    require_dimensions(spec)
    spec = _with_process(replace(spec, gravity=spec.down))  # type: ignore[arg-type]
    solver = _in_space if spec.is_spatial else _solved
    if not (variables := dict(find_variables(spec))):
        return solver(spec)
    if not spec.optimize:
        raise SpecError(dotted(next(iter(variables))), "is a range, so [optimize] must say what to minimize")
    if len(variables) > MOST_VARIABLES:
        raise SpecError("optimize", f"has {len(variables)} ranges to search, and takes at most {MOST_VARIABLES}")
    return balanced(spec, solver) if spec.is_balanced else _searched(spec)


def _with_process(spec: LinkageSpec) -> LinkageSpec:
    spec = replace(spec, material=spec.material or ("plywood" if spec.process == "cut" else "petg"))
    own = (
        substituted(spec, {path: each.min for path, each in find_variables(spec)})
        .stock(spec.material, "material")
        .material.process
    )
    if spec.process not in (None, "none", own):
        raise SpecError(
            "process",
            f'is "{spec.process}", but {spec.material} is to {own}: change one, or give your own material that process',
        )
    if spec.optimize and spec.optimize.minimize == "mass" and spec.process == "none":
        raise SpecError("optimize.minimize", 'mass is that of the parts, so process cannot be "none"')
    return replace(spec, process=spec.process or own)


def _solved(spec: LinkageSpec) -> LinkageSolution:
    if spec.process == "cut" and len({spec.parts.thickness, spec.laser.thickness} - {None}) > 1:
        raise SpecError("parts.thickness", "differs from laser.thickness: give one of them")
    analysis = Analysis.of(spec)
    if spec.optimize and not spec.is_balanced:
        require_targets(spec, analysis.mechanism)
    if spec.process == "none":
        return LinkageSolution(analysis, None)
    with _making_parts():
        return LinkageSolution(analysis, construct(analysis, spec.stock(spec.material, "material")))


def _in_space(spec: LinkageSpec) -> SpatialSolution:
    analysis = SpatialAnalysis.of(spec)
    with _making_parts():
        return SpatialSolution(analysis, None if spec.process == "none" else construct_in_space(analysis))


@contextmanager
def _making_parts() -> Iterator[None]:
    try:
        yield
    except SpecError as error:
        raise SpecError(error.key, f'{error.cause}. With process = "none" it is analysed without parts') from None


def _structure(spec: LinkageSpec) -> Mechanism:
    """The mechanism with arbitrary values from its ranges, which shows every fault that no values could mend."""
    random = np.random.default_rng(0)
    values = {
        path: each.max if path[0] != "points" and path[-1] else random.uniform(each.min, each.max)
        for path, each in find_variables(spec)
    }
    sample = substituted(spec, values)
    mechanism = drawn(sample)
    require_driven(Constraints(mechanism))
    require_targets(sample, mechanism)
    for key in spec.lengths:
        if not any(set(length_ends(key, spec.points)) <= set(own) for own in spec.links.values()):
            raise SpecError(f"lengths.{key}", "its two points are not on one link")
    return mechanism


def _searched(spec: LinkageSpec) -> LinkageSolution:
    variables = dict(find_variables(spec))
    assert spec.optimize
    shortest = _LEAST_LINK if spec.process == "none" else least_spacing(spec.parts.pin or "M3")
    population, failures = Population(spec, variables, _structure(spec), shortest), []

    @cache
    def attempt(*shares: float) -> LinkageSolution | None:
        values = dict(zip(variables, population.values(np.array(shares)).tolist(), strict=True))
        try:
            with quietly():
                found = _solved(substituted(spec, values))
        except (SpecError, MechanismError) as error:
            failures.append(error)
            return None
        return replace(found, variables={dotted(path): value for path, value in values.items()})

    def mass(shares: Array) -> float:
        found = attempt(*shares)
        return found.construction.moving_mass if found and found.construction and _passes(found) else np.inf

    candidates = finalists(population, spec.seed)
    if spec.optimize.minimize == "mass":
        start = min([*candidates[:3], first_guess(population)], key=mass)
        candidates = np.vstack([lightened(start, mass), candidates])
    nearest = None
    for shares in candidates:
        found = attempt(*shares)
        if found and _passes(found):
            return found
        nearest = nearest or found
    if nearest:
        return nearest
    raise SpecError("optimize", f"no linkage within the ranges works; of the best that was found, {failures[0]}")


def _passes(solution: LinkageSolution) -> bool:
    return all(check.passed for check in solution.checks)
