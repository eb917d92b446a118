"""What to change for a flexure that tires. Bending asks for a long, thin strip and the load for a stout one, so
each change is tried.
"""

from dataclasses import replace

from ...flexure import CollapseError
from .leg import Leg
from .spec import FoldableSpec
from .trial import Trial, creased

_STEP = 1.1
_WORTHWHILE = 1.01
_POSES = 37


def fatigue_advice(spec: FoldableSpec, trial: Trial, index: int) -> str:
    """The changes of a tenth that help that flexure, best first."""
    leg, load, is_creased = trial.leg, trial.foot_load, spec.flexures.rest == "creased"

    def factor(changed: Leg, foot_load: float = load, crease: bool = is_creased) -> float:
        try:
            tried = Trial.of(creased(changed) if crease else changed, trial.film, foot_load, _POSES)
        except CollapseError:
            return 0.0
        return float(tried.fatigue[index].factors(spec.flexures.criterion).min())

    def scaled(sizes: tuple[float, float], by: float) -> tuple[float, float]:
        return (sizes[0], by * sizes[1]) if index else (by * sizes[0], sizes[1])

    factors = {
        "lengthen flexures.length": factor(replace(leg, flexure_lengths=scaled(leg.flexure_lengths, _STEP))),
        "shorten flexures.length": factor(replace(leg, flexure_lengths=scaled(leg.flexure_lengths, 1 / _STEP))),
        "widen flexures.width": factor(replace(leg, flexure_widths=scaled(leg.flexure_widths, _STEP))),
        "raise laser.thickness": factor(replace(leg, thickness=leg.thickness * _STEP)),
        "lower laser.thickness": factor(replace(leg, thickness=leg.thickness / _STEP)),
        "shorten leg.crank": factor(replace(leg, crank=leg.crank / _STEP)),
        "lower robot.foot_load": factor(leg, load / _STEP),
        'set flexures.rest to "creased"': factor(leg, crease=True),
    }
    least = _WORTHWHILE * factor(leg)
    helpful = [change for change in sorted(factors, key=lambda each: -factors[each]) if factors[change] > least]
    return "most helpful first: " + ", ".join([*helpful, "or choose a material of higher endurance"])
