// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-optimal-routes.h"

#include "../../problem/mccr-timeline.h"
#include "../../problem/mccr-whole-slots.h"
#include "../core/mccr-incumbent.h"
#include "../core/mccr-tolerances.h"
#include "../core/mccr-tuning.h"
#include "../pricing/mccr-russian-dolls.h"
#include "../routing/mccr-busiest-node.h"
#include "../routing/mccr-route-bounds.h"
#include "../routing/mccr-route-schedule.h"

#include "ns3/mccr-platform.h"

#include <algorithm>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrOptimalRoutes");

OptimalRoutes::OptimalRoutes(const RoutedFlows& routed, const Options& options, Budget& budget)
    : m_routed(routed),
      m_options(options),
      m_budget(budget),
      m_demand(*routed.mesh, routed.flows)
{
    Budget part = budget.Part(BUSIEST_NODE_SHARE).Cap(BUSIEST_NODE_WORK);
    const auto busiest = FindBusiestNode(m_demand, part);
    m_busiest = m_demand.destinations.size() == 1 ? m_demand.destinations.front() : busiest.node;
    OfferPotentials(busiest.potentials);
}

void
OptimalRoutes::Start(Solution shortest)
{
    solution = std::move(shortest);
    NS_LOG_INFO("shortest routes: length " << solution.length << " at " << m_budget.GetElapsed());
}

void
OptimalRoutes::Offer(Solution other)
{
    solution.warning = other.warning.empty() ? solution.warning : other.warning;
    if (other.length < solution.length * (1 - TIME_SLACK))
    {
        Take(std::move(other));
    }
}

void
OptimalRoutes::OfferProof(const RoutePlan& plan, double factor)
{
    const Mesh& mesh = m_demand.mesh;
    Potentials potentials(m_demand.destinations.size(), std::vector<double>(mesh.GetCount()));
    for (const auto& [destination, byNode] : plan.potentials)
    {
        for (const auto& [node, potential] : byNode)
        {
            potentials[FindPlace(m_demand.destinations, mesh.Find(destination))][mesh.Find(node)] =
                potential * factor;
        }
    }
    OfferPotentials(potentials);
}

double
OptimalRoutes::GetBound() const
{
    return RoundBoundUp(m_proof.bound, m_demand.mesh.GetChoices().slot);
}

bool
OptimalRoutes::IsProved() const
{
    return IsWithinGap(solution.length, GetBound(), m_options.gap);
}

void
OptimalRoutes::Improve(const Solution& start)
{
    if (IsProved() || m_budget.IsSpent())
    {
        return;
    }
    Budget search = m_budget.Part(ROUTE_SEARCH_SHARE);
    const bool isEasy =
        m_demand.mesh.GetCount() * GetBreadth(m_demand.mesh.GetRadioModel()) <= EASY_SENDERS;

    m_whole.plan = ToFlowPlan(m_demand, start);
    Resume(GetStoppingRule(isEasy), search.Part(isEasy ? 1 : WHOLE_ROUTES_SHARE));

    auto isProved = [&] {
        return IsWithinGap(std::min(m_whole.length, solution.length), m_proof.bound, m_options.gap);
    };
    if (!isProved() && m_whole.finished)
    {
        Resume(GetStoppingRule(true), search.Part(FIRST_PROOF_SHARE));
    }
    if (!isProved())
    {
        BoundByPartition(m_demand, m_whole, search.Part(PARTITION_SHARE), m_proof);
    }
    if (!isProved())
    {
        BoundByRegions(m_demand,
                       m_busiest,
                       m_whole,
                       GetStoppingRule(true),
                       search.Part(REGIONS_SHARE),
                       m_proof);
    }
    // Unless local search is exhausted, a proof would only keep it from going on.
    for (bool prove : {false, true})
    {
        RouteRule rule = GetStoppingRule(prove);
        rule.isThorough = !prove;
        if (!isProved())
        {
            Resume(rule, search);
        }
    }
}

void
OptimalRoutes::Settle()
{
    if (m_whole.length < solution.length && !IsAsShort(solution.length, m_whole.length))
    {
        Adopt(SaveAirtime(m_budget.Part(AIRTIME_SHARE)));
    }
}

