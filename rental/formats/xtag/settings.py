"""What XTAG takes for granted and another grammar must say.

It stands in the `.gram` file after `#+rental`, which makes a Lisp reader skip it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from itertools import pairwise

from rental.formats.xtag.lisp import Form, LispFile, List, String, is_nil, is_symbol, quoted

MARK = "#+rental"


@dataclass(frozen=True)
class Settings:
    """None is what the file leaves unsaid. `exported` marks a folder that an export may replace."""

    axiom: str | None = None
    empty_labels: tuple[str, ...] | None = None
    unknown_category: str | None = None
    use_anchorless_trees: bool | None = None
    exported: bool | None = None


_KEYS = {field.name.replace("_", "-"): field.name for field in fields(Settings)}


def read_settings(file: LispFile) -> Settings:
    found: dict[str, Form] = {}
    for mark, form in pairwise([*file.forms, ""]):
        if is_symbol(mark, MARK):
            if not isinstance(form, List):
                cause = f'expected a list such as (:axiom "S") after {MARK}'
                raise file.error(cause, file.text.lower().rfind(MARK))
            for key, value in file.properties(form, 0).items():
                _check(file, form, key, value)
                found[key] = value
    return Settings(
        axiom=str(found["axiom"]) if "axiom" in found else None,
        empty_labels=_labels(found["empty-labels"]) if "empty-labels" in found else None,
        unknown_category=str(found["unknown-category"]) if "unknown-category" in found else None,
        use_anchorless_trees=_flag(found.get("use-anchorless-trees")),
        exported=_flag(found.get("exported")),
    )


def settings_lines(settings: Settings) -> Iterator[str]:
    said = ((key, getattr(settings, name)) for key, name in _KEYS.items())
    yield MARK
    yield f"({' '.join(f':{key} {_written(value)}' for key, value in said if value is not None)})"


def _check(file: LispFile, form: List, key: str, value: Form) -> None:
    if key not in _KEYS:
        raise file.error(f"there is no setting :{key}, only :{', :'.join(_KEYS)}", form)
    if key in ("axiom", "unknown-category"):
        is_valid, wanted = isinstance(value, String), 'a category in quotes, such as "S"'
    elif key == "empty-labels":
        is_listed = isinstance(value, List) and all(isinstance(each, String) for each in value)
        is_valid, wanted = is_listed or is_nil(value), 'a list such as ("PRO" "e")'
    else:
        is_valid, wanted = is_nil(value) or is_symbol(value, "t"), "T or NIL"
    if not is_valid:
        raise file.error(f":{key} takes {wanted}", form)


def _labels(value: Form) -> tuple[str, ...]:
    return () if is_nil(value) else tuple(map(str, value))


def _flag(value: Form | None) -> bool | None:
    return None if value is None else not is_nil(value)


def _written(value: str | bool | tuple[str, ...]) -> str:
    if isinstance(value, tuple):
        return f"({' '.join(map(quoted, value))})"
    return quoted(value) if isinstance(value, str) else "T" if value else "NIL"
