"""The least dowels of a base, their anchorage below and splice above, and what is left to the engineer."""

import numpy as np

from jointwise.checks import development
from jointwise.checks.bases import contact
from jointwise.checks.calc import Calc
from jointwise.checks.footings.actions import Actions, ever, factored, lacking_forces
from jointwise.checks.least_concrete import refuse_weak_concrete
from jointwise.checks.plain_concrete import in_high_seismic_category
from jointwise.checks.register import check
from jointwise.checks.shapes import is_lightweight
from jointwise.checks.terms import Term, greatest, least
from jointwise.model.bars import NO_5, NO_11
from jointwise.model.facts import Facts, Missing, Rank
from jointwise.model.foundations import Base
from jointwise.model.units import AREA, LENGTH, NUMBER, STRESS, at_least
from jointwise.model.vocabulary import foundations as keys
from jointwise.model.vocabulary.detailing import SDC, SEISMIC
from jointwise.model.vocabulary.sections import FC, FY
from jointwise.model.vocabulary.settings import FRAME
from jointwise.model.vocabulary.walls import END_BARS, VERTICAL, WALL_SYSTEM


@check("base.scope", Base, "A base outside the method", {"aci318-25": "16.3.1.1"})
def scope(calc: Calc, base: Base) -> None:
    if base.oddities or base.cautions:
        calc.review("; ".join(base.oddities + base.cautions))
    if base.facts.get(keys.COMPOSITE):
        calc.review("design the steel core's base for all the forces, or for its own share of them", "16.3.1.3")
    refuse_weak_concrete(calc, *([] if contact.is_steel(base) else [base.member]), *_concrete_below(base))


def _concrete_below(base: Base) -> list[Facts]:
    """A footing of the model answers for its own."""
    if keys.FOOTING_FC in base.facts:
        return [Facts.of({FC: base.facts[keys.FOOTING_FC]}, base.facts.origin(keys.FOOTING_FC))]
    return [base.support] if base.support.owner == base.facts.owner else []


@check("base.anchors", Base, "Anchor bolts and connectors", {"aci318-25": "16.3.3.6"})
def anchors(calc: Calc, base: Base) -> None:
    if contact.is_steel(base):
        calc.review("design the base plate, and the anchor bolts to chapter 17, for the moment, shear and uplift")
    elif contact.is_precast(base) or base.facts.get(keys.ANCHORED):
        calc.review("design anchors to chapter 17, erection included; connectors must yield before their anchorage")


@check("base.min-dowels", Base, "Least steel across a base", {"aci318-25": "16.3.4.1"})
def min_dowels(calc: Calc, base: Base) -> None:
    if not contact.is_dowelled(base) or contact.is_precast(base):
        return
    calc.require(contact.lacking_outline(base), base.facts.lacking(keys.DOWELS))
    dowels = contact.dowels_of(base)
    gross = calc.input("Ag", contact.member_outline(base).area, AREA, "gross area of the member", "geometry")
    if contact.is_wall(base):
        calc.clause = "16.3.4.2"
        grade = at_least(base.member.get(FY) or 0.0, 0.98 * calc.limit("60 ksi", "420 MPa", STRESS).at(0))
        small = grade and dowels.diameter is not None and dowels.diameter <= NO_5
        meaning = "bars to No. 5, of Grade 60 (420) or more" if small else "any bars"
        needed = calc.input("ρmin", 0.0012 if small else 0.0015, NUMBER, meaning, "Table 11.6.1") * gross
    else:
        needed = 0.005 * gross
    calc.verify(calc.step("As,min", needed, AREA, "least steel"), contact.dowel_area(calc, dowels), AREA)


def _cracks(calc: Calc, base: Base, actions: Actions) -> bool:
    """Whether any case puts part of the joint in tension."""
    loaded = contact.contact_of(base)
    along, across = (np.abs(moments) / side for moments, side in zip(actions.moments, loaded.contact.size, strict=True))
    bending = 8 * np.hypot(along, across) if loaded.circular else 6 * (along + across)
    cracked = (bending > actions.axial * (1 + 1e-6)) & actions.bent(loaded.contact.size)
    return ever(calc, cracked | (actions.axial < 0))


def _slides(calc: Calc, base: Base, actions: Actions) -> bool:
    return ever(calc, actions.slides(contact.contact_of(base).contact.size))


def _is_special(calc: Calc, base: Base) -> bool:
    """Under a special frame or wall. A stand-alone base is in no frame until the project names one."""
    if base.member.get(SEISMIC) is False:
        return False
    if contact.is_wall(base) and WALL_SYSTEM in base.member:
        return base.member[WALL_SYSTEM] == "special"
    return calc.basis.frame == "special" and (FRAME in calc.basis.options or base.support.owner != base.facts.owner)


def _resists_earthquakes(calc: Calc, base: Base) -> bool:
    """Whether 18.13.2 applies. Until `sdc` is given, a special frame or wall is taken to be in category D to F."""
    if SDC in calc.basis.options:
        return in_high_seismic_category(calc) and base.member.get(SEISMIC) is not False
    return _is_special(calc, base)


