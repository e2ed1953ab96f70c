"""The results of `rental test` as JUnit XML, which CI servers show."""

import re
from collections import Counter
from collections.abc import Sequence
from xml.etree import ElementTree

from rental.cli.judging import Result

_ELEMENTS = {"failed": "failure", "undecided": "error", "known-failure": "skipped"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def dumps(name: str, results: Sequence[Result]) -> str:
    statuses = Counter(result.status for result in results)
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(
        root,
        "testsuite",
        name=name,
        tests=str(len(results)),
        failures=str(statuses["failed"]),
        errors=str(statuses["undecided"]),
        skipped=str(statuses["known-failure"]),
        time=f"{sum(result.outcome.seconds for result in results):.3f}",
    )
    for result in results:
        case = ElementTree.SubElement(
            suite,
            "testcase",
            classname=".".join([name, *result.item.phenomena[:1]]),
            name=f"{result.item.id} {result.sentence}".strip(),
            time=f"{result.outcome.seconds:.3f}",
        )
        if tag := _ELEMENTS.get(result.status):
            ElementTree.SubElement(case, tag, message=result.message)
    ElementTree.indent(root)
    text = _NOT_IN_XML.sub("\ufffd", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'
