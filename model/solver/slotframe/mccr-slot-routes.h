// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SLOT_ROUTES_H
#define MCCR_SLOT_ROUTES_H

#include "../core/mccr-budget.h"
#include "../routing/mccr-commodities.h"

#include "ns3/mccr-solution.h"

#include <optional>

namespace ns3::mccr
{

/// Routes, and groups on their hops that nearly carry their loads.
struct RoutedGroups
{
    RoutePlan plan;
    std::vector<TimedGroup> groups;
};

/// Splits flows only into what one slot carries, with the hops' loads as close to a plan's as that
/// allows.
RoutePlan QuantiseRoutes(const Mesh& mesh, const RoutePlan& fluid);

/**
 * Chooses routes and whole slots together by branch and bound. Each commodity has the routes of two
 * solutions to choose from, and a few more of least airtime.
 * @return nothing unless it beats the best
 */
std::optional<RoutedGroups> BranchOnRoutes(const MeshDemand& demand,
                                           const std::vector<Link>& flows,
                                           const Solution& best,
                                           const Solution& fluid,
                                           Budget budget);

} // namespace ns3::mccr

#endif // MCCR_SLOT_ROUTES_H
