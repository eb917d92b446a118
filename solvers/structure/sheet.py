"""How far a flat part gives in its own plane, by six-node triangles in plane stress.

Bars describe a slender link. A stubby crank, a wide frame or a plate with windows is no set of bars.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from scipy.spatial import Delaunay, cKDTree

from ..contour import Contour, Disc, Plate
from ..materials import Material
from ..planar import cross, norm, perpendicular
from ..units import Array

_TRIANGLES = 500  # about, inside the outline; holes add to them
_ARC = math.radians(30)  # the most that one side of a triangle turns through
_SIDES = np.array([(0, 1), (1, 2), (2, 0)])


def _traced(contour: Contour, step: float) -> Array:
    """Points round it, no further apart than the step."""
    chords = norm(np.roll(contour.corners, -1, axis=0) - contour.corners)
    lengths = np.maximum(chords, 2 * norm(contour.along(0.5) - contour.corners))
    counts = np.ceil(np.maximum(lengths / step, np.abs(contour.sweeps) / _ARC) - 1e-6).clip(1).astype(int)
    return np.vstack([contour.along(np.arange(count)[:, None] / count)[:, i] for i, count in enumerate(counts)])


def _circle(disc: Disc, step: float) -> Array:
    count = max(round(2 * math.pi / _ARC), math.ceil(2 * math.pi * disc.radius / step))
    angles = 2 * math.pi * np.arange(count) / count
    # A polygon a little outside the circle has the circle's area.
    radius = disc.radius * math.sqrt(2 * math.pi / count / math.sin(2 * math.pi / count))
    return disc.centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])


def _within(points: Array, ring: Array) -> np.ndarray:
    start, end, (x, y) = ring, np.roll(ring, -1, axis=0), points.T[..., None]
    straddles = (start[:, 1] > y) != (end[:, 1] > y)
    rise = np.where(end[:, 1] == start[:, 1], 1, end[:, 1] - start[:, 1])
    return (straddles & (x < start[:, 0] + (y - start[:, 1]) * (end[:, 0] - start[:, 0]) / rise)).sum(axis=1) % 2 == 1


@dataclass(frozen=True)
class Sheet:
    """Loads enter over all the surface within each of the `seats`. `pockets` are outlines with their depths."""

    plate: Plate
    material: Material
    seats: Sequence[Disc]
    pockets: Sequence[tuple[Contour | Disc, float]] = ()

    @cached_property
    def _mesh(self) -> tuple[Array, np.ndarray, Array]:
        """The corners, the triangles counter-clockwise, and their thicknesses."""
        plate = self.plate
        edge = sum(norm(np.diff(each.polygon(), axis=0)).sum() for each in (plate.outline, *plate.openings))
        area = plate.volume / plate.thickness
        step = min(math.sqrt(area / _TRIANGLES / 0.43), 0.8 * area / edge)
        step = max(step, math.sqrt(area / _TRIANGLES / 0.43) / 2.5)

        def ring(shape: Contour | Disc) -> Array:
            return _circle(shape, step) if isinstance(shape, Disc) else _traced(shape, step)

        outer, voids = ring(plate.outline), [*map(ring, plate.holes), *map(ring, plate.openings)]
        hollows = [ring(shape) for shape, _ in self.pockets]

        def is_solid(points: Array) -> np.ndarray:
            return _within(points, outer) & ~np.any(
                [np.zeros(len(points), bool), *(_within(points, each) for each in voids)], axis=0
            )

        low, high = outer.min(axis=0), outer.max(axis=0)
        x, y = np.meshgrid(np.arange(low[0], high[0] + step, step), np.arange(low[1], high[1], 0.866 * step))
        grid = np.column_stack([(x - step / 2 * (np.arange(len(x)) % 2)[:, None]).ravel(), y.ravel()])
        points = np.vstack([outer, *voids])
        for more in (*hollows, *map(ring, self.seats), grid):
            spacing = step if more is grid else min(float(norm(more[1] - more[0])), step)
            points = np.vstack([points, more[is_solid(more) & (cKDTree(points).query(more)[0] > 0.6 * spacing)]])
        triangles = Delaunay(points).simplices
        corners = points[triangles]
        twice = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        triangles = np.where(twice[:, None] > 0, triangles, triangles[:, ::-1])
        triangles = triangles[is_solid(corners.mean(axis=1)) & (np.abs(twice) > 1e-5 * step**2)]
        used, triangles = np.unique(triangles, return_inverse=True)
        points, triangles = points[used], triangles.reshape(-1, 3)
        thickness = np.full(len(triangles), plate.thickness)
        for hollow, (_, depth) in zip(hollows, self.pockets, strict=True):
            thickness[_within(points[triangles].mean(axis=1), hollow)] = plate.thickness - depth
        return points, triangles, thickness

    @cached_property
    def compliance(self) -> Array:
        """With the shape (seats, 3, seats, 3): the work of each unit force or couple on the motion from each other.

        The part floats free, so only balanced loads have a meaning.
        """
        points, triangles, thickness = self._mesh
        sides, middles, uses = np.unique(
            np.sort(triangles[:, _SIDES]).reshape(-1, 2), axis=0, return_inverse=True, return_counts=True
        )
        middles, nodes = len(points) + middles.reshape(-1, 3), np.vstack([points, points[sides].mean(axis=1)])
        corners = points[triangles]
        areas = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
        loads = []
        for seat in self.seats:
            # Both faces of each triangle within it, and the walls along any of their sides that are free.
            distances = norm(corners.mean(axis=1) - seat.centre)
            inside = distances <= max(seat.radius, np.sort(distances)[3])
            walls = norm(np.diff(corners[:, _SIDES], axis=2))[..., 0] * (uses[middles - len(points)] == 1)
            weights = np.bincount(
                middles[inside].ravel(),
                (2 * areas[:, None] / 3 + walls * thickness[:, None])[inside].ravel(),
                len(nodes),
            )
            rigid = _rigid(nodes - seat.centre)
            loads.append(np.linalg.solve((rigid * weights.repeat(2)) @ rigid.T, rigid * weights.repeat(2)))
        forces, rigid = np.vstack(loads), _rigid(nodes - nodes.mean(axis=0))
        spread = rigid * np.bincount(middles.ravel(), (areas * thickness).repeat(3), len(nodes)).repeat(2)
        forces -= forces @ rigid.T @ np.linalg.solve(spread @ rigid.T, spread)
        stiffness = self._stiffness(corners, np.hstack([triangles, middles]), areas, thickness)
        # A faint spring on every node holds it still; the loads, being balanced, do not feel that.
        held = stiffness + 1e-12 * stiffness.diagonal().mean() * sparse.identity(2 * len(nodes), format="csc")
        moved = splu(held.tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True}).solve(forces.T)
        return (forces @ moved).reshape(len(self.seats), 3, len(self.seats), 3)

    def _stiffness(self, corners: Array, cells: np.ndarray, areas: Array, thickness: Array) -> sparse.csc_matrix:
        """Integrated at the middles of the sides, which is exact."""
        young, ratio = self.material.youngs_modulus, self.material.poisson_ratio
        shear = young / (2 * (1 + ratio))
        elastic = np.diag([0, 0, shear]) + young / (1 - ratio**2) * np.array([[1, ratio, 0], [ratio, 1, 0], [0, 0, 0]])
        slopes = perpendicular(np.roll(corners, -2, axis=1) - np.roll(corners, -1, axis=1)) / (2 * areas[:, None, None])
        matrices = np.zeros((len(cells), 12, 12))
        for at in np.eye(3)[_SIDES].mean(axis=1):
            first, second = _SIDES.T
            own = np.hstack(
                [
                    (4 * at - 1)[:, None] * slopes,
                    4 * (at[first, None] * slopes[:, second] + at[second, None] * slopes[:, first]),
                ]
            )
            strain = np.zeros((len(cells), 3, 6, 2))
            strain[:, 0, :, 0], strain[:, 1, :, 1], strain[:, 2] = own[..., 0], own[..., 1], own[..., ::-1]
            flat = strain.reshape(-1, 3, 12)
            matrices += flat.swapaxes(1, 2) @ elastic @ flat * (areas * thickness / 3)[:, None, None]
        dofs = (2 * cells[..., None] + [0, 1]).reshape(-1, 12)
        return sparse.csc_matrix((matrices.ravel(), (dofs.repeat(12, axis=1).ravel(), np.tile(dofs, 12).ravel())))

    def deflection(self, loads: Array, probes: Array) -> float:
        """The most at any place in any case. `loads` (cases, seats, 3) and `probes` (places, directions, seats, 3) are
        forces along x and y and a couple."""
        size = 3 * len(self.seats)
        works = (
            probes.reshape(*probes.shape[:2], size) @ self.compliance.reshape(size, size) @ loads.reshape(-1, size).T
        )
        return float(np.linalg.norm(works, axis=1).max())


def _rigid(arms: Array) -> Array:
    """The three rigid motions of those nodes, as rows."""
    return np.vstack([np.tile(np.eye(2), len(arms)), perpendicular(arms).ravel()])
