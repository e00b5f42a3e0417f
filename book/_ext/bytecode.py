"""Runs inside Pyodide: compile every module that has been imported, into /source/out/all.zip."""

import marshal
import re
import sys
from importlib.util import MAGIC_NUMBER
from zipfile import ZipFile

UNCHECKED = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)  # PEP 552: look for no source
# Pyodide reads these of its own, and a reader may ask for help on whatever mplib makes public.
NEED_DOCSTRINGS = re.compile(r"_pyodide/_core_docs|mplib/(?!views/(drawing|panels|pens|pictures)/)")

if __name__ == "__main__":
    specs = [getattr(module, "__spec__", None) for module in list(sys.modules.values())]
    origins = {spec.origin: spec.loader for spec in specs if spec and spec.origin}
    with ZipFile("/source/out/all.zip", "w") as archive:
        for origin in sorted(name for name in origins if name.endswith(".py")):
            name = origin.removeprefix("/source/").rpartition(".zip/")[2]
            level = 0 if NEED_DOCSTRINGS.match(name) else 2
            source = origins[origin].get_data(origin)
            code = compile(source, name, "exec", dont_inherit=True, optimize=level)
            archive.writestr(f"{name}c", UNCHECKED + marshal.dumps(code))
