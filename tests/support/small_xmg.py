"""XMG XML, written tersely, and a little French grammar in it.

Features are keywords: `"sg"` is an atom, `"a|b"` a choice, `"@X"` a variable, a dict a structure.
"""


def _value(value):
    if isinstance(value, dict):
        return fs(**value)
    if value.startswith("<"):
        return value
    if "|" in value:
        return f"<vAlt>{''.join(map(_value, value.split('|')))}</vAlt>"
    return f'<sym {"varname" if value.startswith("@") else "value"}="{value}"/>'


def fs(**features):
    inner = "".join(f'<f name="{name}">{_value(value)}</f>' for name, value in features.items())
    return f"<fs>{inner}</fs>"


def node(kind, cat, *children, name="", **features):
    own = fs(**({"cat": cat} if cat else {}), **features)
    named = f' name="{name}"' if name else ""
    return f'<node type="{kind}"{named}><narg>{own}</narg>{"".join(children)}</node>'


def entry(name, root, *more, family=""):
    tree = f'<tree id="{name}">{root}</tree>'
    return f'<entry name="{name}"><family>{family or name}</family>{tree}{"".join(more)}</entry>'


def lemma(name, cat, family, *more):
    anchor = f'<anchor tree_id="family[@name={family}]">{"".join(more)}</anchor>'
    return f'<lemma name="{name}" cat="{cat}">{anchor}</lemma>'


def co_anchor(name, *words):
    return f'<coanchor node_id="{name}">{"".join(f"<lex>{w}</lex>" for w in words)}</coanchor>'


def morph(form, name, cat, **features):
    ref = f'<lemmaref name="{name}" cat="{cat}">{fs(**features)}</lemmaref>'
    return f'<morph lex="{form}">{ref}</morph>'


def document(parts, *tags):
    """The declaration and the opening tags take a line each, and so does each part."""
    opening, closing = "".join(f"<{t}>" for t in tags), "".join(f"</{t}>" for t in tags[::-1])
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', opening, *parts, closing, ""])


ENTRIES = (
    entry(
        "n0V",
        node(
            "std",
            "s",
            node("subst", "np", top={"num": "@N", "i": "@X"}),
            node("anchor", "v", top={"num": "@N"}),
        ),
        '<semantics><literal><arg><sym varname="@X"/></arg></literal></semantics>',
    ),
    entry("name", node("std", "np", node("anchor", "n", num="@N"), num="@N")),
)
LEMMAS = (lemma("rêver", "v", "n0V"), lemma("Zoé", "n", "name"))
MORPHS = (
    morph("rêve", "rêver", "v", num="sg"),
    morph("rêvent", "rêver", "v", num="pl"),
    morph("Zoé", "Zoé", "n", num="sg"),
)


def files(*more):
    """The French grammar with further entries, lemmas and morphs."""

    def of(tag):
        return [part for part in more if part.startswith(f"<{tag}")]

    return {
        "grammar.xml": document([*ENTRIES, *of("entry")], "grammar"),
        "lemma.xml": document([*LEMMAS, *of("lemma")], "mcgrammar", "lemmas"),
        "morph.xml": document([*MORPHS, *of("morph")], "mcgrammar", "morphs"),
    }


def word(form, cat, family, *more):
    """A lemma and its only form."""
    return lemma(form, cat, family, *more), morph(form, form, cat)


FILES = files()
