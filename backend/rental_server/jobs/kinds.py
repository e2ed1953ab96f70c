"""Each kind of job, with its queue and the function that does it.

Functions are named, not imported, so that the web process never loads the kernel.
"""

from typing import NamedTuple


class Kind(NamedTuple):
    queue: str
    function: str


_LIVE = "rental_server.grammars.work.live"
_COMPARING = "rental_server.grammars.work.comparing"
_FILES = "rental_server.grammars.work.files"

KINDS = {
    "preview": Kind("quick", f"{_LIVE}.preview"),
    "combined": Kind("quick", f"{_LIVE}.combined"),
    "vocabulary": Kind("parse", f"{_LIVE}.vocabulary"),
    "rules": Kind("quick", f"{_LIVE}.rules"),
    "look-up": Kind("parse", f"{_LIVE}.look_up"),
    "types": Kind("check", f"{_LIVE}.types"),
    "mapping": Kind("check", f"{_LIVE}.mapping"),
    "standard-report": Kind("check", f"{_LIVE}.standard_report"),
    "lint": Kind("check", f"{_LIVE}.lint"),
    "parse": Kind("parse", f"{_LIVE}.parse"),
    "explain": Kind("parse", f"{_LIVE}.explain"),
    "compare-trees": Kind("quick", f"{_COMPARING}.trees"),
    "compare-rows": Kind("quick", f"{_COMPARING}.rows"),
    "compare-hpsg": Kind("quick", f"{_COMPARING}.hpsg"),
    # One line of a mapping can have every tree converted again, which previews must not wait for.
    "compare-standard": Kind("check", f"{_COMPARING}.hpsg"),
    "compare-sentence": Kind("parse", f"{_COMPARING}.sentence"),
    "email": Kind("check", "rental_server.accounts.mail.send"),
    "reset": Kind("check", "rental_server.accounts.mail.send_reset"),
    "import": Kind("long", f"{_FILES}.import_upload"),
    "import-into": Kind("long", f"{_FILES}.import_into"),
    "export": Kind("long", f"{_FILES}.export"),
    "export-run": Kind("long", "rental_server.regression.exporting.export_profile"),
    "convert": Kind("long", f"{_FILES}.convert"),
    "run": Kind("long", "rental_server.regression.work.leading.run_suite"),
    "run-helper": Kind("long", "rental_server.regression.work.parsing.help_run"),
}
MAIL = ("email", "reset")
QUEUES = tuple(dict.fromkeys(kind.queue for kind in KINDS.values()))
