"""The soil pressure under a rigid rectangular footing on soil that takes no tension.

Forces are arrays of any one shape; moments have the axis before that.
"""

from typing import NamedTuple

import numpy as np

from jointwise.checks.footings.actions import Flags, Rows
from jointwise.checks.footings.geometry import Rectangle
from jointwise.model.forces import Array

_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
_NEXT = [1, 2, 3, 0]
_LINEAR = np.array([1 / 4, 3 / 4, 3 / 4])  # from a force and its moments to a plane, on the square of `_CORNERS`
_MOST_STEPS = 80


def _contact_moments(planes: Array, corners: Array) -> Array:
    """(rows, 3, 3): the integral of [1, x, y]ᵀ[1, x, y] over the part of a convex polygon where a plane is positive."""
    points = np.column_stack([np.ones(len(corners)), corners])
    here = np.einsum("ri,pi->rp", planes, points)
    there = here[:, _NEXT]
    crosses = (here > 0) != (there > 0)
    share = np.divide(here, here - there, out=np.zeros_like(here), where=crosses)
    crossings = points + share[..., None] * (points[_NEXT] - points)
    starts = np.where((here > 0)[..., None], points, crossings)
    ends = np.where((there > 0)[..., None], points[_NEXT], crossings)
    # Triangles fan out from a point on the neutral axis, so the side along that axis adds nothing.
    hub = crossings[np.arange(len(planes)), crosses.argmax(axis=1)][:, None, :]
    first, second = starts - hub, ends - hub
    areas = (first[..., 1] * second[..., 2] - first[..., 2] * second[..., 1]) / 2
    vertices = np.stack([np.broadcast_to(hub, starts.shape), starts, ends, hub + starts + ends], axis=2)
    moments: Array = np.einsum("re,revi,revj->rij", areas / 12, vertices, vertices)
    return moments


class Pressure(NamedTuple):
    """q = max(a + b x + c y, 0)."""

    plan: Rectangle
    planes: Array  # a, b and c
    linear: Flags  # the whole soffit is in contact

    def at(self, rows: Rows) -> "Pressure":
        """Of pressures by (row, element), each element's own row."""
        elements = np.arange(len(rows))
        return Pressure(self.plan, self.planes[:, rows, elements], self.linear[rows, elements])

    @property
    def peak(self) -> Array:
        mean, along, across = self.planes
        peak: Array = mean + (np.abs(along) * self.plan.size[0] + np.abs(across) * self.plan.size[1]) / 2
        return peak

    @property
    def contact_share(self) -> Array:
        areas = _contact_moments(self.planes.reshape(3, -1).T, _CORNERS * self.plan.size / 2)[:, 0, 0]
        return areas.reshape(self.linear.shape) / self.plan.area

    def over(self, region: Rectangle) -> Array:
        """The force on a region, and its moments about the region's centre along each axis."""
        (x, y), (length, width), (mean, along, across) = region.centre, region.size, self.planes
        middle = mean + (along * x + across * y)
        totals: Array = np.array([middle, along * (length**2 / 12), across * (width**2 / 12)]) * region.area
        if not self.linear.all():
            lifted = ~self.linear
            planes = np.column_stack([middle[lifted], along[lifted], across[lifted]])
            moments = _contact_moments(planes, _CORNERS * region.size / 2)
            totals[:, lifted] = np.einsum("rij,rj->ri", moments, planes).T
        return totals


def eccentricity_ratios(plan: Rectangle, axial: Array, moments: Array) -> Array:
    """Along each axis, how far the resultant lies towards the edge; infinite where there is none pressing down."""
    pressing = axial > 0
    levers = np.multiply.outer(plan.size, np.where(pressing, axial, 1.0)) / 2
    return np.where(pressing, np.abs(moments) / levers, np.inf)


def within_kern(ratios: Array) -> Flags:
    inside: Flags = ratios[0] + ratios[1] <= 1 / 3 + 1e-9
    return inside


def _without_tension(targets: Array) -> Array:
    """The planes, by row, whose positive parts have these forces and moments on a square from -1 to 1."""
    planes: Array = targets * _LINEAR
    unsettled = np.arange(len(targets))
    for _ in range(_MOST_STEPS):
        if not len(unsettled):
            break
        # Solving on the present contact area is Newton's method, on a convex problem.
        better = np.linalg.solve(_contact_moments(planes[unsettled], _CORNERS), targets[unsettled, :, None])[..., 0]
        change = np.abs(better - planes[unsettled]).max(axis=1) / np.abs(better).max(axis=1)
        planes[unsettled] = better
        unsettled = unsettled[change > 1e-5]
    planes[unsettled] = np.nan
    return planes


def soil_pressure(plan: Rectangle, axial: Array, moments: Array) -> Pressure:
    """The pressure that balances the forces at the centre of the soffit. Every resultant must lie inside the plan."""
    along, across = (side / 2 for side in plan.size)
    # On a square from -1 to 1 under a unit force, so that the tolerance means the same for every footing.
    targets = np.array([np.ones(axial.shape), moments[0] / (axial * along), moments[1] / (axial * across)])
    linear = within_kern(np.abs(targets[1:]))
    planes = (targets.T * _LINEAR).T
    if not linear.all():
        planes[:, ~linear] = _without_tension(np.ascontiguousarray(targets[:, ~linear].T)).T
    planes *= axial / (along * across)
    planes[1] /= along
    planes[2] /= across
    return Pressure(plan, planes, linear)
