"""Every route of the site, the least that it asks of a user, and a request that it accepts.

A new route needs a line here. `{name}` stands for that id of the scene, in a path or as a value.
The lines are in an order in which all of them succeed.
"""

import re
from typing import NamedTuple

from tests.server.client import PASSWORD
from tests.server.scene import ENTRY, FORM, TEMPLATE, tree
from tests.support.files import zipped
from tests.support.small_xtag import FILES

LEVELS = ANYONE, SIGNED_IN, VIEWER, AUTHOR, REVIEWER, OWNER = (
    "anyone",
    "signed-in",
    "viewer",
    "author",
    "reviewer",
    "owner",
)


class Route(NamedTuple):
    least: str
    method: str
    path: str
    body: dict | None = None
    file: tuple | None = None

    def __str__(self):
        return f"{self.method} {self.path}"


API = "/api/v1/"
HOME = f"{API}grammars/{{grammar}}/"
AT = f"{HOME}at/{{draft}}/"
SUITE = f"{HOME}suites/{{suite}}/"
REVIEW = f"{HOME}reviews/{{review}}/"

_ARCHIVE = ("small.zip", zipped(FILES))
_SENTENCE = {"sentence": "Kim"}
_BULK = {"operation": "add_equation", "equation": "N:<a> = b", "family": "{family}", "apply": True}
_SETTINGS = {
    "title": "Changed",
    "axiom": "NP",
    "start_equations": "",
    "unknown_category": "",
    "use_anchorless_trees": True,
    "comment": "",
    "categories": {},
    "expansions": {},
}


def _reads(least, prefix, paths):
    return [Route(least, "GET", prefix + path.removeprefix(".")) for path in paths.split()]


def _table(path, row, body):
    return [
        *_reads(VIEWER, f"{AT}{path}", f". {row}/"),
        Route(AUTHOR, "PUT", f"{AT}{path}{row}/", body),
        Route(AUTHOR, "DELETE", f"{AT}{path}{row}/"),
        Route(AUTHOR, "POST", f"{AT}{path}", body),
    ]


