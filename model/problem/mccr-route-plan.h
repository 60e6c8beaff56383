// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROUTE_PLAN_H
#define MCCR_ROUTE_PLAN_H

#include "ns3/mccr-flows.h"

namespace ns3::mccr
{

/// The plan of some routes, with their hops in order of first use.
RoutePlan MakeRoutePlan(std::vector<FlowRoute> routes);

/// For each route, the places of its hops in the plan. Throws FlowError if one is not there.
std::vector<std::vector<uint32_t>> GetRouteHops(const RoutePlan& plan);

/// Throws FlowError unless each route takes bits from its flow's source to its destination.
void RequireRightEnds(const std::vector<Link>& flows, const RoutePlan& plan);

/// Up to ten ways in which a plan fails to carry the flows, or in which its hops' loads are not
/// those of its routes.
std::vector<std::string> FindRouteFaults(const std::vector<Link>& flows, const RoutePlan& plan);

/// One more than the highest flow that has a route.
std::size_t CountFlows(const RoutePlan& plan);

/// The hops of the longest route.
std::size_t CountMostHops(const RoutePlan& plan);

} // namespace ns3::mccr

#endif // MCCR_ROUTE_PLAN_H
