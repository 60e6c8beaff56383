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
 * Dividing all prices by the highest worth would let a few overpriced links spoil the bound. So
 * each group that is worth too much first has the prices of its own links shaved.
 *
 * @param tolerance groups worth no more than 1 plus this are left alone
 */
void OfferTrueBound(const Problem& problem,
                    std::vector<double> prices,
                    double tolerance,
                    Budget& budget,
                    Incumbent& incumbent);

} // namespace ns3::mccr

#endif // MCCR_TRUE_BOUND_H
