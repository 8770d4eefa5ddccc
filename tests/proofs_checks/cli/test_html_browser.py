"""The pages in headless Chromium. Without it on PATH these are skipped, unless NSW_REQUIRE_CHROMIUM is set."""

import math
import os
import shutil

import pytest

from proofs_checks.cli.pages import notebook
from proofs_checks.cli.pages.audit import audit_page
from reference import Instance, solve
from tests.proofs_checks.cli.html_cases import HOSTILE, crowded, extreme, failed_audit, page_of, quick_audit

FLAGS = "gpu quic background-networking component-update sync"
PHONE, DESKTOP = 340, 1200


def worked():
    y = [(agent, bundle, "1/2") for agent in (0, 1) for bundle in ([0], [1, 2])]
    return solve(Instance([[4, 1, 1], [8, 1, 1]], [2, 1]), from_y=y)


PAGES = {
    "worked": lambda: page_of(worked()),
    "crowded": lambda: page_of(crowded()),
    "extreme": lambda: page_of(extreme(), HOSTILE[2]),
    "zero": lambda: page_of(solve(Instance([[1, 1], [1, 0], [0, 1]], agents=HOSTILE[:3]), seed=1)),
    "audit": lambda: audit_page(quick_audit()),
    "failed audit": lambda: audit_page(failed_audit("".join(HOSTILE) + "W" * 200)),
}

FLAWS = """() => {
    const flaws = [], width = document.documentElement.clientWidth;
    if (document.documentElement.scrollWidth > width) flaws.push("the page scrolls sideways");
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), range = new Range();
    while (walker.nextNode()) {
        const text = walker.currentNode, parent = text.parentElement;
        if (!text.data.trim() || parent.closest(".bar, details:not([open]) > :not(summary)")) continue;
        range.selectNode(text);
        const box = range.getBoundingClientRect();
        const room = parent.closest("svg, td, th, dd, dt, p, h3, h4, li, div, body").getBoundingClientRect();
        if (box.left < room.left - 1 || box.right > room.right + 1) flaws.push("spills over: " + text.data);
        if (parseFloat(getComputedStyle(parent).fontSize) < 10) flaws.push("tiny: " + text.data);
    }
    for (const link of document.links) {
        if (!document.getElementById(link.getAttribute("href").slice(1))) flaws.push("leads away: " + link.href);
    }
    return flaws;
}"""


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        (pytest.fail if os.environ.get("NSW_REQUIRE_CHROMIUM") else pytest.skip)("Chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    is_root = hasattr(os, "geteuid") and os.geteuid() == 0  # Chromium's sandbox does not start as root
    flags = ["--no-first-run", *(f"--disable-{flag}" for flag in FLAGS.split())]
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=flags, chromium_sandbox=not is_root)
        yield chromium
        chromium.close()


@pytest.fixture
def tab(browser):
    opened = browser.new_page(viewport={"width": DESKTOP, "height": 800}, offline=True)
    yield opened
    opened.close()


@pytest.fixture
def show(tab, tmp_path):
    """Opens a page from a file, and returns its address. Folds are opened, but for those that take long to measure."""

    def load(page):
        path = tmp_path / "page.html"
        path.write_text(page, "utf-8")
        tab.goto(path.as_uri())
        tab.eval_on_selector_all("details", "all => all.forEach(fold => fold.open = fold.innerHTML.length < 50000)")
        return path.as_uri()

    return load


def boxes(tab, selector):
    return tab.eval_on_selector_all(selector, "all => all.map(one => one.getBoundingClientRect().toJSON())")


@pytest.mark.parametrize("name", PAGES)
def test_a_page_loads_nothing_and_fits_a_desktop_and_a_phone(tab, show, name):
    requests, messages = [], []
    tab.on("request", lambda request: requests.append(request.url))
    tab.on("console", lambda message: messages.append(message.text))  # whatever the policy blocks is logged
    address = show(PAGES[name]())
    assert (requests, messages) == ([address], [])
    assert tab.locator("script, img, link, iframe").count() == 0
    for width in (DESKTOP, PHONE):
        tab.set_viewport_size({"width": width, "height": 800})
        assert tab.evaluate(FLAWS) == []


