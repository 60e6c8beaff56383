// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STAR_ASCENT_H
#define MCCR_STAR_ASCENT_H

#include "../../core/mccr-budget.h"
#include "mccr-star-rates.h"

namespace ns3::mccr
{

/// Local search for one receiver: adds, drops and swaps links while the column's worth grows.
Column AscendStar(const StarRates& rates, const Prices& prices, const Column& seed, Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_STAR_ASCENT_H
