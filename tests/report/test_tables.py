"""What the reports work out in bulk, against the same thing worked one result at a time."""

import csv
import json
import math
import random
from collections import Counter

import pytest

from jointwise import Results
from jointwise.checks.calc import Basis
from jointwise.model.elements import Identity
from jointwise.model.facts import Need
from jointwise.model.members import SlabJoint
from jointwise.model.results import CheckedElement, Result, Status, worst
from jointwise.model.units import AREA, FORCE, NUMBER
from jointwise.pipeline.outcome import Outcome
from jointwise.reports import results_json, tables
from jointwise.reports.page.data import index_data
from jointwise.reports.sheets.binder import shown_ratio
from jointwise.reports.sheets.groups import design_groups
from jointwise.reports.sheets.overview import overview, quantity

COLUMNS = "element,kind,check,direction,case,code,clause,demand,capacity,unit,utilization,status,note"
CHECKS = ("joint.shear", "joint.depth", "joint.knee")
TEXTS = ("", "plain", "100% of %s", 'a "b", c', "φ\n{0}", "nan", "back\\slash")
# Ties of rounding, the edges of exponent notation, and ratios either side of 1.
AWKWARD = (0.0, 12.345, 0.8125, 0.125, 999_999.96, 1_234_500.3, 1e17, 1e-5, 9999.6, 1.0, 1.001, 1.0000001, math.inf)


def random_result(rng, check):
    def number():
        return rng.choice((rng.choice(AWKWARD), 10 ** rng.uniform(-7, 9)))

    needs = tuple(Need(f"[sections.{rng.choice('abc')}]", key) for key in rng.sample(("fc", "fy"), rng.randrange(3)))
    status = rng.choices(list(Status), (8, 4, 1, 1, 1))[0]
    result = Result(check, status, "aci318-19", "1.2", rng.choice("XY"), rng.choice(TEXTS), note=rng.choice(TEXTS))
    if rng.random() < 0.3:
        return result._replace(needs=needs)
    sizes = {"demand": rng.choice((1, -1)) * number(), "capacity": number(), "utilization": number()}
    return result._replace(dimension=rng.choice((NUMBER, FORCE, AREA)), **sizes)


@pytest.fixture(scope="module", params=["us", "si"])
def outcome(request):
    rng = random.Random(request.param)
    shared = {check: [random_result(rng, check) for _ in range(150)] for check in CHECKS}
    elements = []
    for number in range(300):
        identity = Identity(f"E{number}{rng.choice(TEXTS)}", position=(number, 0, 0), sections=(rng.choice("abcd"),))
        checks = rng.sample(CHECKS, rng.randint(1, 3))
        results = tuple(row for check in checks for row in rng.sample(shared[check], rng.randint(1, 2)))
        elements.append(CheckedElement(SlabJoint(identity=identity, below=None, above=None), results, number))
    return Outcome(Basis(system=request.param), tuple(elements))


def rows_of(outcome):
    return [(checked, result) for checked in outcome.elements for result in checked.results]


def rounded(value, unit=1.0):
    return None if value is None else float(f"{value / unit:.7g}") + 0.0


def test_every_cell_of_the_files_and_the_frames(outcome, tmp_path):
    system = outcome.basis.system
    results = [
        (
            *(checked.id, checked.kind, row.check, row.direction, row.case, row.code, row.clause),
            *(rounded(value, row.dimension.size(system)) for value in (row.demand, row.capacity)),
            *(row.dimension.unit(system), rounded(row.utilization), row.status, row.note),
        )
        for checked, row in rows_of(outcome)
    ]
    tables.write_results(outcome, tmp_path / "results.csv")
    with (tmp_path / "results.csv").open(encoding="utf-8-sig", newline="") as stream:
        assert list(csv.reader(stream))[1:] == [["" if cell is None else str(cell) for cell in row] for row in results]

    results_json.write(outcome, tmp_path / "results.json")
    document = json.loads((tmp_path / "results.json").read_bytes())
    finite = [[None if cell in (math.inf, -math.inf) else cell for cell in row] for row in results]
    assert document["results"] == [dict(zip(COLUMNS.split(","), row, strict=True)) for row in finite]

    def cells(frame):
        return [tuple(None if cell != cell else cell for cell in row) for row in frame.itertuples(index=False)]

    assert cells(Results(outcome).results) == results
    assert cells(Results(outcome).elements[["id", "status", "utilization", "governing"]]) == [
        (checked.id, checked.status, rounded(checked.utilization), checked.governing.check)
        for checked in outcome.elements
    ]


def test_the_page_shows_numbers_as_the_sheets_do(outcome):
    data = index_data(outcome)
    for at, result in enumerate(outcome.index.distinct):
        unit = data["wordings"][data["wording_of"][at]][-1]
        for column, value in (("demand_of", result.demand), ("capacity_of", result.capacity)):
            size = data["sizes"][data[column][at]]
            assert (size and f"{size} {unit}".strip()) == quantity(value, result, outcome.basis.system)
        assert data["ratios"][data["ratio_of"][at]] == shown_ratio(result.utilization)


def test_envelopes_and_tallies(outcome):
    def rows(elements, check):
        return [row for checked in elements for row in checked.results if row.check == check]

    groups = design_groups(outcome)
    assert len(groups) == 4
    for group in groups:
        assert {check: each.result for check, each in group.checks.items()} == {
            check: worst(rows(group.members, check)) for check in CHECKS
        }
    (table,) = (table for table in overview(outcome).tables if table.name == "checks")
    for check, _, _, *tally, _, _ in table.rows:
        found = Counter(worst(own).status for checked in outcome.elements if (own := rows([checked], check)))
        assert tally == [found["fail"], found["incomplete"], found["review"], found["pass"] + found["accepted"]]


def test_who_waits_for_what(outcome):
    waiting = {(need.where, checked.id) for checked, row in rows_of(outcome) for need in row.needs}
    assert {gap.where: gap.elements for gap in outcome.gaps} == Counter(where for where, _ in waiting)
    reviews = {(row.check, row.note, checked.id) for checked, row in rows_of(outcome) if row.status is Status.REVIEW}
    assert {(*key, name) for key, ids in outcome.noted(Status.REVIEW).items() for name in ids} == reviews
