// Two-phase parsing: a context-free filter, then unification (Torisawa et al. 2000).
#pragma once

#include <optional>

#include "chart.hpp"

namespace rental {

// Each saves time and changes no result. The benchmarks switch them off to see what they buy.
struct Techniques {
    bool filter = true, quick_check = true, memory = true;
};

class Parser {
public:
    // Templates that a token takes under one set of constraints.
    struct Selection {
        Id position;
        std::vector<Id> labels, constraints;
    };

    // `deleted` features leave the root of every sign; the filter also ignores the `restricted`.
    Parser(Signature signature, std::map<Id, Graph> constraints, const std::vector<Id>& deleted,
           const std::vector<Id>& restricted, Techniques techniques);

    // Returns the template's label, or kNone if it is inconsistent. Derivations that differ in
    // a label are different, even where the signs are equal.
    Id add_template(const Graph& graph);

    // Throws a Limit.
    Forest parse(const std::vector<Selection>& selections, Id length,
                 const std::vector<Id>& keepers, Id root, Budget& budget);

    // Drops all signs and memos if they take more than `bytes`.
    void forget_above(std::size_t bytes);

    Id definition_of(Id label) const { return templates_.at(label); }
    Signs& signs() { return sets_->signs; }

    Grammar grammar;

private:
    std::vector<Word> words_of(const std::vector<Selection>& selections, Id length);
    void forget();

    Techniques techniques_;
    Restriction full_, context_free_;
    std::vector<Id> templates_;
    std::optional<SignSets> sets_;
    std::optional<Categories> categories_;
};

}  // namespace rental
