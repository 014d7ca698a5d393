"""A student's answer on a real JupyterHub survives the instructor's next release."""

import nbformat
from helpers import lesson_path
from hub import Hub
from installed import run
from lab import chromium, explorer_cells
from playwright.sync_api import expect

from coursework.release import VERSION

PATH = lesson_path("02")
ANSWER = """def next_guess(s0, miss0, s1, miss1):
    return (s0 * miss1 - s1 * miss0) / (miss1 - miss0)"""
NEXT = f"{int(VERSION.partition('.')[0]) + 1}.0"


def release(hub, after):
    """A new sentence, other cells after the answer's check, and a new version, which the lesson needs."""
    for name in ("pyproject.toml", "coursework/release.py"):
        path = hub.course / name
        path.write_text(path.read_text("utf-8").replace(f'"{VERSION}"', f'"{NEXT}.0"'), "utf-8")
    path = hub.course / "notebooks" / PATH.name
    notebook = nbformat.read(path, 4)
    notebook.cells[0].source += "\n\nBring a ruler on Monday."
    set_up = next(cell for cell in notebook.cells if cell.cell_type == "code")
    set_up.source = set_up.source.replace(f'require("{VERSION.rpartition(".")[0]}")', f'require("{NEXT}")')
    notebook.cells[after + 1 :] = [nbformat.v4.new_code_cell("print('New')"), *notebook.cells[-1:]]
    nbformat.write(notebook, path)
    refreshing = hub.users.variables | {"PYTHONPATH": str(hub.course)}  # as under the instructor's run.py
    run(hub.users.python, "tools/refresh.py", path, cwd=hub.course, env=refreshing)
    hub.hand_out()


def test_an_answer_survives_a_new_lesson_and_package(tmp_path):
    cells = nbformat.read(PATH, 4).cells
    answer = [cell.metadata.get("nbgrader", {}).get("grade_id") for cell in cells].index("02-secant-answer")
    set_up, panel = [cell.cell_type for cell in cells].index("code"), explorer_cells(PATH)[0]
    hub = Hub(tmp_path)
    with hub.running(), chromium() as browser:
        lesson = hub.follow_link(browser, "student1", PATH.name)
        lesson.run_all()
        lesson.drag_changes_the_picture(panel)
        lesson.write(answer, ANSWER)
        lesson.run(answer, answer + 1)
        expect(lesson.cell(answer + 1)).to_contain_text("✓ 02-secant: correct")
        assert "Jupyter news" not in lesson.page.locator("body").inner_text()
        lesson.command("docmanager:save")
        lesson.close()
        assert not (hub.home("student1") / "bvp-course/answers").exists()

        release(hub, after=answer + 1)
        lesson = hub.follow_link(browser, "student1", PATH.name)
        expect(lesson.cell(0)).to_contain_text("Bring a ruler on Monday.")
        expect(lesson.cell(panel).locator(".jp-RenderedImage img")).to_be_visible()
        lesson.run(set_up)
        expect(lesson.cell(set_up)).to_contain_text(f"needs version {NEXT} of the course's package")

        hub.upgrade()
        lesson.page.evaluate("window.jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        lesson.wait_until_idle()
        lesson.run_all()
        lesson.drag_changes_the_picture(panel)
        expect(lesson.cell(answer + 1)).to_contain_text("✓ 02-secant: correct")
        assert lesson.errors() == []
        hub.follow_link(browser, "student2", lesson_path("00").name).follow_link_to_docs()

    pulled = nbformat.read(hub.home("student1") / "bvp-course/notebooks" / PATH.name, 4)
    nbformat.validate(pulled)
    published = [cell.source for cell in nbformat.read(hub.handout / "notebooks" / PATH.name, 4).cells]
    assert [cell.source for cell in pulled.cells] == [*published[:answer], ANSWER, *published[answer + 1 :]]
