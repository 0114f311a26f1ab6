"""report.html in a real browser."""

import hashlib
import json
import re
from dataclasses import replace

import pytest
from joint_cases import SPECIAL_VU, project_text
from report_cases import ACCEPTED, FROM_ANALYSIS, WEAK, WEAK_JOINT, check_frame
from support import check_text, governing

from jointwise import Results
from jointwise.model.notices import Notice
from jointwise.model.results import Status
from jointwise.reports.page import selection

expect = pytest.importorskip("playwright.sync_api", reason="needs Playwright").expect

# Where the canvas shows the red of a failure, in the page's pixels. Labels are a darker red.
RED = """canvas => {
    const { width, height } = canvas, copy = new OffscreenCanvas(width, height).getContext("2d"), found = [];
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, width, height);
    for (let at = 0; at < data.length; at += 4) {
        const isRed = data[at] > 175 && data[at + 1] > 45 && data[at + 1] < 66 && data[at + 2] < 54;
        if (isRed && data[at + 3] === 255) found.push([at / 4 % width, Math.floor(at / 4 / width)]);
    }
    const middle = k => found.map(point => point[k]).sort((a, b) => a - b)[found.length >> 1];
    return found.length > 20 ? [0, 1].map(k => middle(k) * canvas.clientWidth / width) : null;
}"""


@pytest.fixture(scope="module")
def frame(tmp_path_factory):
    folder = tmp_path_factory.mktemp("frame")
    check_frame(folder, WEAK_JOINT + ACCEPTED)
    return folder / "out"


def settle(page):
    page.wait_for_timeout(200)
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def failure_in_view(page):
    settle(page)
    return page.locator("canvas").evaluate(RED)


def listed(page):
    return page.locator("#list tr[id] td:first-child").evaluate_all("cells => cells.map(cell => cell.title)")


def test_it_opens_on_the_verdict(frame, open_report):
    page = open_report(frame)
    expect(page.locator("#verdict")).to_be_in_viewport()
    expect(page.locator("#verdict")).to_contain_text("1 of 18 elements fails")
    expect(page.locator("#verdict")).to_contain_text("No check was run on")
    expect(page.locator("#summary-worst tbody tr").first).to_contain_text(WEAK)
    expect(page.locator("#summary-accepted")).to_contain_text("Strut-and-tie model on sheet 14")
    expect(page.locator(".title dl")).to_contain_text("ACI 318M-19")
    digest = hashlib.sha256((frame.parent / "frame.py").read_bytes()).hexdigest()
    expect(page.locator("#summary-inputs tr", has_text="frame.py")).to_contain_text(digest)


@pytest.mark.parametrize("projection", ["3D", "Plan L2", "Elevation B"])
def test_clicking_a_joint_in_the_view_opens_its_sheet(frame, open_report, projection):
    page = open_report(frame, "#element=J-A1-L1")
    expect(page.locator("#sheet h2")).to_have_text("J-A1-L1")
    page.select_option("#projection", label=projection)
    x, y = failure_in_view(page)
    page.locator("canvas").click(position={"x": x, "y": y})
    expect(page.locator("#sheet h2")).to_have_text(WEAK)
    expect(page.locator("#list [aria-selected=true]")).to_contain_text(WEAK)
    sheet = page.locator("[data-check='joint.shear']")
    expect(sheet.locator("header")).to_contain_text("ACI 318M-19, 18.8.4")
    expect(sheet.locator(".input", has_text="own concrete").first).to_contain_text(re.compile("8 MPa.*project file"))
    expect(sheet.locator(".step", has_text="joint shear").first).to_contain_text("1547 kN")  # 2 × 1.25 × 1473 × 420 N
    expect(sheet.locator(".remedies li").first).to_contain_text("gives")
    assert sheet.locator("math msqrt").count() and sheet.locator("math mfrac").count()
    assert {"Plan of the joint", "Free body of the joint, cut at mid-height"} == {
        caption.split(".")[0] for caption in sheet.locator("figcaption").all_inner_texts()
    }


