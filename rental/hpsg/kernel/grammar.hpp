// A grammar's definitions, made well typed, and its rules, cut into steps of one or two inputs.
#pragma once

#include <map>

#include "unifier.hpp"

namespace rental {

struct BadConstraint {
    Id type;
    bool recursive;
};

using Path = std::vector<Id>;

// A rule's first step takes its first two daughters, or its only one. Each later step takes the
// rule as filled so far, which is tagged with that step's number, and one more daughter.
struct Step {
    Id rule;
    Cells structure;
    bool first, last;
    Path left, right;  // of the daughters that it fills
    bool unary;
    // The values that its two daughters share, as paths from the rule's root.
    std::vector<Path> shared;
};

// A value in one of several structures: the structure's place among them, and a path.
using Place = std::pair<Id, Path>;

// Structures that are unified at some places, and what is kept of the result.
struct Combination {
    std::vector<Id> definitions;
    std::vector<std::pair<Place, Place>> meetings;
    // The result is a new root of this type with these arcs; with kNone, the first arc's value.
    Id type;
    std::map<Id, Place> arcs;
    std::vector<Id> dropped;  // features that are left out wherever they stand
};

class Grammar {
public:
    // Throws BadConstraint.
    Grammar(Signature types, std::map<Id, Graph> constraints);
    Grammar(const Grammar&) = delete;

    // Infers types and applies their constraints. Returns kNone if the graph is inconsistent.
    Id define(const Graph& graph) { return expand(graph, kNone); }
    void add_rule(Id definition, const std::vector<Path>& daughters);
    // Returns a definition, or kNone if unification fails or makes a cycle.
    Id combine(const Combination& combination);

    Signature signature;
    Store definitions;
    std::vector<Step> steps;
    // Each arc with this feature promises a word of its own outside the sign's span.
    Id promise = kNone;
    // Whether a rule fails where it would make a cycle, as difference lists require.
    bool acyclic = false;

private:
    Id expand(const Graph& graph, Id defined_type);
    void resolve_constraint(Id type);

    enum State : char { kWaiting, kOpen, kResolved };
    std::map<Id, Graph> written_constraints_;
    std::vector<State> states_;
    Id rule_count_ = 0;
};

}  // namespace rental
