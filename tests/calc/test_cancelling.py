"""A check can be stopped within one slow step, and leaves nothing half made."""

import itertools
import threading
from pathlib import Path

import pytest
from pytest import approx

from anchor_desktop import load_project
from anchor_desktop.calc import cancelling
from anchor_desktop.calc.analysis import ConnectionResult, is_quick_to_mesh
from anchor_desktop.calc.forces.shell import kept

ROOT = Path(__file__).resolve().parents[2]


class Stop(Exception):
    pass


@pytest.fixture(autouse=True)
def every_step_is_slow(monkeypatch):
    monkeypatch.setattr(cancelling, "monotonic", itertools.count().__next__)


def stopping_at(chance):
    count = itertools.count()

    def ask():
        if next(count) == chance:
            raise Stop

    return ask


def test_a_check_that_was_stopped_anywhere_gives_the_same_result_later(monkeypatch):
    base = load_project(ROOT / "resources/examples/column-base.anchor").connections[0]
    expected = ConnectionResult(base).ratios
    monkeypatch.setattr(kept, "_models", type(kept._models)())
    for chance in (1, 3, 5):
        with pytest.raises(Stop):
            ConnectionResult(base, stopping_at(chance))
        assert not is_quick_to_mesh(base)
    for chance in (9, 12, 30):
        with pytest.raises(Stop):
            ConnectionResult(base, stopping_at(chance))
        assert is_quick_to_mesh(base)
    assert ConnectionResult(base).ratios == approx(expected)


def test_only_the_work_within_it_and_on_its_thread_is_asked():
    asked = []
    with cancelling.cancellable(lambda: asked.append(threading.current_thread())):
        other = threading.Thread(target=cancelling.chance_to_cancel)
        other.start()
        other.join()
        cancelling.chance_to_cancel()
    cancelling.chance_to_cancel()
    assert asked == [threading.current_thread()]
