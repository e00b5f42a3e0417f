"""The book's Sphinx extension, and the scripts that the build runs beside it."""

import os
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sphinx.application import Sphinx

PARTS = (
    *("building", "blocks", "cells", "folding", "formulas", "laps", "outputs"),
    *("places", "printing", "site", "source", "symbols", "typography", "wheel"),
)


def prepare_kernels() -> None:
    """Make the notebooks run in this Python, on this copy of mplib, whatever else is installed."""
    from jupyter_client.manager import KernelManager

    paths = [str(Path(__file__).resolve().parents[2]), os.environ.get("PYTHONPATH")]
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    os.environ |= {"JUPYTER_PREFER_ENV_PATH": "1", "PYTHONUTF8": "1"}
    # Otherwise every kernel warns that it talks in plain text. The executors have no setting.
    KernelManager.transport_encryption.default_value = "auto"
    # traitlets copies simple defaults into each class when the class is made.
    managers: list[Any] = [KernelManager, *KernelManager.__subclasses__()]
    for manager in managers:
        manager._static_immutable_initial_values["transport_encryption"] = "auto"


def setup(app: "Sphinx") -> None:
    for part in PARTS:
        import_module(f"{__name__}.{part}").setup(app)
    prepare_kernels()
