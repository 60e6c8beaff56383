// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_WHOLE_SLOTS_H
#define MCCR_WHOLE_SLOTS_H

#include <cmath>

namespace ns3::mccr
{

/// A time or a demand that exceeds whole slots by at most this fraction takes no further slot.
constexpr double SLOT_ROUNDING = 4e-10;

/// The slots that some seconds take. An excess that is only rounding takes none.
inline double
CountSlots(double seconds, double slot)
{
    return std::ceil(seconds / slot * (1 - SLOT_ROUNDING));
}

/// The slots that a lower bound proves. They must also hold for a schedule that is short by
/// rounding.
inline double
CountLeastSlots(double seconds, double slot)
{
    return std::ceil(seconds / slot * (1 - 2e-9));
}

/// The slots that some seconds fill, but for rounding.
inline double
CountFullSlots(double seconds, double slot)
{
    return std::floor(seconds / slot + 1e-6);
}

/// A lower bound, rounded up to whole slots unless the slot is 0.
inline double
RoundBoundUp(double seconds, double slot)
{
    return slot > 0 ? CountLeastSlots(seconds, slot) * slot : seconds;
}

/// Seconds, rounded up to whole slots unless the slot is 0.
inline double
RoundUpToSlots(double seconds, double slot)
{
    return slot > 0 ? CountSlots(seconds, slot) * slot : seconds;
}

/// The nearest whole slots, so that sums of times gather no rounding. Any time if the slot is 0.
inline double
SnapToSlots(double seconds, double slot)
{
    return slot > 0 ? std::round(seconds / slot) * slot : seconds;
}

/// Whether a time is a whole number of slots, but for rounding.
inline bool
IsWholeSlots(double seconds, double slot)
{
    return std::abs(seconds / slot - std::round(seconds / slot)) <= 1e-6;
}

} // namespace ns3::mccr

#endif // MCCR_WHOLE_SLOTS_H
