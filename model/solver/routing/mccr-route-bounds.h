// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROUTE_BOUNDS_H
#define MCCR_ROUTE_BOUNDS_H

#include "mccr-route-formulation.h"

namespace ns3::mccr
{

/**
 * Proves the optimum of ever larger regions round a node, outside which bits move for nothing.
 * That is tight where one spot sets the length, as a sink does.
 */
void BoundByRegions(const MeshDemand& demand,
                    uint32_t centre,
                    const FlowSolution& whole,
                    RouteRule rule,
                    Budget budget,
                    Certificate& certificate);

/**
 * Cuts the senders into parts, and prices each as if the others were silent. No group's value is
 * above the sum of the parts' highest. That sees the traffic that only passes through, which
 * regions miss.
 */
void BoundByPartition(const MeshDemand& demand,
                      const FlowSolution& whole,
                      Budget budget,
                      Certificate& certificate);

} // namespace ns3::mccr

#endif // MCCR_ROUTE_BOUNDS_H
