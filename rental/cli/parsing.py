"""What `parse` and `verify` share: a grammar ready to parse with, and the sentences to give it."""

import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from pathlib import Path
from typing import Annotated, NamedTuple, Protocol

import typer

from rental.cli.common import warn
from rental.convert.converter import Converter
from rental.convert.parser import ConvertedGrammar
from rental.convert.trees import head_name
from rental.errors import GrammarSyntaxError, RentalError
from rental.formats import suites
from rental.formats.text import decode
from rental.limits import MAX_UNPACKED_BYTES, check_sentence
from rental.ltag.derivations import Answer
from rental.ltag.grammar import Grammar
from rental.ltag.reference import ReferenceParser
from rental.ltag.trees import Node
from rental.progress import Limits
from rental.standard.parser import parser_for
from rental.words.tokenizer import tokenize

SentenceFile = Annotated[
    Path | None,
    typer.Argument(metavar="[FILE]", help="A sentence a line.", show_default="standard input"),
]


class _Parse(Protocol):
    def __call__(self, tokens: list[str], *, axiom: str | None, limits: Limits) -> Answer: ...


class Engine(NamedTuple):
    """A parser, the forms that its grammar knows, and the root of each tree by its name."""

    parse: _Parse
    forms: Collection[str]
    root_of: Callable[[str], Node]


class Sentence(NamedTuple):
    tokens: list[str]
    starred: bool
    line: int


def hpsg_engine(grammar: ConvertedGrammar, axiom: str | None) -> Engine:
    _check_axiom(axiom, grammar.hpsg.axiom, grammar.hpsg.roots)

    def root_of(tree: str) -> Node:
        if head_name(tree) not in grammar.origins:
            raise RentalError(f"the converted grammar's origins name the undefined tree {tree}")
        return grammar.origins[head_name(tree)].root

    return Engine(parser_for(grammar).parse, grammar.hpsg.words, root_of)


def ltag_engine(grammar: Grammar, axiom: str | None) -> Engine:
    forms = known_forms(grammar, axiom)
    return Engine(ReferenceParser(grammar).parse, forms, lambda name: grammar.trees[name].root)


def known_forms(grammar: Grammar, axiom: str | None) -> Collection[str]:
    """What the tokenizer keeps whole. An `axiom` that the grammar lacks is refused."""
    converter = Converter(grammar)
    _check_axiom(axiom, grammar.axiom, converter.categories)
    return converter.forms


def _check_axiom(axiom: str | None, default: str, categories: Collection[str]) -> None:
    known = ", ".join(sorted(categories))
    if not categories:
        warn("nothing can parse: the grammar has no trees, or its start equations clash")
    elif axiom is not None and axiom not in categories:
        raise RentalError(f"--axiom {axiom}: the grammar has no such category, only {known}")
    elif axiom is None and default not in categories:
        warn(f"nothing can parse: no tree has the axiom {default}; --axiom takes one of {known}")


def sentences(
    file: Path | None, forms: Collection[str], tokenized: bool, encoding: str | None = None
) -> Iterator[Sentence]:
    """Tokenized text has no comments, and a star that the grammar knows is a token there."""
    for number, line in enumerate(_lines(file, encoding), 1):
        try:
            check_sentence(line)
        except GrammarSyntaxError as error:
            raise error.within(_name(file), number) from None
        tokens = line.split()
        if tokenized and tokens and (tokens[0] in forms or tokens[0][0] != "*" or tokens == ["*"]):
            yield Sentence(tokens, False, number)
            continue
        try:
            items = suites.loads(line)
        except GrammarSyntaxError as error:
            raise error.within(_name(file), number) from None
        for text, starred, *_ in items:
            yield Sentence(text.split() if tokenized else tokenize(text, forms), starred, number)


def _name(file: Path | None) -> str:
    return "standard input" if file in (None, Path("-")) else str(file)


def _lines(file: Path | None, encoding: str | None) -> Iterable[str]:
    if file is not None and file != Path("-"):
        if file.stat().st_size > MAX_UNPACKED_BYTES:
            size = f"{MAX_UNPACKED_BYTES // 2**20} MB"
            raise RentalError(f"{file}: is larger than {size}; give it on standard input")
        return decode(file.read_bytes(), str(file), encoding=encoding, note=warn).split("\n")
    return _typed_lines(encoding)


def _typed_lines(encoding: str | None) -> Iterator[str]:
    """Each line as soon as it comes, so that a person or a program can wait for its answer."""
    if sys.stdin.isatty():
        print("Type a sentence a line, and Ctrl-D to end.", file=sys.stderr)
    number = 1
    for data in sys.stdin.buffer:
        if b"\0" in data:
            # UTF-16 cannot be cut into lines before it is decoded.
            data += sys.stdin.buffer.read()
        try:
            lines = decode(data, "", encoding=encoding).removesuffix("\n").split("\n")
        except GrammarSyntaxError as error:
            raise error.within(_name(None), number) from None
        number += len(lines)
        yield from lines
