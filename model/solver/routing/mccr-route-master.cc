// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-master.h"

#include "../../problem/radio/mccr-kernels.h"
#include "../core/mccr-tuning.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace ns3::mccr
{

namespace
{

/// Dijkstra's algorithm on a full matrix, [to * count + from]. Returns the tree, and sets the
/// distances.
std::vector<uint32_t>
FindCheapestTree(const std::vector<double>& weights, uint32_t root, std::vector<double>& distance)
{
    const std::size_t count = distance.size();
    std::vector<uint32_t> next(count, NO_NODE);
    std::vector<uint32_t> open;
    for (uint32_t node = 0; node < count; ++node)
    {
        distance[node] = node == root ? 0 : INFINITY;
        open.insert(open.end(), node == root ? 0 : 1, node);
    }
    for (uint32_t node = root; !open.empty() && std::isfinite(distance[node]);)
    {
        std::size_t nearest = 0;
        for (std::size_t i = 0; i < open.size(); ++i)
        {
            const uint32_t from = open[i];
            if (const double via = distance[node] + weights[node * count + from];
                via < distance[from])
            {
                distance[from] = via;
                next[from] = node;
            }
            nearest = distance[from] < distance[open[nearest]] ? i : nearest;
        }
        node = std::exchange(open[nearest], open.back());
        open.pop_back();
    }
    return next;
}

} // namespace

RouteMaster::RouteMaster(const MeshDemand& demand,
                         const FlowPlan& start,
                         double airtimeWeight,
                         double gap)
    : m_demand(demand),
      m_airtimeWeight(airtimeWeight),
      m_gap(gap),
      m_timeUnit(demand.GetAirtime(demand.GetShortestPaths()) / 100),
      m_neighbours(HopEstimates::FindNeighbours(demand.mesh))
{
    for (std::size_t commodity = 0; commodity < demand.commodities.size(); ++commodity)
    {
        m_lp.AddRow(1);
    }
    std::vector<bool> hasPath(demand.commodities.size() + 1);
    for (const auto& path : start.paths)
    {
        hasPath[demand.FindCommodity(path)] = true;
        AddPath(path);
    }
    for (const auto& path : demand.GetShortestPaths())
    {
        if (!hasPath[demand.FindCommodity(path)])
        {
            AddPath(path);
        }
    }
    for (const auto& phase : start.phases)
    {
        HopGroup used;
        std::copy_if(phase.hops.begin(),
                     phase.hops.end(),
                     std::back_inserter(used),
                     [this](auto& hop) {
                         return m_rows.count({hop.from, hop.to}) != 0;
                     });
        AddGroup(MakeGroup(demand.mesh, std::move(used)));
    }
}

bool
RouteMaster::Solve(Budget& budget)
{
    return m_lp.Solve(budget);
}

bool
RouteMaster::AddGroup(const HopGroup& group)
{
    HopGroup paid;
    std::copy_if(group.begin(), group.end(), std::back_inserter(paid), [this](const auto& hop) {
        return !m_demand.IsFree(hop.from, hop.to);
    });
    if (paid.size() < group.size())
    {
        paid = MakeGroup(m_demand.mesh, std::move(paid));
    }
    const std::size_t rows = m_rows.size();
    std::vector<CoveringLp::Entry> entries;
    for (const auto& [from, to, rate, level, channel] : paid)
    {
        entries.push_back({GetRow(from, to), rate / m_demand.mesh.GetSolo(from, to)});
    }
    // New rows bring columns of their own, perhaps this very one.
    return !paid.empty() && (AddVariable({paid, {}}, entries, 1) || m_rows.size() > rows);
}

FlowPlan
RouteMaster::GetPlan() const
{
    FlowPlan plan;
    for (std::size_t c = 0; c < m_columns.size(); ++c)
    {
        const auto& [group, nodes] = *m_columns[c];
        const double value = m_lp.GetValue(c);
        if (value > 0 && nodes.empty())
        {
            plan.phases.push_back({group, value * m_timeUnit});
        }
        else if (value > 0)
        {
            plan.paths.push_back(
                {nodes.front(), FindPlace(m_demand.destinations, nodes.back()), nodes, value});
        }
    }
    return plan;
}

bool
RouteMaster::AddPaths(const FlowPlan& plan, Budget& budget)
{
    knownHops.clear();
    for (const auto& [ends, row] : m_rows)
    {
        knownHops.push_back({ends.first,
                             ends.second,
                             m_lp.GetDual(row) / m_demand.mesh.GetSolo(ends.first, ends.second)});
    }

    const HopEstimates estimates(m_demand.mesh, m_neighbours, knownHops, plan.phases, budget);
    const auto paths = FindCheaperPaths(estimates, budget);
    Tidy();
    bool hasAdded = false;
    for (const auto& path : paths)
    {
        for (std::size_t i = 1; i < path.nodes.size(); ++i)
        {
            const auto [from, to] = std::pair(path.nodes[i - 1], path.nodes[i]);
            if (!m_demand.IsFree(from, to) && m_rows.count({from, to}) == 0)
            {
                AddGroup(estimates.GetGroup(from, to));
            }
        }
        hasAdded |= AddPath(path);
    }
    return hasAdded;
}

std::vector<Path>
RouteMaster::FindCheaperPaths(const HopEstimates& estimates, Budget& budget)
{
    const Mesh& mesh = m_demand.mesh;
    const uint32_t count = mesh.GetCount();
    // Many hops have no price, and paths would wander over them.
    const double airtimeWeight = std::max(m_airtimeWeight, m_gap * PATH_TIE);
    std::vector<double> weights;
    weights.reserve(std::size_t{count} * count);
    for (uint32_t to = 0; to < count; ++to)
    {
        for (uint32_t from = 0; from < count; ++from)
        {
            weights.push_back(m_demand.IsFree(from, to)
                                  ? 0
                                  : estimates.GetPrice(from, to) +
                                        airtimeWeight / mesh.GetSolo(from, to));
        }
    }
    potentials.assign(m_demand.destinations.size(), std::vector<double>(count));
    std::vector<std::vector<uint32_t>> trees(potentials.size());
    budget.GetWorkers().ForEach(trees.size(), [&](std::size_t i) {
        trees[i] = FindCheapestTree(weights, m_demand.destinations[i], potentials[i]);
        LevelDeadEnds(potentials[i]);
    });
    budget.Spend(static_cast<double>(weights.size() * trees.size()) / RATES_PER_VECTOR_STEP);
    std::vector<Path> paths;
    for (std::size_t row = 0; row < m_demand.commodities.size(); ++row)
    {
        const auto& [source, destination, bits] = m_demand.commodities[row];
        if (bits * potentials[destination][source] / m_timeUnit <
            m_lp.GetDual(row) * (1 - m_gap / 10))
        {
            paths.push_back({source, destination, FollowTree(trees[destination], source), 0});
        }
    }
    return paths;
}

bool
RouteMaster::IsBloated(const FlowPlan& plan) const
{
    return m_rows.size() > IDLE_HOP_FACTOR * GetHops(plan.phases).size() + SPARE_HOPS;
}

std::size_t
RouteMaster::GetRow(uint32_t from, uint32_t to)
{
    const auto [row, isNew] = m_rows.emplace(std::pair(from, to), CountRows());
    if (isNew)
    {
        m_lp.AddRow(0);
        AddGroup({{from, to, m_demand.mesh.GetSolo(from, to)}});
    }
    return row->second;
}

bool
RouteMaster::AddPath(const Path& path)
{
    const std::size_t commodity = m_demand.FindCommodity(path);
    if (commodity == m_demand.commodities.size())
    {
        return false;
    }
    std::vector<CoveringLp::Entry> entries{{commodity, 1}};
    double airtime = 0;
    for (std::size_t i = 1; i < path.nodes.size(); ++i)
    {
        if (const auto [from, to] = std::pair(path.nodes[i - 1], path.nodes[i]);
            !m_demand.IsFree(from, to))
        {
            const double alone =
                m_demand.commodities[commodity].bits / m_demand.mesh.GetSolo(from, to) / m_timeUnit;
            entries.push_back({GetRow(from, to), -alone});
            airtime += alone;
        }
    }
    return AddVariable({{}, path.nodes}, entries, m_airtimeWeight * airtime);
}

bool
RouteMaster::Variable::operator<(const Variable& other) const
{
    if (nodes != other.nodes)
    {
        return nodes < other.nodes;
    }
    return std::lexicographical_compare(group.begin(),
                                        group.end(),
                                        other.group.begin(),
                                        other.group.end(),
                                        [](auto& a, auto& b) {
                                            return std::tie(a.from, a.to, a.value) <
                                                   std::tie(b.from, b.to, b.value);
                                        });
}

bool
RouteMaster::AddVariable(Variable variable,
                         const std::vector<CoveringLp::Entry>& entries,
                         double cost)
{
    const auto [stored, isNew] = m_variables.insert(std::move(variable));
    if (isNew)
    {
        m_lp.AddColumn(entries, cost);
        m_columns.push_back(&*stored);
    }
    return isNew;
}

void
RouteMaster::Tidy()
{
    const auto dropped = m_lp.DropIdleColumns(
        [this](std::size_t column) { return m_columns[column]->group.size() != 1; });
    for (auto column : dropped)
    {
        m_variables.erase(m_variables.find(*m_columns[column]));
        m_columns[column] = nullptr;
    }
    m_columns.erase(std::remove(m_columns.begin(), m_columns.end(), nullptr), m_columns.end());
}

} // namespace ns3::mccr
