"""The rows of a table as loads on the anchors. No row is left out without a note that says so."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from anchor_desktop.files.cells import Column, read_cell
from anchor_desktop.files.reactions import headings
from anchor_desktop.files.reactions.grid import Cell, Sheet
from anchor_desktop.files.reactions.layout import Answers, Layout, Question
from anchor_desktop.files.reactions.numbers import is_number, number
from anchor_desktop.model.message import InputError, Message, Problem
from anchor_desktop.model.project import EARTHQUAKE, Load
from anchor_desktop.model.units import SI

_LARGEST = 1e9
_TITLE = re.compile(r"(?i)table\s*:")
_OF_JOINTS = re.compile(r"(?i)(?<!base )reactions|반력")
_SUMMATION = re.compile(r"(?i)summation of reaction|반력.*합계")
_TOTAL = re.compile(r"(?i)(grand |sub ?)?total|sum|합\s*계|소\s*계")
_ENVELOPE = re.compile(r"(?i)(?<![a-z])(max|min|maximum|minimum)(?![a-z])|\((all|rs)\)|최대|최소")
_MODAL = re.compile(r"(?i)modal|eigen|ritz|buckl|spec")
_SPLIT_NUMBER = re.compile(r"(?:^|,)[-−]?[1-9]\d{0,2},\d{3}(?:[.,]|$)")
_FLAG = Column("seismic", (), flag=True)


class _Row(NamedTuple):
    layout: Layout
    number: int
    cells: list[Cell]

    def raw(self, role: str) -> Cell:
        index = self.layout.columns.get(role, len(self.cells))
        return self.cells[index] if index < len(self.cells) else ""

    def text(self, role: str) -> str:
        cell = self.raw(role)
        return f"{cell:.15g}" if isinstance(cell, float) else cell

    def place(self, role: str) -> str:
        return self.layout.sheet.cell(self.number, self.layout.columns[role])


class Table:
    """With a `question`, there are no loads. `layout` is that of the first or the doubtful row of headings."""

    def __init__(self, sheets: Sequence[Sheet], answers: Answers, check: Callable[[], None] = lambda: None) -> None:
        self._answers, self._check = answers, check
        self.layout: Layout | None = None
        self.loads: tuple[Load, ...] = ()
        self.notes: list[Problem] = []
        self.question: Question | None = None
        try:
            self._read([sheet for sheet in sheets if answers.sheet in ("", sheet.name)])
        except Question as question:
            self.question = question

    def _read(self, sheets: Sequence[Sheet]) -> None:
        rows = [row for sheet in sheets for row in self._rows(sheet)]
        if not rows:
            if self.layout is None and (
                guess := next((each for sheet in sheets for each in self._unnamed(sheet)), None)
            ):
                self.layout = guess
            message = Message(
                "No loads were found. The table needs a row of headings, such as Node, Load, FX, FY, FZ, MX, MY, MZ, "
                "with rows below it."
            )
            raise Question("columns" if self.layout else "table", "A1", message)
        self.layout = rows[0].layout
        mark, supports = self._decimal_mark(rows), _support_names(rows)
        self.loads = tuple(
            self._load(index, row, mark, support)
            for index, (row, support) in enumerate(zip(rows, supports, strict=True))
        )
        if enveloped := [row for row, load in zip(rows, self.loads, strict=True) if _ENVELOPE.search(load.name)]:
            message = Message(
                "{count} rows are Max/Min envelopes or spectra, whose components are not concurrent. "
                "The worst case may be missed: export the combinations themselves.",
                count=len(enveloped),
            )
            self.notes.insert(0, Problem(enveloped[0].layout.sheet.cell(enveloped[0].number, 0), message))
        if modal := [row for row in rows if _MODAL.search(row.text("case_type"))]:
            message = Message(
                "{count} rows are mode shapes or spectra, not loads. Export combinations only.", count=len(modal)
            )
            self.notes.insert(0, Problem(modal[0].place("case_type"), message))
        ((label, count),) = Counter(load.label for load in self.loads).most_common(1)
        if count > 1:
            self.notes.append(
                Problem("", Message("{count} loads are named “{name}”. All are checked.", count=count, name=label))
            )

    def _unnamed(self, sheet: Sheet) -> Iterator[Layout]:
        """Headings that are not known: a row of words above a row of numbers."""
        for index, (row, below) in enumerate(zip(sheet.rows[:50], sheet.rows[1:], strict=False)):
            if sum(map(bool, row)) >= 3 and not any(map(is_number, row)) and sum(map(is_number, below)) >= 2:
                yield Layout(sheet, index, self._answers)

    def _left_out(self, sheet: Sheet, row: int, what: Message, column: int = 0) -> None:
        self.notes.append(Problem(sheet.cell(row, column), Message("Left out: {what}.", what=what)))

    def _rows(self, sheet: Sheet) -> Iterator[_Row]:
        layout: Layout | None = None
        mapped = (
            next(self._unnamed(sheet), None)
            if self._answers.columns and not any(map(headings.is_header, sheet.rows[:300]))
            else None
        )
        foreign = summing = headed = False
        stray: int | None = None
        sum_width = 4
        for index, cells in enumerate(sheet.rows):
            if not index % 2000:
                self._check()
            filled = [cell for cell in cells if cell != ""]
            row = _Row(layout, index, cells) if layout else None
            summed = summing and len(filled) <= sum_width
            if row and row.layout.roles and is_number(row.raw(row.layout.roles[0])) and not summed:
                if _TOTAL.fullmatch(row.text("support")) or (
                    _TOTAL.fullmatch(str(filled[0])) and not (row.text("support") and row.text("name"))
                ):
                    self._left_out(sheet, index, Message("a row of totals"))
                else:
                    yield row
            elif not filled or (layout and layout.has_units_row and index == layout.next_row):
                continue
            elif _TITLE.match(first := str(filled[0])):
                layout, summing, foreign = None, False, not _OF_JOINTS.search(first)
                if foreign:
                    self._left_out(
                        sheet, index, Message("“{text}”, which is not a table of the supports' reactions", text=first)
                    )
            elif foreign:
                continue
            elif layout and _SUMMATION.search(first):
                summing = True
                self._left_out(sheet, index, Message("the summation of the reactions"))
            elif headings.is_header(cells) or (mapped and index == mapped.row):
                found = Layout(sheet, index, self._answers)
                if summing and "support" not in found.columns:
                    sum_width = len(filled)
                else:
                    layout = self.layout = found
                    summing, headed = False, True
                    self._settle(layout)
            elif row is None:
                stray = index if stray is None and sum(map(is_number, filled)) >= 4 else stray
            elif not summing and len(filled) == 1 and re.search(r"[\s:#]", first) and not row.text("name"):
                self._left_out(sheet, index, Message("the line of text “{text}”", text=first[:60]))
            elif not summed:
                yield row
        if stray is not None and headed:
            raise Question(
                "table",
                sheet.cell(stray, 0),
                Message("This row of numbers has no headings above it. Move it under them, or delete it."),
            )
        if sheet.name and not headed and not foreign and any(any(cells) for cells in sheet.rows):
            self._left_out(sheet, 0, Message("a sheet with no headings of loads"))

    def _settle(self, layout: Layout) -> None:
        layout.settle()
        for index in layout.unknown:
            self._left_out(layout.sheet, layout.row, Message("the column “{text}”", text=layout.titles[index]), index)
        if layout.absent:
            note = Message("There is no column for {roles}, so that is taken as 0.", roles=layout.absent)
            self.notes.append(Problem(layout.cell(""), note))

    def _decimal_mark(self, rows: Sequence[_Row]) -> str:
        """The one under which every number can be read."""
        if self._answers.decimal:
            return self._answers.decimal
        doubtful: tuple[_Row, str] | None = None
        pointed: tuple[_Row, str] | None = None
        for row in rows:
            for role in row.layout.roles:
                if isinstance(cell := row.raw(role), str) and ("." in cell or "," in cell):
                    point, comma = number(cell, "."), number(cell, ",")
                    if (point is None) != (comma is None):
                        return "," if point is None else "."
                    if point != comma and not doubtful and ("," in cell or row.layout.sheet.delimiter == ";"):
                        doubtful = row, role
                    if point != comma and not pointed and row.layout.sheet.delimiter == "\t":
                        pointed = row, role
        # Three decimals throughout are a format. Beside whole numbers, the point may group thousands.
        figures = (row.text(role).lstrip("-−") for row in rows for role in row.layout.roles)
        if pointed and not doubtful and any(text.isdecimal() and int(text) for text in figures):
            doubtful = pointed
        if doubtful:
            row, role = doubtful
            message = Message(
                "“{text}” can be read with a decimal point or a decimal comma. State the decimal mark.",
                text=row.text(role),
            )
            raise Question("decimal", row.place(role), message)
        return "."

    def _figure(self, row: _Row, role: str, mark: str) -> float:
        cell = row.raw(role)
        value = cell if isinstance(cell, float) else number(cell, mark)
        if value is not None:
            return value
        if (place := row.place(role)) in self._answers.cells:
            return self._answers.cells[place]
        if cell != "":
            raise Question(
                "cell",
                place,
                Message("“{text}” is not a number like the others. Enter its value.", text=str(cell)[:40]),
            )
        if not self._answers.empty_is_zero:
            raise Question("empty", place, Message("The cell is empty. Type a number, or 0."))
        return 0.0

    def _load(self, index: int, row: _Row, mark: str, support: str) -> Load:
        if not index % 2000:
            self._check()
        layout = row.layout
        if layout.sheet.delimiter and (any(map(is_number, row.cells[layout.width :])) or _spills_into_remarks(row)):
            message = Message(
                "This row has more numbers than there are headings. Put numbers that hold a comma in quotes."
            )
            raise Question("table", layout.sheet.cell(row.number, layout.width), message)
        for role in ("support", "name"):
            if role in layout.columns and not row.text(role):
                raise Question(
                    "table", row.place(role), Message("The support or the load has no name here. Fill it in.")
                )
        sign, figures = -1 if layout.reactions else 1, {}
        for role, size in zip(layout.roles, layout.sizes, strict=True):
            figures[role] = sign * size * self._figure(row, role, mark) + 0.0
            if not abs(figures[role]) <= _LARGEST:
                raise Question(
                    "table", row.place(role), Message("The value is too large for a load. Check it and its unit.")
                )
        step = " ".join(filter(None, (row.text("step"), row.text("step_number"))))
        name = f"{row.text('name') or f'LC{index + 1}'} {step}".strip()
        seismic = self._flag(row) or any(map(figures.get, EARTHQUAKE))
        return Load(name, seismic=seismic, support=support, **figures)

    def _flag(self, row: _Row) -> bool:
        try:
            return "seismic" in row.layout.columns and bool(read_cell(row.text("seismic"), _FLAG, SI))
        except InputError as error:
            raise Question("table", row.place("seismic"), error.problems[0].message) from None


def _spills_into_remarks(row: _Row) -> bool:
    """Whether a thousands separator has pushed the last figure into an empty column of remarks."""
    remarks = (row.cells[index] for index in row.layout.remarks if index < len(row.cells))
    if row.layout.sheet.delimiter != "," or not any(map(is_number, remarks)):
        return False
    first = min(row.layout.columns[role] for role in row.layout.roles)
    return bool(_SPLIT_NUMBER.search(",".join(map(str, row.cells[first:]))))


def _support_names(rows: Sequence[_Row]) -> list[str]:
    """ETABS repeats a label on every storey, so one that names several joints gets what tells them apart."""
    pairs = [(row.text("support"), row.text("unique")) for row in rows]
    joints = Counter(label for label, unique in set(pairs) if unique)
    return [f"{label} ({unique})" if joints[label] > 1 else label for label, unique in pairs]
