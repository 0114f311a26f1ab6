"""Equal foundations that are checked together get just what each gets alone, whichever way its forces take it."""

from dataclasses import replace

import numpy as np
import pytest
from foundation_cases import checked

from jointwise.checks.calc import Basis
from jointwise.model.forces import Forces, Loads
from jointwise.pipeline.evaluation import chosen_checks, evaluate

MATERIALS = {"fc": "28 MPa", "fy": "420 MPa"}
PAD = MATERIALS | {
    "length": "3.2 m", "width": "2.4 m", "thickness": "600 mm", "column": ["500 mm", "400 mm"],
    "bars": "d20 @ 175 mm", "cover": "75 mm", "allowable_pressure": "250 kPa", "design_pressure": "400 kPa",
}  # fmt: skip
BASE = MATERIALS | {
    "column": ["500 mm", "400 mm"], "footing": ["3 m", "3 m", "700 mm"], "dowels": "8 d20", "column_bars": "8 d20",
    "edge_distance": "60 mm", "lap": "900 mm", "embedment": "600 mm", "permanent_compression": "100 kN",
}  # fmt: skip
PEDESTAL = MATERIALS | {
    "length": "600 mm", "width": "500 mm", "height": "1.2 m", "column": ["300 mm", "300 mm"], "bars": "8 d20",
    "edge_distance": "60 mm",
}  # fmt: skip
ELEMENTS = {
    "pad": ("footing", PAD),
    "off centre": ("footing", PAD | {"offset": ["0.8 m", "-0.2 m"], "top_bars": "d25 @ 300 mm", "surcharge": "40 kPa"}),
    "stepped": ("footing", PAD | {"steps": [["1.6 m", "1.2 m", "300 mm"]], "top_bars": "6 d16"}),
    "plain strip": ("footing", PAD | {"plain": True, "column": None, "wall": "250 mm"}),
    "typed": ("footing", PAD | {"Pu": ["900 kN", "200 kN"], "Mu": "250 kN-m", "Ps": "500 kN", "Ms": "90 kN-m"}),
    "typed for service": ("footing", PAD | {"Ps": "500 kN", "Ms": "90 kN-m"}),
    "base": ("base", BASE),
    "base without places": ("base", BASE | {"edge_distance": None, "surface": "roughened"}),
    "base without dowels": ("base", BASE | {"dowels": None}),
    "pedestal": ("pedestal", PEDESTAL),
    "plain pedestal": ("pedestal", PEDESTAL | {"plain": True, "offset": ["50 mm", "0 mm"]}),
}


def varied_loads(random):
    """From a centred force to one that lifts the footing off; some absent, in part unknown, or in other cases."""
    if random.random() < 0.05:
        return Loads()
    count = random.choice([4, 4, 4, 2])
    sizes = np.array([0, 60e3, 60e3, 10e3, 200e3, 200e3]) * random.choice([0, 0.1, 1, 1, 4], 6)
    values = random.normal(size=(count + 3, 6)) * sizes * (random.random() < 0.85)
    values[:, 0] = random.choice([0, 1e5, 6e5, 4e6]) * random.uniform(0.4, 1.2, count + 3) - random.choice([0, 0, 6e4])
    if random.random() < 0.1:
        values[:, random.integers(6)] = np.nan
    tagged = (("D", values[-1:]), ("E", values[-3:-1] / 4)) if random.random() < 0.8 else ()
    cases = tuple(f"U{number}" for number in range(count))
    return Loads(Forces(cases, (0,) * count, values[:count], bool(random.random() < 0.3), tagged))


def expected(row):
    """The section solver multiplies matrices, whose last digits depend on how many loads there are."""
    if row.utilization is None or not row.check.endswith("axial-flexure"):
        return row
    return row._replace(**{name: pytest.approx(getattr(row, name), rel=1e-9) for name in ("capacity", "utilization")})


@pytest.mark.parametrize("name", ELEMENTS)
def test_a_group_gives_what_each_gives_alone(tmp_path, name):
    kind, values = ELEMENTS[name]
    (model,) = checked(tmp_path, kind, values)._outcome.elements
    random = np.random.default_rng(7)
    elements = [replace(model.element, loads=varied_loads(random)) for _ in range(40)]
    checks, basis = chosen_checks([kind]), Basis(system="si")
    alone = [evaluate([element], checks, basis)[0].results for element in elements]
    for together, own in zip(evaluate(elements, checks, basis), alone, strict=True):
        assert list(together.results) == [expected(row) for row in own]
    if "Pu" not in values:
        assert {row.status for rows in alone for row in rows} >= {"pass", "incomplete"}
        assert len(set(alone)) > 12
