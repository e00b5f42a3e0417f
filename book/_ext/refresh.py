"""Execute notebooks and store their outputs, without what changes from one run to the next."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from . import prepare_kernels

BOOK = Path(__file__).resolve().parents[1]


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    resources = {"metadata": {"path": str(path.parent)}}
    client = NotebookClient(
        notebook, record_timing=False, store_widget_state=False, resources=resources
    )
    client.execute()
    notebook.metadata.language_info = {"name": "python", "file_extension": ".py"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # A stored widget points at a kernel that is gone. The panel's still remains.
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    nbformat.write(notebook, path)


if __name__ == "__main__":
    prepare_kernels()
    paths = [BOOK / Path(name).with_suffix(".ipynb").name for name in sys.argv[1:]]
    if missing := [path.name for path in paths if not path.exists()]:
        sys.exit(f"There is no notebook {missing[0]} in book/.")
    for each in paths or sorted(BOOK.glob("*.ipynb")):
        print(f"Executing {each.name}", flush=True)
        refresh(each)
