import math
import subprocess
import sys

import cadquery as cq
import linkwright as lw
import pytest


def holes(shape):
    circles = (edge for edge in shape.faces("<Z").edges().vals() if edge.IsClosed())
    return sorted(
        (round(edge.arcCenter().x, 6), round(edge.arcCenter().y, 6), round(2 * edge.radius(), 6)) for edge in circles
    )


def test_a_strut_is_just_thick_enough_not_to_buckle():
    link = cq.Workplane().sized_link("12 cm", "5 kgf", material="pla")
    size = link.val().BoundingBox()
    assert holes(link) == [(0, 0, 3.3), (120, 0, 3.3)]

    def euler(thickness):
        return math.pi**2 * 2300 * size.ylen * thickness**3 / 12 / 120**2

    assert euler(size.zlen - 0.4) < 1.5 * 49.03 <= euler(size.zlen)


def test_a_lever_tapers_and_follows_the_workplanes_points():
    levers = cq.Workplane().pushPoints([(0, 0), (0, 50)]).sized_link(80, 0, "aluminium", transverse=150, pin="M4")
    assert holes(levers) == [(0, 0, 4.2), (0, 50, 4.2), (80, 0, 4.2), (80, 50, 4.2)]
    assert levers.solids().val().Center().x < 39
    assert cq.Workplane("XZ").sized_link(80, 10).val().BoundingBox().ylen < 4


@pytest.mark.parametrize(
    ("arguments", "key"), [((5, 10), "length"), ((50, 0), "load"), ((900, 1e5), "load"), ((50, "3 mm"), "load")]
)
def test_unusable_arguments(arguments, key):
    with pytest.raises(lw.SpecError) as refusal:
        cq.Workplane().sized_link(*arguments)
    assert refusal.value.key == key


def test_the_method_is_there_when_cadquery_is_imported_second():
    script = "import linkwright, cadquery; print(cadquery.Workplane().sized_link(50, 10).solids().size())"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "1\n"


def test_a_designs_parts_are_workplanes_and_its_assembly_moves(s900):
    assert (
        s900.parts["finger"].shape.faces(">Z").edges().chamfer(0.5).val().Volume() < s900.parts["finger"].solid.Volume()
    )
    heights = [s900.assembly(at=at).objects["slider.1"].loc.toTuple()[0][2] for at in (0, 0.25, 1)]
    assert [height - heights[-1] for height in heights] == pytest.approx([40, 30, 0])
    with pytest.raises(ValueError, match="from 0 to 1"):
        s900.assembly(at=2)
