"""Runs inside Pyodide: compile every module that has been imported, into /source/out/all.zip."""

import marshal
import sys
from importlib.util import MAGIC_NUMBER
from zipfile import ZipFile

UNCHECKED = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)  # PEP 552: look for no source
NEED_DOCSTRINGS = ("pyodide", "_pyodide", "mplib")

if __name__ == "__main__":
    specs = [getattr(module, "__spec__", None) for module in list(sys.modules.values())]
    origins = {spec.origin: spec.loader for spec in specs if spec and spec.origin}
    with ZipFile("/source/out/all.zip", "w") as archive:
        for origin in sorted(name for name in origins if name.endswith(".py")):
            name = origin.removeprefix("/source/").rpartition(".zip/")[2]
            level = 0 if name.startswith(NEED_DOCSTRINGS) else 2
            source = origins[origin].get_data(origin)
            code = compile(source, name, "exec", dont_inherit=True, optimize=level)
            archive.writestr(f"{name}c", UNCHECKED + marshal.dumps(code))
