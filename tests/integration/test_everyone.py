"""A lesson by keyboard and screen reader."""

import nbformat
import pytest
from lab import Lesson, chromium, serve
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

CELLS = [
    '''from coursework import display as show

def draw(ax, length, steps, kind):
    """A line that rises <b>"steadily"</b>."""
    ax.plot([0, length])
    if length == 0.5:
        raise ValueError("too short")
    return f"It ends at {length}" + ", and so on" * 40 * (length == 8)

show.Explorer(draw, length=show.Slider('the "length"', [0.5, 1, 2, 4, 8], 2, "cm"),
              steps=show.Slider("steps", [1, 2], play=True), kind=show.Choice("kind", ["one", "other"]))''',
    """show.curves("x", "y", 'A "straight" line.', {"line": ([0, 1], [0, 1])})""",
]


@pytest.fixture(scope="module")
def lesson(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    with serve(folder) as address, chromium() as browser:
        notebook = new_notebook(cells=[new_code_cell(code) for code in CELLS])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, folder / "notebooks" / "mine.ipynb")
        lesson = Lesson(browser, address("mine.ipynb"))
        lesson.run_all()
        yield lesson


def test_controls_and_pictures_have_names(lesson):
    panel = lesson.cell(0)
    for role, name in [
        ("slider", 'the "length"'),
        ("slider", "steps"),
        ("button", "Play or pause steps"),
        ("combobox", "kind"),
        ("img", 'A line that rises <b>"steadily"</b>.'),
    ]:
        expect(panel.get_by_role(role, name=name, exact=True)).to_be_visible()


def test_keys_move_a_slider_and_the_verdict_is_announced(lesson):
    panel, keys = lesson.cell(0), lesson.page.keyboard
    slider, verdict = panel.get_by_role("slider").first, panel.get_by_role("status")
    region = verdict.element_handle()
    panel.get_by_role("slider").last.focus()
    keys.press("Shift+Tab")
    expect(slider).to_be_focused()
    expect(slider).to_have_attribute("aria-valuetext", "2 cm")
    for key, length in [("ArrowRight", 4), ("ArrowDown", 2), ("ArrowLeft", 1), ("ArrowUp", 2), ("End", 8)]:
        assert verdict.bounding_box()["height"] == 0  # the panel is no taller for it
        keys.press(key)
        expect(verdict).to_contain_text(f"It ends at {length}")
        expect(slider).to_have_attribute("aria-valuetext", f"{length} cm")
    assert verdict.bounding_box()["height"] > 30  # a long verdict is written out
    assert region.evaluate("region => region.isConnected")  # a region that is replaced is not announced
    keys.press("Home")
    expect(panel.get_by_role("alert")).to_have_text("⚠ ValueError: too short")
