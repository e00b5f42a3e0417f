"""Boxes and curves. Points and sizes are complex numbers, in pixels, with y pointing down."""

import math
from collections.abc import Iterable
from typing import NamedTuple

WIDTH = 376  # of a diagram. Shrunk to a phone's 321 px, text of 12 px is still over 10 px
LEFT = -1j  # a direction times this is the one to its left

Curve = tuple[complex, complex, complex, complex]  # a cubic Bézier curve
Pair = tuple[int, int]  # the numbers of an arrow's source and target


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def at(cls, centre: complex, size: complex) -> "Box":
        low, high = centre - size / 2, centre + size / 2
        return cls(low.real, low.imag, high.real, high.imag)

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    @property
    def size(self) -> complex:
        return complex(self.right - self.left, self.bottom - self.top)

    @property
    def radius(self) -> float:
        """Of a node's corners."""
        return min(self.size.imag / 2, 14)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def hits(self, boxes: Iterable["Box"]) -> list["Box"]:
        left, top, right, bottom = self
        return [b for b in boxes if b[1] < bottom and top < b[3] and b[0] < right and left < b[2]]

    def facing(self, other: "Box") -> complex:
        """Where an arrow from another node aims: the centre, or on a long node, straight across."""
        return complex(self.centre.real, other.centre.imag) if self.size.imag > 99 else self.centre

    def rim(self, start: complex, way: complex) -> complex:
        """Where a ray from inside leaves a node, whose corners are round."""
        core = self.grown(-self.radius)
        for step in (32, 16, 8, 4, 2, 1, 0.5):
            z = start + step * way
            dx = max(core.left - z.real, 0, z.real - core.right)
            dy = max(core.top - z.imag, 0, z.imag - core.bottom)
            if dx * dx + dy * dy <= self.radius * self.radius:
                start = z
        return start


def norm(z: complex) -> float:
    return math.sqrt(z.real * z.real + z.imag * z.imag)  # abs() is not the same on every machine


def unit(z: complex) -> complex:
    return z / norm(z)


def along(curve: Curve, t: float) -> complex:
    (a, b, c, d), s = curve, 1 - t
    return s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d


def dots_on(curve: Curve) -> list[Box]:
    """Dots that cover a curve and its arrowhead."""
    count = max(10, int(norm(curve[3] - curve[0]) / 6))
    dots = [Box.at(along(curve, i / count), 5 + 5j) for i in range(count)]
    return [*dots, Box.at(curve[3] - 5 * unit(curve[3] - curve[2]), 9 + 9j)]
