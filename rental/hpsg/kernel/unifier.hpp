// Unification of typed feature structures, in a scratch area.
//
// A stored structure is a flat array: a tag, then its nodes, root first. A node is
// [forward, type, arc count, (feature, value)...] with the features ascending. A value is an atom
// in place (odd) or the distance to a node (even), so a structure is loaded by copying its cells.
// Stored structures are canonical: two that mean the same have the same cells.
#pragma once

#include <limits>

#include "signature.hpp"

namespace rental {

// A feature graph as the caller writes it. Node 0 is the root.
struct Graph {
    std::vector<Id> types, sources, features, targets;
};

// What `Unifier::copy` leaves out.
struct Restriction {
    enum Scope : char { kKept, kAtRoot, kEverywhere };
    std::vector<Scope> dropped;  // by feature; features past its end are kept
    Id depth = std::numeric_limits<Id>::max();
};

Graph to_graph(Cells structure);
Id count_arcs(Cells structure, Id feature);

inline Id tag_of(Cells structure) { return structure[0]; }

class Unifier {
public:
    // A node's place in the scratch area (positive), an atom (~type), or kAbsent.
    using Ref = Id;
    static constexpr Ref kAbsent = 0;

    explicit Unifier(const Signature& signature) : signature_(signature) {}

    void clear() { cells_.clear(); }
    Ref load(Cells structure);
    Ref add_node(Id type, std::span<const std::pair<Id, Ref>> arcs);
    Ref follow(Ref from, Cells path) const;

    // Both are spoilt by a failure. An absent value unifies with anything.
    bool unify(Ref first, Ref second);

    // Whether some node under `root` contains itself.
    bool is_cyclic(Ref root) const;

    // The canonical form of what `root` reaches, valid until the next copy. Arcs that say no more
    // than appropriateness does are left out ("unfilling", Götz 1993).
    Cells copy(Ref root, const Restriction& restriction, Id tag = 0);

private:
    static constexpr Id kForward = 0, kType = 1, kCount = 2, kArcs = 3;
    friend Graph to_graph(Cells structure);
    friend Id count_arcs(Cells structure, Id feature);

    struct Visit {
        Ref node;
        Id parent, depth, plain_type;  // `plain_type` is what appropriateness alone would give it
        Id first_arc = 0, end_arc = 0, kept_arcs = 0, offset = 0;
        bool needed = false;
    };

    Ref find(Ref ref) const {
        while (ref > 0 && cells_[ref + kForward] != 0) ref = cells_[ref + kForward];
        return ref;
    }
    Id feature_of(Ref node, Id arc) const { return cells_[node + kArcs + 2 * arc]; }
    Ref value_of(Ref node, Id arc) const {
        const Id cell = cells_[node + kArcs + 2 * arc + 1];
        return cell & 1 ? ~(cell >> 1) : node + (cell >> 1);
    }
    Ref merge_arcs(Ref first, Ref second);
    void survey(Ref root, const Restriction& restriction);

    const Signature& signature_;
    std::vector<Id> cells_, output_, visit_of_;
    std::vector<std::pair<Ref, Ref>> pending_;
    std::vector<std::pair<Id, Ref>> arcs_;
    std::vector<Visit> visits_;
};

}  // namespace rental