def test_the_search_for_flaws_finds_them(tab, show):
    flawed = f'<p style="white-space:nowrap;font-size:9px">{"wide " * 200}<a href="other.html">away</a></p></main>'
    show(page_of(worked()).replace("</main>", flawed))
    found = {flaw.split(":")[0] for flaw in tab.evaluate(FLAWS)}
    assert found == {"the page scrolls sideways", "spills over", "tiny", "leads away"}


def test_hostile_names_are_shown_as_they_are(tab, show):
    show(page_of(extreme(), HOSTILE[2]))
    assert tab.title() == f"nsw solve: {HOSTILE[2]}"
    shown = tab.locator("#result tbody th bdi").all_inner_texts()
    assert shown[:5] == [*HOSTILE[:4], r"\u202eright\x1b[31m\ud800"]


def test_in_a_notebook_the_page_keeps_to_its_frame(tab, show):
    frame = notebook.show(solve(Instance([[1, 1], [1, 0], [0, 1]], agents=HOSTILE[:3])))._repr_html_()
    address = show(f"<!DOCTYPE html><meta charset=utf-8><title>notebook</title><h1>Notes</h1>{frame}<p>below</p>")
    (inner,) = tab.main_frame.child_frames
    assert inner.locator("#result tbody th bdi").all_inner_texts() == HOSTILE[:3]
    inner.click("nav a:last-child")
    inner.wait_for_url("about:srcdoc#losses")
    assert inner.evaluate("scrollY") > 0
    assert (tab.url, tab.title(), tab.locator("p").all_inner_texts()) == (address, "notebook", ["below"])
    assert tab.evaluate("getComputedStyle(document.body).margin") == "8px"


def test_the_policy_would_stop_a_script(tab, show):
    page = page_of(worked()).replace("</main>", HOSTILE[0] + "</main>")
    show(page)
    assert tab.title() != "ran"
    show(page.replace("Content-Security-Policy", "none"))
    assert tab.title() == "ran"


def test_the_worked_example_is_drawn_to_scale(tab, show):
    show(page_of(worked()))
    frames, shares = boxes(tab, "#groups .bar"), boxes(tab, "#groups .bar i")
    assert [share["width"] / frames[0]["width"] for share in shares] == pytest.approx([0.5] * 6, abs=0.01)
    planned, rounded = boxes(tab, "#copies .side")[:2]
    assert planned["top"] == rounded["top"]
    assert planned["right"] <= rounded["left"]
    items = [box["width"] for box in boxes(tab, "#copies .agent:first-of-type .bar i")]
    assert [width / items[-1] for width in items] == pytest.approx([8, 1, 1, 1, 8, 1], abs=0.05)
    tracks, losses = boxes(tab, "#losses .scale"), boxes(tab, "#losses .scale i")
    drawn = [loss["width"] / track["width"] / math.e for loss, track in zip(losses, tracks, strict=True)]
    assert drawn == pytest.approx([math.log(32 / 15) / 3, 0, math.log(4 / 3), math.log(8 / 5) / 2], abs=0.003)


def test_a_huge_item_does_not_hide_that_the_rounding_is_ef1(tab, show):
    y = [(agent, bundle, "1/2") for agent in (0, 1) for bundle in ([0, 1, 2, 3], [4])]
    show(page_of(solve(Instance([["1e150", "1e-150", "1e-150", "1e-150", "1e-150"]] * 2), from_y=y)))
    passing = []
    for side in ("first-child", "last-child"):
        track = f"#copies .agent:first-of-type .side:{side} .track"
        line, rests = boxes(tab, f"{track} .line")[0], boxes(tab, f"{track} i:not(.marked)")
        assert min(rest["width"] for rest in rests) > 10
        assert tab.locator(f"{track} .cut").count() == 1
        passing.append(max(rest["right"] for rest in rests) > line["right"])
    assert passing == [True, False]


def test_the_tight_family_climbs_to_its_limit(tab, show):
    show(audit_page(quick_audit()))
    (limit,) = boxes(tab, "#tight .limit")
    losses, gaps = (
        [box["top"] + box["height"] / 2 for box in boxes(tab, f"#tight figure:nth-child({plot}) circle")]
        for plot in (1, 2)
    )
    assert len(losses) == len(gaps) == len(quick_audit().tight_family)
    assert losses == sorted(losses, reverse=True)
    assert losses[0] - 100 > losses[-1] == pytest.approx(limit["top"], abs=1)
    assert gaps == sorted(set(gaps))
