// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_HOT_SPOTS_H
#define MCCR_HOT_SPOTS_H

#include "../core/mccr-budget.h"

namespace ns3::mccr
{

/**
 * Grows some links into a set whose links harm each other much, and whose optimum is therefore a
 * good bound. It adds the link with the greatest harm to those chosen, weighted by their times
 * alone.
 * @param links to choose from
 * @param senders how many the set may have
 */
std::vector<uint32_t> GrowHotSpot(const Problem& problem,
                                  const std::vector<uint32_t>& links,
                                  std::vector<uint32_t> chosen,
                                  std::size_t senders,
                                  Budget& budget);

/// Such sets from the most harmed links that no earlier set has, for as long as the budget lasts.
std::vector<std::vector<uint32_t>> FindHotSpots(const Problem& problem,
                                                const std::vector<uint32_t>& links,
                                                std::size_t senders,
                                                Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_HOT_SPOTS_H
