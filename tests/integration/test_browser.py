"""The lessons in a real JupyterLab: sliders, slides, and what a reader sees before running anything."""

import hashlib

import nbformat
import pytest
from helpers import NOTEBOOKS, lesson_path
from lab import Lesson, chromium, explorer_cells, serve
from playwright.sync_api import expect

from coursework import explorers

# Whatever is on the slide and lies outside the window, or has to be scrolled sideways.
OVERFLOW = """() => [...document.querySelectorAll(
    '.jp-Notebook .jp-Cell, .cm-scroller, .jp-OutputArea-output, .jp-RenderedMarkdown, mjx-container')]
  .filter(e => e.checkVisibility({visibilityProperty: true}) && e.clientWidth && e.clientHeight)
  .filter(e => { const box = e.getBoundingClientRect();
                 return box.top < 0 || box.bottom > innerHeight || e.scrollWidth > e.clientWidth + 2 })
  .map(e => e.innerText.slice(0, 60))"""

# Records the picture's height at every frame, and counts the pictures that arrive after the mouse is let go.
WATCH = """image => {
  const seen = window.seen = {heights: [], pictures: 0, late: 0, released: false};
  addEventListener('mouseup', () => { seen.released = true }, true);
  new MutationObserver(() => { seen.pictures++; seen.late += seen.released })
    .observe(image, {attributeFilter: ['src']});
  (function frame() { seen.heights.push(image.offsetHeight); requestAnimationFrame(frame) })();
}"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with serve(tmp_path_factory.mktemp("lab")) as address, chromium() as browser:
        yield browser, address


@pytest.fixture
def lesson(lab, path):
    browser, address = lab
    opened = Lesson(browser, address(path.name))
    yield opened
    opened.close()


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_sliders_work_in_the_notebook_and_on_slides_that_fit(lesson, path):
    panels = explorer_cells(path)
    assert panels
    for index in panels:
        expect(lesson.cell(index).locator(".jp-RenderedImage img")).to_be_visible()

    lesson.run_all()
    for index in panels:
        lesson.drag_changes_the_picture(index)
    assert lesson.errors() == []

    lesson.present()
    kinds = [cell.metadata.slideshow.slide_type for cell in nbformat.read(path, 4).cells] + ["slide"]
    too_big = {}
    for index, kind in enumerate(kinds[:-1]):
        if kind != "skip" and (
            kinds[index + 1] == "slide" or kinds[index + 1 : index + 3] == ["skip", "slide"]
        ):
            lesson.show(index)
            too_big[index] = lesson.page.evaluate(OVERFLOW)
        if index in panels:
            lesson.show(index)
            lesson.drag_changes_the_picture(index)
    assert {index: parts for index, parts in too_big.items() if parts} == {}
    assert lesson.errors() == []


@pytest.mark.parametrize("path", [lesson_path("01")], ids=["01"])
def test_space_shows_a_question_before_its_answer(lesson, path):
    answer = [cell.metadata.slideshow.slide_type for cell in nbformat.read(path, 4).cells].index("fragment")
    lesson.present()
    lesson.show(answer - 1)
    expect(lesson.cell(answer)).to_have_css("opacity", "0")
    lesson.page.keyboard.press("Space")
    expect(lesson.cell(answer)).to_have_css("opacity", "1")


@pytest.mark.parametrize("path", [lesson_path("02")], ids=["02"])
def test_a_fast_drag_after_a_second_run_ends_on_its_last_value(lesson, path):
    index = explorer_cells(path)[0]
    lesson.run_all()
    lesson.run_again(index)
    lesson.cell(index).locator("img.widget-image").evaluate(WATCH)
    lesson.drag(index, [0.9, 0.1, 0.8, 0.2, 1], steps=30)

    last = hashlib.sha256(explorers.aim_the_shot().png(slope=25)).hexdigest()
    lesson.wait_until(lambda: lesson.picture(index) == last)
    lesson.wait_until_idle()
    seen = lesson.page.evaluate("window.seen")
    assert seen["pictures"] > seen["late"]  # it followed the drag
    assert seen["late"] <= 3  # one in flight, one waiting, and the release
    assert len(set(seen["heights"])) == 1
    assert lesson.picture(index) == last


@pytest.mark.parametrize("path", [lesson_path("06")], ids=["06"])
def test_linked_sliders_and_the_play_button(lesson, path):
    index = explorer_cells(path)[0]
    lesson.run_all()
    readouts = lesson.cell(index).locator("div.widget-label")
    lesson.drag(index, [1], slider=2)
    expect(readouts.nth(2)).to_have_text("10", timeout=60_000)
    expect(readouts.nth(1)).to_have_text(f"{10 * 0.5**2 / 0.835:.5g} s")

    lesson.cell(index).locator(".widget-play button").first.click()
    expect(readouts.nth(4)).to_have_text("20 s", timeout=60_000)
    assert lesson.errors() == []
