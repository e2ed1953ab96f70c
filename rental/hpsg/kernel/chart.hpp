// The second phase: unification, along just those links of the filter that reach a parse.
//
// One derivation can yield several signs, as a template can come with several sets of constraints.
// An edge therefore holds a set of signs, and every derivation belongs to exactly one edge.
#pragma once

#include "filter.hpp"

namespace rental {

// The full signs and the sets of them. It outlives a sentence.
class SignSets {
public:
    SignSets(const Grammar& grammar, Restriction restriction)
        : signs(grammar, std::move(restriction), 3) {}

    // Each returns kNone for the empty set.
    Id of_word(const Word& word);
    Id apply(Id step, Id left, Id right);

    bool satisfies(Id set, Id definition);
    bool promises_at_most(Id set, Id keepers) const {
        return std::ranges::any_of(sets_[set], [&](Id sign) { return signs.promises_at_most(sign, keepers); });
    }
    std::size_t bytes() const {
        return signs.bytes() + sets_.bytes() + lexical_.bytes() + applied_.bytes();
    }

    Signs signs;
    Store constraint_sets;

private:
    Id intern_members();

    Store sets_;
    Memo lexical_, applied_;
    std::vector<Id> members_;
};

// The edges that take part in a parse. Children come before their parents unless there is a cycle.
struct Forest {
    // Four numbers for each way to build an edge, in order of edge: the edge, the step, and one or
    // two children. For a word: the edge, kNone, the label and the position.
    std::vector<Id> ways;
    std::vector<Id> roots;
    Id edge_count = 0;
    bool cyclic = false;
};

class Chart {
public:
    Chart(const Filter& filter, SignSets& sets, Budget& budget, Id heaviest_chain)
        : filter_(filter), sets_(sets), budget_(budget), heaviest_chain_(heaviest_chain) {}

    // `goals` are the filter's items that may be parses, and `root` says which signs are.
    Forest fill(const std::vector<Word>& words, const std::vector<Id>& goals, Id root);

    bool cut = false;  // whether a chain was cut, so that derivations may be missing

private:
    struct Edge {
        Id item, set, chain;
        Id last_way = kNone;
    };
    using Way = Filter::Link;
    // A link that waits for the edges of a child with the same span as its parent.
    struct Waiting {
        Id parent;
        Filter::Link link;
        Side side;
    };

    std::vector<char> useful_items(const std::vector<Id>& goals) const;
    void fill_span(Filter::Range span, const std::vector<char>& useful, const std::vector<Word>& words);
    void add(Id item, Id set, Id step, Id left, Id right, Id chain);
    void join(Id item, Id step, Id left, Id right, Id chain);
    Forest extract(const std::vector<Id>& roots, const std::vector<Word>& words) const;

    const Filter& filter_;
    SignSets& sets_;
    Budget& budget_;
    Id heaviest_chain_, keepers_ = kNone;
    std::vector<Edge> edges_;
    std::vector<Way> ways_;
    std::vector<std::vector<Id>> edges_of_;  // by item
    Memo edge_numbers_;
};

}  // namespace rental
