"""The order in which a mechanism's links can be placed in closed form, and the equations of those that cannot."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..model import GROUND, Actuator, Mechanism, RotaryDrive, Slider, SlidingDrive
from .codes import ACROSS, AIM, ALONG, ANGLE, LENGTH, PIN, PLACE, RIDE, SLIDE, SWING, THROUGH, TURN

Table = NDArray[np.int64]
_NONE = -1


@dataclass(frozen=True)
class Dyad:
    """Two links that a joint at `point` closes. It has a transmission angle, and two branches.

    The first link turns about `pivot`. The point is `held_by` another point at a distance, or by a guide.
    """

    point: str
    links: tuple[str, str]
    pivot: str
    held_by: str | Slider


@dataclass(frozen=True)
class Plan:
    """Points and links are numbered in the mechanism's order. One more point, the origin, anchors the ground."""

    steps: Table
    dyads: list[Dyad]
    anchors: Table
    loose: Table
    """The links that are left to Newton's method."""
    equations: Table
    members: Table
    """The (link, point) pairs that Newton's method places."""


def counted_freedoms(mechanism: Mechanism) -> int:
    """Grübler's count, which is too low where constraints are redundant."""
    pins = sum(len(mechanism.links_at(point)) - 1 for point in mechanism.pins)
    return 3 * len(mechanism.moving_links) - 2 * pins - sum(2 - joint.turns for joint in mechanism.joints)


def plan(mechanism: Mechanism) -> Plan:
    """It depends on the structure alone. Redundant constraints leave everything to Newton, which honours them all."""
    planner = _Planner(mechanism)
    if counted_freedoms(mechanism) == len(mechanism.drives):
        while planner.by_drives() or planner.by_points() or planner.by_dyad():
            pass
    return planner.finished()


