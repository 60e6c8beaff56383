// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TRUE_BOUND_H
#define MCCR_TRUE_BOUND_H

#include "../core/mccr-budget.h"
#include "../core/mccr-incumbent.h"

#include "ns3/mccr-problem.h"

namespace ns3::mccr
{

/**
 * Offers the lower bound that any prices prove once the true links of one receiver have been
 * priced with them.
 *
 * Dividing all prices by the highest value of a group would let a few overpriced links spoil the
 * bound. So each group whose value is above 1 first has the prices of its own links scaled down.
 *
 * @param tolerance groups with a value of at most 1 plus this are left alone
 */
void OfferTrueBound(const Problem& problem,
                    std::vector<double> prices,
                    double tolerance,
                    Budget& budget,
                    Incumbent& incumbent);

} // namespace ns3::mccr

#endif // MCCR_TRUE_BOUND_H
