#include "filter.hpp"

namespace rental {

const Categories::Roles& Categories::roles(Id category) {
    if (category >= size_of(roles_)) roles_.resize(2 * category + 1);
    Roles& roles = roles_[category];
    if (roles.known) return roles;
    roles.known = true;
    for (Id step = 0; step < size_of(grammar_.steps); ++step) {
        if (grammar_.steps[step].unary) {
            const Id mother = signs.apply(step, category, kNone);
            if (mother != kNone) roles.unary.emplace_back(step, mother);
            continue;
        }
        for (Side side : {kLeft, kRight}) {
            const Id key = signs.key(step, side, category);
            if (key != kNone) roles.binary.push_back({step, side, key});
        }
    }
    return roles;
}

void Filter::add(Id category, Id step, Id left, Id right, Id chain) {
    if (category >= size_of(latest_item_)) latest_item_.resize(2 * category + 1, kNone);
    Id& item = latest_item_[category];
    if (item < span_begin_) {
        if (!categories_.signs.promises_at_most(category, keepers_)) return;
        if (chain > kHeaviestChain) {
            cut_ = true;
            return;
        }
        item = size_of(items);
        items.push_back({category, kNone, chain});
    }
    links.push_back({step, left, right, items[item].last_link});
    items[item].last_link = size_of(links) - 1;
}

void Filter::join(Id step, Id left, Id right, Id chain) {
    budget_.spend([&] { return bytes() + other_bytes_; });
    const Id mother = categories_.signs.apply(step, items[left].category, items[right].category);
    if (mother != kNone) add(mother, step, left, right, chain);
}

void Filter::join_cells(const Cell& left_cell, const Cell& right_cell) {
    for (Id step = 0; step < size_of(grammar_.steps); ++step) {
        for (const Group& lefts : left_cell[2 * step + kLeft]) {
            for (const Group& rights : right_cell[2 * step + kRight]) {
                if (!categories_.signs.keys_agree(lefts.key, rights.key)) continue;
                for (Id left : lefts.items) {
                    for (Id right : rights.items) join(step, left, right, 0);
                }
            }
        }
    }
}

// Files the span's items, and adds all that follows from them without another word. An item meets
// only those filed before it, so each pair is tried once even where `cell` is `wordless`.
void Filter::close(Cell& cell, const Cell& wordless) {
    cell.resize(2 * grammar_.steps.size());
    for (Id item = span_begin_; item < size_of(items) && !cut_; ++item) {
        budget_.spend([&] { return bytes() + other_bytes_; });
        const auto& roles = categories_.roles(items[item].category);
        const Id chain = items[item].chain;
        for (const auto& [step, mother] : roles.unary) {
            add(mother, step, item, kNone, chain + chain_weight(true));
        }
        for (const auto& [step, side, key] : roles.binary) {
            auto& groups = cell[2 * step + side];
            auto group = std::ranges::find(groups, key, &Group::key);
            if (group == groups.end()) group = groups.insert(group, {key, {}});
            group->items.push_back(item);
            for (const Group& others : wordless[2 * step + 1 - side]) {
                if (!categories_.signs.keys_agree(key, others.key)) continue;
                for (Id other : others.items) {
                    const Id weight =
                        chain + chain_weight(false) + (&cell == &wordless ? items[other].chain : 0);
                    side == kLeft ? join(step, item, other, weight) : join(step, other, item, weight);
                }
            }
        }
    }
    spans.push_back({span_begin_, size_of(items), keepers_});
    span_begin_ = size_of(items);
}

bool Filter::fill(const std::vector<Word>& words, Id length, const std::vector<Id>& keepers) {
    const auto keepers_outside = [&](Id start, Id end) {
        const auto is_outside = [&](Id position) { return position < start || position >= end; };
        return keepers.empty() ? kNone : static_cast<Id>(std::ranges::count_if(keepers, is_outside));
    };
    Id next_word = 0;
    const auto scan = [&](Id position) {
        for (; next_word < size_of(words) && words[next_word].position == position; ++next_word) {
            add(categories_.of_template(words[next_word].definition), kNone, next_word, kNone, 0);
        }
    };
    Cell wordless;
    keepers_ = keepers_outside(0, 0);
    scan(kNone);
    close(wordless, wordless);
    std::vector<std::vector<Cell>> cells(length + 1);  // by width, then start
    for (Id width = 1; width <= length && !cut_; ++width) {
        cells[width].resize(length - width + 1);
        for (Id start = 0; start + width <= length && !cut_; ++start) {
            budget_.spend([&] { return bytes() + other_bytes_; });
            keepers_ = keepers_outside(start, start + width);
            if (width == 1) scan(start);
            for (Id split = 1; split < width; ++split) {
                join_cells(cells[split][start], cells[width - split][start + split]);
            }
            close(cells[width][start], wordless);
        }
    }
    return !cut_;
}

}  // namespace rental
