// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROUTE_SCHEDULE_H
#define MCCR_ROUTE_SCHEDULE_H

#include "../core/mccr-budget.h"
#include "../core/mccr-incumbent.h"
#include "mccr-commodities.h"

#include "ns3/mccr-solution.h"

namespace ns3::mccr
{

/// Groups of hops as groups of a plan's links, less the hops that it does not use.
std::vector<TimedGroup> ToPlanLinks(const Mesh& mesh,
                                    const RoutePlan& plan,
                                    std::vector<TimedGroup> groups);

/// Groups of a plan's links as groups of hops.
std::vector<TimedGroup> ToMeshHops(const Mesh& mesh,
                                   const RoutePlan& plan,
                                   std::vector<TimedGroup> groups);

/// The routes and the groups of a solution, as a start for the LP.
FlowPlan ToFlowPlan(const MeshDemand& demand, const Solution& solution);

/// Gives each flow the paths of its commodity. The bits of a path with less than the least fraction
/// go to the others.
RoutePlan ToRoutePlan(const MeshDemand& demand,
                      const std::vector<Link>& flows,
                      const std::vector<Path>& paths,
                      double leastFraction);

/**
 * A checked schedule for some routes. It starts from groups of hops that nearly carry their loads,
 * and improves on those until it is no longer than a target.
 */
Solution ScheduleRoutes(const Mesh& mesh,
                        RoutePlan plan,
                        const std::vector<TimedGroup>& groups,
                        double target,
                        const Options& options,
                        const Budget& budget,
                        Relation relation);

} // namespace ns3::mccr

#endif // MCCR_ROUTE_SCHEDULE_H
