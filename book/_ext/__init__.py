"""The book's Sphinx extension, and the scripts that the build runs beside it."""

import os
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sphinx.application import Sphinx


def encrypt_kernels() -> None:
    """Otherwise every kernel warns that it talks in plain text. The executors have no setting."""
    from jupyter_client.manager import KernelManager

    KernelManager.transport_encryption.default_value = "auto"
    # traitlets copies simple defaults into each class when the class is made.
    for manager in (KernelManager, *KernelManager.__subclasses__()):
        manager._static_immutable_initial_values["transport_encryption"] = "auto"


def read_in_parallel(app: "Sphinx") -> None:
    """Execute several notebooks at once. Sphinx forks to do so, which is safe only on Linux."""
    if sys.platform == "linux":
        app.parallel = min(4, os.cpu_count() or 1)
        # This extension declares nothing, and does its work after all pages are read.
        numbering = app.extensions["sphinx_multitoc_numbering"]
        numbering.parallel_read_safe = numbering.parallel_write_safe = True


def setup(app: "Sphinx") -> dict[str, bool]:
    from . import outputs, site, try_it, typography

    for part in (outputs, site, try_it, typography):
        part.setup(app)
    encrypt_kernels()
    app.connect("builder-inited", read_in_parallel)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
