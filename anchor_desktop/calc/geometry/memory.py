"""Geometry that is kept between checks, since a search or a drag changes little of it at a time."""

from collections.abc import Callable, Hashable
from functools import wraps
from threading import Lock
from typing import Any, ParamSpec, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

P = ParamSpec("P")
T = TypeVar("T")
A = TypeVar("A")
_MOST_RESULTS = 32
_LARGEST = 2_000_000
"""In bytes. A larger result is not kept."""


def _key(value: Any) -> Hashable:
    if isinstance(value, np.ndarray):
        return value.shape, value.dtype.char, value.tobytes()
    return tuple(map(_key, value)) if isinstance(value, (list, tuple)) else value


def _bytes(result: Any) -> int:
    """Of the arrays in it."""
    if isinstance(result, np.ndarray):
        return result.nbytes
    if isinstance(result, (tuple, list)):
        return sum([each.nbytes if isinstance(each, np.ndarray) else _bytes(each) for each in result])
    return _bytes(list(vars(result).values())) if hasattr(result, "__dataclass_fields__") else 0


def remembered(work: Callable[P, T]) -> Callable[P, T]:
    """Like `lru_cache`, with arrays compared by value. Callers share a result, so none may change it."""
    results: dict[Hashable, T] = {}
    lock = Lock()

    @wraps(work)
    def recalled(*arguments: P.args, **named: P.kwargs) -> T:
        key = (*map(_key, arguments), *((name, _key(value)) for name, value in named.items()))
        with lock:
            if key in results:
                results[key] = results.pop(key)
                return results[key]
        result = work(*arguments, **named)
        if _bytes(result) <= _LARGEST:
            with lock:
                results[key] = result
                if len(results) > _MOST_RESULTS:
                    del results[next(iter(results))]
        return result

    return recalled


def kept_with_its_argument(work: Callable[[A], T]) -> Callable[[A], T]:
    """A result of any size lasts as long as the object that it was made from, to which it must not refer."""
    results: WeakKeyDictionary[A, T] = WeakKeyDictionary()

    @wraps(work)
    def recalled(argument: A) -> T:
        if argument not in results:
            results[argument] = work(argument)
        return results[argument]

    return recalled
