import linkwright as lw
import numpy as np
import pytest
from scipy.stats import binom, norm

SIGMA = 0.1


def linkage(points, links, drive, **tolerances):
    more = {key: tolerances.pop(key) for key in ("joints", "seed") if key in tolerances}
    spec = {"kind": "linkage", "process": "none", "points": points, "links": links, "drives": [drive], **more}
    return lw.solve(spec, tolerances={"length": 3 * SIGMA, "samples": 4000} | tolerances).tolerances()


def slider_crank(**tolerances):
    links = {"ground": ["O"], "crank": ["O", "B"], "rod": ["B", "C"], "piston": ["C"]}
    slider = {"type": "slider", "at": "C", "links": ["ground", "piston"], "axis": [1, 0]}
    points = {"O": [0, 0], "B": [30, 0], "C": [110, 0]}
    return linkage(points, links, {"link": "crank", "range": [0, 360]}, joints=[slider], **tolerances)


@pytest.mark.parametrize("play", [0, 0.2])
def test_a_slider_cranks_band_and_ranking_follow_its_formula(play):
    """x = r cos θ + √(l² − (r sin θ − e)²). A pin's play has half its square for variance along the rod."""
    found = slider_crank(play=play)
    turn = np.radians(found.model.inputs)
    lean = np.arcsin(30 * np.sin(turn) / 80)
    slopes = {
        "crank: O to B": np.cos(turn + lean) / np.cos(lean),
        "rod: B to C": 1 / np.cos(lean),
        "frame: guide of C": np.tan(lean),
    }
    variance = SIGMA**2 * np.square([*slopes.values()]).sum(axis=0)
    variance += play**2 * (1.5 / np.cos(lean) ** 2 + np.tan(lean) ** 2)
    [band], effects = found.bands, {each.name: each.effect for each in found.influences}
    assert band.deviation[:, 0] == pytest.approx(np.sqrt(variance), rel=0.04) and found.jammed == 0
    slopes["frame: guide of C"] = np.hypot(1, np.tan(lean))  # It moves the piston sideways as well.
    assert {name: effects[name] for name in slopes} == pytest.approx(
        {name: 3 * SIGMA * np.abs(slope).max() for name, slope in slopes.items()}, rel=0.01
    )
    if not play:
        assert band.high[:, 0] == pytest.approx(1.96 * np.sqrt(variance), rel=0.07)
        shares = {name: np.square(slope).sum() / np.square([*slopes.values()]).sum() for name, slope in slopes.items()}
        assert {each.name: each.share for each in found.influences} == pytest.approx(shares, abs=0.002)


@pytest.mark.parametrize(("margin", "play"), [(0.2, 0), (0.05, 0.03)])
def test_a_four_bar_jams_as_often_as_it_breaks_grashofs_rule(margin, play):
    """Crank and frame must not outreach coupler and rocker, with four joints' play, between the even poses."""
    crank, reach = 30 * np.array([np.cos(1.0), np.sin(1.0)]), (130 + margin) / 2
    span = np.array([100, 0]) - crank
    rise = np.sqrt(reach**2 / (span @ span) - 0.25) * np.array([-span[1], span[0]])
    points = {"A": [0, 0], "B": crank, "C": crank + span / 2 + rise, "D": [100, 0]}
    links = {"ground": ["A", "D"], "crank": ["A", "B"], "coupler": ["B", "C"], "rocker": ["C", "D"]}
    found = linkage(points, links, {"link": "crank", "range": [0, 360]}, play=play, samples=2000)
    expected = norm.sf((margin + 4 * play) / (2 * SIGMA))
    assert found.jam_chance == pytest.approx(expected, abs=0.025) and expected < found.jam_bound + 0.01
    assert binom.cdf(found.jammed, found.samples, found.jam_bound) == pytest.approx(0.05)


def test_a_parallelogram_without_play_jams_three_times_in_four():
    """Each of its two flat poses closes for half the builds, by sums of its lengths that are independent."""
    points = {"A": [0, 0], "B": [0, 30], "C": [80, 30], "D": [80, 0]}
    links = {"ground": ["A", "D"], "crank": ["A", "B"], "coupler": ["B", "C"], "rocker": ["C", "D"]}
    found = linkage(points, links, {"link": "crank", "range": [0, 360]}, play=0, samples=600)
    assert found.jam_chance == pytest.approx(0.75, abs=0.05)


