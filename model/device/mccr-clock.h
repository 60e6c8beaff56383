// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_CLOCK_H
#define MCCR_CLOCK_H

#include "ns3/simulator.h"

#include <cmath>

namespace ns3::mccr
{

/// A controller's grants end before this tick, which leaves the clock room for when they start.
constexpr double LAST_GRANT_TICK = 1e18;

// Time::GetSeconds goes through 64.64 fixed point, which is too coarse for a few ticks.

inline double
GetTicksPerSecond()
{
    return static_cast<double>(Time::FromInteger(1, Time::S).GetTimeStep());
}

inline double
ToSeconds(int64_t ticks)
{
    return static_cast<double>(ticks) / GetTicksPerSecond();
}

/// The whole ticks that some bits need at a rate. Rounding alone does not add one.
inline double
GetAirtimeTicks(double bits, double rate)
{
    return std::max(1.0, std::ceil(bits / rate * GetTicksPerSecond() * (1 - 1e-13)));
}

inline int64_t
GetNow()
{
    return Simulator::Now().GetTimeStep();
}

} // namespace ns3::mccr

#endif // MCCR_CLOCK_H
