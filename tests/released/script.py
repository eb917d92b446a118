"""A user's program, written against a released Linkwright. Add to it, but never change what it asks."""

from pathlib import Path

import cadquery as cq
import linkwright as lw
from linkwright.solvers.materials import find_material
from linkwright.solvers.mechanism import Force, Mechanism, RotaryDrive, solve_motion, solve_statics
from linkwright.solvers.progress import listening

SPEC = {
    "kind": "linkage",
    "material": "plywood",
    "points": {"A": [0, 0], "B": [0, 25], "C": [100, 70], "D": [100, 0]},
    "links": {"ground": ["A", "D"], "crank": ["A", "B"], "coupler": ["B", "C"], "rocker": ["C", "D"]},
    "drives": [{"link": "crank", "range": [0, 360]}],
    "loads": [{"point": "C", "force": [0, "-1 kgf"]}],
}


def main(folder: Path) -> None:
    with listening(lambda activity, share: None):
        solved: lw.Solved = lw.solve(SPEC, motion={"poses": 9}, drives={0: {"speed": "30 rpm"}})
    assert solved.passed and solved.summary and solved.verdict() and solved.record()["format"] == 1
    assert len(solved.results["points"]["C"]) == 9 and solved.spec["drives"][0]["speed"] == 180
    check: lw.Check = solved.checks[0]
    assert check.passed and check.name and (check.value, check.limit, check.unit, check.margin, check.advice)
    study = solved.tolerances()
    assert study.summary and study.results and study.bands and study.influences and study.jam_chance == 0

    design: lw.Design = lw.build(solved.spec)
    part = design.parts["rocker"]
    assert isinstance(part.shape, cq.Workplane) and (part.process, part.material) == ("cut", "plywood")
    assert part.mass > 0 and part.mesh.is_watertight and isinstance(design.assembly(at=0.5), cq.Assembly)
    out = design.export(folder / "out", sections=[lw.Section("Mine", "A note of my own.")])
    assert (out / "cut/rocker.dxf").exists() and lw.solve(out / "design.json").passed

    done: lw.Sweep = lw.sweep(SPEC, {"material": ["plywood"]}, folder / "sweep", build=False, jobs=1, fresh=True)
    assert done.passed and done.resumed == 0 and done.rows[0]["mass"] > 0 and done.folder.is_dir()
    assert lw.coupon(machine="laser", laser={"kerf": 0.2}).parts
    assert cq.Workplane().sized_link(80, "5 kgf", "pla", transverse=10, pin="M4").val().isValid()
    assert callable(lw.show) and callable(lw.verify) and issubclass(lw.Verified, lw.Design)

    try:
        lw.solve(SPEC, material="cheese")
    except lw.SpecError as error:
        assert error.key == "material" and error.cause
    else:
        raise AssertionError("an unknown material was taken")
    assert all(issubclass(each, lw.LinkwrightError) for each in (lw.SpecError, lw.OutputError, lw.MissingExtraError))

    lever = Mechanism(
        points={"A": (0, 0), "B": (50, 0)},
        links={"ground": ["A"], "lever": ["A", "B"]},
        drives=[RotaryDrive("lever", (0, 60))],
        loads=[Force("B", (0, -2))],
    )
    assert abs(solve_statics(lever, solve_motion(lever, poses=2)).efforts[-1, 0] - 50) < 1e-6
    assert find_material("pla").youngs_modulus > 0
