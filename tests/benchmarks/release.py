"""This tree against release 0.1, which is unpacked from git. Both run the same work on the same files, in turns.

A shared host changes its speed from one second to the next. So each ratio is the median over several pairs of times,
each taken one straight after the other.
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


def probed(work, path, turns=0):
    """In one new process for each tree, once; or to warm up, and then so many `turns`."""

    def turn(probe):
        print(file=probe.stdin, flush=True)
        return float(probe.stdout.readline())

    def pairs(trees):
        command = [sys.executable, Path(__file__).with_name("probe.py"), work, path]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with ExitStack() as stack:
            probes = [stack.enter_context(subprocess.Popen(command, cwd=tree, **pipes)) for tree in trees]
            return [[turn(probe) for probe in probes] for _ in range(turns + 1)][bool(turns) :]

    return pairs


def reported(path, form):
    """Through the command line, with its start."""

    def timed(tree):
        output, start = path.with_suffix(".pdf"), time.perf_counter()
        command = [sys.executable, "-m", "anchor_desktop", "report", path, "--form", form, "--lang", "ko", "-o", output]
        subprocess.run(command, cwd=tree, capture_output=True, check=False)
        output.unlink()  # This fails if there is none.
        return 1000 * (time.perf_counter() - start)

    return lambda trees: [list(map(timed, trees))]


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
            pairs = [pair for _ in range(5) for pair in timed(trees)]
            now, *before = map(statistics.median, zip(*pairs, strict=True))
            show(title, now, at_most=at_most)
            for each in before:
                ratio = statistics.median(old / new for new, old in pairs)
                show(f"  faster than the {each:,.0f} ms of release 0.1", ratio, "×", at_least=faster)
            return now

        compare("a book of 40 connections", reported(saved(*many_connections(40)), "book"), 2)
        long = compare("a sheet with 8,000 typed loads", reported(saved(pedestal(3, 8000)), "full"), 4)
        short = reported(saved(pedestal(3, 2000)), "full")
        show("  over one with 2,000", long / statistics.median(short([ROOT] * 5)[0]), "×", at_most=4)
        pier = saved(shaped(pedestal(5, 50), circle(1100), [circle(200)]))
        compare("a round pier with an opening, 50 loads: a new spacing", probed("spread", pier, 10), 3)
        compare("the same at a new depth, which keeps some geometry", probed("edit", pier, 10), 3)
        compare("the same with an anchor off its row, which adds two frames", probed("drag", pier, 10), 3)
        ring = replace(load_project(ROUND_PIER).connections[0], loads=pedestal(3, 50).loads)
        compare("round-pier.anchor under those loads, an anchor off its circle", probed("drag", saved(ring), 10), 3)
        # Once only, since a second search would find the first one's geometry.
        compare("sizing round-pier.anchor", probed("size", ROUND_PIER), 3)
        compare("sizing when nothing passes", probed("size", saved(pedestal(3, 200))), at_most=2000)
        for table in tables(folder):
            compare(f"reading 100,000 rows of {table.suffix[1:]}", probed("read", table, 2), 3)
        thousand = saved(pedestal(3, 1000))
        compare("8 anchors × 1,000 loads, rigid plate: a new spacing", probed("spread", thousand, 40), 2)
        compare("the same at a new depth, which keeps the forces", probed("edit", thousand, 40), 2)
