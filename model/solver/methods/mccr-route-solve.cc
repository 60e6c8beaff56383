// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-solve.h"

#include "../../problem/mccr-timeline.h"
#include "../core/mccr-tuning.h"
#include "../routing/mccr-pipeline-order.h"
#include "../scheduling/mccr-node-loads.h"
#include "../slotframe/mccr-slot-routes.h"
#include "../slotframe/mccr-slotframe.h"
#include "mccr-link-solve.h"
#include "mccr-optimal-routes.h"
#include "mccr-restriction.h"

namespace ns3::mccr
{

namespace
{

Solution
SolveShortest(const Problem& problem, Options options, const Budget& budget)
{
    options.clusters = 0;
    options.clusterOf.clear();
    const double share =
        problem.GetLinks().size() > MANY_HOPS ? LARGE_SHORTEST_SHARE : SHORTEST_ROUTES_SHARE;
    return SolveLinks(problem,
                      options,
                      budget.Part(Searches(options.method) ? share : 1).WithoutBounds());
}

Stages
SearchRoutes(const Problem& problem, const Options& options, Budget& budget, OptimalRoutes& routes)
{
    const auto onShortestRoutes = GetSettledLength(routes.solution, budget);
    Stages stages;
    if (problem.HasModes() && !routes.IsProved() && !budget.IsSpent())
    {
        const Restriction narrow(problem, routes.GetBound(), budget);
        Solution start = SolveRoutes(narrow.problem, options, narrow.budget);
        stages = narrow.GetStages(start);
        routes.OfferProof(*start.routing, narrow.boundFactor);
        routes.Offer(std::move(start));
    }
    RunGuarded(budget, routes.solution, [&] { routes.Improve(routes.solution); });
    RunGuarded(budget, routes.solution, [&] { routes.Settle(); });
    stages.onShortestRoutes = onShortestRoutes;
    return stages;
}

/// Offers the best schedule in whole slots that it finds for some routes.
void
OfferInSlots(RoutedGroups start,
             const Options& options,
             const Budget& budget,
             OptimalRoutes& routes)
{
    const Mesh& mesh = routes.GetDemand().mesh;
    double slots = 0;
    for (const auto& hop : start.plan.hops)
    {
        slots += 1 + hop.demand / mesh.GetSolo(mesh.Find(hop.sender), mesh.Find(hop.receiver)) /
                         mesh.GetChoices().slot;
    }
    if (routes.IsProved() || slots > RadioChoices::MAX_SLOTS)
    {
        return;
    }
    const Problem problem = mesh.GetProblem(start.plan.hops);
    Incumbent incumbent(problem, options, budget.WithoutBounds());
    incumbent.OfferBound(std::max(routes.GetBound(), BoundBusiestNodeInSlots(problem)));
    if (incumbent.solution.lowerBound >= routes.solution.length * (1 - TIME_SLACK))
    {
        return;
    }
    RunGuarded(incumbent.budget, incumbent.solution, [&] {
        StartSlotframe(problem, incumbent);
        RoundToSlotframe(problem, start.groups, incumbent);
    });
    routes.Offer(FinishRouted(incumbent, std::move(start.plan)));
}

Stages
SearchRoutesInSlots(const Problem& problem,
                    const Options& options,
                    Budget& budget,
                    OptimalRoutes& routes)
{
    if (routes.IsProved() || budget.IsSpent())
    {
        return {};
    }
    const Solution fluid =
        SolveRoutes(WithoutSlots(problem), options, budget.Part(FLUID_SHARE).WithoutLengths());
    const Stages stages = GetStagesBeforeSlots(fluid, budget);
    routes.OfferProof(*fluid.routing, 1);
    const MeshDemand& demand = routes.GetDemand();
    RunGuarded(budget, routes.solution, [&] {
        RoutePlan whole = QuantiseRoutes(demand.mesh, *fluid.routing);
        const bool wasSplit = fluid.routing->routes.size() > demand.commodities.size();
        // Where no branching follows, the last set of routes has nothing to leave time for.
        const double lastShare =
            fluid.routing->hops.size() > MOST_BRANCHED_LINKS ? 1 : SLOT_ROUTES_SHARE;
        OfferInSlots(MoveGroups(demand.mesh, fluid, std::move(whole)),
                     options,
                     budget.Part(wasSplit ? SLOT_ROUTES_SHARE : lastShare),
                     routes);
        if (wasSplit)
        {
            OfferInSlots(MoveGroups(demand.mesh, fluid, *fluid.routing),
                         options,
                         budget.Part(lastShare),
                         routes);
        }
        if (routes.IsProved())
        {
            return;
        }
        const Budget part = GetBranchingBudget(budget,
                                               routes.solution.length,
                                               routes.GetBound(),
                                               problem.GetChoices().slot);
        if (auto joint = BranchOnRoutes(demand,
                                        problem.GetRoutedFlows()->flows,
                                        routes.solution,
                                        fluid,
                                        part))
        {
            OfferInSlots(std::move(*joint), options, budget, routes);
        }
    });
    if (!stages.withoutSlots)
    {
        // The fluid solve was cut short, so its bound gets what rounding has left. The lengths
        // found on the way are not in whole slots.
        budget = budget.WithoutLengths();
        RunGuarded(budget, routes.solution, [&] { routes.Improve(fluid); });
    }
    return stages;
}

} // namespace

Solution
SolveRoutes(const Problem& problem, const Options& options, Budget budget)
{
    OptimalRoutes routes(*problem.GetRoutedFlows(), options, budget);
    routes.Start(SolveShortest(problem, options, budget));
    if (Searches(options.method))
    {
        const auto search = problem.GetChoices().slot > 0 ? SearchRoutesInSlots : SearchRoutes;
        routes.solution.stages = search(problem, options, budget, routes);
    }
    return routes.Finish();
}

} // namespace ns3::mccr
