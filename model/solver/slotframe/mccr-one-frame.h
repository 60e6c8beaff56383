// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ONE_FRAME_H
#define MCCR_ONE_FRAME_H

#include "../core/mccr-budget.h"

namespace ns3::mccr
{

// Frames in which every bit reaches its destination. The problems are those of a plan's hops.

/// One link at a time, from the hops furthest from a destination to the nearest.
Schedule RelayOneAtATime(const Problem& hops, const RoutePlan& plan);

/**
 * Builds frames slot by slot from the bits that the relays hold, the busiest nodes first.
 * @param enough a length at which to stop
 * @param tries it also stops after so many frames in a row that are no shorter
 * @return the shortest, or none if the budget was spent already. One that the budget cuts short
 *         ends one link at a time.
 */
Schedule BuildOneFrame(const Problem& hops,
                       const RoutePlan& plan,
                       double enough,
                       uint32_t tries,
                       Budget budget);

/// Whether every bit of a plan arrives within one frame.
bool ArrivesInOneFrame(const Schedule& frame, double slot, const RoutePlan& plan);

/**
 * A lower bound in seconds for a problem with routes. Bits that are d hops from their destination
 * or more cannot reach it in the first d - 1 slots, and it needs its time to receive them.
 */
double BoundByHopCounts(const Problem& routed);

} // namespace ns3::mccr

#endif // MCCR_ONE_FRAME_H
