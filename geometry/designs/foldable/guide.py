"""The folding guide: each step's words, and the pattern as it is once that step is done."""

from collections.abc import Iterator

import numpy as np

from ....solvers.designs.foldable.pattern.cleg import CLegPlan
from ....solvers.designs.foldable.pattern.linkage import LinkagePlan
from ....solvers.designs.foldable.pattern.robot import FoldedRobot
from ...assembly import Assembly
from ...folding.parts import FoldedPart
from .figures import Figure, locking, staged, turned


def guide(robot: FoldedRobot, assembly: Assembly) -> tuple[list[str], dict[int, Figure]]:
    """The steps, and their pictures by index. What a step folds is green."""
    steps = list(_steps(robot, assembly))
    return [text for text, _ in steps], {index: figure for index, (_, figure) in enumerate(steps)}


def _steps(robot: FoldedRobot, assembly: Assembly) -> Iterator[tuple[str, Figure]]:
    spec, layout, drive = robot.spec, robot.layout, robot.layout.drive
    film, *others = (part for part in assembly.parts.values() if isinstance(part, FoldedPart))
    poses = zip(assembly.instances, assembly.poses(np.zeros(1)), strict=True)
    placed = [(assembly.parts[instance.part], pose[0]) for instance, pose in poses]
    crank = "hub" if others else "crank"
    motors = [item for item in placed if item[0].name in ("gearmotor", crank)]
    marks = (
        "Cut the MOUNTAIN and VALLEY dashes right through"
        if spec.pattern.creases == "perforated"
        else "Score the MOUNTAIN and VALLEY lines to about a third of the film's depth"
    )
    yield (
        f"Cut the {'body and the C-legs' if others else 'robot'} from {spec.thickness:g} mm {spec.film.name}. "
        f"{marks}, then cut CUT. "
        f"Cut the {crank}s from {drive.thickness:g} mm {robot.crank_stock.name}. Lay the film with the face up that "
        "the drawing shows: a valley (blue) folds towards you, and a mountain (green) away."
        + " Never mark or nick the flexures: they are the unmarked necks in each leg."
        * (not others),
        staged(film, ()),
    )
    yield (
        "Work each crease once along its whole length, against a steel rule. Then fold both ears of every U-tab flat "
        "onto the tab. A U-tab locks when you push it through its slot and open its ears out again with tweezers. "
        "A tapered tab without ears is only pushed home.",
        locking(film, spec.film),
    )
    done = ["ribs"]
    yield (
        "Raise the four ribs, the inner two first. For each, bend the U-tabs in its windows away from you, pinch the "
        "ridge shut so that they pass through the slots of the other layer, and lock them. The tabs on the ridge stay "
        "upright.",
        staged(film, (), "ribs"),
    )
    yield (
        f"Tap the {crank}s M1.6, and press each onto a motor's shaft until it is flush with the end. Solder leads "
        "to the motors. Feed each through an outer rib and an inner one, leads first, and twist it into "
        f"both seats until {drive.face:.1f} mm of its body stands outside. The seats are cut tight: do not ream them. "
        "An optical sensor, if you use one, looks out of the window beside each motor.",
        [*staged(film, done), *motors],
    )
    if isinstance(layout.plan, LinkagePlan):
        yield from _linkage_steps(robot, layout.plan, film, done, motors)
    yield (
        "Fold the braces that carry the lid, and bring it over the body. Pull the leads up through its windows. Press "
        "it down on the ribs, working from the braces' side across, and lock its U-tabs.",
        [*staged(film, done, "lid"), *motors],
    )
    yield (
        "Fold the two end walls down, bowing them over the tabs at the ends of the ribs, and lock the outer tabs.",
        turned([*staged(film, [*done, "lid"], "ends"), *motors], -50),
    )
    if isinstance(layout.plan, CLegPlan):
        yield (
            "Raise the walls of each C-leg, turn their hems inwards and stand the tabs up. Fold the outer cheek down "
            "over the tabs, and lock them.",
            staged(others[0], (), "c-legs"),
        )
        yield (
            "Hold two tubes between a C-leg's cheeks, through its open side, and screw the leg to the hub "
            "through them, with its tabs facing out.",
            placed,
        )
    else:
        yield (
            f"{_setting(layout.plan)} Put a tube on a screw, pass both through the lower "
            "beam from outside, and tighten the screw in the crank. The beam must swing freely on the tube.",
            placed,
        )
    gait = "diagonal legs together" if spec.robot.legs == 4 else "the legs in two tripods"
    yield (
        f"Strap the battery and the electronics, up to {1000 * max(robot.payload, 0):.0f} g, on the lid, with their "
        f"centre {robot.payload_at - layout.body.ends[0]:.0f} mm from the end wall that has a brace beside it. Turn "
        f"each {crank} once by hand. Then run all the motors at one speed, rolling the same way, with {gait} and the "
        "two sets half a turn apart, as pictured.",
        placed,
    )


def _linkage_steps(
    robot: FoldedRobot, plan: LinkagePlan, film: FoldedPart, done: list[str], motors: Figure
) -> Iterator[tuple[str, Figure]]:
    leg = film.pattern.borne_by(robot.layout.legs[0].first)
    hip = film.pattern.borne_by(film.pattern.creases[film.pattern.hinges[robot.layout.legs[0].first]].parent)
    way = "up" if plan.sense > 0 else "down"
    yield (
        f"Roll every beam into a triangle: fold its two walls {way} and round, towards the body, push the U-tabs "
        "through the slots in its base, and lock them. Hold only the beam that you are rolling, so that "
        "the flexures are not twisted. One leg is pictured.",
        staged(film, done, "beams", leg),
    )
    done.append("beams")
    if plan.leg.knee_angle:
        yield (
            f"Fold each shin down by {plan.leg.knee_angle:.0f}° at the marked crease. Fold the cheek down beside it, "
            "over the shin's U-tab, and lock that in the slanted slot.",
            turned(turned(staged(film, done, "knees", leg), 180), -45, (1, 0, 0)),
        )
        done.append("knees")
    yield (
        "Tilt each hip's shelf down and stand its gusset up. Raise the shelf again, feeding the gusset's U-tab through "
        "both layers of the rib, and lock it inside. One hip is pictured, without its rib.",
        turned(staged(film, done, "gussets", hip), -50),
    )
    done.append("gussets")
    yield (
        "On the side without the lid, fold each hip's brace back to the outer rib, push its U-tab through both layers, "
        "and lock it inside.",
        [*staged(film, done, "braces"), *motors],
    )
    done.append("braces")


def _setting(plan: LinkagePlan) -> str:
    if not any(plan.leg.rest_angles):
        return "Bend each leg gently into the shape pictured, without creasing its flexures."
    hip, knee = (f"{abs(angle):.0f}° {'up' if angle > 0 else 'down'}" for angle in plan.leg.rest_angles)
    return (
        f"Set each flexure by bending it evenly along its length, with no sharp crease, until the hip rests {hip} and "
        f"the knee {knee} when let go."
    )
