// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../problem/mccr-routed-flows.h"
#include "../core/mccr-tolerances.h"
#include "../routing/mccr-busiest-node.h"
#include "../routing/mccr-route-bounds.h"
#include "../routing/mccr-route-schedule.h"
#include "mccr-stages.h"

#include "ns3/mccr-platform.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrOptimalRoutes");

namespace
{

/// The bound on what one node can receive is close to its limit long before this.
constexpr double BUSIEST_NODE_WORK = 3e7;
/// A smaller weight on the airtime is lost in the LP's tolerance.
constexpr double LEAST_AIRTIME_WEIGHT = 1e-5;
/// A route with less than these fractions of its flow goes, if the length allows.
constexpr double LEAST_ROUTE_FRACTIONS[] = {1e-2, 1e-3, 1e-5};
/// This fraction is rounding, and always goes.
constexpr double ROUNDING_FRACTION = 1e-9;

RouteRule
GetRouteRule(SolveState& state, bool prove)
{
    RouteRule rule{state.best.GetStoppingRule(true, true)};
    // The margin is for the airtime, the smallest routes and the rounding in recovery.
    rule.gap = std::max(0.8 * state.options.gap, LEAST_GAP);
    rule.prove = prove;
    rule.knownBound = state.routes->proof.bound;
    return rule;
}

/// Column generation, from the plan so far.
void
ResumeRoutes(SolveState& state, const RouteRule& rule)
{
    auto& [demand, centre, proof, whole] = *state.routes;
    if (whole.plan.paths.empty())
    {
        whole.plan = ToFlowPlan(demand, state.best.solution);
    }
    if (auto more = GenerateRoutes(demand, whole.plan, rule, state.best.budget);
        std::isfinite(more.length))
    {
        whole = std::move(more);
        NS_LOG_INFO("all routes: length " << whole.length);
        proof.Offer(demand, whole.proof.potentials, 1);
    }
}

/// Whether a length is as good as the best known, and as well proved.
bool
IsAsShort(const SolveState& state, double length, double best)
{
    const double gap = state.options.gap;
    const double bound = state.routes->proof.bound;
    return length <= best * (1 + std::max(gap / 10, LEAST_GAP / 2)) &&
           (IsWithinGap(length, bound, gap) || !IsWithinGap(best, bound, gap));
}

/// Trades a little of the length for airtime.
FlowPlan
SaveAirtime(const SolveState& state, Budget budget)
{
    const auto& [demand, centre, proof, whole] = *state.routes;
    const double most = std::max(state.options.gap, LEAST_AIRTIME_WEIGHT);
    for (double weight : {most, most / 10})
    {
        RouteRule rule;
        rule.airtimeWeight = weight * whole.length / demand.GetAirtime(whole.plan.paths);
        rule.gap = std::max(rule.airtimeWeight * budget.context->tuning.subproblemGap, LEAST_GAP);
        rule.prove = false;
        auto lean = GenerateRoutes(demand, whole.plan, rule, budget);
        if (IsAsShort(state, lean.length * (1 + LEAST_GAP / 4), whole.length))
        {
            return std::move(lean.plan);
        }
    }
    return whole.plan;
}

} // namespace

void
BoundBusiestRelay(SolveState& state)
{
    auto& [demand, centre, proof, whole] = *state.routes;
    Budget budget = state.best.budget.Cap(BUSIEST_NODE_WORK);
    const auto busiest = FindBusiestNode(demand, budget);
    centre = demand.destinations.size() == 1 ? demand.destinations.front() : busiest.node;
    proof.Offer(demand, busiest.potentials, 1);
}

void
SearchRoutes(SolveState& state)
{
    ResumeRoutes(state, GetRouteRule(state, false));
}

void
SearchRoutesLong(SolveState& state)
{
    RouteRule rule = GetRouteRule(state, false);
    rule.isThorough = true;
    ResumeRoutes(state, rule);
}

void
ProveRoutes(SolveState& state)
{
    ResumeRoutes(state, GetRouteRule(state, true));
}

void
RunPartition(SolveState& state)
{
    BoundByPartition(state.routes->demand,
                     state.routes->whole,
                     state.best.budget,
                     state.routes->proof);
}

void
RunRegions(SolveState& state)
{
    auto& [demand, centre, proof, whole] = *state.routes;
    BoundByRegions(demand, centre, whole, GetRouteRule(state, true), state.best.budget, proof);
}

void
TakeBestRoutes(SolveState& state)
{
    const MeshDemand& demand = state.routes->demand;
    Incumbent& best = state.best;
    const Solution& solution = best.solution;
    const double found = state.routes->whole.length;
    if (found >= solution.length || IsAsShort(state, solution.length, found))
    {
        return;
    }
    const FlowPlan plan = SaveAirtime(state, best.budget.Part(0.5));
    const auto& flows = state.problem.GetRoutedFlows()->flows;
    auto schedule = [&](RoutePlan routes, double target) {
        return ScheduleRoutes(demand.mesh,
                              std::move(routes),
                              plan.groups,
                              target,
                              state.options,
                              best.budget.Part(0.5),
                              {0, best.relation.lengthsHold});
    };
    Solution all = schedule(ToRoutePlan(demand, flows, plan.paths, ROUNDING_FRACTION),
                            GetDuration(plan.groups) * (1 + LEAST_GAP / 4));
    if (all.length >= solution.length)
    {
        return;
    }
    best.ReplaceSolution(std::move(all));
    for (double least : LEAST_ROUTE_FRACTIONS)
    {
        RoutePlan routes = ToRoutePlan(demand, flows, plan.paths, least);
        if (routes.routes.size() == solution.routing->routes.size() || best.budget.IsSpent())
        {
            return;
        }
        Solution fewer = schedule(std::move(routes), solution.length);
        if (IsAsShort(state, fewer.length, solution.length) && fewer.length <= solution.tdmaLength)
        {
            best.ReplaceSolution(std::move(fewer));
            return;
        }
    }
}

} // namespace ns3::mccr