class _Planner:
    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism, self.carries = mechanism, mechanism.links
        self.points = {name: i for i, name in enumerate(mechanism.points)}
        self.links = {name: i for i, name in enumerate(mechanism.links)}
        self.turned, self.placed, self.known = {GROUND}, {GROUND}, set(mechanism.links[GROUND])
        self.driven = {
            mechanism.joints.index(drive.joint): i
            for i, drive in enumerate(mechanism.drives)
            if isinstance(drive, SlidingDrive)
        }
        self.steps: list[list[int]] = []
        self.dyads: list[Dyad] = []

    def step(self, kind: int, link: str, *points: str, other: str = "", mate: str = "", **numbers: int) -> None:
        p, q, m = (self.points.get(name, _NONE) for name in (*points, "", "", "")[:3])
        links = [self.links.get(name, _NONE) for name in (other, mate)]
        joint, drive = (numbers.get(name, _NONE) for name in ("joint", "drive"))
        self.steps.append([kind, self.links[link], p, q, numbers.get("sense", m), *links, joint, drive])
        self.turned.add(link)

    def place(self, link: str, known: str) -> bool:
        for point in self.carries[link]:
            if point not in self.known:
                self.step(PLACE, link, known, point)
        self.known.update(self.carries[link])
        self.placed.add(link)
        return True

    def pivots(self, link: str) -> list[str]:
        return [point for point in self.carries[link] if point in self.known]

    def couplings(self) -> Iterator[tuple[str, str, int]]:
        """Pairs of links whose angle is set, each with the drive that sets it, if one does."""
        yield from ((*joint.links, _NONE) for joint in self.mechanism.joints if not joint.turns)
        for i, drive in enumerate(self.mechanism.drives):
            if isinstance(drive, RotaryDrive):
                yield drive.base, drive.link, i

    def by_drives(self) -> bool:
        for first, second, drive in self.couplings():
            for other, link, sense in ((first, second, 1), (second, first, -1)):
                if other in self.turned and link not in self.turned:
                    self.step(TURN, link, other=other, sense=sense, drive=drive)
                    return True
        for index, drive in self.driven.items():
            joint = self.mechanism.joints[index]
            guide, rider = joint.links
            if guide in self.placed and joint.at not in self.known:
                was_turned = rider in self.turned
                self.step(SLIDE, rider, "", joint.at, joint.at, other=guide, joint=index, drive=drive)
                self.known.add(joint.at)
                if not was_turned:
                    self.turned.remove(rider)
                return True
        return False

    def by_points(self) -> bool:
        for link in (link for link in self.links if link not in self.placed):
            pivots = self.pivots(link)
            if len(pivots) > 1 and link not in self.turned:
                self.step(THROUGH, link, *pivots[:2])
            if pivots and link in self.turned:
                return self.place(link, pivots[0])
        return False

    def by_dyad(self) -> bool:
        pivoted = {link: self.pivots(link)[0] for link in self.links if link not in self.turned and self.pivots(link)}
        for link, pivot in pivoted.items():
            if dyad := self.swing(link, pivot, pivoted) or self.slide(link, pivot):
                self.dyads.append(dyad)
                self.known.add(dyad.point)
                return self.place(link, pivot)
        return False

    def ends(self, link: str) -> list[str]:
        return [point for point in self.carries[link] if point not in self.known]

    def swing(self, link: str, pivot: str, pivoted: dict[str, str]) -> Dyad | None:
        for point in self.ends(link):
            for other in self.mechanism.links_at(point):
                if other != link and other in pivoted:
                    self.step(SWING, link, pivot, point, pivoted[other], other=other)
                    return Dyad(point, (link, other), pivot, pivoted[other])
            for i, drive in enumerate(self.mechanism.drives):
                if isinstance(drive, Actuator) and point in drive.between:
                    far = drive.between[drive.between[0] == point]
                    if far in self.known:
                        self.step(SWING, link, pivot, point, far, drive=i)
                        return Dyad(point, (link, "the actuator"), pivot, far)
        return None

    def slide(self, link: str, pivot: str) -> Dyad | None:
        for index, joint in enumerate(self.mechanism.joints):
            if index in self.driven:
                continue
            # A slider's two links turn alike, so either may play the guide; a slot's may not.
            for guide, mate in [joint.links] if joint.turns else [joint.links, joint.links[::-1]]:
                riding = [joint.at] if joint.turns else self.carries[mate]
                shared = [point for point in self.ends(link) if point in riding]
                if guide in self.placed and shared and (joint.turns or mate not in self.placed):
                    self.step(RIDE, link, pivot, shared[0], joint.at, other=guide, mate=mate, joint=index)
                    return Dyad(shared[0], (link, guide), pivot, joint)
                if guide == link and (met := [point for point in riding if point in self.known]):
                    self.step(AIM, link, pivot, met[0], joint.at, mate=mate, joint=index)
                    return Dyad(met[0], (link, mate), pivot, joint)
        return None

    def equations(self) -> Iterator[tuple[int, str, str, str, str, int, int]]:
        mechanism = self.mechanism

        def holders(point: str) -> list[str]:
            return sorted(mechanism.links_at(point), key=lambda link: link not in self.placed)

        for point in mechanism.pins:
            yield from ((PIN, holders(point)[0], link, point, point, _NONE, _NONE) for link in holders(point)[1:])
        for i, joint in enumerate(mechanism.joints):
            yield ACROSS, *joint.links, joint.at, joint.at, i, _NONE
            if i in self.driven:
                yield ALONG, *joint.links, joint.at, joint.at, i, self.driven[i]
        yield from ((ANGLE, first, second, "", "", _NONE, drive) for first, second, drive in self.couplings())
        for i, drive in enumerate(mechanism.drives):
            if isinstance(drive, Actuator):
                first, second = drive.between
                yield LENGTH, holders(first)[0], holders(second)[0], first, second, _NONE, i

    def finished(self) -> Plan:
        loose = [link for link in self.links if link not in self.placed]
        equations = [
            [kind, self.links[first], self.links[second], self.points.get(p, 0), self.points.get(q, 0), joint, drive]
            for kind, first, second, p, q, joint, drive in self.equations()
            if first in loose or second in loose
        ]
        members = [(self.links[link], self.points[point]) for link in loose for point in self.carries[link]]
        anchors = [len(self.points) if link == GROUND else self.points[own[0]] for link, own in self.carries.items()]
        return Plan(
            np.array(self.steps, np.int64).reshape(-1, 9),
            self.dyads,
            np.array(anchors, np.int64),
            np.array([self.links[link] for link in loose], np.int64),
            np.array(equations, np.int64).reshape(-1, 7),
            np.array(members, np.int64).reshape(-1, 2),
        )
