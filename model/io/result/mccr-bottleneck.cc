// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-bottleneck.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

constexpr std::size_t MOST_NODES = 8;

/// Of the busiest node's fraction.
constexpr double LEAST_SHARE = 0.1;

double
GetDrop(const RoutePlan& plan, const Link& hop)
{
    double drop = 0;
    for (const auto& entry : plan.potentials)
    {
        auto get = [&](uint32_t node) {
            return entry.second.count(node) != 0 ? entry.second.at(node) : 0;
        };
        drop = std::max(drop, get(hop.sender) - get(hop.receiver));
    }
    return drop;
}

} // namespace

std::vector<double>
GetLinkPrices(const Solution& solution)
{
    if (!solution.prices.empty() || !solution.routing || solution.routing->potentials.empty())
    {
        return solution.prices;
    }
    std::vector<double> prices;
    prices.reserve(solution.routing->hops.size());
    for (const Link& hop : solution.routing->hops)
    {
        prices.push_back(GetDrop(*solution.routing, hop));
    }
    return prices;
}

std::vector<Pressure>
FindBottleneck(const Solution& solution)
{
    const RoutePlan& plan = *solution.routing;
    const std::vector<double> prices = GetLinkPrices(solution);
    std::map<uint32_t, double> costs;
    double total = 0;
    for (std::size_t i = 0; i < std::min(plan.hops.size(), prices.size()); ++i)
    {
        const Link& hop = plan.hops[i];
        if (const double cost = hop.demand * prices[i]; cost > 0)
        {
            costs[hop.sender] += cost;
            costs[hop.receiver] += cost;
            total += cost;
        }
    }
    std::vector<Pressure> nodes;
    nodes.reserve(costs.size());
    for (const auto& [node, cost] : costs)
    {
        nodes.push_back({node, cost / total});
    }
    std::stable_sort(nodes.begin(), nodes.end(), [](auto& a, auto& b) {
        return a.share > b.share;
    });
    nodes.resize(std::min(nodes.size(), MOST_NODES));
    nodes.erase(
        std::find_if(nodes.begin(),
                     nodes.end(),
                     [&](auto& own) { return own.share < LEAST_SHARE * nodes.front().share; }),
        nodes.end());
    return nodes;
}

} // namespace ns3::mccr