_QUESTIONS = [
    *_reads(VIEWER, AT, ". settings/ changes/ edits/ conflicts/ search/ locate/?kind=grammar"),
    *_reads(VIEWER, AT, "usages/?of=label&name=N look-up/?token=Kim lint/ types/ rules/"),
    *_reads(VIEWER, AT, "mapping/ mapping-used/ standard-report/"),
    *_reads(VIEWER, AT, "vocabulary/ families/ families/{family}/"),
    *_reads(VIEWER, f"{AT}trees/", "?family={family} drawings/ {tree}/ {tree}/history/"),
    *_reads(VIEWER, f"{AT}compare/", "trees/?base={theirs} rows/?base={theirs}"),
    *_reads(VIEWER, f"{AT}compare/", "hpsg/?base={theirs} suites/?base={theirs}"),
    Route(VIEWER, "POST", f"{AT}compare/sentence/?base={{theirs}}", _SENTENCE),
    Route(VIEWER, "POST", f"{AT}parse/", _SENTENCE),
    Route(VIEWER, "POST", f"{AT}explain/", _SENTENCE),
    Route(VIEWER, "POST", f"{AT}preview/", {"tree": tree("new")}),
    Route(VIEWER, "POST", f"{AT}combined/", {"tree": tree("new", wide=True), "address": "2"}),
    Route(VIEWER, "POST", f"{AT}exports/"),
    Route(VIEWER, "POST", f"{AT}conversions/"),
]
_EDITS = [
    Route(AUTHOR, "POST", f"{AT}edits/1/undo/"),
    Route(AUTHOR, "POST", f"{AT}changes/{{other_tree}}/revert/"),
    Route(AUTHOR, "PUT", f"{AT}settings/", _SETTINGS),
    Route(AUTHOR, "PUT", f"{AT}mapping/", {"text": "projection verb V VP S"}),
    *_table("templates/", "{template}", TEMPLATE),
    *_table("entries/", "{entry}", ENTRY),
    *_table("defaults/", "{default}", ENTRY),
    *_table("forms/", "{form}", FORM),
    Route(AUTHOR, "POST", f"{AT}trees/", {"tree": tree("new"), "family": "{family}"}),
    Route(AUTHOR, "PUT", f"{AT}trees/{{tree}}/", {"tree": tree("saved")}),
    Route(AUTHOR, "PATCH", f"{AT}trees/{{tree}}/", {"name": "renamed", "family": "{family}"}),
    Route(AUTHOR, "POST", f"{AT}trees/{{tree}}/duplicate/", {"name": "copy", "family": "{family}"}),
    Route(AUTHOR, "POST", f"{AT}trees/{{tree}}/restore/", {"version": "{version}"}),
    Route(AUTHOR, "POST", f"{AT}bulk-edit/", _BULK),
    Route(AUTHOR, "DELETE", f"{AT}trees/{{tree}}/"),
    Route(AUTHOR, "POST", f"{AT}families/", {"name": "New"}),
    Route(AUTHOR, "PATCH", f"{AT}families/{{family}}/", {"name": "Renamed"}),
    Route(AUTHOR, "POST", f"{AT}families/{{family}}/duplicate/", {"name": "Copy"}),
    Route(AUTHOR, "DELETE", f"{AT}families/{{family}}/"),
]
_SUITES = [
    *_reads(VIEWER, HOME, "suites/ runs/?suite={suite}"),
    *_reads(VIEWER, SUITE, ". items/ trend/"),
    *_reads(
        VIEWER, f"{HOME}runs/{{run}}/", ". report/ results/?against={run} tally/?against={run}"
    ),
    *_reads(VIEWER, f"{HOME}runs/{{run}}/", "csv/"),
    Route(VIEWER, "POST", f"{HOME}runs/{{run}}/profile/"),
    Route(AUTHOR, "PUT", f"{SUITE}baseline/", {"run": "{run}"}),
    Route(AUTHOR, "POST", f"{HOME}runs/", {"suite": "{suite}", "ref": "{draft}"}),
    Route(
        AUTHOR, "PUT", f"{SUITE}preferred/", {"text": "Kim", "ref": "{draft}", "derivation": None}
    ),
    Route(AUTHOR, "PUT", f"{SUITE}schedule/", {"cron": "0 3 1 1 *", "time_zone": "UTC"}),
    Route(AUTHOR, "DELETE", f"{SUITE}schedule/"),
    Route(AUTHOR, "PUT", SUITE, {"name": "Renamed", "text": "Kim"}),
    Route(AUTHOR, "DELETE", SUITE),
    Route(AUTHOR, "POST", f"{AT}compare/suites/?base={{theirs}}"),
]
_REVIEWS = [
    *_reads(VIEWER, HOME, "reviews/ revisions/ drafts/"),
    *_reads(VIEWER, REVIEW, ". threads/"),
    Route(AUTHOR, "POST", f"{REVIEW}threads/", {"subject": "review", "text": "Why?"}),
    Route(AUTHOR, "POST", f"{REVIEW}threads/{{thread}}/comments/", {"text": "Because."}),
    Route(AUTHOR, "PATCH", f"{REVIEW}threads/{{thread}}/", {"resolved": True}),
    Route(REVIEWER, "POST", f"{REVIEW}decisions/", {"approves": True, "stamp": "{stamp}"}),
    Route(AUTHOR, "PATCH", f"{HOME}reviews/{{own_review}}/", {"title": "Described"}),
    Route(AUTHOR, "POST", f"{AT}update/", {}),
    Route(AUTHOR, "POST", f"{AT}submit/", {"title": "Ready"}),
    Route(AUTHOR, "POST", f"{AT}commit/", {"message": "Merged"}),
    Route(AUTHOR, "POST", f"{HOME}at/{{submitted}}/discard/"),
    Route(AUTHOR, "POST", f"{HOME}revisions/3/revert/"),
    Route(AUTHOR, "POST", f"{HOME}drafts/", {"name": "Another"}),
]
_FILES = [
    Route(AUTHOR, "POST", f"{HOME}suites/", {"name": "New", "text": "Kim"}),
    Route(AUTHOR, "POST", f"{HOME}suites/imports/", {"name": "Sent"}, ("suite.txt", b"Kim\n")),
    Route(AUTHOR, "POST", f"{HOME}imports/", file=_ARCHIVE),
    *_reads(VIEWER, HOME, "imports/"),
    *_reads(VIEWER, f"{API}jobs/{{job}}/", ". file/"),
    Route(AUTHOR, "POST", f"{API}jobs/{{job}}/cancel/"),
]
_TEAM = [
    *_reads(VIEWER, HOME, ". members/ activity/"),
    *_reads(OWNER, HOME, "invitations/"),
    *_reads(OWNER, API, "status/"),
    Route(OWNER, "POST", f"{HOME}invitations/", {"role": "viewer"}),
    Route(OWNER, "DELETE", f"{HOME}invitations/{{invitation}}/"),
    Route(OWNER, "PATCH", f"{HOME}members/{{member}}/", {"role": "author"}),
    Route(OWNER, "DELETE", f"{HOME}members/{{member}}/"),
    Route(OWNER, "PATCH", HOME, {"approvals": 2}),
    Route(OWNER, "DELETE", HOME),
]
_ACCOUNT = [
    *_reads(SIGNED_IN, API, "grammars/ jobs/?grammar={grammar} inbox/ notifications/ tokens/"),
    Route(SIGNED_IN, "POST", f"{API}notifications/read/", {}),
    Route(SIGNED_IN, "POST", f"{API}notation/tree/", {"tree": tree("new")}),
    Route(SIGNED_IN, "POST", f"{API}grammars/", {"name": "{new_name}"}),
    Route(SIGNED_IN, "POST", f"{API}imports/", file=_ARCHIVE),
    Route(SIGNED_IN, "POST", f"{API}tokens/", {"name": "Script"}),
    Route(SIGNED_IN, "DELETE", f"{API}tokens/{{token}}/"),
    Route(SIGNED_IN, "PATCH", f"{API}account/", {"email": "", "current": PASSWORD}),
]
_DOORS = [
    *_reads(ANYONE, "/", "api/schema/ api/v1/session/"),
    Route(ANYONE, "POST", f"{API}account/password-reset/", {"name": "{user_name}"}),
    Route(ANYONE, "POST", f"{API}join/preview/", {"token": "{welcome}"}),
    Route(ANYONE, "POST", f"{API}join/", {"token": "{welcome}", "account": "{newcomer}"}),
    Route(ANYONE, "DELETE", f"{API}session/"),
    Route(ANYONE, "POST", f"{API}session/", {"name": "{user_name}", "password": PASSWORD}),
]
ROUTES = [*_QUESTIONS, *_EDITS, *_SUITES, *_REVIEWS, *_FILES, *_TEAM, *_ACCOUNT, *_DOORS]

NOT_OF_THE_API = {
    "/sign-in/{}/": "/sign-in/wrong/",
    "/health/live": "/health/live",
    "/health/ready": "/health/ready",
    "/api/": "/api/v1/nothing/",
    "/{}": "/g/1/work/trees",
}
"""Views that take any method and know no user, each with an address."""


def filled(template, ids):
    if isinstance(template, dict):
        return {key: filled(value, ids) for key, value in template.items()}
    if isinstance(template, str) and (whole := re.fullmatch(r"\{(\w+)\}", template)):
        return ids[whole[1]]
    return template.format(**ids) if isinstance(template, str) else template


def send(client, route, ids, csrf=True):
    """The reply to the route's request, with these ids."""
    path, body = filled(route.path, ids), filled(route.body, ids)
    content = {"data": body, "files": {"file": route.file}} if route.file else {"json": body}
    headers = {"X-CSRFToken": client.http.cookies.get("csrftoken", "")} if csrf else {}
    if route.method == "PUT" and route.path.startswith(AT):
        headers["If-Match"] = client.http.get(path).headers.get("ETag", "none")
    return client.http.request(route.method, path, headers=headers, **content)
