"""Stand-alone bearings against hand calculations."""

import pytest
from precast_cases import check_one, expect
from support import governing

import jointwise

BASE = {
    "us": {
        "member": "stemmed", "clear_span": "60 ft", "seat": "6 in", "tolerance": "1 in", "pad": ["3 in", "5 in"],
        "pad_setback": "1 in", "pad_strength": "4 ksi", "Vu": "25 kip", "sustained": "15 kip", "bars": "2 #5",
        "connection": "welds", "shear_plane": "100 in2",
    },
    "si": {
        "member": "hollow-core", "clear_span": "7.2 m", "seat": "100 mm", "tolerance": "20 mm",
        "pad": ["50 mm", "400 mm"], "pad_setback": "20 mm", "pad_strength": "10 MPa", "Vu": "100 kN",
        "sustained": "50 kN", "bars": "600 mm2", "connection": "bars", "shear_plane": "50000 mm2",
    },
}  # fmt: skip
US_PAD, SI_PAD = 0.65 * 0.85 * 5 * 15, 0.65 * 0.85 * 35 * 20  # kip and kN
US_TIE, SI_TIE = 0.75 * 0.62 * 60, 0.75 * 600 * 0.42

US = [
    ("seat-length", {}, (720 / 180) / 5),
    ("seat-length", {"seat": "4.5 in"}, 4 / 3.5),
    ("seat-length", {"clear_span": "20 ft"}, 3 / 5),
    ("seat-length", {"clear_span": "20 ft", "member": "slab"}, 2 / 5),
    ("seat-length", {"seat": "0.5 in"}, "fail"),
    ("seat-length", {"tolerance": None}, "needs tolerance"),
    ("seat-length", {"tolerance": None, "seat": "3 in"}, 4 / 3),
    ("seat-length", {"seat": "4.5 in", "proven": True}, "review"),
    ("strength", {}, 25 / US_PAD),
    ("strength", {"pads": 2}, 25 / US_PAD / 2),
    ("strength", {"pad": "3 in x 5 in"}, 25 / US_PAD),
    ("strength", {"support_fc": "2500 psi"}, 25 / US_PAD * 2),
    ("strength", {"support_fc": "2000 psi", "A2": "600 in2"}, 25 / (US_PAD * 0.4 * 2)),
    ("strength", {"A2": "600 in2"}, 25 / US_PAD),  # the member gains nothing
    ("strength", {"seat": "3 in"}, 25 / (US_PAD * 2 / 3)),  # 2 in. of the pad lie under the member
    ("strength", {"seat": "4 in"}, 25 / US_PAD),  # the tolerance is for the seat and the setback to carry
    ("strength", {"pad": "none", "width": "4 in"}, 25 / (0.65 * 0.85 * 5 * 5 * 4)),
    ("strength", {"pad": "none"}, "needs width"),
    ("strength", {"pad": None, "width": "4 in"}, "needs pad"),
    ("strength", {"Vu": None}, "needs Vu"),
    ("restraint", {"fy": "120 ksi"}, 1.6 * 0.2 * 15 / (0.75 * 0.62 * 100)),  # 20.2.2.4
    ("pad", {}, 25 / (0.65 * 4 * 15)),
    ("pad", {"pad_strength": "2 ksi"}, 25 / (0.65 * 2 * 15)),
    ("pad", {"pad_strength": None}, "needs pad_strength"),
    ("pad", {"pad": "none"}, None),
    ("restraint", {}, 1.6 * 0.2 * 15 / US_TIE),
    ("restraint", {"friction": 0.05}, 1.6 * 0.05 * 15 / US_TIE),
    ("restraint", {"friction": 0.6}, 1.6 * 0.2 * 15 / US_TIE),
    ("restraint", {"Nuc_max": "2 kip"}, 2 / US_TIE),
    ("restraint", {"Nuc": "1 kip"}, 1.6 * 0.2 * 15 / US_TIE),
    ("restraint", {"pad": "none", "Nuc": "30 kip"}, 30 / US_TIE),
    ("restraint", {"pad": "none", "Nuc": "30 kip", "friction": 0.5}, 12 / US_TIE),
    ("restraint", {"pad": "none", "Nuc_max": "9 kip"}, 9 / US_TIE),
    ("restraint", {"bars": None, "Nn": "8 kip"}, 4.8 / 6),
    ("restraint", {"bars": "none"}, "fail"),
    ("restraint", {"bars": None}, "needs bars"),
    ("restraint", {"pad": "none"}, "needs Nuc"),
    ("restraint", {"sustained": None}, "needs sustained"),
    ("shear-friction", {}, 25 / (1.4 * (US_TIE - 4.8))),
    ("shear-friction", {"surface": "smooth"}, 25 / (0.6 * (US_TIE - 4.8))),
    ("shear-friction", {"shear_plane": "50 in2", "support_fc": "3000 psi"}, 25 / (0.75 * 0.2 * 3 * 50)),
    ("scope", {"support_fc": "2400 psi"}, "fail"),
    ("scope", {"support_fc": "2500 psi"}, None),
    ("shear-friction", {"bars": None}, "needs bars"),
    ("shear-friction", {"shear_plane": None}, None),
    ("pad-setback", {}, 0.5),
    ("pad-setback", {"chamfer": "1.25 in"}, 1.25),
    ("pad-setback", {"pad_setback": "2.75 in"}, 0.5 / 0.25),
    ("pad-setback", {"pad_setback": "4 in"}, "fail"),
    ("pad-setback", {"pad_setback": "2 in", "armored": "member"}, 0.5 / 2),
    ("pad-setback", {"pad_setback": "2.25 in"}, (2.25 + 3 + 1) / 6),  # the tolerance takes the end off the pad
    ("pad-setback", {"pad": ["5.5 in", "5 in"], "pad_setback": None, "armored": "both"}, 6.5 / 6),
    ("pad-setback", {"pad_setback": "0 in", "armored": "member"}, "fail"),
    ("pad-setback", {"armored": "both"}, None),
    ("pad-setback", {"pad_setback": None}, "needs pad_setback"),
    ("connection", {}, "pass"),
    ("connection", {"connection": "friction"}, "fail"),
    ("connection", {"connection": None}, "needs connection"),
]
SI = [
    ("seat-length", {}, 50 / 80),
    ("seat-length", {"member": "beam", "seat": "90 mm"}, 75 / 70),
    ("seat-length", {"seat": None}, "needs seat"),
    ("strength", {}, 100 / SI_PAD),
    ("strength", {"Vu": "400 kN"}, 400 / SI_PAD),
    ("strength", {"pad": None}, "needs pad"),
    ("pad", {}, 100 / 130),
    ("pad", {"Vu": "140 kN"}, 140 / 130),
    ("pad", {"Vu": None}, "needs Vu"),
    ("restraint", {}, 16 / SI_TIE),
    ("restraint", {"Nuc": "200 kN"}, 200 / SI_TIE),
    ("restraint", {"sustained": None}, "needs sustained"),
    ("shear-friction", {}, 100 / (0.75 * (3.3 + 0.08 * 35) * 50)),
    ("shear-friction", {"surface": "smooth", "Vu": "110 kN"}, 110 / (0.6 * (SI_TIE - 16))),
    ("shear-friction", {"shear_plane": None, "surface": "smooth"}, "needs shear_plane"),
    ("pad-setback", {}, 13 / 20),
    ("pad-setback", {"pad_setback": "10 mm"}, 1.3),
    ("pad-setback", {"seat": None}, "needs seat"),
]


@pytest.mark.parametrize(("units", "case"), [("us", case) for case in US] + [("si", case) for case in SI], ids=str)
def test_bearing(tmp_path, units, case):
    check, changes, expected = case
    expect(check_one(tmp_path, units, "bearing", BASE[units] | changes), f"bearing.{check}", expected)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"pad": "3 in"}, "length along the span and the width"),
        ({"pad": [3, 5]}, "has no unit"),
        ({"pad": "none", "pads": 2}, "remove one"),
        ({"corbel": True}, "type the corbel in"),
    ],
)
def test_bad_entries_are_refused(tmp_path, changes, message):
    with pytest.raises(jointwise.InputError, match=message):
        check_one(tmp_path, "us", "bearing", BASE["us"] | changes)


@pytest.mark.parametrize(("length", "trimmed"), [("5 in", False), ("6 in", True)])
def test_a_pad_that_is_trimmed_says_so(tmp_path, length, trimmed):
    row = governing(check_one(tmp_path, "us", "bearing", BASE["us"] | {"pad": [length, "5 in"]}), "bearing.strength")
    assert (row.capacity, "part of the pad" in row.note) == (pytest.approx(0.65 * 0.85 * 5 * 25), trimmed)
