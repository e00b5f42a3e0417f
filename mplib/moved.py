"""Names from earlier releases, and where they are now, so that old imports and pickles still work.

Nothing in the table is imported until its old name is asked for.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# "old.module": "new.module" is a module that is gone, and the one that now has its names.
# "old.module:name": "new.module:name" is one name that went elsewhere.
MOVED = {
    "mplib.algebra.equations": "mplib.algebra.extras.equations",
    "mplib.algebra.foreign": "mplib.algebra.extras.foreign",
    "mplib.algebra.foreign:listed": "mplib.algebra.scalars:listed",
    "mplib.algebra.matrix:precedence": "mplib.algebra.graph:precedence",
    "mplib.algebra.matrix:star": "mplib.algebra.extras.equations:star",
    "mplib.algebra.notation": "mplib.algebra.extras.notation",
    "mplib.algebra.paths": "mplib.algebra.circuits",
    "mplib.algebra.paths:Arc": "mplib.algebra.graph:Arc",
    "mplib.algebra.paths:PositiveCircuit": "mplib.algebra.extras.equations:PositiveCircuit",
    "mplib.algebra.paths:tour": "mplib.algebra.extras.notation:tour",
    "mplib.algebra.report": "mplib.algebra.extras.report",
    "mplib.algebra.scalars:ROUNDING": "mplib.algebra.extras.decimals:ROUNDING",
    "mplib.algebra.scalars:Vector": "mplib.algebra.scalars:Scalars",
    "mplib.algebra.scalars:latex": "mplib.algebra.extras.notation:latex",
    "mplib.algebra.scalars:readable": "mplib.algebra.extras.notation:readable",
    "mplib.algebra.scalars:scaled_down": "mplib.algebra.scalars:from_ticks",
    "mplib.algebra.scalars:scaled_up": "mplib.algebra.scalars:in_ticks",
    "mplib.algebra.scheduling": "mplib.algebra.extras.scheduling",
    "mplib.algebra.solvers": "mplib.algebra.extras",
    "mplib.algebra.solvers.arrays": "mplib.algebra.extras.arrays",
    "mplib.algebra.solvers.exact": "mplib.algebra.extras.large",
    "mplib.algebra.solvers.exact:ExactGraph": "mplib.algebra.graph:Numbered",
    "mplib.algebra.solvers.floats": "mplib.algebra.extras.floats",
    "mplib.algebra.solvers.howard": "mplib.algebra.extras.howard",
    "mplib.algebra.solvers.kernel": "mplib.algebra.extras.kernels",
    "mplib.algebra.solvers.longest": "mplib.algebra.extras.large",
    "mplib.algebra.solvers.longest:MOST_SWEEPS": "mplib.algebra.circuits:FEW_SWEEPS",
    "mplib.algebra.solvers.symbolic": "mplib.algebra.extras.symbols",
    "mplib.algebra.symbolic": "mplib.algebra.extras.symbols",
    "mplib.files.limits": "mplib.files.options",
    "mplib.views.figures.canvas": "mplib.views.pens.plot",
    "mplib.views.hosts": "mplib.views",
    "mplib.views.hosts.jupyter": "mplib.views.jupyter",
}


def forwarding(old: str) -> Callable[[str], Any]:
    """A module's ``__getattr__``, which finds the names that it used to have."""

    def find(name: str) -> Any:
        if f"{old}:{name}" in MOVED:
            module, _, new_name = MOVED[f"{old}:{name}"].partition(":")
            return getattr(import_module(module), new_name)
        if f"{old}.{name}" in MOVED:
            return import_module(f"{old}.{name}")
        if old in MOVED and not name.startswith("__"):
            return getattr(import_module(MOVED[old]), name)
        raise AttributeError(f"module {old!r} has no attribute {name!r}")

    return find


class StandIns:
    """Imports a stand-in for a module that is gone. Python asks only when it finds no file."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        loader: Any = self
        return ModuleSpec(name, loader, is_package=True) if name in MOVED else None

    def create_module(self, spec: ModuleSpec) -> None:
        return None  # an ordinary module will do

    def exec_module(self, module: ModuleType) -> None:
        heir = import_module(MOVED[module.__name__])
        public = getattr(heir, "__all__", [name for name in vars(heir) if name[0] != "_"])
        vars(module).update(__all__=public, __getattr__=forwarding(module.__name__))


def install() -> None:
    """Serve the table. A module that lost a name, and loads later, sets its own `forwarding`."""
    sys.meta_path.append(StandIns())
    for module in {old.partition(":")[0] for old in MOVED} & sys.modules.keys():
        vars(sys.modules[module]).setdefault("__getattr__", forwarding(module))
