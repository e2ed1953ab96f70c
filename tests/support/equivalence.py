"""Both parsers on one grammar, the HPSG one by way of the converted file's text."""

from rental.compare.answers import compare_answers
from rental.convert.converter import Converter
from rental.convert.parser import ConvertedParser
from rental.formats import converted
from rental.ltag.reference import ReferenceParser


def converted_text(grammar):
    return converted.dumps(Converter(grammar).complete())


def hpsg_parser(grammar, **options):
    return ConvertedParser(converted.loads(converted_text(grammar)), **options)


def compared(grammar, strings):
    """For each string the reference parser's answer, and how the HPSG parser's compares."""
    ltag, hpsg = ReferenceParser(grammar), hpsg_parser(grammar)
    for tokens in strings:
        expected = ltag.parse(tokens)
        yield expected, compare_answers(expected, hpsg.parse(tokens))


def derivations(grammar, sentence):
    """What the HPSG parser finds, once the reference parser has agreed."""
    [(expected, comparison)] = compared(grammar, [sentence.split()])
    assert comparison.outcome == "same", comparison
    return sorted(map(str, expected.derivations()))
