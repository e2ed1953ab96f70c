#include "grammar.hpp"

namespace rental {
namespace {

// Each node under `start`, with a shortest path to it that begins with `prefix`.
std::map<Id, Path> paths_below(const Graph& graph, const Path& prefix, const std::map<Id, Path>& stop) {
    Id start = 0;
    for (Id feature : prefix) {
        std::size_t arc = 0;
        while (arc < graph.sources.size() &&
               (graph.sources[arc] != start || graph.features[arc] != feature)) {
            ++arc;
        }
        if (arc == graph.sources.size()) return {};
        start = graph.targets[arc];
    }
    std::map<Id, Path> paths{{start, prefix}};
    std::vector<Id> queue{start};
    for (std::size_t next = 0; next < queue.size(); ++next) {
        if (stop.contains(queue[next])) continue;
        for (std::size_t arc = 0; arc < graph.sources.size(); ++arc) {
            if (graph.sources[arc] != queue[next] || paths.contains(graph.targets[arc])) continue;
            Path& path = paths[graph.targets[arc]] = paths[queue[next]];
            path.push_back(graph.features[arc]);
            queue.push_back(graph.targets[arc]);
        }
    }
    return paths;
}

}  // namespace

Grammar::Grammar(Signature types, std::map<Id, Graph> constraints)
    : signature(std::move(types)),
      written_constraints_(std::move(constraints)),
      states_(signature.type_count(), kWaiting) {
    // A constraint can need that of a type which only arises inside it, by unification; the second
    // round sees all of the first.
    for (int round = 0; round < (written_constraints_.empty() ? 1 : 2); ++round) {
        std::ranges::fill(states_, kWaiting);
        for (Id type = 0; type < signature.type_count(); ++type) resolve_constraint(type);
    }
}

void Grammar::resolve_constraint(Id type) {
    if (type >= signature.type_count() || states_[type] == kResolved) return;
    if (states_[type] == kOpen) throw BadConstraint{type, true};
    states_[type] = kOpen;
    const auto written = written_constraints_.find(type);
    bool constrained = written != written_constraints_.end();
    for (Id parent : signature.parents[type]) {
        resolve_constraint(parent);
        constrained |= !signature.constraints[parent].empty();
    }
    if (constrained) {
        const Id full = expand(
            written == written_constraints_.end() ? Graph{{type}, {}, {}, {}} : written->second, type);
        if (full == kNone) throw BadConstraint{type, false};
        signature.constraints[type] = definitions[full];
    }
    states_[type] = kResolved;
}

// If the graph is the constraint of `defined_type`, its root takes those of that type's parents.
Id Grammar::expand(const Graph& graph, Id defined_type) {
    std::vector<Id> types = graph.types;
    const auto narrow = [&](Id node, Id type) {
        types[node] = signature.meet(types[node], type);
        return types[node] != kNone;
    };
    std::vector<std::size_t> order(graph.sources.size());
    for (std::size_t arc = 0; arc < order.size(); ++arc) {
        order[arc] = arc;
        const auto& feature = signature.features[graph.features[arc]];
        if (!narrow(graph.sources[arc], feature.introducer) ||
            !narrow(graph.targets[arc], feature.value)) {
            return kNone;
        }
    }
    if (defined_type != kNone && (!narrow(0, defined_type) || types[0] != defined_type)) return kNone;
    std::ranges::sort(order, {}, [&](std::size_t arc) {
        return std::pair(graph.sources[arc], graph.features[arc]);
    });

    Unifier unifier(signature);
    // Arcs can point forward, so every node's place is worked out before the first is written.
    std::vector<Unifier::Ref> refs(types.size());
    std::vector<Id> arc_counts(types.size());
    for (Id source : graph.sources) ++arc_counts[source];
    Id place = 1;
    for (Id node = 0; node < size_of(types); ++node) {
        refs[node] = signature.is_atom(types[node]) ? ~types[node] : place;
        if (refs[node] > 0) place += 3 + 2 * arc_counts[node];
    }
    std::vector<std::pair<Id, Unifier::Ref>> arcs;
    auto arc = order.begin();
    for (Id node = 0; node < size_of(types); ++node) {
        for (arcs.clear(); arc != order.end() && graph.sources[*arc] == node; ++arc) {
            arcs.emplace_back(graph.features[*arc], refs[graph.targets[*arc]]);
        }
        if (refs[node] > 0) unifier.add_node(types[node], arcs);
    }

    const auto constrain = [&](Id node, Id type) {
        resolve_constraint(type);
        return refs[node] < 0 || signature.constraints[type].empty() ||
               unifier.unify(refs[node], unifier.load(signature.constraints[type]));
    };
    for (Id node = defined_type == kNone ? 0 : 1; node < size_of(types); ++node) {
        if (!constrain(node, types[node])) return kNone;
    }
    if (defined_type != kNone) {
        for (Id parent : signature.parents[defined_type]) {
            if (!constrain(0, parent)) return kNone;
        }
    }
    return definitions.intern(unifier.copy(refs[0], {}));
}

Id Grammar::combine(const Combination& combination) {
    Unifier unifier(signature);
    std::vector<Unifier::Ref> roots;
    for (Id number : combination.definitions) roots.push_back(unifier.load(definitions[number]));
    const auto value_at = [&](const Place& place) {
        return unifier.follow(roots.at(place.first), place.second);
    };
    for (const auto& [one, other] : combination.meetings) {
        if (!unifier.unify(value_at(one), value_at(other))) return kNone;
    }
    if (std::ranges::any_of(roots, [&](auto root) { return unifier.is_cyclic(root); })) return kNone;
    std::vector<std::pair<Id, Unifier::Ref>> arcs;
    for (const auto& [feature, place] : combination.arcs) {
        if (const auto value = value_at(place); value != Unifier::kAbsent) arcs.emplace_back(feature, value);
    }
    Restriction restriction;
    restriction.dropped.resize(signature.features.size(), Restriction::kKept);
    for (Id feature : combination.dropped) restriction.dropped.at(feature) = Restriction::kEverywhere;
    const bool bare = combination.type == kNone;
    const auto root = bare && !arcs.empty() ? arcs[0].second
                                            : unifier.add_node(bare ? 0 : combination.type, arcs);
    return definitions.intern(unifier.copy(root, restriction));
}

void Grammar::add_rule(Id definition, const std::vector<Path>& daughters) {
    const Cells structure = definitions[definition];
    const bool unary = daughters.size() == 1;
    Step first{rule_count_++, structure, true, daughters.size() <= 2, daughters[0], {}, unary, {}};
    if (!unary) {
        first.right = daughters[1];
        const Graph graph = to_graph(structure);
        const auto on_right = paths_below(graph, first.right, {});
        for (const auto& [node, path] : paths_below(graph, first.left, on_right)) {
            // A key uses feature numbers to tell its parts apart.
            if (on_right.contains(node) && first.shared.size() < signature.features.size()) {
                first.shared.push_back(path);
            }
        }
    }
    steps.push_back(first);
    for (std::size_t next = 2; next < daughters.size(); ++next) {
        steps.push_back(
            {first.rule, structure, false, next + 1 == daughters.size(), {}, daughters[next], false, {}});
    }
}

}  // namespace rental
