"""The book's Sphinx extension, and the scripts that the build runs beside it."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sphinx.application import Sphinx


def setup(app: "Sphinx") -> dict[str, bool]:
    from . import outputs, printing, site, try_it

    for part in (outputs, printing, site, try_it):
        part.setup(app)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
