"""Short jobs, whose answers a request waits for."""

from rental.ltag import usage
from rental.ltag.lint.groups import group
from rental.views.standard import Style
from rental_server.grammars.values import decode
from rental_server.grammars.work.loading import load
from rental_server.jobs.running import Attempt


def style_of(attempt: Attempt) -> Style:
    return "standard" if attempt.arguments.get("style") == "standard" else "exact"


def preview(attempt: Attempt) -> None:
    tree, base = attempt.arguments["tree"], attempt.arguments["base"]
    view = load(attempt).workbench.tree(
        decode("tree", tree), decode("tree", base) if base else None, style=style_of(attempt)
    )
    attempt.finish(view)


def combined(attempt: Attempt) -> None:
    asked = attempt.arguments
    tree, workbench = decode("tree", asked["tree"]), load(attempt).workbench
    attempt.finish(workbench.combined(tree, asked["address"], asked["offset"], asked["limit"]))


def vocabulary(attempt: Attempt) -> None:
    attempt.finish(usage.vocabulary(load(attempt).model))


def rules(attempt: Attempt) -> None:
    attempt.finish(load(attempt).workbench.rules(style=style_of(attempt)))


def mapping(attempt: Attempt) -> None:
    attempt.finish(load(attempt).workbench.mapping())


def standard_report(attempt: Attempt) -> None:
    attempt.finish(load(attempt).workbench.standard_report(attempt.progress))


def types(attempt: Attempt) -> None:
    attempt.finish(load(attempt).workbench.types())


def lint(attempt: Attempt) -> None:
    attempt.finish(group(load(attempt).workbench.lint()))


def look_up(attempt: Attempt) -> None:
    attempt.finish(load(attempt).workbench.look_up(attempt.arguments["token"]))


def parse(attempt: Attempt) -> None:
    asked, workbench = attempt.arguments, load(attempt).workbench
    view = workbench.parse(
        asked["sentence"],
        tokenized=asked["tokenized"],
        axiom=asked["axiom"],
        offset=int(asked["offset"]),
        limit=asked["limit"],
        choices=asked["choices"],
    )
    attempt.finish(view)


def explain(attempt: Attempt) -> None:
    asked, workbench = attempt.arguments, load(attempt).workbench
    attempt.finish(
        workbench.explain(asked["sentence"], tokenized=asked["tokenized"], axiom=asked["axiom"])
    )
