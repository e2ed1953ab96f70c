"""The tables of an [incr tsdb()] profile that a run fills, each with its standard fields."""

from collections.abc import Iterable, Mapping

# A field is a string, unless it ends in # (an integer), * (an integer key) or % (a date).
_FIELDS = {
    "item": """i-id* i-origin i-register i-format i-difficulty# i-category i-input i-tokens i-gloss
        i-translation i-wf# i-length# i-comment i-author i-date%""",
    "phenomenon": """p-id* p-name p-supertypes p-presupposition p-interaction p-purpose
        p-restrictions p-comment p-author p-date%""",
    "item-phenomenon": "ip-id* i-id* p-id* ip-author ip-date%",
    "run": """run-id* run-comment platform protocol# tsdb application environment grammar avms#
        sorts# templates# lexicon# lrules# rules# user host os start% end% items# status""",
    "parse": """parse-id* run-id* i-id* ninputs# p-input ntokens# p-tokens readings# first# total#
        tcpu# tgc# treal# words# l-stasks# p-ctasks# p-ftasks# p-etasks# p-stasks# aedges# pedges#
        raedges# rpedges# tedges# eedges# ledges# sedges# redges# unifications# copies# conses#
        symbols# others# gcs# i-load# a-load# date% error comment""",
    "result": """parse-id* result-id# time# r-ctasks# r-ftasks# r-etasks# r-stasks# size# r-aedges#
        r-pedges# derivation surface tree mrs flags""",
}
_TYPES = {"*": ":integer :key", "#": ":integer", "%": ":date"}

SCHEMA = {
    table: {field.rstrip("*#%"): _TYPES.get(field[-1], ":string") for field in fields.split()}
    for table, fields in _FIELDS.items()
}

Row = Mapping[str, str | int]


def relations_text() -> str:
    return "\n".join(
        f"{table}:\n" + "".join(f"  {name} {kind}\n" for name, kind in fields.items())
        for table, fields in SCHEMA.items()
    )


def table_text(table: str, rows: Iterable[Row]) -> str:
    """A field that a row lacks is -1 or empty, which mean unknown."""
    from delphin import tsdb

    blank: Row = {name: -1 if ":integer" in kind else "" for name, kind in SCHEMA[table].items()}
    # A carriage return has no escape, and would end the row for most readers.
    lines = (tsdb.join([*{**blank, **row}.values()]).replace("\r", " ") for row in rows)
    return "".join(f"{line}\n" for line in lines)
