"""This tree against release 0.1, which is unpacked from git. Both run the same work on the same files, in turns.

A shared host changes its speed from one second to the next. So a long job's time is the least of five, and a single
check's ratio is the median of many pairs, each made in one moment by two programs that stay open.
"""

import compileall
import csv
import io
import random
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import ExitStack
from pathlib import Path

import xlsxwriter
from msgspec.structs import replace

from anchor_desktop.files.project_file import load_project, save_project
from anchor_desktop.model.project import Project
from tests.benchmarks.timing import many_connections, pedestal, show
from tests.shapes import circle, shaped

RELEASE = "5db8654"
ROOT = Path(__file__).resolve().parents[2]
ROUND_PIER = ROOT / "resources/examples/round-pier.anchor"


def unpacked(folder):
    try:
        archive = subprocess.run(["git", "archive", "--format=zip", RELEASE], cwd=ROOT, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        print(f"  There is no git, or no commit {RELEASE}, so the ratios to release 0.1 are skipped.")
        return None
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    return folder


def in_turns(work, path, trees, turns):
    """By turn and tree: the ms of the work, in one new process for each tree."""

    def turn(probe):
        print(file=probe.stdin, flush=True)
        return float(probe.stdout.readline())

    command = [sys.executable, Path(__file__).with_name("probe.py"), work, path]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with ExitStack() as stack:
        probes = [stack.enter_context(subprocess.Popen(command, cwd=tree, **pipes)) for tree in trees]
        return [[turn(probe) for probe in probes] for _ in range(turns)]


def probed(work, path, warm_ups=0):
    """A search has none, since a second one would find the first one's geometry."""
    return lambda tree: in_turns(work, path, [tree], warm_ups + 1)[-1][0]


def reported(path, form):
    """Through the command line, with its start."""

    def timed(tree):
        output, start = path.with_suffix(".pdf"), time.perf_counter()
        command = [sys.executable, "-m", "anchor_desktop", "report", path, "--form", form, "--lang", "ko", "-o", output]
        subprocess.run(command, cwd=tree, capture_output=True, check=False)
        output.unlink()  # This fails if there is none.
        return 1000 * (time.perf_counter() - start)

    return timed


def tables(folder):
    uniform = random.Random(1).uniform
    rows = [["Node", "Load", *(f"F{axis} (kN)" for axis in "XYZ"), *(f"M{axis} (kN·m)" for axis in "XYZ")]]
    rows += (
        [n // 200 + 1, f"LCB{n % 200 + 1}", *(round(uniform(-400, 400), 6) for _ in range(6))] for n in range(100_000)
    )
    with (folder / "table.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    with xlsxwriter.Workbook(folder / "table.xlsx") as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, row)
    return folder / "table.csv", folder / "table.xlsx"


def show_gain(before, ratio, target):
    show(f"  faster than the {before:,.0f} ms of release 0.1", ratio, "×", at_least=target)


def run():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        release = unpacked(folder / "release")
        trees = [ROOT, release] if release else [ROOT]
        for tree in trees:
            compileall.compile_dir(tree / "anchor_desktop", quiet=1)  # As installing does.

        def saved(*connections):
            save_project(Project(connections=connections), path := folder / f"{len(list(folder.iterdir()))}.anchor")
            return path

        def compare(title, timed, faster=None, at_most=None):
            now, *before = map(min, zip(*([timed(tree) for tree in trees] for _ in range(5)), strict=True))
            show(title, now, at_most=at_most)
            for each in before:
                show_gain(each, each / now, faster)
            return now

        def compare_checks(title, work, path, faster, turns=10):
            pairs = [pair for _ in range(5) for pair in in_turns(work, path, trees, turns + 1)[1:]]
            now, *before = map(statistics.median, zip(*pairs, strict=True))
            show(title, now)
            for each in before:
                show_gain(each, statistics.median(old / new for new, old in pairs), faster)

        compare("a book of 40 connections", reported(saved(*many_connections(40)), "book"), 2)
        long = compare("a sheet with 8,000 typed loads", reported(saved(pedestal(3, 8000)), "full"), 4)
        show(
            "  over one with 2,000",
            long / min(map(reported(saved(pedestal(3, 2000)), "full"), [ROOT] * 5)),
            "×",
            at_most=4,
        )
        pier = saved(shaped(pedestal(5, 50), circle(1100), [circle(200)]))
        compare_checks("a round pier with an opening, 50 loads: a new spacing", "spread", pier, 3)
        compare_checks("the same at a new depth, which keeps some geometry", "edit", pier, 3)
        compare_checks("the same with an anchor off its row, which adds two frames", "drag", pier, 3)
        ring = replace(load_project(ROUND_PIER).connections[0], loads=pedestal(3, 50).loads)
        compare_checks("round-pier.anchor under those loads, an anchor off its circle", "drag", saved(ring), 3)
        compare("sizing round-pier.anchor", probed("size", ROUND_PIER), 3)
        compare("sizing when nothing passes", probed("size", saved(pedestal(3, 200))), at_most=2000)
        for table in tables(folder):
            compare(f"reading 100,000 rows of {table.suffix[1:]}", probed("read", table, warm_ups=1), 3)
        thousand = saved(pedestal(3, 1000))
        compare_checks("8 anchors × 1,000 loads, rigid plate: a new spacing", "spread", thousand, 2, turns=40)
        compare_checks("the same at a new depth, which keeps the forces", "edit", thousand, 2, turns=40)