def test_the_view_orbits_zooms_and_leaves_out_other_levels(frame, open_report):
    page = open_report(frame, "#element=J-A1-L1")
    start = failure_in_view(page)
    box = page.locator("canvas").bounding_box()
    page.mouse.move(box["x"] + 60, box["y"] + 60)
    page.mouse.down()
    page.mouse.move(box["x"] + 60, box["y"] + 190, steps=3)
    page.mouse.up()
    tilted = failure_in_view(page)
    assert tilted[1] > start[1] + 10  # seen from above, the roof's centre nears the middle
    page.mouse.wheel(0, -100)
    assert failure_in_view(page)[0] > tilted[0] + 10
    page.click("#fit")
    assert failure_in_view(page) == start
    page.select_option("#projection", label="Plan L1")
    assert failure_in_view(page) is None


def test_filters_search_sorting_and_groups(frame, open_report):
    page = open_report(frame)
    page.click(".totals a.fail")
    assert listed(page) == [WEAK]
    page.select_option("[name=status]", "accepted")
    assert listed(page) == ["J-A1-L2"]
    assert failure_in_view(page) is None
    page.click("#clear")
    page.fill("[name=search]", "b2")
    assert listed(page) == [WEAK, "J-B2-L1"]
    page.get_by_role("button", name="Element").click()
    assert listed(page) == ["J-B2-L1", WEAK]
    page.click("#clear")
    page.select_option("[name=check]", "joint.knee")
    expect(page.locator("#count")).to_contain_text("8 of 18 elements")  # the roof's, but for the middle one
    page.fill("[name=search]", "nothing of the kind")
    expect(page.locator("#list tbody")).to_have_text("No element matches.")


def test_identical_elements_are_one_row_and_only_rows_in_sight_exist(tmp_path, open_report):
    check_frame(tmp_path, storeys=12)
    page = open_report(tmp_path / "out", "#elements")
    page.select_option("[name=status]", "pass")
    grouped = int(page.get_attribute("#list table", "aria-rowcount")) - 1
    page.locator(".twist", has_text="9 alike").first.click()
    expect(page.locator("#list table")).to_have_attribute("aria-rowcount", str(1 + grouped + 8))
    page.uncheck("[name=grouped]")
    page.get_by_role("button", name="Element").click()
    expect(page.locator("#list table")).to_have_attribute("aria-rowcount", str(1 + 100))
    assert len(listed(page)) < 40
    page.locator("#list").evaluate("list => list.scrollTop = list.scrollHeight")
    expect(page.locator("#list tr[id]").last).to_contain_text("J-C3-L11")


def test_it_works_by_keyboard(frame, open_report):
    page = open_report(frame)
    page.keyboard.press("/")
    page.keyboard.type("L1")
    for _ in range(25):
        if not page.evaluate("document.activeElement.matches('[role=grid]')"):
            page.keyboard.press("Tab")
    names = listed(page)
    for key in ("Home", "ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#sheet h2")).to_have_text(names[2])
    expect(page.locator("#sheet")).to_be_focused()
    page.click("#clear")
    before = failure_in_view(page)
    page.locator("canvas").press("Shift+ArrowRight")
    assert failure_in_view(page)[0] == pytest.approx(before[0] + 25, abs=1)


def test_printing_shows_every_row_and_room_to_sign(frame, open_report):
    page = open_report(frame)
    page.uncheck("[name=grouped]")
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert len(listed(page)) == 18
    expect(page.locator(".signatures")).to_be_visible()
    expect(page.locator("#bar")).to_be_hidden()


def test_a_stand_alone_joint_has_its_sheet_and_no_view(tmp_path, open_report):
    check_text(tmp_path, project_text("us"), checks="joint.shear", out=tmp_path)
    page = open_report(tmp_path)
    assert not page.locator("canvas").count()
    expect(page.locator(".verdict.pass").first).to_contain_text(f"{SPECIAL_VU['us']:.1f} kip")
    expect(page.locator("#verdict")).to_contain_text("passes")


def test_missing_input_is_named_and_has_no_utilization(tmp_path, open_report):
    check_text(tmp_path, project_text("si", beam={"top": None}), checks="joint.shear", out=tmp_path)
    page = open_report(tmp_path)
    expect(page.locator("#summary-missing tbody")).to_contain_text(re.compile(r"\[sections.beam\]\s+top"))
    expect(page.locator("#list tr[id]")).to_contain_text(re.compile(r"–\?incomplete"))
    expect(page.locator(".verdict.incomplete").first).to_contain_text("needs top in [sections.beam]")


