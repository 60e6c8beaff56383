// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TOLERANCES_H
#define MCCR_TOLERANCES_H

#include <algorithm>

namespace ns3::mccr
{

/// The least fraction by which the LP's tolerances can tell two lengths apart.
constexpr double LEAST_GAP = 2e-9;

/// Whether a length is within a gap of a bound, as far as the LP can resolve.
inline bool
IsWithinGap(double length, double bound, double gap)
{
    return length <= bound * (1 + std::max(gap, 2 * LEAST_GAP));
}

/// A value that should not exceed a limit, less any rounding. A real excess stays visible.
inline double
TrimRounding(double value, double limit)
{
    return value <= limit * (1 + LEAST_GAP) ? std::min(value, limit) : value;
}

} // namespace ns3::mccr

#endif // MCCR_TOLERANCES_H
