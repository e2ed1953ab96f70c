"""Strings on which to compare an HPSG with its LTAG: all short ones, sentences, and near misses."""

import random
from itertools import product

from rental.compile.signs import at


def short_strings(words, longest):
    return [each for length in range(1, longest + 1) for each in product(words, repeat=length)]


def generated(source, tries, longest=9, seed=0):
    """Sentences of the HPSG, made by applying its rules to random phrases."""
    rng, signs = random.Random(seed), source.signs
    phrases = list(
        {(word.sign, tuple(word.form.split())): None for word in source.words if word.form}
    )
    known = set(phrases)
    for _ in range(tries):
        schema = rng.choice(source.schemata)
        row, parts = schema.row, {}
        columns = [at(0, n) for n in range(schema.arity + 1)]
        for daughter in rng.sample(range(1, schema.arity + 1), schema.arity):
            for sign, words in rng.sample(phrases, min(len(phrases), 40)):
                filled = signs.row([row, sign], [(at(0, daughter), (1, ()))], columns)
                if filled is not None:
                    row, parts[daughter] = filled, words
                    break
        words = tuple(word for _, part in sorted(parts.items()) for word in part)
        phrase = (signs.column(row, 0), words)
        if len(parts) == schema.arity and len(words) <= longest and phrase not in known:
            known.add(phrase)
            phrases.append(phrase)
    is_root = lambda sign: any(signs.unified(sign, root) is not None for root in source.roots)  # noqa: E731
    return list({words: None for sign, words in phrases if is_root(sign)})


def near_misses(sentences, each, seed=0):
    """Each sentence with a word dropped, added, replaced or moved."""
    rng = random.Random(seed)
    words = sorted({word for sentence in sentences for word in sentence})
    found = {}
    for sentence in sentences * each:
        changed = list(sentence)
        place = rng.randrange(len(changed))
        removed = [changed.pop(place)] if rng.random() < 0.8 else []
        if removed and rng.random() < 0.3:
            changed.insert(rng.randint(0, len(changed)), *removed)
        elif rng.random() < 0.8:
            changed.insert(place, rng.choice(words))
        found[tuple(changed)] = None
    return [each for each in found if each]
