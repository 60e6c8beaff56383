// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_HOP_PRICES_H
#define MCCR_HOP_PRICES_H

#include "../core/mccr-budget.h"
#include "../core/mccr-prices.h"
#include "mccr-commodities.h"

#include <set>

namespace ns3::mccr
{

/// Every hop whose greatest drop in any potential is above a weight times its airtime, with what is
/// left as its price. They ascend by hop.
std::vector<LinkPrice> GetDrops(const Mesh& mesh,
                                const Potentials& potentials,
                                double airtimeWeight,
                                Budget& budget);

/// Dijkstra's algorithm with a weight for every hop. Returns the next node on each node's path to
/// the root, and sets the distances.
std::vector<uint32_t> FindCheapestTree(const std::vector<double>& weights,
                                       uint32_t root,
                                       std::vector<double>& distance);

/// Up to so many hops of each sender: those in use, those of the highest value alone, and the
/// strongest.
std::vector<LinkPrice> Shortlist(const Mesh& mesh,
                                 const std::vector<LinkPrice>& prices,
                                 const std::set<uint32_t>& inUse,
                                 std::size_t each);

} // namespace ns3::mccr

#endif // MCCR_HOP_PRICES_H
