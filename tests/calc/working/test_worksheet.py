"""Lines that were worked once for several rows."""

import numpy as np
from pytest import approx

from anchor_desktop.calc.working.equation import equation
from anchor_desktop.calc.working.worksheet import Worksheet
from anchor_desktop.model.message import Message


def repeated():
    """Two depths, of which the second is capped, under three loads."""
    sheet = Worksheet()
    sheet.state("hef", np.array([100.0, 300]), lambda row: Message("{n}", n=row), products=lambda row: ((row, 1),))
    sheet.limit(equation("hef = min(hef, 200)"))
    sheet.apply(equation("ANco = 9 * hef**2"))
    sheet.remark(Message("deep"), np.array([False, True]))
    sheet = sheet.repeated(np.array([1, 0, 1]), needed=["ANco"])
    sheet.put(n=np.array([1, 2, 3]))
    sheet.apply(equation("ANc = n * ANco"))
    return sheet


def test_later_lines_take_the_value_of_the_row_that_they_continue():
    assert repeated()["ANc"] == approx([9 * 200**2, 2 * 9 * 100**2, 3 * 9 * 200**2])


def test_two_sheets_that_continue_one_leave_it_and_each_other_alone():
    sheet = Worksheet()
    sheet.state("hef", np.array([100.0, 300]), None)
    first, second = (sheet.repeated(np.array(which), needed=["hef"]) for which in ([0, 1], [1, 1, 0]))
    first.limit(equation("hef = min(hef, 200)"))
    first.remark(Message("deep"))
    assert (first["hef"].tolist(), second["hef"].tolist(), sheet["hef"].tolist()) == (
        [100, 200],
        [300, 300, 100],
        [100, 300],
    )
    assert [len(list(each.steps(1))) for each in (first, second, sheet)] == [2, 1, 1]
    assert second.remarks(1) == sheet.remarks(1) == ()


def test_a_repeated_row_prints_its_own_earlier_lines():
    stated, *rest = repeated().steps(2)
    assert (stated.result.value, str(stated.note)) == (300, "1")
    assert stated.products == ((1, 1),)
    assert [step.result.value for step in rest] == [200, 9 * 200**2, 3 * 9 * 200**2]


def test_a_line_or_a_remark_of_another_row_is_not_printed():
    sheet = repeated()
    assert [step.name for step in sheet.steps(1)] == ["hef", "ANco", "ANc"]
    assert [len(sheet.remarks(row)) for row in range(3)] == [1, 0, 1]
