// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-formulation.h"

#include "../../problem/radio/mccr-kernels.h"
#include "../lp/mccr-column-generation.h"
#include "../lp/mccr-restricted-master.h"
#include "../pricing/mccr-group-pricer.h"
#include "mccr-hop-prices.h"

#include "ns3/mccr-platform.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrRouteGeneration");

namespace
{

/// Local search looks at every hop in each sweep.
constexpr std::size_t MOST_SEARCHED_HOPS = 40000;
/// Airtime settles ties between paths with this fraction of the gap.
constexpr double PATH_TIE = 1e-3;
/// The LP of paths starts anew once it has this many times the hops in use, and so many more.
constexpr std::size_t IDLE_HOP_FACTOR = 2;
constexpr std::size_t SPARE_HOPS = 200;

/// A row for each commodity and for each hop that has been tried, and columns of groups and of
/// paths.
class RouteFormulation : public Formulation
{
  public:
    RouteFormulation(const MeshDemand& demand, const FlowPlan& start, const RouteRule& rule)
        : m_demand(demand),
          m_mesh(demand.mesh),
          m_rule(rule),
          m_pricer(m_mesh.GetRadioModel())
    {
        result.plan = start;
    }

    bool SolveMaster(Budget& budget) override
    {
        // Many idle rows slow the LP. They go only after progress, or the master could cycle.
        const std::size_t wanted =
            m_demand.commodities.size() + IDLE_HOP_FACTOR * m_inUse.size() + SPARE_HOPS;
        if (!m_master ||
            (m_master->CountRows() > wanted && objective * (1 + m_rule.gap) < m_objectiveAtStart))
        {
            StartMaster();
        }
        if (!m_master->Solve(budget))
        {
            return false;
        }
        const auto phases = m_master->GetPhases();
        objective = result.length = GetDuration(phases);
        result.plan = {ToTimedGroups(phases), {}};
        for (auto& [commodity, hops, fraction] : m_master->GetPaths())
        {
            const auto& [source, destination, bits] = m_demand.commodities[commodity];
            result.plan.paths.push_back({source, destination, std::move(hops), fraction});
        }
        m_inUse.clear();
        for (const auto& phase : phases)
        {
            for (const auto& entry : phase.column)
            {
                m_inUse.insert(entry.cluster);
            }
        }
        m_rowPrices = m_master->GetLinkPrices();
        m_hasNewPaths = PricePaths(budget);
        NS_LOG_DEBUG(m_master->CountRows() << " rows, " << m_inUse.size() << " hops in use");
        return true;
    }

    /// Tries ever longer searches until the master has something new.
    bool PriceHeuristically(Budget& budget) override
    {
        if (SearchGroups(m_rowPrices, 1, budget) || m_hasNewPaths)
        {
            return true;
        }
        const auto drops = GetDrops(m_mesh, result.last, m_rule.airtimeWeight, budget);
        return SearchGroups(drops, 0, budget) || SearchGroups(drops, 1, budget) ||
               (m_rule.isThorough &&
                SearchGroups(drops, budget.context->tuning.restartsPerSender, budget));
    }

    bool PriceExactly(Budget& budget) override
    {
        BestColumns best(GetThreshold(), budget.context->tuning.enoughColumns);
        const double most =
            m_pricer.Prove(GetDrops(m_mesh, result.last, 0, budget), best, 1, budget);
        result.proof.Offer(m_demand, result.last, most);
        bound = result.proof.bound;
        return AddGroups(best);
    }

    FlowSolution result;

  private:
    /// The rest of the gap is for paths that gain too little to be added.
    double GetThreshold() const
    {
        return 1 + 0.8 * m_rule.gap;
    }

    void StartMaster()
    {
        m_objectiveAtStart = objective;
        const auto shortest = m_demand.GetShortestPaths();
        m_master = std::make_unique<RestrictedMaster>(m_demand.GetAirtime(shortest) / 100);
        for (const auto& commodity : m_demand.commodities)
        {
            m_master->AddCommodity(commodity.bits);
        }
        std::vector<bool> hasPath(shortest.size());
        for (const auto& path : result.plan.paths)
        {
            if (const std::size_t commodity = m_demand.FindCommodity(path);
                commodity < hasPath.size())
            {
                hasPath[commodity] = true;
                AddPath(commodity, path.hops);
            }
        }
        for (std::size_t commodity = 0; commodity < hasPath.size(); ++commodity)
        {
            if (!hasPath[commodity])
            {
                AddPath(commodity, shortest[commodity].hops);
            }
        }
        for (auto [group, seconds] : result.plan.groups)
        {
            auto isUnused = [this](Mode mode) { return !m_master->HasRow(mode.link); };
            group.erase(std::remove_if(group.begin(), group.end(), isUnused), group.end());
            AddGroup(std::move(group));
        }
    }

    // These three return whether anything was new.

