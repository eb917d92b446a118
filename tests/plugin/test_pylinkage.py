"""`pylinkage.json` holds what pylinkage 1.3.0 and 0.7.0 saved, and where each put its joints at every quarter."""

import copy
import json
import math
import random
import tomllib
from pathlib import Path

import linkwright as lw
import numpy as np
import pytest
from linkwright.spec.reading import editable, load_spec

SAMPLES = json.loads(Path(__file__).with_name("pylinkage.json").read_text(encoding="utf-8"))
SMALL = SAMPLES["four-bar, clockwise"]["saved"]


@pytest.mark.parametrize("name", SAMPLES)
def test_every_joint_moves_as_it_does_in_pylinkage(name):
    points = lw.solve(SAMPLES[name]["saved"], motion={"poses": 5}).results["points"]
    for joint, steps in SAMPLES[name]["steps"].items():
        assert np.abs(np.subtract(points[joint][1:], steps)).max() < 1e-6


def test_bars_that_brace_one_another_become_plates():
    links = load_spec(SAMPLES["Jansen leg"]["saved"], {})[0].links
    assert len(links) == 8 and sorted(sorted(own) for own in links.values() if len(own) > 2) == [[*"ACZ"], [*"BDF"]]


def test_parts_need_a_scale_and_the_toml_gives_the_same_spec(tmp_path):
    (file := tmp_path / "leg.json").write_text(json.dumps(SMALL))
    with pytest.raises(lw.SpecError, match=r"leg\.json: scale: is missing: .* 'crank' is only 1 long.* scale=2[56]"):
        lw.solve(file, process="print")
    settings = {"scale": "1 in", "material": "plywood"}
    design = lw.solve(file, **settings)
    crank = [design.spec["points"][name] for name in design.spec["links"]["crank"]]
    assert design.spec["process"] == "cut" and math.dist(*crank) == pytest.approx(25.4)
    assert load_spec(tomllib.loads(editable(str(file), settings)), {})[0] == load_spec(file, settings)[0]


def test_a_graph_has_no_dimensions():
    with pytest.raises(lw.SpecError, match="mechanism_to_json"):
        lw.solve({"name": "", "nodes": [], "edges": []})


def test_a_damaged_file_is_read_or_refused():
    chance, refused = random.Random(0), 0
    for _ in range(400):
        data = copy.deepcopy(chance.choice(list(SAMPLES.values()))["saved"])
        entries = chance.choice([data["joints"], data.get("links", data["joints"])])
        entry, other = chance.choice(entries), chance.choice(entries)
        key = chance.choice(list(entry))
        entry[key] = chance.choice([None, math.nan, 0, "x", [], [None, None], {}, *[other.get(key)] * 5])
        try:
            assert load_spec(data, {})[0].drives
        except lw.SpecError:
            refused += 1
    assert 100 < refused < 350
