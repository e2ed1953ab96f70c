#include "signs.hpp"

namespace rental {

Signs::Signs(const Grammar& grammar, Restriction restriction, Id key_depth)
    : grammar_(grammar), unifier_(grammar.signature), finished_(std::move(restriction)) {
    // A rule that waits for more daughters still needs its list of them.
    unfinished_ = finished_;
    std::ranges::replace(unfinished_.dropped, Restriction::kAtRoot, Restriction::kKept);
    for_keys_.depth = key_depth;
}

Id Signs::lexical(Id definition, Cells constraints) {
    unifier_.clear();
    const auto root = unifier_.load(grammar_.definitions[definition]);
    for (Id constraint : constraints) {
        if (!unifier_.unify(root, unifier_.load(grammar_.definitions[constraint]))) return kNone;
    }
    return signs_.intern(unifier_.copy(root, finished_));
}

bool Signs::fill(Unifier::Ref rule, const Path& daughter, Id sign) {
    return tag_of(signs_[sign]) == 0 &&
           unifier_.unify(unifier_.follow(rule, daughter), unifier_.load(signs_[sign]));
}

Id Signs::compute(Id number, Id left, Id right) {
    const Step& step = grammar_.steps[number];
    unifier_.clear();
    const auto rule = unifier_.load(step.first ? step.structure : signs_[left]);
    if (step.first ? !fill(rule, step.left, left) : tag_of(signs_[left]) != number) return kNone;
    if (!step.unary && !fill(rule, step.right, right)) return kNone;
    if (grammar_.acyclic && unifier_.is_cyclic(rule)) return kNone;
    return signs_.intern(step.last ? unifier_.copy(rule, finished_)
                                   : unifier_.copy(rule, unfinished_, number + 1));
}

Id Signs::compute_key(Id number, Side side, Id sign) {
    const Step& step = grammar_.steps[number];
    unifier_.clear();
    const auto rule = unifier_.load(step.structure);
    const bool fits = side == kLeft && !step.first
                          ? tag_of(signs_[sign]) == number
                          : fill(rule, side == kLeft ? step.left : step.right, sign);
    if (!fits) return kNone;
    std::vector<std::pair<Id, Unifier::Ref>> parts;
    for (const Path& path : step.shared) parts.emplace_back(size_of(parts), unifier_.follow(rule, path));
    return key_store_.intern(unifier_.copy(unifier_.add_node(0, parts), for_keys_));
}

bool Signs::keys_agree(Id left_key, Id right_key) {
    return agreeing_.get(left_key, right_key, 0, [&] {
        unifier_.clear();
        const auto left = unifier_.load(key_store_[left_key]);
        return unifier_.unify(left, unifier_.load(key_store_[right_key]));
    });
}

bool Signs::satisfies(Id sign, Id definition) {
    return satisfying_.get(sign, definition, 0, [&] {
        unifier_.clear();
        const auto root = unifier_.load(grammar_.definitions[definition]);
        return fill(root, {}, sign) && !(grammar_.acyclic && unifier_.is_cyclic(root));
    });
}

}  // namespace rental
