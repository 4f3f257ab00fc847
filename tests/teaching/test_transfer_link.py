"""The link that takes work from an embedded lab to its own tab."""

from pathlib import Path

import pytest

from lab_core.base.errors import InputError
from lab_core.teaching.student import transfer_link
from lab_core.teaching.student.experiment_work import Record, Work
from lab_core.teaching.student.hand_in_file import HandIn

SAMPLE = (Path(__file__).parents[1] / "samples" / "carried-work-1.link").read_text(encoding="utf-8")


def test_a_stored_link_opens_whole_and_is_written_back_the_same():
    work = transfer_link.from_link(SAMPLE)
    assert (work.scenario.rig, work.scenario.flow_valve, work.running) == ("bench", 0.6, "pvc")
    assert [len(run.rows) for run in work.notebook.runs] == [1]
    assert work.hand_in.work("pvc").prediction == 2
    assert transfer_link.from_link(transfer_link.to_link(work)) == work


def test_a_link_that_is_cut_short_says_so():
    with pytest.raises(InputError, match="cut short"):
        transfer_link.from_link(SAMPLE[:200])


def test_joining_keeps_every_experiment_at_its_furthest():
    begun, further = Work("pvc"), Work("pvc", records=(Record(),))
    other = Work("steel")
    for here, carried in ((begun, further), (further, begun)):
        hand_in = transfer_link.joined(HandIn(works=(here, other)), HandIn(works=(carried,)))
        assert (hand_in.work("pvc"), hand_in.work("steel")) == (further, other)
