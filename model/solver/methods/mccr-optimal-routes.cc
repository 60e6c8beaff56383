// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-optimal-routes.h"

#include "../../problem/mccr-timeline.h"
#include "../../problem/mccr-whole-slots.h"
#include "../core/mccr-search.h"
#include "../core/mccr-tolerances.h"
#include "../core/mccr-tuning.h"
#include "../pricing/senders/mccr-senders.h"
#include "../routing/mccr-busiest-node.h"
#include "../routing/mccr-haul-schedule.h"
#include "../routing/mccr-route-bounds.h"

#include "ns3/mccr-platform.h"

#include <algorithm>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrOptimalRoutes");

OptimalRoutes::OptimalRoutes(const RoutedFlows& routed, const Options& options, Budget& budget)
    : m_routed(routed),
      m_options(options),
      m_budget(budget),
      m_haul(*routed.mesh, routed.flows)
{
    Budget part = budget.Share(BUSIEST_NODE_SHARE).Cap(BUSIEST_NODE_WORK);
    const auto busiest = FindBusiestNode(m_haul, part);
    m_busiest = m_haul.destinations.size() == 1 ? m_haul.destinations.front() : busiest.node;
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
    const Mesh& mesh = m_haul.mesh;
    Potentials potentials(m_haul.destinations.size(), std::vector<double>(mesh.GetCount()));
    for (const auto& [destination, byNode] : plan.potentials)
    {
        for (const auto& [node, potential] : byNode)
        {
            potentials[FindPlace(m_haul.destinations, mesh.Find(destination))][mesh.Find(node)] =
                potential * factor;
        }
    }
    OfferPotentials(potentials);
}

double
OptimalRoutes::GetBound() const
{
    return RoundBoundUp(m_proof.bound, m_haul.mesh.GetChoices().slot);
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
    Budget search = m_budget.Share(ROUTE_SEARCH_SHARE);
    const bool isEasy =
        m_haul.mesh.GetCount() * GetBreadth(m_haul.mesh.GetChoices()) <= EASY_SENDERS;

    m_whole.plan = ToHaulPlan(m_haul, start);
    Resume(GetGoal(isEasy), search.Share(isEasy ? 1 : WHOLE_ROUTES_SHARE));

    auto isProved = [&] {
        return IsWithinGap(std::min(m_whole.length, solution.length), m_proof.bound, m_options.gap);
    };
    if (!isProved() && m_whole.finished)
    {
        Resume(GetGoal(true), search.Share(FIRST_PROOF_SHARE));
    }
    if (!isProved())
    {
        BoundByCrowds(m_haul, m_whole, search.Share(CROWDS_SHARE), m_proof);
    }
    if (!isProved())
    {
        BoundByRegions(m_haul,
                       m_busiest,
                       m_whole,
                       GetGoal(true),
                       search.Share(REGIONS_SHARE),
                       m_proof);
    }
    // Unless local search is exhausted, a proof would only keep it from going on.
    for (bool prove : {false, true})
    {
        RouteGoal goal = GetGoal(prove);
        goal.isThorough = !prove;
        if (!isProved())
        {
            Resume(goal, search);
        }
    }
}

void
OptimalRoutes::Settle()
{
    if (m_whole.length < solution.length && !IsAsShort(solution.length, m_whole.length))
    {
        Adopt(SaveAirtime(m_budget.Share(THRIFT_SHARE)));
    }
}

Solution
OptimalRoutes::Finish()
{
    const Mesh& mesh = m_haul.mesh;
    for (std::size_t i = 0; i < m_proof.potentials.size(); ++i)
    {
        auto& byNode = solution.routing->potentials[mesh.GetName(m_haul.destinations[i])];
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
    m_proof.Offer(m_haul, potentials, 1);
    m_budget.Note(INFINITY, m_proof.bound);
}

void
OptimalRoutes::Resume(const RouteGoal& goal, Budget budget)
{
    if (auto more = GenerateRoutes(m_haul, m_whole.plan, goal, budget); std::isfinite(more.length))
    {
        m_whole = std::move(more);
        OfferPotentials(m_whole.proof.potentials);
    }
    NS_LOG_INFO("all routes: length " << m_whole.length << " at " << m_budget.GetElapsed());
}

RouteGoal
OptimalRoutes::GetGoal(bool prove) const
{
    RouteGoal goal;
    // The margin is for the airtime, the crumbs and the rounding in recovery.
    goal.gap = std::max(0.8 * m_options.gap, LEAST_GAP);
    goal.prove = prove;
    goal.feasible = true;
    goal.knownBound = m_proof.bound;
    return goal;
}

bool
OptimalRoutes::IsAsShort(double length, double best) const
{
    return length <= best * (1 + std::max(m_options.gap / 10, LEAST_GAP / 2)) &&
           (IsWithinGap(length, m_proof.bound, m_options.gap) ||
            !IsWithinGap(best, m_proof.bound, m_options.gap));
}

HaulPlan
OptimalRoutes::SaveAirtime(Budget budget) const
{
    const double airtime = m_haul.GetAirtime(m_whole.plan.paths);
    for (double weight :
         {std::max(m_options.gap, LEAST_THRIFT), std::max(m_options.gap, LEAST_THRIFT) / 10})
    {
        RouteGoal goal;
        goal.thrift = weight * m_whole.length / airtime;
        goal.gap = std::max(goal.thrift * FINER, LEAST_GAP);
        goal.prove = false;
        auto thrifty = GenerateRoutes(m_haul, m_whole.plan, goal, budget);
        NS_LOG_INFO("airtime " << airtime << " to " << m_haul.GetAirtime(thrifty.plan.paths)
                               << " length " << thrifty.length << " at " << m_budget.GetElapsed());
        if (IsAsShort(thrifty.length * (1 + LEAST_GAP / 4), m_whole.length))
        {
            return std::move(thrifty.plan);
        }
    }
    return m_whole.plan;
}

void
OptimalRoutes::Adopt(const HaulPlan& plan)
{
    const Mesh& mesh = m_haul.mesh;
    Solution whole = ScheduleRoutes(mesh,
                                    ToRoutePlan(m_haul, m_routed.flows, plan.paths, ROUNDING_CRUMB),
                                    plan.phases,
                                    plan.GetLength() * (1 + LEAST_GAP / 4),
                                    m_options,
                                    m_budget.Share(THRIFT_SHARE));
    if (whole.length >= solution.length)
    {
        return;
    }
    Take(std::move(whole));
    for (double crumb : CRUMBS)
    {
        RoutePlan routes = ToRoutePlan(m_haul, m_routed.flows, plan.paths, crumb);
        if (routes.routes.size() == solution.routing->routes.size() || m_budget.IsSpent())
        {
            return;
        }
        Solution tidy = ScheduleRoutes(mesh,
                                       std::move(routes),
                                       plan.phases,
                                       solution.length,
                                       m_options,
                                       m_budget.Share(THRIFT_SHARE));
        if (IsAsShort(tidy.length, solution.length) && tidy.length <= solution.tdmaLength)
        {
            return Take(std::move(tidy));
        }
    }
}

} // namespace ns3::mccr