Solution
OptimalRoutes::Finish()
{
    const Mesh& mesh = m_demand.mesh;
    for (std::size_t i = 0; i < m_proof.potentials.size(); ++i)
    {
        auto& byNode = solution.routing->potentials[mesh.GetName(m_demand.destinations[i])];
        for (uint32_t node = 0; node < mesh.GetCount(); ++node)
        {
            if (m_proof.potentials[i][node] > 0)
            {
                byNode.emplace_hint(byNode.end(), mesh.GetName(node), m_proof.potentials[i][node]);
            }
        }
    }
    solution.prices.clear();
    solution.lowerBound = TrimRounding(GetBound(), solution.length);
    RecordEnding(m_budget, solution);
    return std::move(solution);
}

void
OptimalRoutes::Take(Solution better)
{
    better.tdmaLength = solution.tdmaLength;
    better.warning = solution.warning;
    better.routing->potentials.clear();
    solution = std::move(better);
}

void
OptimalRoutes::OfferPotentials(const Potentials& potentials)
{
    m_proof.Offer(m_demand, potentials, 1);
    m_budget.Note(INFINITY, m_proof.bound);
}

void
OptimalRoutes::Resume(const RouteRule& rule, Budget budget)
{
    if (auto more = GenerateRoutes(m_demand, m_whole.plan, rule, budget);
        std::isfinite(more.length))
    {
        m_whole = std::move(more);
        OfferPotentials(m_whole.proof.potentials);
    }
    NS_LOG_INFO("all routes: length " << m_whole.length << " at " << m_budget.GetElapsed());
}

RouteRule
OptimalRoutes::GetStoppingRule(bool prove) const
{
    RouteRule rule;
    // The margin is for the airtime, the crumbs and the rounding in recovery.
    rule.gap = std::max(0.8 * m_options.gap, LEAST_GAP);
    rule.prove = prove;
    rule.feasible = true;
    rule.knownBound = m_proof.bound;
    return rule;
}

bool
OptimalRoutes::IsAsShort(double length, double best) const
{
    return length <= best * (1 + std::max(m_options.gap / 10, LEAST_GAP / 2)) &&
           (IsWithinGap(length, m_proof.bound, m_options.gap) ||
            !IsWithinGap(best, m_proof.bound, m_options.gap));
}

FlowPlan
OptimalRoutes::SaveAirtime(Budget budget) const
{
    const double airtime = m_demand.GetAirtime(m_whole.plan.paths);
    for (double weight : {std::max(m_options.gap, LEAST_AIRTIME_WEIGHT),
                          std::max(m_options.gap, LEAST_AIRTIME_WEIGHT) / 10})
    {
        RouteRule rule;
        rule.airtimeWeight = weight * m_whole.length / airtime;
        rule.gap = std::max(rule.airtimeWeight * FINER, LEAST_GAP);
        rule.prove = false;
        auto lean = GenerateRoutes(m_demand, m_whole.plan, rule, budget);
        NS_LOG_INFO("airtime " << airtime << " to " << m_demand.GetAirtime(lean.plan.paths)
                               << " length " << lean.length << " at " << m_budget.GetElapsed());
        if (IsAsShort(lean.length * (1 + LEAST_GAP / 4), m_whole.length))
        {
            return std::move(lean.plan);
        }
    }
    return m_whole.plan;
}

void
OptimalRoutes::Adopt(const FlowPlan& plan)
{
    const Mesh& mesh = m_demand.mesh;
    Solution whole =
        ScheduleRoutes(mesh,
                       ToRoutePlan(m_demand, m_routed.flows, plan.paths, ROUNDING_FRACTION),
                       plan.groups,
                       GetDuration(plan.groups) * (1 + LEAST_GAP / 4),
                       m_options,
                       m_budget.Part(AIRTIME_SHARE));
    if (whole.length >= solution.length)
    {
        return;
    }
    Take(std::move(whole));
    for (double leastFraction : LEAST_ROUTE_FRACTIONS)
    {
        RoutePlan routes = ToRoutePlan(m_demand, m_routed.flows, plan.paths, leastFraction);
        if (routes.routes.size() == solution.routing->routes.size() || m_budget.IsSpent())
        {
            return;
        }
        Solution tidy = ScheduleRoutes(mesh,
                                       std::move(routes),
                                       plan.groups,
                                       solution.length,
                                       m_options,
                                       m_budget.Part(AIRTIME_SHARE));
        if (IsAsShort(tidy.length, solution.length) && tidy.length <= solution.tdmaLength)
        {
            return Take(std::move(tidy));
        }
    }
}

} // namespace ns3::mccr
