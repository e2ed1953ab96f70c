#include "unifier.hpp"

namespace rental {

Unifier::Ref Unifier::load(Cells structure) {
    const Ref root = size_of(cells_) + 1;
    cells_.insert(cells_.end(), structure.begin(), structure.end());
    return root;
}

Unifier::Ref Unifier::add_node(Id type, std::span<const std::pair<Id, Ref>> arcs) {
    if (cells_.empty()) cells_.push_back(0);
    const Ref node = size_of(cells_);
    cells_.insert(cells_.end(), {0, type, size_of(arcs)});
    for (const auto& [feature, value] : arcs) {
        cells_.push_back(feature);
        cells_.push_back(value < 0 ? ~value * 2 + 1 : (value - node) * 2);
    }
    return node;
}

Unifier::Ref Unifier::follow(Ref from, Cells path) const {
    for (Id feature : path) {
        from = find(from);
        if (from <= 0) return kAbsent;
        Id arc = 0;
        while (arc < cells_[from + kCount] && feature_of(from, arc) != feature) ++arc;
        if (arc == cells_[from + kCount]) return kAbsent;
        from = value_of(from, arc);
    }
    return find(from);
}

// Returns a node with the arcs of both, and queues the values that they have in common.
Unifier::Ref Unifier::merge_arcs(Ref first, Ref second) {
    const Id first_count = cells_[first + kCount], second_count = cells_[second + kCount];
    if (second_count == 0) return first;
    if (first_count == 0) return second;
    arcs_.clear();
    Id one = 0, other = 0;
    while (one < first_count && other < second_count) {
        const Id feature = feature_of(first, one), other_feature = feature_of(second, other);
        if (other_feature < feature) {
            arcs_.emplace_back(other_feature, value_of(second, other++));
            continue;
        }
        const Ref value = value_of(first, one++);
        arcs_.emplace_back(feature, value);
        if (feature == other_feature) {
            const Ref other_value = value_of(second, other++);
            if (value < 0 && other_value < 0) {
                if (value != other_value) return kAbsent;
            } else {
                pending_.emplace_back(value, other_value);
            }
        }
    }
    const Id total = size_of(arcs_) + first_count - one + second_count - other;
    if (total == first_count) return first;
    if (total == second_count) return second;
    for (; one < first_count; ++one) arcs_.emplace_back(feature_of(first, one), value_of(first, one));
    for (; other < second_count; ++other) {
        arcs_.emplace_back(feature_of(second, other), value_of(second, other));
    }
    return add_node(0, arcs_);
}

bool Unifier::unify(Ref first, Ref second) {
    if (first == kAbsent || second == kAbsent) return true;
    pending_.assign(1, {first, second});
    // Recursive constraints can unfold for ever along a cycle. No finite structure is their result.
    constexpr std::size_t kMostUnfoldedCells = 1 << 20;
    std::size_t unfolded = 0;
    while (!pending_.empty()) {
        Ref one = find(pending_.back().first), other = find(pending_.back().second);
        pending_.pop_back();
        if (one == other) continue;
        if (one < 0) std::swap(one, other);
        if (one < 0) return false;
        const Id one_type = cells_[one + kType];
        const Id other_type = other < 0 ? ~other : cells_[other + kType];
        const Id type = one_type == other_type ? one_type : signature_.meet(one_type, other_type);
        if (type == kNone) return false;
        const Ref merged = signature_.is_atom(type) ? ~type : merge_arcs(one, other);
        if (merged == kAbsent) return false;
        if (one != merged) cells_[one + kForward] = merged;
        if (other != merged) cells_[other + kForward] = merged;
        if (merged < 0) continue;
        cells_[merged + kType] = type;
        if (type != one_type && type != other_type && !signature_.constraints[type].empty()) {
            unfolded += signature_.constraints[type].size();
            if (unfolded > kMostUnfoldedCells) return false;
            pending_.emplace_back(merged, load(signature_.constraints[type]));
        }
    }
    return true;
}

bool Unifier::is_cyclic(Ref root) const {
    enum State : char { kUnseen, kOpen, kClosed };
    std::vector<State> states(cells_.size(), kUnseen);
    std::vector<std::pair<Ref, Id>> open;  // a node and its next arc
    for (Ref next = find(root);;) {
        if (next > 0 && states[next] == kOpen) return true;
        if (next > 0 && states[next] == kUnseen) {
            states[next] = kOpen;
            open.emplace_back(next, 0);
        }
        while (!open.empty() && open.back().second == cells_[open.back().first + kCount]) {
            states[open.back().first] = kClosed;
            open.pop_back();
        }
        if (open.empty()) return false;
        next = find(value_of(open.back().first, open.back().second++));
    }
}

// Lists the nodes to be copied, breadth first, and their arcs, whose values become visit numbers.
void Unifier::survey(Ref root, const Restriction& restriction) {
    if (visit_of_.size() < cells_.size()) visit_of_.resize(cells_.size() * 2, kNone);
    visits_.assign(1, {root, kNone, 0, kNone});
    visit_of_[root] = 0;
    arcs_.clear();
    const Id restricted = size_of(restriction.dropped);
    for (Id number = 0; number < size_of(visits_); ++number) {
        const Ref node = visits_[number].node;
        const Id depth = visits_[number].depth, first_arc = size_of(arcs_);
        const Id count = depth < restriction.depth ? cells_[node + kCount] : 0;
        const auto scope = number == 0 ? Restriction::kAtRoot : Restriction::kEverywhere;
        for (Id arc = 0; arc < count; ++arc) {
            const Id feature = feature_of(node, arc);
            if (feature < restricted && restriction.dropped[feature] >= scope) continue;
            Ref value = find(value_of(node, arc));
            if (value > 0) {
                Id& visit = visit_of_[value];
                if (visit == kNone) {
                    visit = size_of(visits_);
                    visits_.push_back({value, number, depth + 1, signature_.features[feature].value});
                } else {
                    visits_[visit].needed = true;
                }
                value = visit;
            }
            arcs_.emplace_back(feature, value);
        }
        visits_[number].first_arc = first_arc;
        visits_[number].end_arc = size_of(arcs_);
        visits_[number].kept_arcs = size_of(arcs_) - first_arc;
    }
}

Cells Unifier::copy(Ref root, const Restriction& restriction, Id tag) {
    root = find(root);
    if (root < 0) {
        output_ = {tag, 0, ~root, 0};
        return output_;
    }
    survey(root, restriction);
    for (auto visit = visits_.rbegin(); visit != visits_.rend(); ++visit) {
        visit_of_[visit->node] = kNone;
        visit->needed |= visit->kept_arcs > 0 || cells_[visit->node + kType] != visit->plain_type;
        if (!visit->needed) --visits_[visit->parent].kept_arcs;
    }
    Id size = 1;
    for (Visit& visit : visits_) {
        visit.offset = size;
        if (visit.needed) size += kArcs + 2 * visit.kept_arcs;
    }
    output_.resize(size);
    Id* out = output_.data();
    *out++ = tag;
    for (const Visit& visit : visits_) {
        if (!visit.needed) continue;
        *out++ = 0;
        *out++ = cells_[visit.node + kType];
        *out++ = visit.kept_arcs;
        for (Id arc = visit.first_arc; arc < visit.end_arc; ++arc) {
            const auto [feature, value] = arcs_[arc];
            if (value >= 0 && !visits_[value].needed) continue;
            *out++ = feature;
            *out++ = value < 0 ? ~value * 2 + 1 : (visits_[value].offset - visit.offset) * 2;
        }
    }
    return output_;
}

Id count_arcs(Cells structure, Id feature) {
    Id count = 0;
    for (Id at = 1; at < size_of(structure);) {
        const Id end = at + Unifier::kArcs + 2 * structure[at + Unifier::kCount];
        for (at += Unifier::kArcs; at < end; at += 2) count += structure[at] == feature;
    }
    return count;
}

Graph to_graph(Cells structure) {
    Graph graph;
    std::vector<Id> number_at(structure.size()), places;
    for (Id at = 1; at < size_of(structure); at += Unifier::kArcs + 2 * structure[at + Unifier::kCount]) {
        number_at[at] = size_of(places);
        places.push_back(at);
        graph.types.push_back(structure[at + Unifier::kType]);
    }
    for (Id at : places) {
        for (Id arc = 0; arc < structure[at + Unifier::kCount]; ++arc) {
            const Id value = structure[at + Unifier::kArcs + 2 * arc + 1];
            graph.sources.push_back(number_at[at]);
            graph.features.push_back(structure[at + Unifier::kArcs + 2 * arc]);
            graph.targets.push_back(value & 1 ? size_of(graph.types) : number_at[at + (value >> 1)]);
            if (value & 1) graph.types.push_back(value >> 1);
        }
    }
    return graph;
}

}  // namespace rental
