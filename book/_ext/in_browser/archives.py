"""Modules that the browser fetches only when a reader's code imports them.

Python cannot wait for a download there. So an import that needs one ends the run, the page fetches
the archive, and the run starts again.
"""

import json
import sys
from importlib.machinery import ModuleSpec
from pathlib import Path
from zipimport import zipimporter

CONTENTS = Path(__file__).with_name("archives.json")  # the site's build writes it


class NotFetched(BaseException):
    """Not an Exception, so that no library mistakes it for a module that does not exist."""


class Archives:
    """An import finder. `contents` lists each archive's modules, the preferred archive first."""

    def __init__(self, contents: dict[str, list[str]], folder: Path) -> None:
        self.contents = {name: set(modules) for name, modules in contents.items()}
        self.folder = folder
        self.wanted: str | None = None

    @classmethod
    def of_the_site(cls) -> "Archives":
        return cls(json.loads(CONTENTS.read_text()) if CONTENTS.exists() else {}, Path("/lib"))

    def find_spec(self, module: str, *_: object) -> ModuleSpec | None:
        holders = [name for name, modules in self.contents.items() if module in modules]
        for name in holders:
            if (path := self.folder / f"{name}.zip").exists():
                return zipimporter(str(path.joinpath(*module.split(".")[:-1]))).find_spec(module)
        if holders:
            self.wanted = self.wanted or holders[0]
            raise NotFetched
        return None


def forget_orphans() -> None:
    """An import that is cut short drops its package but not the modules in it that had loaded.

    The next try would start from those, skip the package's own start, and meet a circular import.
    """
    for module in sorted(sys.modules):  # a package comes before what is in it
        if (package := module.rpartition(".")[0]) and package not in sys.modules:
            del sys.modules[module]
