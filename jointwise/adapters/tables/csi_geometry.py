"""The geometry tables of an ETABS or SAP2000 export, which say where its frames are and how they are turned."""

import math

from jointwise.adapters.tables.layout import Layout, folded
from jointwise.adapters.tables.sheets import text_of
from jointwise.model.geometry import UP, Vector, cross, moved, square_to
from jointwise.model.units import LENGTH

_VERTICAL = 1e-3  # the sine within which those programs take a frame as vertical


def local_axis_2(along: Vector, angle: float, x_axis: Vector = (1.0, 0.0, 0.0)) -> Vector:
    """Upwards, or along X in a vertical frame; then turned by `angle` about axis 1."""
    default = square_to(x_axis if math.hypot(along[0], along[1]) < _VERTICAL else UP, along)
    return moved(moved((0.0, 0.0, 0.0), default, math.cos(angle)), cross(along, default), math.sin(angle))


class Geometry:
    """By unique name in ETABS, and by label in SAP2000."""

    WORDS = (
        "globalx", "globaly", "globalz", "x", "xorr", "y", "z", "uniquepti", "uniqueptj", "jointi", "jointj", "angle",
    )  # fmt: skip

    def __init__(self) -> None:
        self.points: dict[str, Vector] = {}
        self.frames: dict[str, tuple[str, str]] = {}
        self.angles: dict[str, float] = {}  # NaN where the axes are defined in a way that is not read

    def read(self, layout: Layout) -> bool:
        """Whether the table is one of the three."""
        title = folded(layout.sheet.title)

        def titled(*words: str) -> bool:
            return not title or any(word in title for word in words)

        point, frame = layout.find("uniquename", "joint"), layout.find("uniquename", "frame")
        place = [layout.find("globalx", "x", "xorr"), layout.find("globaly", "y"), layout.find("globalz", "z")]
        ends = [layout.find("uniquepti", "jointi"), layout.find("uniqueptj", "jointj")]
        if point and all(place) and titled("pointobjectconnectivity", "jointcoordinates"):
            layout.numeric = [column.index for column in place if column]
            xs, ys, zs = (layout.amounts(column, LENGTH).tolist() for column in place if column)
            self.points |= zip(layout.texts(point), zip(xs, ys, zs, strict=False), strict=False)
        elif frame and all(ends) and titled("beam", "column", "brace", "frame"):
            starts, stops = map(layout.texts, ends)
            self.frames |= zip(layout.texts(frame), zip(starts, stops, strict=False), strict=False)
        elif frame and (angle := layout.find("angle")) and titled("framelocalaxes", "frameassignmentslocalaxes"):
            layout.numeric = [angle.index]
            angles = layout.values(angle, lambda cell: math.radians(layout.number(text_of(cell))))
            advanced = layout.texts(layout.find("advanceaxes"))
            for name, turn, flag in zip(layout.texts(frame), angles, advanced, strict=False):
                self.angles[name] = math.nan if flag.casefold() == "yes" else turn
        else:
            return False
        return True
