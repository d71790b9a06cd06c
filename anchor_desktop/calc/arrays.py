"""Names for array types, and the ways of picking from arrays that several parts share."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Points = NDArray[np.complexfloating]
"""Each as x + iy."""

# Floats whose axes are named, in order. A set is some anchors that act together; a row is one of a worksheet.
ByAnchor = Floats
ByAnchorAndAxis = Floats
ByEdgeAndSet = Floats
ByLoad = Floats
ByLoadAndAnchor = Floats
ByRow = Floats
BySet = Floats
SetsOfAnchors = Bools
"""By set and anchor: whether it is a member."""

_MIXER = np.uint64(0x9E3779B97F4A7C15)

# glibc returns each large array to the system and asks for it again, which can take a fifth of a check's time.
# Once it has freed a block of this size, it keeps smaller ones (mallopt(3), the dynamic mmap threshold).
np.empty(30 << 20, np.uint8)


def first_largest(values: Floats) -> Ints:
    """The index of the largest value along the last axis. Round-off never breaks a tie."""
    return np.asarray((values >= values.max(axis=-1, keepdims=True) * (1 - 1e-9)).argmax(axis=-1))


def first_smallest(values: Floats) -> Ints:
    """The same for the smallest of values that are not negative."""
    return np.asarray((values <= values.min(axis=-1, keepdims=True) * (1 + 1e-9)).argmax(axis=-1))


def numbers(mask: Bools) -> tuple[int, ...]:
    """The anchors in a mask, numbered from 1."""
    return tuple((np.flatnonzero(mask) + 1).tolist())


def marked(table: Bools) -> tuple[Ints, Ints]:
    """The row and the column of each mark: `np.nonzero`, several times faster."""
    places = table.ravel().nonzero()[0]
    rows = places // max(table.shape[1], 1)
    return rows, places - rows * table.shape[1]


def renumbered(keys: Ints) -> tuple[Ints, Ints]:
    """Of keys from 0 up: where each distinct one first occurs; and for each key, which of those it is."""
    size = int(keys.max(initial=0)) + 1
    if size > 30 * len(keys) + 2000:
        _, first, which = np.unique(keys, return_index=True, return_inverse=True)
        return first, which
    table = np.full(size, -1)
    table[keys[::-1].copy()] = np.arange(len(keys) - 1, -1, -1)
    distinct = np.flatnonzero(table >= 0)
    first, table[distinct] = table[distinct], np.arange(len(distinct))
    return first, table[keys]


def distinct_rows(packed: NDArray[np.uint8]) -> tuple[Ints, Ints]:
    """Where each distinct row of bytes first occurs; and for each row, which of those it is."""
    if packed.shape[1] < 8:
        return renumbered(packed @ 256 ** np.arange(packed.shape[1], dtype=np.intp)[::-1])
    if not packed.shape[1] % 8:  # A hash sorts several times faster than the rows.
        words = np.ascontiguousarray(packed).view(np.uint64)
        mixed = (words ^ words >> 32) @ np.full(words.shape[1], _MIXER).cumprod()
        _, first, which = np.unique(mixed, return_index=True, return_inverse=True)
        if (words[first].take(which, axis=0) == words).all():
            return first, which
    keys = np.ascontiguousarray(packed).view(f"V{packed.shape[1]}")[:, 0]
    _, first, which = np.unique(keys, return_index=True, return_inverse=True)
    return first, which


def distinct_sets(kind: Ints, members: SetsOfAnchors) -> tuple[Ints, Ints]:
    """The same for sets of anchors, which are alike only if they are also of one `kind`."""
    if members.shape[1] <= 32:
        return renumbered(kind << members.shape[1] | members @ (1 << np.arange(members.shape[1])))
    return distinct_rows(np.column_stack([kind[:, None].view(np.uint8), np.packbits(members, 1)]))
