// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_METER_H
#define MCCR_METER_H

#include "ns3/mccr-solution.h"

#include <atomic>
#include <chrono>
#include <mutex>

namespace ns3::mccr
{

/// The clock and the count of work of one solve, and what they have decided.
struct Meter
{
    /// It starts now.
    explicit Meter(const Options& options);

    /// Seconds since the start.
    double GetElapsed() const;

    /// Ends the solve for the user, with a little time to finish.
    void Interrupt();

    /// Ends the solve, because a step has met the deadline.
    void Stop();

    /// The limit, interrupt or stall that has ended the solve, or else FINISHED.
    StopReason GetStopReason() const;

    /// A work limit under which every step so far would go the same way. 0 if there is none.
    uint64_t GetRepeatWorkLimit() const;

    const std::chrono::steady_clock::time_point start;
    const double timeLimit;
    const uint64_t workLimit;
    std::atomic<double> lastMoment; //!< For steps that finish a result, in seconds since the start
    double work{0};
    double workNeeded{0}; //!< Any work limit above this would have ended no step so far
    std::atomic<bool> isStopped{false};
    std::atomic<bool> wasTimed{false}; //!< Whether the clock or the user has decided anything
    std::atomic<bool> isStalled{
        false};             //!< Whether the stage under way is to end for lack of progress
    bool hasStalled{false}; //!< Whether any was
    bool wasInterrupted{false};
    bool wasCutShort{false}; //!< Whether a limit or the user has ended any step
    std::mutex mutex;        //!< For tasks that write to workNeeded or wasCutShort
};

} // namespace ns3::mccr

#endif // MCCR_METER_H
