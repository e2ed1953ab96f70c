"""Random damage to a file: the slips of a hand, of an editor and of a disk."""

import json
import re

_PIECE = re.compile(rb"[\w\x80-\xff*+-]+|\s+|.", re.DOTALL)
_SIGNS = [bytes([sign]) for sign in b"()[]{}<>\"'\\/|#@!*;:,.=&%$~^?_-+ \t\n\r\0\x02\x06\xff"]
_ODDITIES = [
    *(text.encode() for text in ("é", "e\u0301", "ε", "İ", "²", "٣", "\u2028", "\ufeff", "😀")),
    *(b"-1", b"0", b"9" * 30, b"9" * 5000, b"1e999", b"NaN", b"null", b"../", b"/", b"x" * 300),
    *(b"\\ud800", b"\\u0000", b"&#0;", b"&#xD800;", b"&x;", b"%s", b"{}", b'""', b"()", b"<>"),
]
_JSON_VALUES = [None, True, 0, -1, 2**40, 0.5, "", "0", "1.1", "*top*", [], {}, [[]], [""], [None]]


def _stretch(random, data):
    start = random.randint(0, len(data))
    return start, start + random.choice([1, 1, 2, 5, 20, 200])


def _cut_short(random, data):
    return data[: random.randint(0, len(data))]


def _drop(random, data):
    start, end = _stretch(random, data)
    return data[:start] + data[end:]


def _garble(random, data):
    start = random.randint(0, len(data))
    return data[:start] + random.randbytes(1) + data[start + 1 :]


def _repeat(random, data):
    start, end = _stretch(random, data)
    times = random.choice([2, 3, 120, 1500]) if end - start < 50 else 2
    return data[:start] + data[start:end] * times + data[end:]


def _flood(random, data):
    """A word or a sign goes on and on, which shows time that grows faster than the file."""
    pieces = _PIECE.findall(data) or [b""]
    at = random.randrange(len(pieces))
    run = b"".join(pieces[at : at + random.choice([1, 1, 2, 3])]) or b" "
    pieces.insert(at, run * (60_000 // len(run)))
    return b"".join(pieces)


def _retype(random, data):
    """One word or sign becomes another, or gets a neighbour."""
    pieces = _PIECE.findall(data) or [b""]
    at = random.randrange(len(pieces))
    new = random.choice(random.choice([pieces, _SIGNS, _ODDITIES]))
    pieces[at : at + random.randint(0, 1)] = [new]
    return b"".join(pieces)


def _rename(random, data):
    """One word becomes another of the file's, which leaves the syntax whole."""
    words = list(re.finditer(rb"[\w+-]+", data))
    if not words:
        return data
    old, new = random.choice(words), random.choice(words)
    return data[: old.start()] + new[0] + data[old.end() :]


def _move_line(random, data):
    lines = data.splitlines(keepends=True) or [b""]
    at = random.randrange(len(lines))
    line = lines[at] if random.random() < 0.3 else lines.pop(at)
    if random.random() < 0.7:
        lines.insert(random.randint(0, len(lines)), line)
    return b"".join(lines)


def _reshape(random, data):
    """One value of a JSON file is dropped, or becomes another or a damaged one."""
    try:
        top = json.loads(data)
    except (ValueError, RecursionError):
        return _rename(random, data)
    places, pending = [], [top]
    for holder in pending:
        keys = (
            holder
            if isinstance(holder, dict)
            else range(len(holder) if type(holder) is list else 0)
        )
        places += ((holder, key) for key in keys)
        pending += (holder[key] for key in keys)
    if not places:
        return data
    holder, key = random.choice(places)
    if isinstance(holder[key], str) and random.random() < 0.7:
        change = random.choice([_rename, _rename, _retype, _drop])
        holder[key] = change(random, holder[key].encode(errors="replace")).decode(errors="replace")
    elif random.random() < 0.3:
        del holder[key]
    else:
        alike = [each for each in pending if type(each) is type(holder[key])]
        holder[key] = json.loads(json.dumps(random.choice(random.choice([alike, _JSON_VALUES]))))
    return json.dumps(top, indent=1).encode()


_OF_TEXT = [_cut_short, _drop, _garble, _repeat, _move_line, *[_retype, _rename] * 3]


def mutated(random, files):
    """The files, which are bytes by their names, with a few changes."""
    files = dict(files)
    for _ in range(random.choice([1, 1, 1, 2, 4])):
        name = random.choice(sorted(files))
        is_json = name.endswith(".json") and random.random() < 0.8
        files[name] = (_reshape if is_json else random.choice(_OF_TEXT))(random, files[name])
    if random.random() < 0.03:
        files[name] = _flood(random, files[name])
    if len(files) > 1 and random.random() < 0.03:
        del files[random.choice(sorted(files))]
    return files
