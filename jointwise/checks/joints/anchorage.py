"""The anchorage of the bars that end in a joint, or in a stub beyond it."""

import math
from dataclasses import dataclass

from jointwise.checks import development
from jointwise.checks.beams.detailing import is_top_cast, outer_row
from jointwise.checks.calc import Calc, OutOfScope
from jointwise.checks.columns import core
from jointwise.checks.columns.detailing import closest_row
from jointwise.checks.flexure.members import counted, has_spiral, lacking_column_bars, overall, side_edge
from jointwise.checks.framing import cite, clauses, greatest_yield, is_seismic, joint_resists_sway
from jointwise.checks.hoops import Face, Hoops, joint_hoops
from jointwise.checks.joints.bar_paths import Ending, endings
from jointwise.checks.joints.hoops import lacking_hoops
from jointwise.checks.joints.seismic_lengths import seismic_hook_length
from jointwise.checks.joints.strength import joint_concrete, joint_is_lightweight, lacking_strength
from jointwise.checks.register import check
from jointwise.checks.shapes import is_round, lacking_beam_steel, lightweight_factor
from jointwise.checks.terms import Term, greatest, least, sqrt
from jointwise.model.bars import NO_11, Bar
from jointwise.model.joints import Joint
from jointwise.model.units import INCH, LENGTH, NUMBER, STRESS, at_least
from jointwise.model.vocabulary.detailing import BAR_ENDS, EMBEDMENT
from jointwise.model.vocabulary.sections import DEPTH, DIAMETER, EDGE_DISTANCE


@check("joint.hook-direction", Joint, "Direction of the hooks in a joint", clauses("15.3.3.2", "21.7.5.1"))
def hook_direction(calc: Calc, joint: Joint) -> None:
    for ending in endings(calc, joint):
        with calc.part(ending.direction, ending.name):
            if (form := ending.section[BAR_ENDS]).startswith("hooked"):
                inwards = form == "hooked-in"
                calc.confirm(inwards, "the hooks turn " + ("into the joint" if inwards else "away from the joint"))


@check("joint.anchorage", Joint, "Anchorage of the bars that end in a joint", clauses("18.8.5", "21.7.5"))
def anchorage(calc: Calc, joint: Joint) -> None:
    column = joint.column.section
    for ending in endings(calc, joint):
        section = ending.section
        seismic = calc.basis.frame != "ordinary" and joint_resists_sway(joint) and is_seismic(section)
        calc.clause = cite(calc, "18.8.5", "21.7.5") if seismic else cite(calc, "15.3.3.1", "12.1")
        with calc.part(ending.direction, ending.name):
            calc.require(
                lacking_column_bars(section) if ending.axis is None else lacking_beam_steel(section),
                section.lacking(BAR_ENDS),
                lacking_strength(joint),
                core.lacking_core(column),
                lacking_hoops(joint.facts, column),
            )
            if section[BAR_ENDS] == "headed":
                raise OutOfScope("headed bars are not checked; develop them by 25.4.4")
            _verify_anchorage(calc, joint, ending, seismic)


@dataclass(frozen=True, eq=False)
class _Room:
    """Lengths along the bars, from where they enter the column."""

    length: Term  # to their ends
    far: Term  # to the far hoops
    before_core: Term
    past_core: Term
    in_core: bool  # False for bars that pass beside it


def _room(calc: Calc, joint: Joint, ending: Ending, hoops: Hoops | None) -> _Room:
    section, column = ending.section, joint.column.section
    cover = core.cover_term(calc, column)
    hoop = calc.input("dh", hoops.bar.diameter if hoops else 0.0, LENGTH, "hoop bar", "section")
    across = calc.input("hj", ending.across, LENGTH, "the joint's size along the bars", "geometry")
    far, before, past = across - cover - hoop, cover, across - cover
    in_core = ending.axis is None or at_least(overall(column)[1 - ending.axis] / 2 - cover.value, ending.aside)
    if ending.axis is not None and is_round(column) and in_core:
        # The square of equal area overstates the room away from the centre line.
        radius = calc.given("D", column, DIAMETER, "column diameter") / 2
        aside = calc.input("y", ending.aside, LENGTH, "from the column's centre to the outermost bar", "geometry")

        def half_chord(circle: Term) -> Term:
            return sqrt(greatest(circle**2 - aside**2, 0))

        entry = calc.step("x0", half_chord(radius), LENGTH, "from where that bar enters to the centre line")
        inner = calc.step("xc", half_chord(radius - cover), LENGTH, "half its way through the core")
        far = least(far, entry + half_chord(radius - cover - hoop))
        before, past = entry - inner, least(past, entry + inner)
    far = calc.step("lfar", far, LENGTH, "from the face to the far hoops")

    farthest = far
    if ending.in_stub:
        beyond = calc.input("lx", ending.beyond, LENGTH, "the stub beyond the joint", "geometry")
        farthest = calc.step("lend", far + beyond, LENGTH, "to the end of the stub, with the joint's cover")
    length = calc.given("le", section, EMBEDMENT) if EMBEDMENT in section else farthest
    if length.value > (past + before).value + ending.beyond:
        # The section's embedment suits a larger joint than this one.
        length = calc.step("le", least(length, farthest), LENGTH, "as far as this joint allows")
    return _Room(length, far, before, past, in_core)


