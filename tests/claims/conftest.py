import inspect
import textwrap

import pytest

from mplib import claims
from mplib.claims.proofs import derivation, matrices, meanings


@pytest.fixture(scope="session")
def entries():
    return claims.ledger()


@pytest.fixture
def afresh():
    """Forget what has been derived, so that a mutation is felt, and does not outlive its test."""
    kept = (derivation.derived, derivation.no_earlier_bus, meanings._closed_forms, matrices.spectra)
    for function in kept:
        function.cache_clear()
    yield
    for function in kept:
        function.cache_clear()


@pytest.fixture
def mutate(afresh, monkeypatch):
    """Change some words in the source of a function, for one test."""

    def change(function, old, new):
        source, module = inspect.getsource(function), inspect.getmodule(function)
        assert source.count(old) == 1
        exec(textwrap.dedent(source.replace(old, new)), vars(module), defined := {})
        monkeypatch.setattr(function, "__code__", defined[function.__name__].__code__)

    return change
