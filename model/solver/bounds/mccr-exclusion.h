// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EXCLUSION_H
#define MCCR_EXCLUSION_H

#include "../core/mccr-budget.h"

#include "ns3/mccr-problem.h"

namespace ns3::mccr
{

/**
 * Prices for links of which no two can gain by sending together: 1 / (rate alone) for each.
 *
 * That holds if of any two, one has no rate beside the other; a large such set is found greedily.
 * It also holds for all links if even their quietest interferers leave a group of any size a value
 * of at most 1 at those prices.
 */
std::vector<double> PriceExclusiveLinks(const Problem& problem, Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_EXCLUSION_H
