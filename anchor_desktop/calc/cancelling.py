"""Chances to cancel deep within one step of a check, where no `progress` function is at hand."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from time import monotonic

_INTERVAL = 0.05
"""In seconds. Quick work is never interrupted."""


@dataclass
class _Watch:
    ask: Callable[[], None]
    asked: float


_watch: ContextVar[_Watch | None] = ContextVar("watch", default=None)


@contextmanager
def cancellable(ask: Callable[[], None]) -> Iterator[None]:
    """Within this, on this thread, `chance_to_cancel` calls `ask`, which may raise."""
    token = _watch.set(_Watch(ask, monotonic()))
    try:
        yield
    finally:
        _watch.reset(token)


def chance_to_cancel() -> None:
    """Nothing that is kept may be half made here."""
    if (watch := _watch.get()) and monotonic() - watch.asked >= _INTERVAL:
        watch.ask()
        watch.asked = monotonic()
