// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROUTE_FORMULATION_H
#define MCCR_ROUTE_FORMULATION_H

#include "../core/mccr-budget.h"
#include "../core/mccr-stopping-rule.h"
#include "mccr-commodities.h"

namespace ns3::mccr
{

struct RouteRule : StoppingRule
{
    /// The weight of the airtime beside the length. With any, nothing can be proved.
    double airtimeWeight{0};
    bool isThorough{false}; //!< Whether local search tries long before it gives up
};

/// What is known of the optimum of a MeshDemand.
struct FlowSolution
{
    FlowPlan plan;
    double length{INFINITY}; //!< Of the plan, unless no LP was solved
    Certificate proof;
    Potentials last;      //!< From the last LP; they need not prove anything
    bool finished{false}; //!< False if the budget ran out first
};

/**
 * Generates groups, hops and paths. Any potentials over the highest value of a group, at their
 * drops on all pairs of nodes, are a certificate for all routes.
 */
FlowSolution GenerateRoutes(const MeshDemand& demand,
                            const FlowPlan& start,
                            const RouteRule& rule,
                            Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_ROUTE_FORMULATION_H
