// The type hierarchy, and which features are appropriate for which types (Carpenter 1992).
#pragma once

#include <bit>

#include "tables.hpp"

namespace rental {

// Type 0 is the most general, parents come before their children, and two types with a common
// subtype have a greatest one. Numbers past the last type are strings.
class Signature {
public:
    struct Feature {
        Id introducer, value;
    };

    Signature(std::vector<std::vector<Id>> type_parents, std::vector<Feature> all_features,
              Id string_type)
        : parents(std::move(type_parents)),
          features(std::move(all_features)),
          constraints(parents.size()),
          count_(size_of(parents)),
          words_((parents.size() + 63) / 64),
          string_(string_type),
          below_(parents.size() * words_),
          atom_(parents.size(), true) {
        for (Id type = count_ - 1; type >= 0; --type) {
            below_[type * words_ + type / 64] |= 1ULL << (type % 64);
            for (Id parent : parents[type]) {
                atom_[parent] = false;
                for (std::size_t word = 0; word < words_; ++word) {
                    below_[parent * words_ + word] |= below_[type * words_ + word];
                }
            }
        }
        for (Id type = 0; type < count_; ++type) {
            const bool has_features = std::ranges::any_of(
                features, [&](const Feature& feature) { return subsumes(feature.introducer, type); });
            if (has_features || type == string_) atom_[type] = false;
        }
    }

    Id type_count() const { return count_; }

    // An atom can never become more specific, so it needs no identity.
    bool is_atom(Id type) const { return type >= count_ || atom_[type]; }

    bool subsumes(Id general, Id specific) const {
        if (general >= count_) return general == specific;
        if (specific >= count_) specific = string_;
        return below_[general * words_ + specific / 64] >> (specific % 64) & 1;
    }

    // The greatest lower bound, or kNone.
    Id meet(Id first, Id second) const {
        if (first > second) std::swap(first, second);
        if (subsumes(first, second)) return second;
        if (second >= count_) return kNone;
        for (std::size_t word = second / 64; word < words_; ++word) {
            const auto both = below_[first * words_ + word] & below_[second * words_ + word];
            if (both) return static_cast<Id>(word * 64 + std::countr_zero(both));
        }
        return kNone;
    }

    std::vector<std::vector<Id>> parents;
    std::vector<Feature> features;
    // Each type's full constraint, inherited parts included; empty for a type with none.
    std::vector<Cells> constraints;

private:
    Id count_;
    std::size_t words_;
    Id string_;
    std::vector<std::uint64_t> below_;
    std::vector<char> atom_;
};

}  // namespace rental
