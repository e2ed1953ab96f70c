"""A sentence's answer, narrowed by discriminants and shown a page at a time."""

import time
from collections.abc import Mapping, Sequence

from rental.convert.converter import Converter
from rental.convert.discriminants import Fact, discriminate
from rental.convert.parser import ConvertedParser
from rental.hpsg.splitting import TooLarge
from rental.ltag.trees import parse_address
from rental.progress import Limits
from rental.views.analyses import analysis_view
from rental.views.shapes import Discriminant, ParseView


def parse_view(
    converter: Converter,
    parser: ConvertedParser,
    tokens: Sequence[str],
    axiom: str | None,
    page: range,
    choices: Mapping[str, bool],
    limits: Limits,
) -> ParseView:
    chosen = {Fact.from_key(key): holds for key, holds in choices.items()}
    started = time.process_time()
    chart = parser.chart(tokens, axiom=axiom, limits=limits)
    total = None if chart.limit else chart.forest.count
    view = ParseView(
        tokens=list(tokens),
        unknown=list(chart.unknown),
        total=None if total is None else str(total),
        count=None,
        limit=chart.limit,
        endless=list(parser.endless(chart.forest)),
        seconds=time.process_time() - started,
        analyses=[],
        discriminants=[],
    )
    if total is None:
        return view
    try:
        forest, counts = discriminate(parser, chart.forest, chosen)
    except TooLarge:
        view.limit = "memory"
        view.discriminants = [_shown(converter, fact, 0, chosen) for fact in sorted(chosen)]
        return view
    view.count = str(forest.count)
    in_order = sorted(counts, key=lambda f: (f.position, f.kind != "tree", -counts[f], f))
    view.discriminants = [_shown(converter, fact, counts[fact], chosen) for fact in in_order]
    for index in range(max(page.start, 0), min(page.stop, forest.count or 0)):
        view.analyses.append(analysis_view(converter, parser, tokens, chart, forest, index))
    return view


def _shown(
    converter: Converter, fact: Fact, count: int, chosen: Mapping[Fact, bool]
) -> Discriminant:
    attaches, node = fact.kind != "tree", fact.node
    # A choice can outlive the tree or the node that it names.
    if count and fact.address:
        node = converter.grammar.trees[fact.tree].root.at(parse_address(fact.address)).name
    return Discriminant(
        key=fact.key,
        kind=fact.kind,
        positions=[fact.position],
        tree=None if attaches else fact.tree,
        host_positions=[fact.host] if attaches else [],
        host_tree=fact.tree if fact.address else None,
        address=fact.address or None,
        node=node or None,
        count=str(count),
        chosen=chosen.get(fact),
    )