def _verify_anchorage(calc: Calc, joint: Joint, ending: Ending, seismic: bool) -> None:
    section, hoops = ending.section, joint_hoops(joint.facts, joint.column.section)
    largest = counted(section, ending.group).largest
    db = calc.input("db", ending.largest or largest, LENGTH, "largest bar", section.origin(ending.group).text)
    fy = calc.input("fy", greatest_yield(section, ending.group), STRESS, "yield strength", "section")
    fc, lightweight = joint_concrete(calc, joint), joint_is_lightweight(joint)
    room = _room(calc, joint, ending, hoops)
    length, hooked = room.length, section[BAR_ENDS] != "straight"
    top = ending.axis is not None and is_top_cast(calc, section, ending.group)
    within = room.in_core and at_least((room.past_core + room.before_core).value, length.value)
    round_the_end = hoops if within else None

    if not seismic:
        needed = _ordinary_length(calc, joint, ending, round_the_end, (db, fy, fc), length, hooked)
        calc.verify(needed, length, LENGTH, note="length in tension")
        return
    needed = seismic_hook_length(calc, db, fy, fc, lightweight)
    if not hooked:
        needed = calc.step("ld", (3.25 if top else 2.5) * needed, LENGTH, "length for a straight bar")
    if not (room.in_core or hooked):
        needed = calc.step("ldm", 1.6 * needed, LENGTH, "for a bar beside the core")
    elif room.in_core and not (hooked and within):
        inside = calc.step("lcore", least(length, room.past_core) - room.before_core, LENGTH, "the part in the core")
        needed = calc.step("ldm", greatest(1.6 * needed - 0.6 * inside, needed), LENGTH, "with 1.6 outside it")
    calc.verify(needed, length, LENGTH, note="length in tension")
    if hooked and not room.in_core:
        calc.review("hooks lie beside the column's core, but their length is for hooks within it")

    clause = cite(calc, "18.8.2.2", "21.7.2.2")
    confined = bool(round_the_end and (has_spiral(round_the_end.section) or _are_close_ties(calc, round_the_end)))
    compression = development.compression_length(calc, db, fy, fc, lightweight=lightweight, confined=confined)
    # A hook does not work in compression: only the bar up to its bend counts.
    bend = 4 if db.value <= 1.01 * INCH else 5
    calc.verify(compression, length - bend * db if hooked else length, LENGTH, clause, note="length in compression")
    if not at_least(length.value, (reach := room.far - calc.limit("4 in", "100 mm")).value):
        calc.verify(reach, length, LENGTH, clause, note="the bars must reach the far side of the core")


def _are_close_ties(calc: Calc, hoops: Hoops) -> bool:
    return at_least(hoops.bar.diameter, core.NO_4) and at_least(calc.limit("4 in", "100 mm").value, hoops.spacing)


def _ordinary_length(
    calc: Calc,
    joint: Joint,
    ending: Ending,
    hoops: Hoops | None,
    terms: tuple[Term, Term, Term],
    length: Term,
    hooked: bool,
) -> Term:
    """25.4.2, 25.4.3 or 12.5, with what the bars' spacing, their cover and the `hoops` round their ends earn."""
    section, db, column = ending.section, terms[0].value, joint.column.section
    edge = section[EDGE_DISTANCE] if ending.axis is None else side_edge(section)
    row: Face | None
    if ending.axis is None:
        row, side = closest_row(hoops or Hoops(column, Bar(0, 0), 1.0, (2, 2), "", "")), edge
    else:
        row = outer_row(section, ending.group)
        side = edge if length.value > ending.across else overall(column)[1 - ending.axis] / 2 - ending.aside
    apart, lightweight = row.least_spacing if row else 0.0, joint_is_lightweight(joint)
    if not hooked:
        cb = calc.input("cb", min(edge, apart / 2) or db / 2, LENGTH, "to the face, or half the spacing", "geometry")
        top = ending.axis is not None and is_top_cast(calc, section, ending.group)
        return development.straight_length(calc, *terms, cb, lightweight=lightweight, top=top)
    covered = at_least(side - db / 2, calc.limit("2.5 in", "65 mm").value)
    if calc.code != "aci318-19":
        behind = ending.across + ending.beyond - length.value
        covered = covered and at_least(behind, calc.limit("2 in", "50 mm").value)
        tied = at_least(3 * db, hoops.spacing if hoops else math.inf)
        return _older_hook_length(calc, *terms, lightweight=lightweight, covered=covered, tied=tied)
    ties = 0.0
    if hoops and ending.axis is not None and hoops.spacing <= 8 * db:
        ties = int(min(15 * db, section[DEPTH]) / hoops.spacing) * hoops.legs[ending.axis] * hoops.bar.area
    confined = at_least(apart, 6 * db) or at_least(ties, 0.4 * section[ending.group].area)
    # Beyond the column's core, only a side cover of 6 db earns the lower factor.
    covered = covered if length.value <= ending.across else at_least(side - db / 2, 6 * db)
    return development.hook_length(calc, *terms, lightweight=lightweight, confined=confined, covered=covered)


def _older_hook_length(
    calc: Calc, db: Term, fy: Term, fc: Term, *, lightweight: bool, covered: bool, tied: bool
) -> Term:
    """12.5 of ACI 318-08 and ACI 349-13. Neither reduction holds above No. 11."""
    small = at_least(NO_11, db.value)
    covered, tied = covered and small, tied and small
    meaning = "ample cover beside and behind the hook" if covered else "other cover"
    cover = calc.input("kc", 0.7 if covered else 1.0, NUMBER, meaning, "12.5.3(a)")
    ties = calc.input("kt", 0.8 if tied else 1.0, NUMBER, "ties within 3 db" if tied else "other ties", "12.5.3(b)")
    bond = lightweight_factor(calc, lightweight) * least(calc.root(fc), calc.limit("100 psi", "8.3 MPa", STRESS))
    length = calc.pick(us=0.02, si=0.24) * fy * cover * ties / bond * db
    formula = greatest(length, 8 * db, calc.limit("6 in", "150 mm"))
    return calc.step("ldh", formula, LENGTH, "development length of a standard hook", "12.5.2")
