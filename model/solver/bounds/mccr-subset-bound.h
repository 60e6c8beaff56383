// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SUBSET_BOUND_H
#define MCCR_SUBSET_BOUND_H

#include "../core/mccr-incumbent.h"
#include "../core/mccr-pricer.h"

namespace ns3::mccr
{

/// Some links, and what is known of their problem alone.
struct Subset
{
    std::vector<uint32_t> links;
    std::vector<Group> groups;
    std::vector<double> contributions; //!< Per link of the problem: demand times price. They need
                                       //!< not prove anything.
    double length{NO_BOUND};           //!< Of a schedule for these links
};

std::size_t CountSenders(const Problem& problem, const std::vector<uint32_t>& links);

/**
 * Solves a subset from its groups, and offers what holds for the whole problem.
 * @param prove if not, it stops when local search finds nothing
 * @param schedule gets one for these links alone, unless null
 * @return false if the budget ran out
 */
bool SolveSubset(const Problem& problem,
                 Subset& subset,
                 bool prove,
                 Budget budget,
                 Incumbent& incumbent,
                 Schedule* schedule = nullptr);

/**
 * A quick bound: the optimum of the hardest of a few hot spots.
 * @return links at the centre of that one
 */
std::vector<uint32_t> BoundByHotSpots(const Problem& problem,
                                      const Subset& whole,
                                      Incumbent& incumbent);

/**
 * No schedule is shorter than the optimum of some of the links. This drops the senders that add
 * least to the length, a few at a time, solving anew so that the prices move to where the links are
 * densest. Then it proves those subsets from the smallest up, until it reaches the whole or the
 * budget's end.
 * @param hotSpot links round which to look in a large network that has no prices yet; may be empty
 */
void BoundBySubsets(const Problem& problem,
                    const Subset& whole,
                    const std::vector<uint32_t>& hotSpot,
                    Incumbent& incumbent);

} // namespace ns3::mccr

#endif // MCCR_SUBSET_BOUND_H
