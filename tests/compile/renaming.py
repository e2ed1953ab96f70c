"""A TDL export with every type and feature under a random name, and no setting that tells them."""

import random
import re
from string import ascii_lowercase

TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|;.*|#[^\s,.\]>&]+|([^\s.,:=&<>\[\]"]+)')


def renamed(files, seed):
    rng, names = random.Random(seed), {"*top*": "*top*"}

    def rename(match):
        if not match[1]:
            return "" if match[0].startswith(";") else match[0]
        # A type and a feature that are spelled alike may stay alike.
        return names.setdefault(match[1].lower(), "".join(rng.choices(ascii_lowercase, k=8)))

    texts = {name: data.decode() for name, data in files.items()}
    settings = dict(re.findall(r"([\w-]+) := (\S+)\.", texts.pop("ace/config.tdl")))
    top, root = settings["grammar-top"], settings["parsing-roots"]
    tops = {name: text for name, text in texts.items() if ":include" in text}
    parts = sorted(name for name in texts if name.endswith(".tdl") and name not in tops)
    result = {name: TOKEN.sub(rename, texts[name]) for name in parts}
    config = f"grammar-top := {top}.\nparsing-roots := {names[root.lower()]}.\n"
    return {**result, **tops, "ace/config.tdl": config}
