"""Where pickled figures look for their class."""

from ..pens.plot import Picture

__all__ = ["Picture"]
