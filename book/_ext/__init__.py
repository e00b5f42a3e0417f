"""The book's Sphinx extension, and the scripts that the build runs beside it."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sphinx.application import Sphinx


def encrypt_kernels() -> None:
    """Otherwise every kernel warns that it talks in plain text. The executors have no setting."""
    from jupyter_client.manager import KernelManager

    KernelManager.transport_encryption.default_value = "auto"
    # traitlets copies simple defaults into each class when the class is made.
    managers: list[Any] = [KernelManager, *KernelManager.__subclasses__()]
    for manager in managers:
        manager._static_immutable_initial_values["transport_encryption"] = "auto"


def setup(app: "Sphinx") -> None:
    from . import cells, formulas, outputs, printing, site, typography

    for part in (cells, formulas, outputs, printing, site, typography):
        part.setup(app)
    encrypt_kernels()
