#include "parser.hpp"

namespace rental {

// Deep enough to see the categories in the first item of a list.
constexpr Id kShallowDepth = 4;

Parser::Parser(Signature signature, std::map<Id, Graph> constraints, const std::vector<Id>& deleted,
               const std::vector<Id>& restricted, Techniques techniques)
    : grammar(std::move(signature), std::move(constraints)), techniques_(techniques) {
    full_.dropped.resize(grammar.signature.features.size(), Restriction::kKept);
    for (Id feature : deleted) full_.dropped.at(feature) = Restriction::kAtRoot;
    context_free_ = full_;
    for (Id feature : restricted) context_free_.dropped.at(feature) = Restriction::kEverywhere;
    // A bound on depth leaves finitely many categories, even where a list can grow.
    context_free_.depth = 32;
    forget();
}

void Parser::forget() {
    sets_.emplace(grammar, full_);
    categories_.emplace(grammar, context_free_, techniques_.quick_check);
}

void Parser::forget_above(std::size_t bytes) {
    if (!techniques_.memory || sets_->bytes() + categories_->bytes() > bytes) forget();
}

Id Parser::add_template(const Graph& graph) {
    const Id definition = grammar.define(graph);
    if (definition == kNone) return kNone;
    templates_.push_back(definition);
    return size_of(templates_) - 1;
}

std::vector<Word> Parser::words_of(const std::vector<Selection>& selections, Id length) {
    std::vector<Word> words;
    std::vector<Id> latest_word(templates_.size(), kNone);
    for (Id position = kNone; position < length; ++position) {
        const Id first_word = size_of(words);
        for (const Selection& selection : selections) {
            if (selection.position != position) continue;
            const Id constraints = sets_->constraint_sets.intern(selection.constraints);
            for (Id label : selection.labels) {
                Id& word = latest_word.at(label);
                if (word < first_word) {
                    word = size_of(words);
                    words.push_back({position, label, templates_[label], {}});
                }
                words[word].constraint_sets.push_back(constraints);
            }
        }
    }
    return words;
}

Forest Parser::parse(const std::vector<Selection>& selections, Id length,
                     const std::vector<Id>& keepers, Id root, Budget& budget) {
    const std::vector<Word> words = words_of(selections, length);
    Categories* categories = &*categories_;
    std::optional<Filter> filter(std::in_place, grammar, *categories, budget, sets_->bytes());
    // Without features, wordless steps may go on for ever where features would stop them. Then a
    // shallower filter, or at last one that sees nothing, leaves more of the work to the chart.
    std::optional<Categories> coarse;
    bool filled = techniques_.filter && filter->fill(words, length, keepers);
    for (Id depth : {kShallowDepth, 0}) {
        if (filled || (depth > 0 && !techniques_.filter)) continue;
        filter.reset();
        categories = &coarse.emplace(grammar, Restriction{context_free_.dropped, depth});
        filter.emplace(grammar, *categories, budget, sets_->bytes());
        filled = filter->fill(words, length, keepers);
    }
    if (!filled) throw Limit::kMemory;
    std::vector<Id> goals;
    for (Id item = filter->spans.back().begin; item < filter->spans.back().end; ++item) {
        if (categories->signs.satisfies(filter->items[item].category, root)) goals.push_back(item);
    }
    // A cycle settles the matter even if chains were cut: there is no end of derivations.
    for (Id heaviest = (coarse ? 2 : 16) * chain_weight(false);; heaviest += heaviest / 2) {
        Chart chart(*filter, *sets_, budget, heaviest);
        Forest forest = chart.fill(words, goals, root);
        if (!chart.cut || forest.cyclic) return forest;
    }
}

}  // namespace rental
