import ezdxf
import ezdxf.path
import linkwright as lw
import numpy as np
import pytest
import shapely
from linkwright.exports.drawings import cut_paths, write_dxf
from linkwright.exports.outlines import outline


@pytest.fixture(scope="module")
def pieces():
    return lw.coupon("linkage-fourbar", pin="M4", laser={"kerf": 0.1})


def as_cut(part, drawn_for, kerf, file):
    """What a beam of that width leaves of the part's DXF."""
    write_dxf(file, cut_paths(part, drawn_for))
    cuts = [entity for entity in ezdxf.readfile(file).modelspace() if entity.dxf.layer == "CUT"]
    *holes, edge = (shapely.Polygon([(p.x, p.y) for p in ezdxf.path.make_path(e).flattening(1e-3)]) for e in cuts)
    return (edge - shapely.union_all(holes)).buffer(-kerf / 2)


def test_each_hole_is_the_pin_and_its_number(pieces):
    holes = sorted(outline(pieces.parts["fit-test"]).holes, key=lambda hole: (-round(hole.y), hole.x))
    assert [hole.diameter for hole in holes] == pytest.approx(4 + np.arange(5, 55, 5) / 100, abs=0.005)
    assert pieces.passed and pieces.parts["fit-test"].material == "pla"


@pytest.mark.parametrize("kerf", [0.05, 0.3])
def test_the_slot_that_fits_the_key_bears_the_true_kerf(pieces, kerf, tmp_path):
    comb, key = (as_cut(pieces.parts[name], 0.1, kerf, tmp_path / "a.dxf") for name in ("kerf-test", "kerf-key"))
    x, y = key.bounds[2] - 2, comb.bounds[3] - 2
    tongue = key.intersection(shapely.LineString([(x, -99), (x, 99)])).length
    teeth = sorted(each.bounds[::2] for each in comb.intersection(shapely.LineString([(-200, y), (200, y)])).geoms)
    play = np.diff(np.ravel(teeth))[1::2] - tongue
    numbers = list(pieces.results["laser"]["slots"])
    assert int(numbers[np.abs(play).argmin()]) == round(100 * kerf) and np.abs(play).min() < 0.005


def test_one_machine_alone_and_the_wrong_material(tmp_path):
    folder = lw.coupon(machine="laser", sheet="acrylic").export(tmp_path / "coupon")
    assert sorted(path.stem for path in folder.glob("parts/*.stl")) == ["kerf-key", "kerf-test"]
    with pytest.raises(lw.SpecError, match="must be a material to print"):
        lw.coupon(material="plywood")