def test_a_third_crank_binds_unless_there_is_play():
    points = {f"{name}{i}": [60 * i, height] for i in range(3) for name, height in (("A", 0), ("B", 30))}
    links = {"ground": ["A0", "A1", "A2"], "bar": ["B0", "B1", "B2"]} | {f"c{i}": [f"A{i}", f"B{i}"] for i in range(3)}
    tight, loose = (
        linkage(points, links, {"link": "c0", "range": [-40, 40]}, play=play, samples=200) for play in (0, 0.3)
    )
    assert tight.jam_chance > 0.95 and not tight.bands and loose.jam_chance == 0


def test_an_actuators_eyes_and_anchor_count():
    """The law of cosines, where the lever stands square to the frame."""
    points, links = {"O": [0, 0], "A": [80, 0], "B": [0, 60]}, {"ground": ["O", "A"], "lever": ["O", "B"]}
    [band] = linkage(points, links, {"between": ["A", "B"], "range": [0, 10]}, play=0.1, output="Lever").bands
    along = SIGMA**2 * (0.8**2 + 0.6**2) + 3 * 0.1**2 / 2
    assert band.deviation[0, 0] == pytest.approx(np.degrees(np.sqrt(along) * 100 / (80 * 60)), rel=0.04)


def test_longer_toggle_links_turn_a_winglet_by_their_leverage(winglet_published):
    model = winglet_published.tolerances().model
    names = [source.name for source in model.sources for _ in range(source.axes)]
    errors = np.array([[0.05 * name.endswith(("toggle to fwd horn", "toggle to aft horn")) for name in names]])
    assert errors.sum() == pytest.approx(0.1)
    # A longer link pushes each horn along it, so the cant lies between what the two chains would each make it.
    ways = []
    for chain in winglet_published.solution.rig.chains:
        link = (chain.horn - chain.toggle) / chain.toggle_length
        ways.append(np.degrees(0.05 / (link @ np.cross(chain.axis, chain.horn - chain.hinge))))
    assert min(ways) - 1e-4 < model.respond(errors)[0][0][0, 0, 0] < max(ways) + 1e-4


def test_a_toggle_that_latches_near_dead_centre_may_never_get_there(published):
    assert published.tolerances().jam_chance == 0
    assert 0.1 < lw.solve(published.spec, tolerances={"play": 3, "samples": 200}).tolerances().jam_chance < 0.6


def test_an_arms_deflection_goes_as_its_depth_cubed():
    arm = lw.solve("arm-plate", self_weight=False)
    found, depth = arm.tolerances(), arm.spec["arm"]["depth"]
    assert found.bands[0].nominal == pytest.approx(arm.results["tip_deflection"]) and found.jam_bound == 0
    assert found.influences[0].name == "depth"
    assert found.influences[0].effect == pytest.approx(3 * 0.2 / depth * arm.results["tip_deflection"], rel=0.03)


def test_a_folded_leg_follows_its_foot_and_jams_at_its_reach():
    robot = lw.solve("foldable-published", tolerances={"play": 0})
    model, leg = robot.tolerances().model, robot.solution.leg
    nudge = np.zeros((2, sum(source.axes for source in model.sources)))
    nudge[1, 3] = 1.0
    before, after = model.respond(nudge)[0][0]
    assert model.sources[3].name == "leg.foot" and np.linalg.norm(after - before, axis=1) == pytest.approx(1)
    nudge[1, 3:5] = 0, leg.upper + np.hypot(leg.lower, leg.pin_offset) - np.hypot(*leg.motor) - leg.crank
    assert model.respond(nudge[[1, 1]] * [[0.99], [1.01]])[1].tolist() == [False, True]


def test_it_is_seeded_and_refuses_an_unknown_output():
    first, again, other = (slider_crank(samples=100, seed=seed).results for seed in (1, 1, 2))
    assert first == again != other
    with pytest.raises(lw.SpecError, match="did you mean 'piston'"):
        slider_crank(output="pistn")
