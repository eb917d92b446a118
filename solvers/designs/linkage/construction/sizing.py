"""Choosing the screw and the thickness, and settling layers, loads and widths, each of which moves the others."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....checks import Check, tightest
from ....errors import LinkwrightError, SpecError, StockError
from ....hardware.fasteners import THREADS, Thread
from ....layering import Layers
from ....mechanism import GROUND, Mass, Mechanism, Motion, solve_statics
from ....mechanism.transmission import transmission_angles
from ....progress import report
from ....stock import Stock
from ..analysis import Analysis
from ..drawing import duration
from ..spec import LinkageSpec
from .arrangement import Arrangement, Arranger
from .fit import Fit, pocket_depth, pocket_floor
from .flexing import deflection_of, flexed
from .forces import Forces, forces
from .plates import Duty, sized
from .ratings import mount_checks, strut_checks
from .screws import ballast_checks, bearing_checks, screw_checks
from .skeleton import COVER, label
from .splices import size_checks
from .sweeps import Sweeps
from .weights import as_built, hardware_masses, plate_masses

NEARLY_STRAIGHT = 1.0
"""Poses with a smaller transmission angle, in degrees, size nothing: play relieves their unbounded forces."""

_MOST_ROUNDS = 12
_NEAR = 0.5  # of the limit on deflection
_THICKER = (1, 1.3, 1.7, 2.2, 3)


@dataclass(frozen=True)
class Construction:
    """A linkage with every size chosen. `loaded` is its mechanism with the masses of the parts."""

    arrangement: Arrangement
    loaded: Mechanism
    forces: Forces
    plate_checks: dict[str, list[Check]]
    bearing_checks: list[Check]
    screw_checks: list[Check]
    other_checks: list[Check]
    advice: str

    @cached_property
    def strength_checks(self) -> list[Check]:
        """Those that the choice of screw and thickness answers for."""
        plates = [check.of(label(name), "") for name, checks in self.plate_checks.items() for check in checks]
        return [replace(check, advice=self.advice) for check in (*plates, *self.bearing_checks, *self.screw_checks)]

    @cached_property
    def masses(self) -> dict[str, Mass]:
        """Of each plate."""
        return plate_masses(self.arrangement)

    @property
    def moving_mass(self) -> float:
        """Of the links and all that moves with them, in kg."""
        return sum(pin.ballast.mass for pin in self.arrangement.skeleton.pins.values() if pin.ballast) + sum(
            each.mass for each in (*self.masses.values(), *hardware_masses(self.arrangement)) if each.link != GROUND
        )


def construct(analysis: Analysis, stock: Stock) -> Construction:
    """With the smallest screw from M3, and then the thinnest plates, that pass; or else the nearest miss.

    Smaller screws are tried only where M3 has no room. Raises SpecError if no parts fit.
    """
    spec, sweeps, solved = analysis.spec, Sweeps.of(analysis.fine), dict[str, Layers | None]()
    angles = np.min([np.full(len(analysis.fine.state), 90.0), *transmission_angles(analysis.fine).values()], axis=0)
    sound = ~analysis.fine.singular & (angles >= min(NEARLY_STRAIGHT, angles.max()))
    motion = analysis.fine.at(analysis.fine.progress[sound])
    peaks = {
        seat: np.abs(force @ [1, 1j]).max()
        for seat, force in solve_statics(analysis.mechanism, motion, duration(spec)).pin_forces.items()
    }
    shares = {seat: peak / (max(peaks.values()) + 1e-6) for seat, peak in peaks.items()}
    misses: list[Construction] = []
    failures: list[LinkwrightError] = []

    def passing(thread: Thread) -> Construction | None:
        for thickness in _thicknesses(spec.parts.thickness, thread, stock):
            report(f"Sizing on {thread.name}", 0.0)
            fit = Fit.of(stock, thread, thickness, spec.limits.clearance)
            misses.append(made := _settled(Arranger(analysis, sweeps, fit, shares, solved), motion))
            if _passed(made.strength_checks):
                return made
            # A thicker plate lengthens the screw, unless it spares the layers that the heads of thin ones take.
            if not _passed(made.screw_checks) and fit.head_layers == 1:
                break
        return None

    for names in [[spec.parts.pin]] if spec.parts.pin else [["M3", "M4", "M5", "M6", "M8"], ["M2.5"], ["M2"]]:
        for name in names:
            try:
                if made := passing(THREADS[name]):
                    return _flexed(made)
            except StockError as error:  # larger screws come longer
                failures.append(
                    SpecError("parts", f"{error}: raise parts.pin, or lower the thickness or the clearances")
                )
            except SpecError as error:  # and have even less room
                failures.append(error)
                break
        if misses:
            nearest = min(misses, key=lambda each: tightest(each.strength_checks).used)
            return replace(
                _flexed(nearest),
                advice=nearest.advice + "".join(f". A larger screw fails: {each}" for each in failures[:1]),
            )
    raise failures[0]


def _flexed(made: Construction) -> Construction:
    arrangement = made.arrangement
    checks = {
        name: flexed(arrangement, name, duty_of(arrangement, made.forces, name), own)
        for name, own in made.plate_checks.items()
    }
    return replace(made, plate_checks=checks)


def _passed(checks: list[Check]) -> bool:
    return all(check.passed for check in checks)


def _advice(spec: LinkageSpec) -> str:
    """Sizes that were free have all been tried, so only those that the spec fixes are worth changing."""
    fixed = {
        "parts.pin": spec.parts.pin,
        "parts.thickness": spec.parts.thickness,
        "laser.thickness": spec.process == "cut" and spec.laser.thickness,
    }
    loads = "lower the loads or the speed" if duration(spec) else "lower the loads"
    if keys := [key for key, value in fixed.items() if value]:
        return f"raise {' or '.join(keys)}, or leave that out to have it chosen; or {loads}"
    return f"no screw and thickness that fit will do: {loads}, choose a stiffer material, or move the pins apart"


def _thicknesses(given: float | None, thread: Thread, stock: Stock) -> list[float]:
    if given:
        return [stock.printer.layers(given) if stock.is_printed else given]
    if not stock.is_printed:
        return stock.thicknesses(0.6 * thread.diameter, np.inf)
    return [
        stock.printer.layers(share * (pocket_depth(thread, stock) + pocket_floor(thread, stock))) for share in _THICKER
    ]


def _settled(arranger: Arranger, motion: Motion) -> Construction:
    analysis, fit = arranger.analysis, arranger.fit
    spec, radii, softness = analysis.spec, dict[str, dict[str, float]](), dict[str, float]()
    for _ in range(_MOST_ROUNDS):
        arrangement = arranger.arranged(radii)
        own = [*plate_masses(arrangement).values(), *hardware_masses(arrangement)] if spec.self_weight else []
        built = as_built(analysis.mechanism, arrangement.skeleton, len(spec.counterweights))
        loaded = replace(built, masses=[*built.masses, *own])
        statics = solve_statics(loaded, motion, duration(spec))
        loads, checks, grew = forces(arrangement, loaded, statics), {}, False
        for name, body in arrangement.skeleton.bodies.items():
            duty = replace(duty_of(arrangement, loads, name), softness=softness.get(name, 1.0))
            wider, checks[name] = sized(body, duty, fit, spec.limits)
            radii[name] = radii.get(name, {}) | {key: node.radius for key, node in wider.nodes.items()}
            grew |= any(node.radius > body.nodes[key].radius for key, node in wider.nodes.items())
        screws = [*screw_checks(arrangement, loads, spec.limits), *ballast_checks(arrangement, statics, spec.limits)]
        for name in checks if not grew else ():
            # Bars may understate it, so a plate that is near its limit is judged by its outline, and grown again.
            if (bars := deflection_of(checks[name])) and _NEAR * bars.limit < bars.value <= bars.limit:
                found = deflection_of(flexed(arrangement, name, duty_of(arrangement, loads, name), checks[name]))
                if found and not found.passed:
                    softness[name], grew = softness.get(name, 1.0) * 1.01 * found.value / bars.value, True
        if not grew:
            break
    else:
        # Weight that calls for more weight: report the plates as they stand.
        checks = {
            name: sized(body, duty_of(arrangement, loads, name), fit, spec.limits, rounds=0)[1]
            for name, body in arrangement.skeleton.bodies.items()
        }
    bearings = list(bearing_checks(arrangement, loads, spec.limits, statics.efforts))
    others = [
        *mount_checks(arrangement, loads, spec, statics.efforts),
        *strut_checks(arrangement.skeleton, spec),
        *size_checks(arrangement.skeleton),
    ]
    return Construction(arrangement, loaded, loads, checks, bearings, screws, others, _advice(spec))


def duty_of(arrangement: Arrangement, loads: Forces, name: str) -> Duty:
    """What one plate must bear."""
    skeleton = arrangement.skeleton
    body, fit = skeleton.bodies[name], skeleton.fit
    sunk = {pin for pin, stack in arrangement.stacks.items() if stack.sunk_in == name}
    bores = {key: fit.pocket[0] if key in sunk else node.hole for key, node in body.nodes.items()}
    role = {GROUND: "foot", COVER: "post"}.get(name, "pivot")
    held = [key for key in body.nodes if key in skeleton.pins and skeleton.pins[key].role == role]
    held += [end for slot in body.slots for end in slot if role == "pivot"]
    for mount in skeleton.mounts:
        if mount.link == name:
            held = [mount.point]
            bores[mount.point] += 4 * mount.hub_holes[0].radius
    pressed = {
        shoe.slot: float(force.max())
        for shoe, (force, _) in zip(skeleton.shoes, loads.shoes, strict=True)
        if shoe.slot in body.slots
    }
    return Duty(loads.nodes[name], bores, held, pressed)
