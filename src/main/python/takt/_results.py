"""What Takt answers, as docs/reference/results.md describes its JSON."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True)
class Progress:
    """A better schedule or bound, with the method that found it."""

    seconds: float
    objective: float | None
    lower_bound: float | None
    source: str

    @classmethod
    def of(cls, data: Mapping[str, Any]) -> Progress:
        return cls(data["seconds"], data["objective"], data["lowerBound"], data["source"])


@dataclass(frozen=True)
class Result:
    """The outcome of a solve. A notebook shows it as its Gantt chart."""

    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    objective: float | None
    lower_bound: float | None
    seconds: float
    stopped_by: str
    #: Guarantees, caveats and the reason for infeasibility.
    notes: list[str]
    #: What the problem's file left open, and how it was taken.
    assumed: list[str]
    #: The job order of a permutation shop.
    sequence: list[str] | None = field(repr=False)
    #: One for each operation, as pandas.DataFrame takes them.
    rows: list[dict[str, Any]] = field(repr=False)
    history: list[Progress] = field(repr=False)
    #: The whole result file, with its exact decimals.
    json: str = field(repr=False)
    svg: str | None = field(repr=False)
    #: Each term's value, under a weighted objective.
    terms: dict[str, float] = field(default_factory=dict)
    #: The jobs that are left out.
    rejected: list[str] = field(default_factory=list)

    def _repr_svg_(self) -> str | None:
        return self.svg


def read_result(text: str, svg: str | None, messages: list[str]) -> Result:
    data = json.loads(text)
    return Result(
        status=data["status"],
        objective=data["objective"],
        lower_bound=data["lowerBound"],
        seconds=data["seconds"],
        stopped_by=data["stoppedBy"],
        notes=messages + data["notes"],
        assumed=data.get("assumed", []),
        sequence=data.get("sequence"),
        rows=data["operations"],
        history=[Progress.of(step) for step in data["history"]],
        json=text,
        svg=svg if data["operations"] else None,
        terms=data.get("terms", {}),
        rejected=data.get("rejected", []),
    )


@dataclass(frozen=True)
class Verdict:
    """What a check found. It is true if the schedule is valid."""

    valid: bool
    objective: float | None
    violations: list[str]
    #: How the files were understood.
    notes: list[str]

    def __bool__(self) -> bool:
        return self.valid