def _why_in_tension(calc: Calc, base: Base, actions: Actions) -> str:
    """Why the dowels must be able to yield in tension across the joint; empty if they need not."""
    if _cracks(calc, base, actions):
        return "the dowels carry tension"
    if contact.is_precast(base):
        return "the dowels are the member's integrity ties (16.3.6.1)"
    return "the member resists earthquake forces (18.13.2.2)" * _resists_earthquakes(calc, base)


def _bar_terms(calc: Calc, base: Base, dowels: contact.Dowels) -> tuple[Term, Term]:
    if dowels.diameter is None:
        raise Missing(dowels.need)
    size = calc.input("db", dowels.diameter, LENGTH, f"diameter of {dowels.text}", dowels.origin)
    return size, contact.dowel_strength(calc, base, dowels, highest=True)


def _cover_or_spacing(calc: Calc, base: Base, dowels: contact.Dowels, cover: float) -> Term:
    edge = calc.input("ce", cover, LENGTH, "from a dowel's centre to the nearest side", "geometry")
    spacing = min(contact.closest_spacing(base, dowels), 2 * cover + 1.0)
    gap = calc.input("s", spacing, LENGTH, "spacing", "geometry")
    return calc.step("cb", least(edge, gap / 2), LENGTH, "cover or half the spacing")


def _tension_length(calc: Calc, base: Base, dowels: contact.Dowels, terms: tuple[Term, ...], hooked: bool) -> Term:
    (size, fy, fc), margin, facts = terms, contact.seat(base)[0], base.facts
    lightweight, epoxy = is_lightweight(base.support), bool(facts.get(keys.EPOXY))
    if hooked:
        beneath = _depth_below(base) - (facts.get(keys.DOWEL_EMBEDMENT) or 0.0)  # the cover of the hook's tail
        covered = at_least(margin, calc.limit("2.5 in", "65 mm").value) and at_least(
            beneath, calc.limit("2 in", "50 mm").value
        )
        return development.hook_length(
            calc, size, fy, fc, lightweight=lightweight, covered=covered, epoxy=epoxy, mark="h"
        )
    # Far from an edge, the member's own cover need not be known.
    cover = margin if margin >= 2.5 * size.at(0) else margin + contact.side_cover(base)
    cb = _cover_or_spacing(calc, base, dowels, cover)
    return development.straight_length(calc, size, fy, fc, cb, lightweight=lightweight, epoxy=epoxy, mark="t")


def _depth_below(base: Base) -> float:
    return np.inf if base.on_pedestal else contact.seat(base)[1]


def _verify_tension(calc: Calc, base: Base, dowels: contact.Dowels, terms: tuple[Term, ...]) -> None:
    """Dowels are straight until that is not enough; they then fail only if a hook would not fit either."""
    facts = base.facts
    hooked = bool(facts.get(keys.HOOKED))
    length = _tension_length(calc, base, dowels, terms, hooked)
    room = min(facts.get(keys.DOWEL_EMBEDMENT) or np.inf, _depth_below(base))
    in_doubt = keys.HOOKED not in facts and not at_least(room, length.at(0))
    if in_doubt and at_least(room, _tension_length(calc, base, dowels, terms, True).at(0)):
        calc.require(facts.lacking(keys.HOOKED, keys.DOWEL_EMBEDMENT))
    _verify_embedment(calc, base, length, "hooked dowels" if hooked else "straight dowels")


def _verify_embedment(calc: Calc, base: Base, needed: Term, note: str) -> None:
    """Until the embedment is given, a length that the footing cannot hold fails all the same."""
    depth = _depth_below(base)
    given = base.facts.get(keys.DOWEL_EMBEDMENT)
    if (needed.at(0) if given is None else given) < depth:
        calc.verify(needed, calc.given("le", base.facts, keys.DOWEL_EMBEDMENT, "embedment"), LENGTH, note=note)
    elif given is None:
        thickness = calc.input("hs", depth, LENGTH, "depth of the footing", "geometry")
        calc.verify(needed, thickness, LENGTH, note=f"{note}; the footing is too thin for any embedment")
    else:
        calc.confirm(False, "the embedment is no less than the footing's thickness")


@check("base.development", Base, "Anchorage of the dowels in the foundation", {"aci318-25": "16.3.5.1"})
def anchorage(calc: Calc, base: Base) -> None:
    if not contact.is_dowelled(base) or keys.DOWELS not in base.facts:
        return
    calc.require(
        contact.lacking_outline(base),
        contact.lacking_support(base),
        contact.lacking_support_concrete(base),
        contact.lacking_dowels(base),
    )
    if not (dowels := contact.dowels_of(base)).bars:
        return
    (size, fy), fc = _bar_terms(calc, base, dowels), contact.support_concrete(calc, base)
    with calc.part("compression"):
        length = development.compression_length(calc, size, fy, fc, lightweight=is_lightweight(base.support))
        _verify_embedment(calc, base, length, "a hook does not count")
    with calc.part("tension"):
        actions = factored(calc, base)
        if (reason := _why_in_tension(calc, base, actions)) or _slides(calc, base, actions):
            calc.say(reason or "the dowels clamp the joint for shear friction (22.9.5.1)")
            _verify_tension(calc, base, dowels, (size, fy, fc))


