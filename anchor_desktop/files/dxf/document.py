"""Opening a DXF file. A damaged one is refused and never repaired, since a repair could lose an opening."""

import codecs
import io
import json
import logging
import re
from collections import Counter
from collections.abc import Iterable, Iterator

from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import ascii_tags_loader, binary_tags_loader
from ezdxf.lldxf.types import DXFTag
from ezdxf.tools.codepage import toencoding

from anchor_desktop.model.message import InputError, Message, refuse

LARGEST = 1e12
NOT_A_NUMBER = Message("a coordinate is not a number")
_GEOMETRY = {"LINE", "CIRCLE", "ARC", "POINT", "VERTEX", "LWPOLYLINE", "ELLIPSE", "SPLINE", "INSERT", "HATCH", "SOLID"}
_BINARY = b"AutoCAD Binary DXF"
_NEEDED = {"LINE": (10, 20, 11, 21), "CIRCLE": (10, 20, 40), "ARC": (10, 20, 40), "POINT": (10, 20), "VERTEX": (10, 20)}

logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def damaged(detail: object) -> InputError:
    message = Message(
        "The drawing is damaged or cut short ({detail}). Save it again as DXF from the CAD program.",
        detail=detail if isinstance(detail, Message) else " ".join(str(detail).split())[:120].rstrip("."),
    )
    return refuse("", message)


def open_document(content: bytes) -> Drawing:
    if re.match(rb"AC\d{4}", content):
        raise refuse("", Message("This is a DWG file. Save it as DXF from the CAD program."))
    text = None if content.startswith(_BINARY) else _decoded(content)
    if text is not None and not re.search(r"(?m)^SECTION$", text[:100_000]):
        raise refuse("", Message("This is not a DXF drawing. Choose a .dxf file."))
    try:
        tags = binary_tags_loader(content) if text is None else ascii_tags_loader(io.StringIO(text))
        return Drawing.load(_complete(tags))
    except InputError:
        raise
    except Exception as error:  # The library has no one error for a file that it cannot follow.
        raise damaged(error) from None


def _decoded(content: bytes) -> str:
    """Newer files are UTF-8. Older ones name a code page, which Korean programs often leave at the Western one."""
    page = re.search(rb"\$DWGCODEPAGE\s+3\s+(\w+)", content[:20_000])
    named = toencoding(page[1].decode()) if page else "cp1252"
    for encoding in (json.detect_encoding(content), "euc_kr" if named == "cp1252" else named, named, "latin-1"):
        try:
            text = codecs.decode(content, encoding)
        except UnicodeDecodeError:
            continue
        break
    return re.sub(r"[ \t]*(\r\n?|\n)", "\n", text).strip().removesuffix("\x1a") + "\n"


def _complete(tags: Iterable[DXFTag]) -> Iterator[DXFTag]:
    """The library would give a missing coordinate, radius or vertex a default, and never finish a curve through NaN."""
    kind, codes, vertices = "", Counter[int](), 0
    for tag in tags:
        if tag.code == 0:
            short = kind == "LWPOLYLINE" and codes[90] and not codes[10] == codes[20] == vertices
            if short or not all(codes[code] for code in _NEEDED.get(kind, ())):
                raise damaged(Message("a {kind} lacks some of its coordinates", kind=kind))
            kind, codes = tag.value, Counter()
        elif tag.code == 90 and kind == "LWPOLYLINE":
            vertices = int(tag.value)
        elif 10 <= tag.code < 60 and kind in _GEOMETRY and not abs(float(tag.value)) < LARGEST:
            raise damaged(NOT_A_NUMBER)
        codes[tag.code] += 1
        yield tag
    if kind != "EOF":
        raise damaged(Message("its end is missing"))
