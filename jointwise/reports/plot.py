"""The checked model as a matplotlib figure, for notebooks."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from jointwise.model.errors import InputError
from jointwise.model.geometry import Vector
from jointwise.model.results import CheckedElement, Status
from jointwise.pipeline.outcome import Outcome
from jointwise.reports.wording import ratio, verdict

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Colour, marker and line style, so that the status never rests on colour alone. A pass is shaded by its ratio.
_LOOKS = {
    Status.PASS: ("#2e7d32", "o", "solid"),
    Status.REVIEW: ("#1565c0", "D", "dashdot"),
    Status.INCOMPLETE: ("#8d8d8d", "s", "dotted"),
    Status.FAIL: ("#c62828", "X", "dashed"),
}
_LABELLED = 12


def plot(outcome: Outcome, kinds: Sequence[str] = ()) -> "Figure":
    try:
        from matplotlib import colors, pyplot
    except ImportError:
        raise InputError("Plotting needs matplotlib: pip install matplotlib") from None

    shown = [each for each in outcome.elements if each.element.identity.position and (not kinds or each.kind in kinds)]
    if not shown:
        raise InputError(
            f"Nothing to plot: no element of the model is of these kinds ({', '.join(kinds or outcome.counts)})"
        )
    planar = outcome.model.planar
    figure = pyplot.figure(figsize=(9, 6.5), layout="constrained")
    axes: Any = figure.add_subplot(projection=None if planar else "3d")
    shades = colors.LinearSegmentedColormap.from_list("utilization", ["#a5d6a7", "#2e7d32", "#f9a825"])

    def place(points: Sequence[Vector | None]) -> list[list[float]]:
        return [[point[axis] for point in points if point] for axis in ((0, 2) if planar else (0, 1, 2))]

    def colour(checked: CheckedElement) -> Any:
        return (
            shades(min(checked.utilization or 0.0, 0.999))
            if checked.status is Status.PASS
            else _LOOKS[checked.status][0]
        )

    def is_line(checked: CheckedElement) -> bool:
        return checked.kind in ("beam", "column", "wall") and checked.element.identity.box is not None

    for element in outcome.found:
        if element.kind in ("beam", "column") and (box := element.identity.box):
            axes.plot(*place([box.start, box.end]), color="#b5b5b5", linewidth=0.8, zorder=1)
    for checked in filter(is_line, shown):
        if box := checked.element.identity.box:
            axes.plot(
                *place([box.start, box.end]), color=colour(checked), linestyle=_LOOKS[checked.status][2], zorder=2
            )
    for status, (tint, marker, line) in _LOOKS.items():
        if any(each.status is status for each in shown):
            axes.plot(*place([]), color=tint, marker=marker, linestyle=line, label=str(status))
        if points := [each for each in shown if each.status is status and not is_line(each)]:
            where = place([each.element.identity.position for each in points])
            options = {} if planar else {"depthshade": False}
            axes.scatter(*where, color=list(map(colour, points)), marker=marker, s=45, zorder=3, **options)
    rated = [each for each in shown if each.utilization is not None]
    for checked in sorted(rated, key=lambda each: -(each.utilization or 0.0))[:_LABELLED]:
        at = (values[0] for values in place([checked.element.identity.position]))
        axes.text(*at, f"  {ratio(checked.utilization)}", fontsize=8, zorder=4, verticalalignment="bottom")

    across, up = ("−Z", "Y") if outcome.model.up == "y" else ("Y", "Z")
    for name, label in zip("xyz", ("X", up) if planar else ("X", across, up), strict=False):
        getattr(axes, f"set_{name}label")(f"{label} (m)")
    axes.set_aspect("equal")
    axes.grid(False)
    for axis in () if planar else (axes.xaxis, axes.yaxis, axes.zaxis):
        axis.pane.set_visible(False)
    axes.set_title(f"{outcome.title}\n{verdict(outcome)}", parse_math=False)
    figure.legend(loc="outside lower center", ncols=4, frameon=False)
    figure.colorbar(pyplot.cm.ScalarMappable(cmap=shades), ax=axes, shrink=0.5, label="utilization, where it passes")
    pyplot.close(figure)  # or a notebook would show it twice
    return figure
