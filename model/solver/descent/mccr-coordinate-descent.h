// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_COORDINATE_DESCENT_H
#define MCCR_COORDINATE_DESCENT_H

#include "../core/mccr-incumbent.h"

#include "ns3/mccr-problem.h"

namespace ns3::mccr
{

/**
 * Schedules for thousands of links, where column generation would need a column for each.
 *
 * It keeps groups of equal duration, and improves one at a time so as to lower the sum over the
 * links of multiplier * exp(-steepness * (fraction served - 1)). After each sweep the multipliers
 * follow the penalties, as in the method of multipliers. The groups double while the budget lasts,
 * and a schedule is offered each time.
 *
 * @return for each link, its contribution to the length: about its demand times its dual price
 */
std::vector<double> DescendByCoordinates(const Problem& problem,

                                         Incumbent& incumbent);

} // namespace ns3::mccr

#endif // MCCR_COORDINATE_DESCENT_H
