"""Suites, schedules and runs as the API takes and shows them."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from rental.compare.shapes import Verdict
from rental_server.api.paging import Id, PageQuery
from rental_server.api.typed import Input, Line, Name
from rental_server.grammars.snapshots import REF_PATTERN
from rental_server.grammars.uploads import Upload
from rental_server.jobs.shapes import Job

Ref = Annotated[str, StringConstraints(pattern=f"^({REF_PATTERN})$")]
Address = Annotated[str, StringConstraints(pattern=r"^[0-9]{1,4}(\.[0-9]{1,4}){0,100}$")]


class SuiteInput(Input):
    """`text` has a sentence a line, with `*` before an ungrammatical one.

    `seconds` is the time that one sentence may take.
    """

    name: Name
    text: Annotated[str, StringConstraints(max_length=1_000_000)]
    seconds: Annotated[float, Field(gt=0, le=600)] | None = None


class SuiteUpload(Upload):
    """`file` is plain text, CSV, or an [incr tsdb()] skeleton as a zip or tar."""

    name: Name


class UseInput(Input):
    """A node of a derivation tree, as a parse gives it."""

    tree: Name
    positions: list[Id]
    address: Address | None
    children: list["UseInput"]


class PreferredInput(Input):
    """The derivation's trees are named as they are at `ref`. With none, the preference ends."""

    text: Annotated[str, StringConstraints(pattern=r"^[^\s*#;][^\r\n]*$", max_length=1000)]
    ref: Ref = "work"
    derivation: UseInput | None


class BaselineInput(Input):
    """With no run, each is compared with the one before."""

    run: Id | None


class ScheduleInput(Input):
    """`cron` has five fields, which are read in `time_zone`, such as Asia/Tokyo."""

    cron: Name
    time_zone: Name
    verify: bool = False


class RunInput(Input):
    """With `verify`, the reference parser must agree on each sentence."""

    suite: Id
    ref: Ref = "work"
    verify: bool = False


class RunQuery(PageQuery):
    suite: Id | None = None


class AgainstQuery(Input):
    """`against` is the run to compare with, in place of the run's own."""

    against: Id | None = None


class ResultQuery(PageQuery, AgainstQuery):
    """A result is `unexpected` if it is not what its star, its preferred derivation or the
    reference parser says. With `tree`, only sentences that use it in either run are given."""

    only: Literal["changed", "regressed", "unexpected"] | None = None
    phenomenon: Line | None = None
    tree: Line | None = None
    q: Line = ""


class TrendQuery(PageQuery):
    phenomenon: Line | None = None


@dataclass
class Schedule:
    cron: str
    time_zone: str
    verify: bool
    due: datetime


@dataclass
class Suite:
    id: int
    name: str
    items: int
    seconds: float
    baseline: int | None
    schedule: Schedule | None


@dataclass
class ImportedSuite(Suite):
    """`notes` say what of the file was left out."""

    notes: list[str]


@dataclass
class SuiteItem:
    position: int
    text: str
    starred: bool
    phenomena: list[str]
    comment: str
    has_preferred: bool


@dataclass
class RunResult(SuiteItem):
    """`time` and `memory` are limits that were hit; `message` says why it was `refused`.

    `preferred` says if the preferred derivation was found, and `equivalent` if the reference
    parser agreed. `verdict` and `before_count` come from the run that it is compared with.
    `broken_in` is the revision with which it regressed.
    """

    outcome: Literal[
        "pending", "parsed", "rejected", "endless", "time", "memory", "refused", "crashed"
    ]
    count: str | None
    unknown: list[str]
    message: str
    seconds: float
    preferred: bool | None
    equivalent: bool | None
    broken_in: int | None
    verdict: Verdict | None
    before_count: str | None


@dataclass
class Run:
    """`parsed` counts among the `grammatical` sentences, and `rejected` among the `starred`.

    It is `outdated` if its suite has changed since. Once it is done, `regressions` counts those
    from the run `against`.
    """

    id: int
    suite: int | None
    revision: int
    draft: int | None
    job: Job
    verify: bool
    scheduled: bool
    outdated: bool
    against: int | None
    regressions: int | None
    grammatical: int
    parsed: int
    starred: int
    rejected: int


@dataclass
class Tally:
    """The verdicts so far. `pending` sentences have none yet, and `new` ones never will."""

    against: int | None
    pending: int
    new: int
    regressions: int
    verdicts: dict[str, int]


@dataclass
class Measures:
    """Of one `phenomenon`, or of the whole suite.

    `overgenerated` are the `starred` sentences that parse. `ambiguity` is the median count of
    derivations of the `parsed` ones, and `seconds` the mean time of all.
    """

    phenomenon: str | None
    grammatical: int
    parsed: int
    starred: int
    overgenerated: int
    ambiguity: float | None
    seconds: float


@dataclass
class TrendPoint:
    run: int
    revision: int
    measures: Measures


@dataclass
class RunReport:
    """`unused` names the trees that are in no derivation of any sentence."""

    measures: list[Measures]
    unused: list[str]
