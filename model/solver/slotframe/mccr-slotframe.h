// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SLOTFRAME_H
#define MCCR_SLOTFRAME_H

#include "../core/mccr-incumbent.h"

namespace ns3::mccr
{

/// The groups of a schedule, which is sorted by start, from one start to the next. None if they are
/// too many.
std::vector<TimedGroup> GetTimedGroups(const Schedule& schedule);

/// A feasible schedule with each transmission rounded up to whole slots, and no new overlap.
Schedule StretchToSlots(const Schedule& schedule, double slot);

/// Runs the whole slots of some groups, and offers that with endings that serve the busiest nodes
/// first.
void RoundDown(const Problem& problem, const std::vector<TimedGroup>& groups, Incumbent& incumbent);

/**
 * Dives: solves the LP of whole slots, fixes its whole slots or else its fullest, and solves again
 * for the rest. Each dive after the first chooses partly by chance.
 * @param groups to start from. They become those of the first LP.
 * @param pool gets all groups that any LP has used
 */
void Dive(const Problem& problem,
          std::vector<TimedGroup>& groups,
          std::vector<Group>& pool,
          Incumbent& incumbent);

/// Hands the integer programme to GLPK.
void BranchOnSlots(const Problem& problem,
                   const std::vector<TimedGroup>& groups,
                   std::vector<Group> pool,
                   Incumbent& incumbent);

/// What the integer solver may spend to beat a length: less if that is within a slot of its bound.
Budget GetBranchingBudget(const Incumbent& incumbent, double slot);

} // namespace ns3::mccr

#endif // MCCR_SLOTFRAME_H
