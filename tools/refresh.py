"""Execute notebooks (by default, all the lessons) and store their outputs with no trace of this machine."""

import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from coursework.launch.originals import answered, parse, seal
from coursework.release import VERSION

WIDGET = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
    "coursework": {"release": VERSION.rpartition(".")[0]},  # tells the grader which exercises were set
}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(
        notebook, kernel_name="python3", record_timing=False, store_widget_state=False, coalesce_streams=True
    )
    # A failing cell raises here, and the file is left as it was.
    client.execute(cwd=path.parent, env=os.environ | {"COURSEWORK_STRICT": "1"})
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET, None)  # it would point at a dead widget, and hide the picture
    stored = parse(nbformat.writes(notebook).encode())
    notebook.metadata.coursework.seal = seal(stored)  # tells a published lesson from a student's work
    nbformat.write(notebook, path)
    if answered(stored):
        print(f"{path.name} has answers in it, so it will not be handed out as it is.")


if __name__ == "__main__":
    lessons = sorted((Path(__file__).resolve().parents[1] / "notebooks").glob("*.ipynb"))
    for path in map(Path, sys.argv[1:] or map(str, lessons)):
        refresh(path)
        print(f"Refreshed {path.name}")
