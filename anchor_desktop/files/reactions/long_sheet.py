"""A long sheet of an xlsx file as several short workbooks, which the cores can parse side by side."""

import io
import re
import zipfile
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

from anchor_desktop.cores import core_count

PIECE = 2_000_000
"""In bytes of XML."""
_SHARED = re.compile(r"(?i)(\[content_types\]|xl.(workbook|sharedstrings|styles))\.xml|(_rels.|.*workbook\.xml)\.rels")
_NUMBERED_ROW = re.compile(rb"""</row>\s*<row r=["']""")
_MOST_THREADS = 4


def _cuts(archive: zipfile.ZipFile, xml: bytes) -> list[int]:
    """Where the pieces begin and end. Each repeats the shared strings and the styles, so it must be much larger."""
    shared = sum(member.file_size for member in archive.infolist() if _SHARED.fullmatch(member.filename))
    size, start, end = max(PIECE, 8 * shared), xml.find(b"<sheetData>"), xml.rfind(b"</sheetData>")
    if start < 0 or end - start < 2 * size or (b"!" in xml and b"<!" in xml):  # A comment could look like a row.
        return []
    cuts = [start + len(b"<sheetData>")]
    while found := _NUMBERED_ROW.search(xml, cuts[-1] + size, end):
        cuts.append(found.start() + len(b"</row>"))
    return [*cuts, end]


@contextmanager
def parsing(archive: zipfile.ZipFile, name: str, member: str, xml: bytes) -> Iterator[list[Future[Any]]]:
    """The library's sheet for each piece, in order; or none, for a sheet that is better read whole."""
    from python_calamine import CalamineWorkbook

    cuts = _cuts(archive, xml)
    shared = {each: archive.read(each) for each in archive.namelist() if cuts and _SHARED.fullmatch(each)}

    def parsed(start: int, end: int) -> Any:
        piece = b"".join((xml[: cuts[0]], memoryview(xml)[start:end], xml[cuts[-1] :]))
        with zipfile.ZipFile(content := io.BytesIO(), "w") as book:
            for each, data in (shared | {member: piece}).items():
                book.writestr(each, data)
        content.seek(0)
        return CalamineWorkbook.from_filelike(content).get_sheet_by_name(name)

    pool = ThreadPoolExecutor(min(core_count(), _MOST_THREADS))
    try:
        yield [pool.submit(parsed, *piece) for piece in pairwise(cuts)]
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
