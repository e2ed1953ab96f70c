// Hash tables for the inner loops: interned arrays, and memos keyed by one machine word.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace rental {

using Id = std::int32_t;
using Cells = std::span<const Id>;
constexpr Id kNone = -1;

inline std::uint64_t mix(std::uint64_t value) {
    value *= 0x9E3779B97F4A7C15ULL;
    return value ^ (value >> 32);
}

template <class T>
std::size_t bytes_of(const std::vector<T>& items) {
    return items.capacity() * sizeof(T);
}

template <class T>
Id size_of(const T& items) {
    return static_cast<Id>(items.size());
}

// Gives equal arrays the same number. Arrays never move, so a span stays valid.
class Store {
public:
    Id intern(Cells cells) {
        if (arrays_.size() * 2 >= slots_.size()) grow();
        const std::uint32_t hash = hash_of(cells);
        const std::size_t mask = slots_.size() - 1;
        std::size_t at = hash & mask;
        for (; slots_[at].id != kNone; at = (at + 1) & mask) {
            if (slots_[at].hash == hash && std::ranges::equal(arrays_[slots_[at].id], cells)) {
                return slots_[at].id;
            }
        }
        if (blocks_.empty() || blocks_.back().size() + cells.size() > blocks_.back().capacity()) {
            blocks_.emplace_back().reserve(std::max(kBlockCells, cells.size()));
            block_bytes_ += bytes_of(blocks_.back());
        }
        auto& block = blocks_.back();
        block.insert(block.end(), cells.begin(), cells.end());
        arrays_.push_back(Cells(block).last(cells.size()));
        slots_[at] = {hash, size_of(arrays_) - 1};
        return slots_[at].id;
    }

    Cells operator[](Id id) const { return arrays_[id]; }
    Id size() const { return size_of(arrays_); }
    std::size_t bytes() const { return block_bytes_ + bytes_of(arrays_) + bytes_of(slots_); }

private:
    struct Slot {
        std::uint32_t hash = 0;
        Id id = kNone;
    };
    static constexpr std::size_t kBlockCells = 1 << 14;

    static std::uint32_t hash_of(Cells cells) {
        // Four independent lanes keep the multiplier busy.
        std::uint64_t lanes[4] = {cells.size(), 1, 2, 3};
        std::size_t at = 0;
        const auto step = [](std::uint64_t lane, Id cell) {
            return (lane + static_cast<std::uint32_t>(cell)) * 0x2545F4914F6CDD1DULL;
        };
        for (; at + 4 <= cells.size(); at += 4) {
            for (int lane = 0; lane < 4; ++lane) lanes[lane] = step(lanes[lane], cells[at + lane]);
        }
        for (; at < cells.size(); ++at) lanes[0] = step(lanes[0], cells[at]);
        return static_cast<std::uint32_t>(
            mix(lanes[0] ^ mix(lanes[1] ^ mix(lanes[2] ^ mix(lanes[3])))));
    }

    void grow() {
        std::vector<Slot> larger(std::max<std::size_t>(64, slots_.size() * 2));
        const std::size_t mask = larger.size() - 1;
        for (const Slot& slot : slots_) {
            if (slot.id == kNone) continue;
            std::size_t at = slot.hash & mask;
            while (larger[at].id != kNone) at = (at + 1) & mask;
            larger[at] = slot;
        }
        slots_.swap(larger);
    }

    std::vector<std::vector<Id>> blocks_;
    std::vector<Cells> arrays_;
    std::vector<Slot> slots_;
    std::size_t block_bytes_ = 0;
};

// Remembers a function of three numbers, of which the first is not negative.
class Memo {
public:
    // `compute` may use this memo too.
    template <class Compute>
    Id get(Id first, Id second, Id third, Compute&& compute) {
        if (!slots_.empty()) {
            const Slot& slot = slots_[place(slots_, first, second, third)];
            if (slot.first != kNone) return slot.value;
        }
        const Id value = compute();
        if (++used_ * 2 > slots_.size()) grow();
        slots_[place(slots_, first, second, third)] = {first, second, third, value};
        return value;
    }

    std::size_t bytes() const { return bytes_of(slots_); }

private:
    struct Slot {
        Id first = kNone, second = 0, third = 0, value = 0;
    };

    static std::size_t place(const std::vector<Slot>& slots, Id first, Id second, Id third) {
        const std::uint64_t pair = static_cast<std::uint64_t>(static_cast<std::uint32_t>(second))
                                       << 32 | static_cast<std::uint32_t>(third);
        const std::size_t mask = slots.size() - 1;
        for (std::size_t at = mix(mix(pair) + first) & mask;; at = (at + 1) & mask) {
            const Slot& slot = slots[at];
            if (slot.first == kNone ||
                (slot.first == first && slot.second == second && slot.third == third)) {
                return at;
            }
        }
    }

    void grow() {
        std::vector<Slot> larger(std::max<std::size_t>(256, slots_.size() * 2));
        for (const Slot& slot : slots_) {
            if (slot.first != kNone) larger[place(larger, slot.first, slot.second, slot.third)] = slot;
        }
        slots_.swap(larger);
    }

    std::vector<Slot> slots_;
    std::size_t used_ = 0;
};

}  // namespace rental