def _member_diameter(base: Base) -> float:
    if base.wall and keys.LAPPED_BARS not in base.facts:
        mesh, ends = base.member[VERTICAL], base.member.get(END_BARS)
        if mesh.diameter is None:
            raise Missing(base.member.need(VERTICAL))
        return max(mesh.diameter, ends.largest if ends else 0.0)
    if not (bars := contact.member_bars(base)).counted:
        raise Missing(base.facts.need(keys.LAPPED_BARS))
    return bars.largest


def _compression_lap(calc: Calc, size: Term, fy: Term, fc: Term) -> Term:
    strength, ordinary = fy / calc.limit("1 psi", "1 MPa", STRESS), calc.limit("60 ksi", "420 MPa", STRESS)
    if at_least(ordinary.at(0), fy.at(0)):
        diameters = calc.pick(us=0.0005, si=0.071) * strength
    else:
        diameters = calc.pick(us=0.0009, si=0.13) * strength - 24
    length = greatest(diameters * size, calc.limit("12 in", "300 mm"))
    weak = not at_least(fc.at(0), 0.98 * calc.limit("3000 psi", "21 MPa", STRESS).at(0))
    return calc.step(
        "lsc", 4 * length / 3 if weak else length, LENGTH, "compression lap of the smaller bar", "25.5.5.1"
    )


@check("base.splice", Base, "The lap of the dowels with the member's bars", {"aci318-25": "16.3.5.2"})
def splice(calc: Calc, base: Base) -> None:
    facts = base.facts
    if not contact.is_dowelled(base) or facts.get(keys.DOWELS) in (None, "continued"):
        return
    if contact.is_precast(base) and keys.LAP not in facts:
        return  # sleeves or couplers, which `base.anchors` leaves to the engineer
    if facts.get(keys.UNSPLICED) and facts.origin(keys.DOWELS).rank == Rank.MODEL:
        return
    calc.require(contact.lacking_outline(base), contact.lacking_dowels(base), lacking_forces(calc, base))
    if not (dowels := contact.dowels_of(base)).bars:
        return
    actions, (size, fy) = factored(calc, base), _bar_terms(calc, base, dowels)
    try:
        smaller, larger = sorted((size.at(0), _member_diameter(base)))
    except Missing as missing:
        raise Missing(*missing.needs, *facts.lacking(keys.LAP)) from None
    if in_tension := _why_in_tension(calc, base, actions):
        calc.say(in_tension)
    if _is_special(calc, base) and not contact.is_wall(base):
        with calc.part("position"):
            note = "a special frame's column may have no lap at its foot (18.7.4); continue its bars, or couple them"
            calc.review(note, "18.13.2.2")
    if larger > NO_11:
        calc.clause = "16.3.5.4"
        if in_tension or smaller > NO_11:
            if keys.LAP in facts:
                calc.confirm(False, "bars above No. 11 may be lapped only in compression, with No. 11 or smaller")
            else:
                calc.review("bars above No. 11 need mechanical or welded splices here (10.7.5)")
            return
    calc.require(facts.lacking(keys.LAP), base.member.lacking(FC))
    fc, lightweight, epoxy = contact.member_concrete(calc, base), is_lightweight(base.member), facts.get(keys.EPOXY)
    small = calc.input("db,1", smaller, LENGTH, "the smaller of the lapped bars", "geometry")
    large = calc.input("db,2", larger, LENGTH, "the larger of the lapped bars", "geometry")
    pressed = development.compression_length(calc, large, fy, fc, lightweight=lightweight)
    lengths = {"compression lap": _compression_lap(calc, small, fy, fc), "ldc of the larger bar": pressed}
    high_grade = not at_least(calc.limit("80 ksi", "552 MPa", STRESS).at(0), fy.at(0))
    if in_tension or high_grade or _slides(calc, base, actions):
        cb = _cover_or_spacing(calc, base, dowels, contact.side_cover(base))

        def straight(bar: Term, mark: str) -> Term:
            return development.straight_length(
                calc, bar, fy, fc, cb, lightweight=lightweight, epoxy=bool(epoxy), mark=mark
            )

        if in_tension or high_grade:
            lengths["Class B tension lap"] = 1.3 * straight(small, ",1")
            lengths["ld of the larger bar"] = straight(large, ",2")
        else:
            lengths["ld of the dowels, for shear friction"] = straight(size, ",1")
    needed = calc.step("ls", greatest(*lengths.values()), LENGTH, "lap required", "25.5")
    note = max(lengths, key=lambda name: lengths[name].at(0))
    calc.verify(needed, calc.given("lap", facts, keys.LAP, "lap provided"), LENGTH, note=note)
