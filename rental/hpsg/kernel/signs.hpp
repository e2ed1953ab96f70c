// Interned signs and the memoised rule steps between them.
//
// Under a restriction that drops most features the signs are few, and the memo becomes a
// context-free grammar, compiled as it is needed (Torisawa et al. 2000; Kiefer and Krieger 2000).
#pragma once

#include "grammar.hpp"

namespace rental {

enum Side : Id { kLeft, kRight };

class Signs {
public:
    // `restriction` holds for finished signs. `key_depth` is how much of a shared value a key shows.
    Signs(const Grammar& grammar, Restriction restriction, Id key_depth);

    // Each of these returns kNone where unification fails.
    Id lexical(Id definition, Cells constraints);
    Id apply(Id step, Id left, Id right) {
        return applied_.get(step, left, right, [&] { return compute(step, left, right); });
    }
    // What a sign, as one input of a step, offers to the other input.
    Id key(Id step, Side side, Id sign) {
        return keys_.get(2 * step + side, sign, 0, [&] { return compute_key(step, side, sign); });
    }
    // False only if no two signs with these keys combine.
    bool keys_agree(Id left_key, Id right_key);
    bool satisfies(Id sign, Id definition);
    // Whether a sign makes no more promises than this; kNone allows any number.
    bool promises_at_most(Id sign, Id keepers) const {
        return keepers == kNone || count_arcs(signs_[sign], grammar_.promise) <= keepers;
    }

    Cells operator[](Id sign) const { return signs_[sign]; }
    Id size() const { return signs_.size(); }
    std::size_t bytes() const {
        return signs_.bytes() + key_store_.bytes() + applied_.bytes() + keys_.bytes() +
               agreeing_.bytes() + satisfying_.bytes();
    }

private:
    Id compute(Id step, Id left, Id right);
    Id compute_key(Id step, Side side, Id sign);
    bool fill(Unifier::Ref rule, const Path& daughter, Id sign);

    const Grammar& grammar_;
    Unifier unifier_;
    Restriction finished_, unfinished_, for_keys_;
    Store signs_, key_store_;
    Memo applied_, keys_, agreeing_, satisfying_;
};

}  // namespace rental
