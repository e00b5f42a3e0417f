"""The book's Sphinx extension, and the scripts that the build runs beside it."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sphinx.application import Sphinx

PARTS = "blocks cells folding formulas outputs printing site symbols typography wheel".split()  # noqa: SIM905


def encrypt_kernels() -> None:
    """Otherwise every kernel warns that it talks in plain text. The executors have no setting."""
    from jupyter_client.manager import KernelManager

    KernelManager.transport_encryption.default_value = "auto"
    # traitlets copies simple defaults into each class when the class is made.
    managers: list[Any] = [KernelManager, *KernelManager.__subclasses__()]
    for manager in managers:
        manager._static_immutable_initial_values["transport_encryption"] = "auto"


def setup(app: "Sphinx") -> None:
    for part in PARTS:
        import_module(f"{__name__}.{part}").setup(app)
    encrypt_kernels()
