#include "chart.hpp"

namespace rental {

Id SignSets::intern_members() {
    std::erase(members_, kNone);
    if (members_.empty()) return kNone;
    std::ranges::sort(members_);
    members_.erase(std::ranges::unique(members_).begin(), members_.end());
    return sets_.intern(members_);
}

Id SignSets::of_word(const Word& word) {
    members_.clear();
    for (Id constraints : word.constraint_sets) {
        members_.push_back(lexical_.get(word.definition, constraints, 0, [&] {
            return signs.lexical(word.definition, constraint_sets[constraints]);
        }));
    }
    return intern_members();
}

Id SignSets::apply(Id step, Id left, Id right) {
    return applied_.get(step, left, right, [&] {
        members_.clear();
        for (Id one : sets_[left]) {
            if (right == kNone) {
                members_.push_back(signs.apply(step, one, kNone));
                continue;
            }
            for (Id other : sets_[right]) members_.push_back(signs.apply(step, one, other));
        }
        return intern_members();
    });
}

bool SignSets::satisfies(Id set, Id definition) {
    return std::ranges::any_of(sets_[set], [&](Id sign) { return signs.satisfies(sign, definition); });
}

std::vector<char> Chart::useful_items(const std::vector<Id>& goals) const {
    std::vector<char> useful(filter_.items.size());
    std::vector<Id> pending;
    const auto reach = [&](Id item) {
        if (item == kNone || useful[item]) return;
        useful[item] = true;
        pending.push_back(item);
    };
    std::ranges::for_each(goals, reach);
    while (!pending.empty()) {
        Id link = filter_.items[pending.back()].last_link;
        pending.pop_back();
        for (; link != kNone; link = filter_.links[link].previous) {
            if (filter_.links[link].step == kNone) continue;
            reach(filter_.links[link].left);
            reach(filter_.links[link].right);
        }
    }
    return useful;
}

void Chart::add(Id item, Id set, Id step, Id left, Id right, Id chain) {
    if (set == kNone) return;
    const Id edge = edge_numbers_.get(item, set, 0, [&] {
        if (!sets_.promises_at_most(set, keepers_)) return kNone;
        if (chain > heaviest_chain_) {
            cut = true;
            return kNone;
        }
        edges_.push_back({item, set, chain});
        edges_of_[item].push_back(size_of(edges_) - 1);
        return size_of(edges_) - 1;
    });
    if (edge == kNone) return;
    ways_.push_back({step, left, right, edges_[edge].last_way});
    edges_[edge].last_way = size_of(ways_) - 1;
}

void Chart::join(Id item, Id step, Id left, Id right, Id chain) {
    budget_.spend([&] {
        return filter_.bytes() + sets_.bytes() + bytes_of(edges_) + bytes_of(ways_) +
               bytes_of(edges_of_) + edge_numbers_.bytes();
    });
    const Id set = sets_.apply(step, edges_[left].set, right == kNone ? kNone : edges_[right].set);
    add(item, set, step, left, right, chain);
}

void Chart::fill_span(Filter::Range span, const std::vector<char>& useful,
                      const std::vector<Word>& words) {
    const Id first_edge = size_of(edges_);
    keepers_ = span.keepers;
    std::vector<std::vector<Waiting>> waiting(span.end - span.begin);
    for (Id item = span.begin; item < span.end; ++item) {
        if (!useful[item]) continue;
        for (Id at = filter_.items[item].last_link; at != kNone; at = filter_.links[at].previous) {
            const auto& link = filter_.links[at];
            if (link.step == kNone) {
                add(item, sets_.of_word(words[link.left]), kNone, link.left, kNone, 0);
            } else if (link.left < span.begin && link.right < span.begin) {
                for (Id left : edges_of_[link.left]) {
                    for (Id right : edges_of_[link.right]) join(item, link.step, left, right, 0);
                }
            } else {
                if (link.left >= span.begin) waiting[link.left - span.begin].push_back({item, link, kLeft});
                if (link.right >= span.begin) waiting[link.right - span.begin].push_back({item, link, kRight});
            }
        }
    }
    for (Id edge = first_edge; edge < size_of(edges_); ++edge) {
        const Id chain = edges_[edge].chain;
        for (const auto& [parent, link, side] : waiting[edges_[edge].item - span.begin]) {
            if (link.right == kNone) {
                join(parent, link.step, edge, kNone, chain + chain_weight(true));
                continue;
            }
            // The later of two edges joins them; an edge joins itself once, as the left.
            const auto& others = edges_of_[side == kLeft ? link.right : link.left];
            for (std::size_t at = 0; at < others.size() && others[at] + side <= edge; ++at) {
                const Id other = others[at];
                const Id weight =
                    chain + chain_weight(false) + (other >= first_edge ? edges_[other].chain : 0);
                side == kLeft ? join(parent, link.step, edge, other, weight)
                              : join(parent, link.step, other, edge, weight);
            }
        }
    }
}

Forest Chart::fill(const std::vector<Word>& words, const std::vector<Id>& goals, Id root) {
    if (goals.empty()) return {};
    const std::vector<char> useful = useful_items(goals);
    edges_of_.resize(filter_.items.size());
    for (const Filter::Range span : filter_.spans) fill_span(span, useful, words);
    std::vector<Id> roots;
    for (Id goal : goals) {
        for (Id edge : edges_of_[goal]) {
            if (sets_.satisfies(edges_[edge].set, root)) roots.push_back(edge);
        }
    }
    return extract(roots, words);
}

Forest Chart::extract(const std::vector<Id>& roots, const std::vector<Word>& words) const {
    constexpr Id kOpen = -2;
    Forest forest;
    std::vector<Id> number(edges_.size(), kNone), order;
    std::vector<std::pair<Id, bool>> pending;  // an edge, and whether its children are done
    for (Id root : roots) pending.emplace_back(root, false);
    while (!pending.empty()) {
        const auto [edge, done] = pending.back();
        pending.pop_back();
        if (done) {
            number[edge] = size_of(order);
            order.push_back(edge);
        }
        if (number[edge] != kNone) continue;
        number[edge] = kOpen;
        pending.emplace_back(edge, true);
        for (Id at = edges_[edge].last_way; at != kNone; at = ways_[at].previous) {
            if (ways_[at].step == kNone) continue;
            for (Id child : {ways_[at].left, ways_[at].right}) {
                if (child == kNone) continue;
                if (number[child] == kOpen) forest.cyclic = true;
                if (number[child] == kNone) pending.emplace_back(child, false);
            }
        }
    }
    for (Id edge : order) {
        for (Id at = edges_[edge].last_way; at != kNone; at = ways_[at].previous) {
            const auto [step, left, right, previous] = ways_[at];
            if (step == kNone) {
                forest.ways.insert(forest.ways.end(),
                                   {number[edge], kNone, words[left].label, words[left].position});
            } else {
                forest.ways.insert(forest.ways.end(), {number[edge], step, number[left],
                                                       right == kNone ? kNone : number[right]});
            }
        }
    }
    for (Id root : roots) forest.roots.push_back(number[root]);
    forest.edge_count = size_of(order);
    return forest;
}

}  // namespace rental
