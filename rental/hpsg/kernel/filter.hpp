// The first phase: CKY parsing with the context-free grammar of restricted signs.
#pragma once

#include "budget.hpp"
#include "signs.hpp"

namespace rental {

// The restricted signs, with what the filter has learnt about each. It outlives a sentence.
class Categories {
public:
    // A category can be this input of this step.
    struct Role {
        Id step;
        Side side;
        Id key;
    };
    struct Roles {
        std::vector<Role> binary;
        std::vector<std::pair<Id, Id>> unary;  // step, mother
        bool known = false;
    };

    Categories(const Grammar& grammar, Restriction restriction, bool quick_check = true)
        : signs(grammar, std::move(restriction), quick_check ? 2 : 0), grammar_(grammar) {}

    Id of_template(Id definition) {
        return templates_.get(definition, 0, 0, [&] { return signs.lexical(definition, {}); });
    }
    // Valid until the next call.
    const Roles& roles(Id category);
    std::size_t bytes() const { return signs.bytes() + templates_.bytes() + 2 * bytes_of(roles_); }

    Signs signs;

private:
    const Grammar& grammar_;
    Memo templates_;
    std::vector<Roles> roles_;
};

// A template at a position, with each set of constraints that the lexicon gives it there.
struct Word {
    Id position;  // kNone for the empty word
    Id label, definition;
    std::vector<Id> constraint_sets;
};

class Filter {
public:
    struct Item {
        Id category;
        Id last_link = kNone;
        Id chain = 0;
    };
    // One way to build an item. A lexical link has no step, and `left` is its word.
    struct Link {
        Id step, left, right, previous;
    };
    // The items of one span are consecutive.
    struct Range {
        Id begin, end;
        Id keepers;  // how many words outside it can keep a promise, or kNone if none is made
    };

    Filter(const Grammar& grammar, Categories& categories, Budget& budget, std::size_t other_bytes)
        : grammar_(grammar), categories_(categories), budget_(budget), other_bytes_(other_bytes) {}

    // `words` are in order of position. `keepers` are the positions whose words can keep a promise.
    // False if a chain had to be cut.
    bool fill(const std::vector<Word>& words, Id length, const std::vector<Id>& keepers);
    std::size_t bytes() const { return categories_.bytes() + bytes_of(items) + bytes_of(links); }

    std::vector<Item> items;
    std::vector<Link> links;
    // Shorter spans first. The first holds what spans no word, the last the whole sentence.
    std::vector<Range> spans;

private:
    struct Group {
        Id key;
        std::vector<Id> items;
    };
    using Cell = std::vector<std::vector<Group>>;  // by 2 * step + side

    void add(Id category, Id step, Id left, Id right, Id chain);
    void join(Id step, Id left, Id right, Id chain);
    void join_cells(const Cell& left, const Cell& right);
    void close(Cell& cell, const Cell& wordless);

    static constexpr Id kHeaviestChain = 7 * chain_weight(false);

    const Grammar& grammar_;
    Categories& categories_;
    Budget& budget_;
    std::size_t other_bytes_;
    std::vector<Id> latest_item_;  // by category
    Id span_begin_ = 0, keepers_ = kNone;
    bool cut_ = false;
};

}  // namespace rental
