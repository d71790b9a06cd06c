"""`python probe.py WORK FILE` does some work once for each line that it reads, and prints the ms that it took.

It uses the tree that is the current folder. That may be release 0.1, so it uses only names that both have.
"""

import importlib
import math
import sys
import time
from pathlib import Path

from msgspec.structs import replace


def named(*places):
    """The first of them that this tree has."""
    options = (place.rpartition(".") for place in places)
    module, _, name = next(each for each in options if Path(*each[0].split(".")).with_suffix(".py").exists())
    return getattr(importlib.import_module(module), name)


def checking(connection, changed):
    result = named("anchor_desktop.calc.analysis.ConnectionResult")
    return lambda step: result(changed(connection, step)).envelope


def deeper(connection, step):
    return replace(connection, anchor=replace(connection.anchor, hef=connection.anchor.hef + step))


def dragged(connection, step):
    (x, y), *others = connection.positions
    return replace(connection, positions=((x + math.sqrt(step), y + step / 7), *others))


def spread(connection, step):
    factor = 1 + step / 1000
    return replace(connection, positions=tuple((x * factor, y * factor) for x, y in connection.positions))


def sizing(connection):
    size, space = (
        named(f"anchor_desktop.calc.design.sizing.{name}", f"anchor_desktop.calc.sizing.{name}")
        for name in ("size", "Space")
    )
    return lambda _: size(connection, space())


def reading(path):
    sheets_of, table = (named(f"anchor_desktop.files.reactions.{name}") for name in ("grid.sheets_of", "table.Table"))
    answers, content = named("anchor_desktop.files.reactions.layout.Answers")(), path.read_bytes()

    def read(_):
        assert table(sheets_of(content), answers).loads

    return read


def prepared(work, path):
    if work == "read":
        return reading(Path(path))
    connection = named("anchor_desktop.files.project_file.load_project")(path).connections[0]
    changes = {"edit": deeper, "spread": spread, "drag": dragged}
    return sizing(connection) if work == "size" else checking(connection, changes[work])


def main(work, path):
    sys.path[0] = str(Path.cwd())
    do = prepared(work, path)
    for step, _ in enumerate(sys.stdin, 1):
        start = time.perf_counter()
        do(step)
        print(1000 * (time.perf_counter() - start), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
