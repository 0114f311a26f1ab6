"""Sums the nodal forces of wall elements over the edges of their bands, at every step."""

from collections.abc import Sequence
from itertools import repeat
from typing import Any

import numpy as np

from jointwise.adapters.opensees.recording import Build
from jointwise.adapters.opensees.wall_bands import Band, find_sheets, outer_nodes, recorded_bands
from jointwise.model.forces import Array
from jointwise.model.geometry import cross, direction, minus

QUERY = "globalForce"


def _transfer(band: Band, arms: Array, ndm: int) -> Array:
    """(nodes, size, size): from global forces at the nodes to local ones at the middle of the edge."""
    up = direction(band.foot, band.top)
    axes = np.array([up, band.along, cross(up, band.along)])
    matrices = np.zeros((len(arms), 6, 6))
    matrices[:, :3, :3] = matrices[:, 3:, 3:] = axes
    matrices[:, 3:, :3] = np.cross(axes[None], arms[:, None])
    return matrices if ndm == 3 else matrices[:, [0, 1, 5]][:, :, [0, 1, 5]]


class WallGauge:
    """Gives each band the `localForce` of a column from its foot to its top, with y along the wall."""

    def __init__(self, ops: Any, build: Build) -> None:
        self._ops, size, gone = ops, 3 * (build.ndm - 1), set(build.removed)

        def answers(tag: int) -> bool:
            expected = size * len(outer_nodes(build.elements[tag]))
            return tag not in gone and len(ops.eleResponse(tag, QUERY) or ()) == expected

        bands = [band for band in recorded_bands(find_sheets(build)) if all(map(answers, band.elements))]
        self.tags = [band.tag for band in bands]
        self.elements = list(dict.fromkeys(tag for band in bands for tag in band.elements))
        counts = [len(outer_nodes(build.elements[tag])) for tag in self.elements]
        first_slot = dict(zip(self.elements, np.cumsum([0, *counts]).tolist(), strict=False))
        self._size, self._slots, self._starts, matrices = size, list[int](), list[int](), [np.empty((0, size, size))]
        for band in bands:
            slots = [
                (slot, node)
                for tag in band.elements
                for slot, node in enumerate(outer_nodes(build.elements[tag]), first_slot[tag])
            ]
            for edge, middle in zip(band.nodes, (band.foot, band.top), strict=True):
                self._starts.append(len(self._slots))
                self._slots += [slot for slot, node in slots if node in edge]
                arms = np.array([minus(build.nodes[node], middle) for _, node in slots if node in edge])
                matrices.append(_transfer(band, arms, build.ndm))
        self._matrices = np.concatenate(matrices)

    def read(self) -> list[float]:
        values: list[float] = []
        for forces in map(self._ops.eleResponse, self.elements, repeat(QUERY)):
            values += forces
        return self.summed(values)

    def summed(self, values: Sequence[float]) -> list[float]:
        """From the answers of all the `elements`, one after another."""
        if not self.tags:
            return []
        nodal = np.reshape(values, (-1, self._size))[self._slots]
        return list(np.add.reduceat(np.einsum("nij,nj->ni", self._matrices, nodal), self._starts).ravel().tolist())
