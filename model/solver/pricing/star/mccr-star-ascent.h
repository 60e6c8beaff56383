// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STAR_ASCENT_H
#define MCCR_STAR_ASCENT_H

#include "../../core/mccr-budget.h"
#include "mccr-star-rates.h"

namespace ns3::mccr
{

/// Heuristic pricing at one receiver: changes the clusters' counts while the column's value grows.
Column AscendStar(const StarRates& rates, const Prices& prices, const Column& seed, Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_STAR_ASCENT_H
