"""Small balances that cover each kind of hardware, in the plane and in space."""

import tomllib
from pathlib import Path

EXAMPLES = Path(__file__).parents[1] / "plugin" / "examples"


def between(low, high):
    return {"min": low, "max": high}


def lever(springs=(), points=None, links=None, mass=0.2, **more):
    """A mass on an arm 120 mm long, which swings from 30° below level to 45° above."""
    return {
        "kind": "linkage",
        "points": {"A": [0, 0], "P": [120, 0]} | (points or {}),
        "links": links or {"ground": ["A"], "arm": ["A", "P"]},
        "drives": [{"link": "arm", "range": [-30, 45]}],
        "loads": [{"point": "P", "mass": mass}],
        "springs": list(springs),
        "optimize": {"minimize": "drive_effort"},
    } | more


def anchored(kind, anchor, **more):
    spring = {"between": ["S", "H"], "rate": between(0.02, 3), "free_length": between(10, 300), "type": kind}
    points = {"S": [between(25, 100), between(-20, 20)], "H": anchor}
    return lever([spring], points, {"ground": ["A", "H"], "arm": ["A", "P", "S"]}, **more)


def rssr(**more):
    spec = tomllib.loads((EXAMPLES / "linkage-rssr.toml").read_text(encoding="utf-8"))
    return spec | {"optimize": {"minimize": "drive_effort"}} | more


def hinged(**more):
    """The lever, in space."""
    return lever(
        points={"A": [0, 0, 0], "P": [120, 0, 0]} | more.pop("points", {}),
        joints=[{"type": "revolute", "at": "A", "axis": [0, -1, 0]}],
        mass=0.05,
        **more,
    )


SPECS = {
    "extension": anchored("extension", [between(-40, 40), between(25, 120)]),
    "compression": anchored("compression", [between(-60, 60), between(-140, -25)]),
    "torsion": lever([{"link": "arm", "rate": between(0.1, 10), "free_angle": between(50, 400)}]),
    "counterweight": lever(
        mass=0.05,
        counterweights=[{"link": "arm", "mass": between(0, 0.3), "centre": [between(-70, 0), between(-20, 20)]}],
    ),
    "spatial-spring": hinged(
        points={
            "S": [between(25, 100), 0, between(-20, 20)],
            "H": [between(-40, 40), between(-30, 30), between(25, 120)],
        },
        links={"ground": ["A", "H"], "arm": ["A", "P", "S"]},
        springs=[{"between": ["S", "H"], "rate": between(0.02, 3), "free_length": between(10, 300)}],
    ),
    "spatial-counterweight": hinged(
        counterweights=[{"link": "arm", "mass": between(0, 0.3), "centre": [between(-90, 0), 0, between(-20, 20)]}]
    ),
}
