"""Grading a class's zip in the page."""

import io
import zipfile
from dataclasses import replace
from typing import NamedTuple

from playwright.sync_api import Browser, FilePayload

from benchmarks import trials
from benchmarks.host import PagesHost
from lab_core.teaching.experiments.assignment import new_assignment
from lab_core.teaching.student import hand_in_file
from lab_core.teaching.student.answers import mark_work
from lab_core.teaching.student.solvability import dry_run, solvable_variant

_WEEK = replace(new_assignment("bench"), experiments=("static-head", "pvc"))
_WATCH = """() => { window.graded = new Promise(done =>
    document.getElementById("hand-ins").addEventListener("input", () => {
        const start = performance.now();
        let last = start, longest = 0;
        requestAnimationFrame(function frame() {
            const now = performance.now();
            [longest, last] = [Math.max(longest, now - last), now];
            if (document.getElementById("class-table")) done([(now - start) / 1e3, longest / 1e3]);
            else requestAnimationFrame(frame);
        });
    }, {once: true})) }"""


class Grading(NamedTuple):
    """Seconds from choosing the zip to the table, and the longest between two frames."""

    seconds: float
    longest_pause: float


def class_zip(count: int) -> bytes:
    """Moodle's zip of so many students, each wrong once and then right on every question."""
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(count):
            hand_in = hand_in_file.HandIn(f"{count}-{number}", assignment=_WEEK)
            for experiment in _WEEK.listed:
                variant = solvable_variant(experiment, hand_in.seed)
                work = dry_run(variant)
                for mark in mark_work(variant, work):
                    for factor in (1.5, 1):
                        work = work.answered(mark.question.name, factor * mark.expected)
                hand_in = hand_in.with_work(replace(work, prediction=1))
            name = f"Student {number}_{number}_assignsubmission_file/work.json"
            archive.writestr(name, hand_in_file.dumps(hand_in))
    return out.getvalue()


def timed(browser: Browser, host: PagesHost, count: int) -> Grading:
    """One class, after a small one has loaded the rigs, which would favour the larger."""
    with trials.fresh_page(browser) as page:
        trials.start(page, host, "#/class")
        for size in (3, count):
            file = FilePayload(name="class.zip", mimeType="application/zip", buffer=class_zip(size))
            page.wait_for_selector("#class-table", state="detached")
            page.wait_for_selector("#hand-ins")
            page.evaluate(_WATCH)
            page.set_input_files("#hand-ins", file)
            found = Grading(*page.evaluate("graded"))
            page.click("#clear")
    return found
