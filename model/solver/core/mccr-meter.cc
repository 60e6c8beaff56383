// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-meter.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

/// A solve may end a second or a fifth after its limit. The rest is for the step then under way.
constexpr double OVERTIME_USED = 0.6;
/// The last steps leave a little of a limit for others that may not need it. So a limit has run out
/// if it has ended a step, and this fraction of it is gone.
constexpr double USED_UP_FRACTION = 0.9;

double
AddOvertime(double seconds)
{
    return seconds + OVERTIME_USED * std::max(1.0, seconds / 5);
}

} // namespace

Meter::Meter(const Options& options)
    : start(std::chrono::steady_clock::now()),
      timeLimit(options.timeLimit),
      workLimit(options.workLimit),
      lastMoment(AddOvertime(options.timeLimit))
{
}

double
Meter::GetElapsed() const
{
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void
Meter::Interrupt()
{
    wasInterrupted = true;
    isStopped = true;
    lastMoment = std::min(lastMoment.load(), AddOvertime(GetElapsed()));
}

void
Meter::Stop()
{
    isStopped = true;
    wasTimed = true;
    wasCutShort = true;
}

StopReason
Meter::GetStopReason() const
{
    if (wasTimed && wasInterrupted)
    {
        return StopReason::INTERRUPTED;
    }
    if (wasTimed && (isStopped || GetElapsed() >= USED_UP_FRACTION * timeLimit))
    {
        return StopReason::TIME_LIMIT;
    }
    if (wasCutShort && workLimit > 0 && work >= USED_UP_FRACTION * static_cast<double>(workLimit))
    {
        return StopReason::WORK_LIMIT;
    }
    return hasStalled ? StopReason::STALLED : StopReason::FINISHED;
}

uint64_t
Meter::GetRepeatWorkLimit() const
{
    if (wasTimed)
    {
        return 0;
    }
    if (workLimit > 0)
    {
        return workLimit;
    }
    // Two significant digits are easy to type. The margin is for the rounding of fractions.
    const double needed = 1.001 * workNeeded + 1;
    const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(needed)) - 1));
    return static_cast<uint64_t>(std::ceil(needed / unit) * unit);
}

} // namespace ns3::mccr