    bool AddRow(uint32_t hop)
    {
        return !m_demand.IsFree(hop) && m_master->AddRow({hop, 0, m_mesh.GetSolo(hop)});
    }

    bool AddPath(std::size_t commodity, const std::vector<uint32_t>& hops)
    {
        for (auto hop : hops)
        {
            AddRow(hop);
        }
        return m_master->AddPath(commodity, hops, m_rule.airtimeWeight);
    }

    bool AddGroup(Group group)
    {
        auto isFree = [this](Mode mode) { return m_demand.IsFree(mode.link); };
        group.erase(std::remove_if(group.begin(), group.end(), isFree), group.end());
        const Column column = MakeColumn(m_mesh.GetRadioModel(), std::move(group));
        bool hasAdded = false;
        for (const auto& entry : column)
        {
            hasAdded |= AddRow(entry.cluster);
        }
        return m_master->AddColumn(column) || hasAdded;
    }

    bool AddGroups(const BestColumns& best)
    {
        bool hasAdded = false;
        for (const auto& column : best.GetColumns())
        {
            hasAdded |= AddGroup(ToGroup(column));
        }
        return hasAdded;
    }

    /// Sets the potentials, and adds each commodity's shortest path of negative reduced cost.
    bool PricePaths(Budget& budget)
    {
        // Many hops have no price, and paths would wander over them.
        const double airtimeWeight = std::max(m_rule.airtimeWeight, m_rule.gap * PATH_TIE);
        // A hop without a row costs its time alone, which is the most that it can.
        std::vector<double> weights(m_mesh.GetRadioModel().CountLinks());
        for (uint32_t hop = 0; hop < weights.size(); ++hop)
        {
            weights[hop] = m_demand.IsFree(hop) ? 0 : (1 + airtimeWeight) / m_mesh.GetSolo(hop);
        }
        for (const auto& [hop, price, cap] : m_rowPrices)
        {
            weights[hop] = price + airtimeWeight / m_mesh.GetSolo(hop);
        }
        Potentials& potentials = result.last;
        potentials.assign(m_demand.destinations.size(), std::vector<double>(m_mesh.GetCount()));
        std::vector<std::vector<uint32_t>> trees(potentials.size());
        budget.context->workers.ForEach(trees.size(), [&](std::size_t i) {
            trees[i] = FindCheapestTree(weights, m_demand.destinations[i], potentials[i]);
            LevelDeadEnds(potentials[i]);
        });
        budget.Spend(static_cast<double>(weights.size() * trees.size()) / RATES_PER_VECTOR_STEP);

        std::vector<std::pair<std::size_t, std::vector<uint32_t>>> cheaper;
        for (std::size_t i = 0; i < m_demand.commodities.size(); ++i)
        {
            const auto& [source, destination, bits] = m_demand.commodities[i];
            if (bits * potentials[destination][source] <
                m_master->GetCommodityPrice(i) * (1 - m_rule.gap / 10))
            {
                cheaper.emplace_back(i, m_mesh.GetHops(FollowTree(trees[destination], source)));
            }
        }
        m_master->Tidy();
        bool hasAdded = false;
        for (const auto& [commodity, hops] : cheaper)
        {
            hasAdded |= AddPath(commodity, hops);
        }
        return hasAdded;
    }

    /// Local search on a few hops of each sender, and on more while it finds nothing.
    bool SearchGroups(const std::vector<LinkPrice>& prices, std::size_t restarts, Budget& budget)
    {
        const auto seeds = GetGroups(result.plan.groups);
        BestColumns best(GetThreshold(), CountWantedColumns(m_master->CountRows()));
        std::size_t searched = 0;
        for (std::size_t each = budget.context->tuning.firstHopsEach;
             best.GetSize() == 0 && searched < prices.size() && !budget.IsSpent();
             each *= 4)
        {
            const auto listed = Shortlist(m_mesh, prices, m_inUse, each);
            if (listed.size() > MOST_SEARCHED_HOPS)
            {
                break;
            }
            m_pricer.Improve(listed, seeds, restarts, best, budget);
            searched = listed.size();
        }
        return AddGroups(best);
    }

    const MeshDemand& m_demand;
    const Mesh& m_mesh;
    const RouteRule& m_rule;
    GroupPricer m_pricer;

    std::unique_ptr<RestrictedMaster> m_master;
    double m_objectiveAtStart{INFINITY}; //!< When the master was made
    // Of the last solve.
    std::set<uint32_t> m_inUse;
    std::vector<LinkPrice> m_rowPrices;
    bool m_hasNewPaths{false};
};

} // namespace

FlowSolution
GenerateRoutes(const MeshDemand& demand,
               const FlowPlan& start,
               const RouteRule& rule,
               Budget& budget)
{
    RouteFormulation formulation(demand, start, rule);
    formulation.result.finished = !budget.IsSpent() && (demand.commodities.empty() ||
                                                        GenerateColumns(formulation, rule, budget));
    return std::move(formulation.result);
}

} // namespace ns3::mccr
