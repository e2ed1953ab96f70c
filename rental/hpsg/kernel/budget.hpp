// The time and memory that one parse may take.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>

namespace rental {

enum class Limit { kTime, kMemory };

class Budget {
public:
    // `poll` is called now and then, and cancels the parse by throwing.
    Budget(double seconds, std::size_t bytes, std::function<void()> poll)
        : seconds_(seconds), bytes_(bytes), poll_(std::move(poll)) {}

    // Counts a unit of work. Throws a Limit. `bytes_in_use` is seldom called.
    template <class Measure>
    void spend(Measure&& bytes_in_use) {
        if (units_++ % 512 != 0) return;
        const double elapsed = std::chrono::duration<double>(Clock::now() - start_).count();
        if (elapsed >= seconds_) throw Limit::kTime;
        if (bytes_in_use() > bytes_) throw Limit::kMemory;
        if (elapsed > next_poll_) {
            next_poll_ = elapsed + kPollSeconds;
            poll_();
        }
    }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr double kPollSeconds = 0.05;

    double seconds_;
    std::size_t bytes_;
    std::function<void()> poll_;
    Clock::time_point start_ = Clock::now();
    double next_poll_ = kPollSeconds;
    std::size_t units_ = 0;
};

// Steps that consume no word can follow each other for ever, so each chain of them is weighed,
// and cut where it grows too heavy.
constexpr int chain_weight(bool unary) { return unary ? 1 : 16; }

}  // namespace rental