def test_what_was_not_read_and_an_infinite_ratio_show(tmp_path, open_report):
    outcome = check_text(tmp_path, project_text("si"), checks="joint.shear")._outcome
    unread = replace(outcome, notices=(Notice("unread", "Columns with no geometry", ("C7",)),))
    Results(unread).write(tmp_path)
    page = open_report(tmp_path)
    expect(page.locator("#verdict.incomplete")).to_contain_text("Part of the model was not read")
    expect(page.locator("#summary-unread")).to_contain_text("C7")

    (joint,) = outcome.elements
    hopeless = joint.results[0]._replace(status=Status.FAIL, capacity=0.0, utilization=float("inf"))
    Results(replace(outcome, elements=(replace(joint, results=(hopeless,)),))).write(tmp_path)
    page.reload()
    expect(page.locator("#summary-worst .ratio")).to_have_text("∞")
    expect(page.locator("#list .ratio")).to_have_text("∞")


def test_names_stay_text(tmp_path, open_report):
    name = "</script><img src=x onerror=alert(1)> {{7*7}} & #+%'\""
    quoted = json.dumps(name)
    accept = f'[[accept]]\nid = {quoted}\ncheck = "joint.knee"\nreason = {quoted}'
    joint = {"id": quoted, "column_above": None, "storey_above": None, "beams": '{ east = "beam" }'}
    text = project_text("us", joint=joint, settings=f"title = {quoted}", more=accept)
    check_text(tmp_path, text, checks="joint.shear,joint.knee", out=tmp_path)
    page = open_report(tmp_path)
    page.locator("#summary-worst .name a").click()
    expect(page.locator("#sheet")).to_be_focused()
    for place in ("h1", "#sheet h2", "#list tr[id] td:first-child"):
        expect(page.locator(place)).to_have_text(name)
    expect(page.locator(".verdict.accepted")).to_contain_text(name)
    assert not page.locator("img").count()


def shown_demands(page, name):
    page.evaluate("name => location.hash = `element=${name}`", name)
    expect(page.locator("#sheet h2")).to_have_text(name)
    return page.locator(".verdict mfrac > mn:first-child").all_text_contents()


def test_equal_elements_with_different_forces_have_their_own_sheets(tmp_path, open_report):
    results = check_frame(tmp_path, FROM_ANALYSIS, storeys=3)
    page, demands = open_report(tmp_path / "out"), []
    for name in ("J-B2-L1", "J-B2-L2"):
        demands.append(governing(results, "joint.shear", name).demand)
        greatest = max(float(text.split()[0].replace("−", "-")) for text in shown_demands(page, name))
        assert greatest == pytest.approx(demands[-1], rel=1e-3)
    assert demands[0] != pytest.approx(demands[1], rel=0.05)


def test_beyond_the_budget_an_element_keeps_its_results_and_borrows_no_sheet(tmp_path, open_report, monkeypatch):
    monkeypatch.setattr(selection, "BUDGETS", [selection.Budget(lines=1, shared=1, repeats=1, searches=0)])
    results = check_frame(tmp_path, FROM_ANALYSIS, storeys=3, checks="joint.shear")
    page = open_report(tmp_path / "out")
    assert not shown_demands(page, "J-B2-L1")
    own = governing(results, "joint.shear", "J-B2-L1")
    expect(page.locator(".results")).to_contain_text(f"{own.demand:.4g} kN")
    expect(page.locator(".absent")).to_contain_text("jointwise explain J-B2-L1 --check joint.shear")
    page.locator(".absent a").click()
    expect(page.locator(".verdict").first).to_be_visible()
    utilizations = results.elements.set_index("id").utilization
    assert utilizations[page.locator("#sheet h2").inner_text()] == pytest.approx(utilizations.max())


def test_in_a_large_model_every_joint_has_the_sheets_that_it_shares(tmp_path, open_report, monkeypatch):
    monkeypatch.setattr(selection, "BUDGETS", [selection.Budget(lines=60_000, shared=20_000, repeats=0, searches=0)])
    outcome = check_frame(tmp_path, storeys=6, checks="joint.shear")._outcome
    # A very large set is checked in parts, each of which has Result objects of its own.
    apart = (replace(each, results=tuple(row._replace() for row in each.results)) for each in outcome.elements)
    Results(replace(outcome, elements=tuple(apart))).write(tmp_path)
    page = open_report(tmp_path)
    for name in ("J-A1-L4", "J-B2-L3", "J-C2-L6"):
        assert shown_demands(page, name)
