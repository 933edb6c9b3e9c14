import os
import signal
import subprocess
import sys
import tempfile
from datetime import datetime
from pathlib import Path
from xml.etree import ElementTree

import numpy
import pandas
import pytest

import takt

ROOT = Path(__file__).resolve().parents[3]

# No proof of this one ends within a test.
HARD = "ta051"


def shop(**job):
    routes = {"A": (5, 2.5), "Bü": (3, 4)}
    return {
        "format": 1,
        "stages": [{"name": "cut"}, {"name": "paint"}],
        "jobs": [
            {
                "name": name,
                "operations": [
                    {"stage": "cut", "duration": cut},
                    {"stage": "paint", "duration": paint},
                ],
                **job,
            }
            for name, (cut, paint) in routes.items()
        ],
    }


@pytest.fixture(scope="module")
def solved():
    return takt.solve(shop(), threads=1)


def test_solves_a_dict(solved):
    assert (solved.status, solved.objective, solved.lower_bound) == ("optimal", 10.5, 10.5)
    assert solved.history[-1].objective == 10.5


def test_rows_make_a_data_frame(solved):
    frame = pandas.DataFrame(solved.rows)
    assert list(frame.columns) == ["job", "stage", "machine", "start", "end"]
    assert frame.groupby("job")["end"].max().to_dict() == {"A": 10.5, "Bü": 7}
    assert takt.check(shop(), frame.to_dict("records"))


def test_a_frame_with_empty_cells_is_a_schedule():
    factory = ROOT / "instances/machine-shop.json"
    frame = pandas.DataFrame(takt.solve(factory, method="dispatch").rows)
    assert frame.isna().any().any()
    assert takt.check(factory, frame.to_dict("records"))


def test_a_notebook_gets_the_chart(solved):
    assert ElementTree.fromstring(solved._repr_svg_()).tag.endswith("svg")
    assert takt.solve(shop(), chart=False).svg is None


def test_solves_a_file_with_options(tmp_path):
    problem = tmp_path / "-my shop.txt"
    problem.write_text("2 2\n1 4\n3 2\n")
    outputs = [tmp_path / "plan.csv", tmp_path / "plan.html"]
    options = {
        "rows": "machines",
        "machines": numpy.array([1, 1]),
        "no_wait": True,
        "blocking": False,
    }
    result = takt.solve(problem, output=outputs, **options)
    assert (result.objective, result.sequence) == (7, ["1", "2"])
    assert takt.check(problem, outputs[0], **options).objective == 7


def test_takes_parameters_dates_and_numpy():
    result = takt.solve("ta001", method="iterated-greedy", param={"removed": 3}, work_limit=5)
    assert result.stopped_by in ("work-limit", "proof")
    late = takt.solve(shop(release=numpy.int64(2)), from_=datetime(2027, 1, 4, 6), unit="hours")
    assert late.objective == 12.5
    assert min(row["startsAt"] for row in late.rows) == "2027-01-04T08:00"


def test_starts_from_a_result_an_order_or_a_heuristic(solved):
    assert takt.solve(shop(), start=solved).history[0].source == "start"
    assert takt.solve(shop(), start=["A", "Bü"]).history[0].objective == 12
    assert "neh" in [step.source for step in takt.solve("ta001", start="neh").history]


def test_no_schedule_is_a_result():
    result = takt.solve(shop(deadline=9))
    assert (result.status, result.objective, result.rows) == ("infeasible", None, [])
    assert "deadline" in " ".join(result.notes)
    assert result._repr_svg_() is None


def test_check_lists_the_violations(solved):
    assert takt.check(shop(), solved).objective == 10.5
    verdict = takt.check(shop(release=1), solved)
    assert not verdict
    assert "release" in verdict.violations[0]


@pytest.mark.parametrize(
    ("problem", "options", "message"),
    [
        (shop(colour="red"), {}, '^problem: line 1: unknown key "colour"'),
        (shop(due=float("nan")), {}, "cannot be written as JSON"),
        (shop(after={"A"}), {}, "holds a set"),
        ("nowhere.json", {}, "no such file"),
        ("ta001", {"time_limt": 1}, "unknown option"),
    ],
)
def test_errors_have_takts_message(problem, options, message):
    with pytest.raises(takt.InputError, match=message):
        takt.solve(problem, **options)


def test_a_failing_heuristic_is_an_error():
    with pytest.raises(takt.TaktError, match="without an answer"):
        takt.solve("ta001", method="exec:true")


def test_a_missing_launcher_is_named(monkeypatch):
    monkeypatch.setenv("TAKT", "/nowhere/takt")
    with pytest.raises(takt.TaktError, match="/nowhere/takt"):
        takt.solve("ta001")


def test_an_interrupt_keeps_the_best_schedule():
    with takt.Solver(HARD, time_limit=600) as solver:
        first = next(step for step in solver.progress() if step.objective is not None)
    result = solver.result()
    assert result.stopped_by == "cancelled"
    assert result.objective <= first.objective
    assert takt.check(HARD, result)


def test_ctrl_c_keeps_it_too():
    program = f"""
import takt
result = takt.solve({HARD!r}, time_limit=600, on_progress=lambda s: print(s.objective, flush=True))
print(result.status, result.stopped_by)
"""
    with subprocess.Popen(
        [sys.executable, "-c", program],
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A shell's background job ignores the signal, and would pass that on.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.stdout.readline() == "None\n":
            pass
        os.killpg(process.pid, signal.SIGINT)
        assert process.stdout.read().endswith("feasible cancelled\n")


def test_a_failing_listener_ends_the_solve_and_leaves_no_files(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with pytest.raises(ZeroDivisionError):
        takt.solve(HARD, time_limit=600, on_progress=lambda step: 1 / 0)
    assert list(tmp_path.iterdir()) == []


def test_the_anytime_example_improves():
    command = f"exec+anytime:'{sys.executable}' '{ROOT / 'examples/random_swaps.py'}'"
    result = takt.solve(HARD, method=command, time_limit=3)
    assert len({step.objective for step in result.history if step.objective}) > 1
    assert result.stopped_by == "time-limit"


def test_a_result_names_its_terms_and_rejected_jobs():
    job = {"name": "A", "due": 1, "rejectCost": 3, "operations": [{"stage": "s", "duration": 9}]}
    objective = {"total-tardiness": 2, "rejections": 1}

    result = takt.solve({"objective": objective, "stages": [{"name": "s"}], "jobs": [job]})

    assert result.rejected == ["A"]
    assert result.terms == {"total-tardiness": 0, "rejections": 3}
