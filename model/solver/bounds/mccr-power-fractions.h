// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_POWER_FRACTIONS_H
#define MCCR_POWER_FRACTIONS_H

#include "ns3/mccr-problem.h"

namespace ns3::mccr
{

/**
 * Prices at one receiver that hold at any power up to the highest; none for a custom rate.
 *
 * A link meets the threshold t only with a fraction t / (spreading gain + t) of all the power
 * there, and the fractions add up to less than 1. So each link's price is the least fraction per
 * bit/s that it can have.
 */
std::vector<double> PricePowerFractions(const Problem& problem);

} // namespace ns3::mccr

#endif // MCCR_POWER_FRACTIONS_H
