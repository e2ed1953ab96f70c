"""Measurements that the command line cannot make. Each runs in a process of its own."""

import gc
import json
import statistics
import sys
import time
from dataclasses import replace
from pathlib import Path

from rental import formats
from rental.convert.converter import Converter
from rental.convert.parser import ConvertedParser
from rental.formats import converted, native
from rental.hpsg.compiled import Techniques
from rental.hpsg.grammar import Paradigm
from rental.lazy import LazyMapping

SWITCHES = ("nothing", *Techniques._fields, "restriction", "co-anchor check")


def parsing_without(switch: str, file: str) -> object:
    """Parses the tokenized lines of standard input."""
    grammar = converted.load(file)
    hpsg = grammar.hpsg

    def unchecked(form: str) -> Paradigm:
        own = grammar.hpsg.words[form]
        lexemes = (each._replace(needs=(), supplies=None) for each in own.lexemes)
        return own._replace(lexemes=tuple(lexemes))

    if switch == "restriction":
        hpsg = replace(hpsg, restricted=())
    elif switch == "co-anchor check":
        wordless = tuple(each._replace(supplies=None) for each in hpsg.wordless)
        hpsg = replace(hpsg, words=LazyMapping(hpsg.words, unchecked), wordless=wordless)
    techniques = Techniques(*(name != switch for name in Techniques._fields))
    parser = ConvertedParser(replace(grammar, hpsg=hpsg), techniques)
    answers = (parser.parse(line.split()) for line in sys.stdin)
    counts, times = zip(*((answer.count, answer.seconds) for answer in answers), strict=True)
    return {"counts": counts, "seconds": sum(times)}


def converting_again(source: str) -> object:
    """After one more equation in a tree, for a tree of every fifth family."""
    grammar = formats.load(source)
    before, times = Converter(grammar), []
    before.complete()
    gc.freeze()
    for number, family in list(enumerate(grammar.families))[::5]:
        tree, *others = family.trees
        edited = replace(tree, equations=f"{tree.equations}\n{tree.root.name}.b:<new> = value")
        families = list(grammar.families)
        families[number] = replace(family, trees=(edited, *others))
        started = time.process_time()
        Converter(replace(grammar, families=tuple(families)), like=before).complete()
        times.append(time.process_time() - started)
    return {"median": statistics.median(times), "most": max(times)}


def enlarging(times: str, source: str, out: str) -> object:
    """Writes the grammar with numbered copies of all its words."""
    grammar = formats.load(source)
    lexicon, forms = list(grammar.lexicon), dict(grammar.morphology.forms)
    for copy in map(str, range(1, int(times))):
        for entry in grammar.lexicon:
            slots = (
                slot._replace(word=slot.word and f"{slot.word}#{copy}") for slot in entry.slots
            )
            lexicon.append(replace(entry, index=f"{entry.index}#{copy}", slots=tuple(slots)))
        for form, analyses in grammar.morphology.forms.items():
            forms[f"{form}#{copy}"] = tuple(a._replace(lemma=f"{a.lemma}#{copy}") for a in analyses)
    morphology = replace(grammar.morphology, forms=forms)
    native.dump(replace(grammar, lexicon=tuple(lexicon), morphology=morphology), Path(out))
    return {"entries": len(lexicon)}


if __name__ == "__main__":
    gc.set_threshold(200_000, 20, 20)
    print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
