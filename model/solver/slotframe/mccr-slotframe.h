// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SLOTFRAME_H
#define MCCR_SLOTFRAME_H

#include "../core/mccr-incumbent.h"

namespace ns3::mccr
{

/// The groups of a schedule, which is sorted by start, from one start to the next. None if they are
/// too many.
std::vector<TimedGroup> GetTimedGroups(const Schedule& schedule);

/// Offers the schedules in whole slots that need no LP.
void StartSlotframe(const Problem& problem, Incumbent& incumbent);

/// A feasible schedule with each transmission rounded up to whole slots, and no new overlap.
Schedule StretchToSlots(const Schedule& schedule, double slot);

/**
 * Offers schedules in whole slots from groups of any lengths: it rounds those down and fills in
 * the rest, then dives in the LP, and last hands a small programme to GLPK's integer solver.
 */
void RoundToSlotframe(const Problem& problem,
                      const std::vector<TimedGroup>& groups,
                      Incumbent& incumbent);

/// What the integer solver may spend to beat a length: less if that is within a slot of its bound.
Budget GetBranchingBudget(const Budget& budget, double length, double bound, double slot);

} // namespace ns3::mccr

#endif // MCCR_SLOTFRAME_H
