// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-generation.h"

#include "../core/mccr-tuning.h"
#include "mccr-hop-pricer.h"
#include "mccr-route-master.h"

#include "ns3/mccr-platform.h"

#include <algorithm>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrRouteGeneration");

namespace
{

class RouteGeneration
{
  public:
    RouteGeneration(const MeshDemand& demand, const RouteRule& rule, Budget& budget)
        : m_demand(demand),
          m_rule(rule),

          m_budget(budget),
          m_pricer(demand.mesh)
    {
    }

    FlowSolution Run(const FlowPlan& start)
    {
        m_result.plan = start;
        bool goesOn = !m_demand.commodities.empty();
        while (goesOn && !m_budget.IsSpent() && SolveMaster())
        {
            const bool hasPaths = m_master->AddPaths(m_result.plan, m_budget);
            m_result.last = m_master->potentials;
            goesOn = !IsWithinGap() && AddGroups(hasPaths) && !IsWithinGap();
            NS_LOG_DEBUG("length " << m_result.length << " bound " << m_result.proof.bound
                                   << " rows " << m_master->CountRows() << " time "
                                   << m_budget.GetElapsed());
        }
        m_result.finished = IsWithinGap() || !m_budget.IsSpent();
        return std::move(m_result);
    }

  private:
    bool IsWithinGap() const
    {
        return m_result.length <=
               std::max(m_result.proof.bound, m_rule.knownBound) * (1 + m_rule.gap);
    }

    bool SolveMaster()
    {
        // Only after progress, or the same rows could come and go for ever.
        if (!m_master || (m_master->IsBloated(m_result.plan) &&
                          m_result.length * (1 + m_rule.gap) < m_lengthAtStart))
        {
            m_lengthAtStart = m_result.length;
            m_master = std::make_unique<RouteMaster>(m_demand,
                                                     m_result.plan,
                                                     m_rule.airtimeWeight,
                                                     m_rule.gap);
        }
        if (!m_master->Solve(m_budget))
        {
            return false;
        }
        m_result.plan = m_master->GetPlan();
        m_result.length = m_result.plan.GetLength();
        m_budget.Note(m_rule.feasible ? m_result.length : NO_BOUND, 0);
        return true;
    }

    /// Tries ever dearer searches until the LP has something new, and returns whether it has.
    bool AddGroups(bool hasPaths)
    {
        // The rest of the gap is for paths that were not worth adding.
        const double bar = 1 + 0.8 * m_rule.gap;
        auto improve = [&](const std::vector<ValuedHop>& prices, std::size_t kicked) {
            return Add(m_pricer.Improve(prices,
                                        m_result.plan.phases,
                                        bar,
                                        m_master->CountRows(),
                                        kicked,
                                        m_budget));
        };
        if (improve(m_master->knownHops, 1) || hasPaths)
        {
            return true;
        }
        const auto drops = GetDrops(m_demand, m_result.last, m_rule.airtimeWeight, m_budget);
        return improve(drops, 0) || improve(drops, 1) ||
               (m_rule.isThorough && improve(drops, CLIMBS_PER_SENDER)) ||
               (m_rule.prove && Prove(drops, bar));
    }

    bool Prove(const std::vector<ValuedHop>& drops, double bar)
    {
        std::vector<HopGroup> found;
        const double most = m_pricer.Prove(drops, bar, found, m_budget);
        m_result.proof.Offer(m_demand, m_result.last, most);
        return Add(found);
    }

    bool Add(const std::vector<HopGroup>& groups)
    {
        bool hasAdded = false;
        for (const auto& group : groups)
        {
            hasAdded |= m_master->AddGroup(group);
        }
        return hasAdded;
    }

    const MeshDemand& m_demand;
    const RouteRule& m_rule;

    Budget& m_budget;
    HopPricer m_pricer;
    std::unique_ptr<RouteMaster> m_master;
    double m_lengthAtStart{INFINITY}; //!< When the master was made
    FlowSolution m_result;
};

} // namespace

FlowSolution
GenerateRoutes(const MeshDemand& demand,
               const FlowPlan& start,
               const RouteRule& rule,
               Budget& budget)
{
    return RouteGeneration(demand, rule, budget).Run(start);
}

} // namespace ns3::mccr
