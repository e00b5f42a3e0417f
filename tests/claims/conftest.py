import inspect
import textwrap
from functools import cache

import pytest

from mplib import claims
from mplib.claims.proofs import derivation, meanings

REMEMBERED = [
    (derivation, "derived"),
    (derivation, "no_earlier_bus"),
    (meanings, "_closed_forms"),
]


@pytest.fixture(scope="session")
def entries():
    return claims.ledger()


def forget(monkeypatch):
    """Derive anew while the patch lasts. What was derived before is kept for later tests."""
    for module, name in REMEMBERED:
        monkeypatch.setattr(module, name, cache(getattr(module, name).__wrapped__))


@pytest.fixture
def mutate(monkeypatch):
    """Change some words in the source of a function, for one test."""
    forget(monkeypatch)

    def change(function, old, new):
        function = inspect.unwrap(function)
        source, module = inspect.getsource(function), inspect.getmodule(function)
        assert source.count(old) == 1
        exec(textwrap.dedent(source.replace(old, new)), vars(module), defined := {})
        changed = inspect.unwrap(defined[function.__name__])
        monkeypatch.setattr(function, "__code__", changed.__code__)

    return change
