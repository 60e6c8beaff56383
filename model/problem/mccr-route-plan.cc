// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-plan.h"

#include "mccr-magnitude.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::mccr
{

namespace
{

bool
AreEqual(double bits, double others)
{
    return std::abs(bits - others) <= 1e-9 * others;
}

} // namespace

RoutePlan
MakeRoutePlan(std::vector<FlowRoute> routes)
{
    RoutePlan plan;
    std::map<std::pair<uint32_t, uint32_t>, std::size_t> places;
    for (const auto& [flow, nodes, bits] : routes)
    {
        for (std::size_t i = 1; i < nodes.size(); ++i)
        {
            const auto [place, isNew] =
                places.emplace(std::pair(nodes[i - 1], nodes[i]), places.size());
            if (isNew)
            {
                plan.hops.push_back({nodes[i - 1], nodes[i], 0});
            }
            plan.hops[place->second].demand += bits;
        }
    }
    plan.routes = std::move(routes);
    return plan;
}

std::vector<std::vector<uint32_t>>
GetRouteHops(const RoutePlan& plan)
{
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> places;
    for (uint32_t hop = 0; hop < plan.hops.size(); ++hop)
    {
        places.emplace(std::pair(plan.hops[hop].sender, plan.hops[hop].receiver), hop);
    }
    std::vector<std::vector<uint32_t>> byRoute;
    for (const auto& [flow, nodes, bits] : plan.routes)
    {
        auto& hops = byRoute.emplace_back();
        for (std::size_t i = 1; i < nodes.size(); ++i)
        {
            const auto place = places.find({nodes[i - 1], nodes[i]});
            if (place == places.end())
            {
                throw FlowError(flow,
                                Join("has a route whose hop ", i - 1, " is not among the links"));
            }
            hops.push_back(place->second);
        }
    }
    return byRoute;
}

void
RequireRightEnds(const std::vector<Link>& flows, const RoutePlan& plan)
{
    for (const auto& [flow, nodes, bits] : plan.routes)
    {
        if (flow >= flows.size() || nodes.size() < 2 || nodes.front() != flows[flow].sender ||
            nodes.back() != flows[flow].receiver || !(bits >= 0 && bits <= MAX_MAGNITUDE))
        {
            throw FlowError(
                flow,
                "has a route that does not take bits from its source to its destination");
        }
    }
}

std::vector<std::string>
FindRouteFaults(const std::vector<Link>& flows, const RoutePlan& plan)
{
    std::vector<std::string> faults;
    std::vector<double> routed(flows.size());
    std::vector<double> loads(plan.hops.size());
    std::vector<std::vector<uint32_t>> hops;
    try
    {
        RequireRightEnds(flows, plan);
        hops = GetRouteHops(plan);
    }
    catch (const FlowError& error)
    {
        return {error.what()};
    }
    for (std::size_t route = 0; route < hops.size(); ++route)
    {
        const auto& [flow, nodes, bits] = plan.routes[route];
        if (std::set(nodes.begin(), nodes.end()).size() < nodes.size())
        {
            faults.push_back(Join("flow ", flow, " has a route with a loop"));
        }
        routed[flow] += bits;
        for (auto hop : hops[route])
        {
            loads[hop] += bits;
        }
    }
    for (std::size_t flow = 0; flow < flows.size(); ++flow)
    {
        if (!AreEqual(routed[flow], flows[flow].demand))
        {
            faults.push_back(Join("flow ",
                                  flow,
                                  " has ",
                                  FormatExactly(flows[flow].demand),
                                  " bits, but its routes carry ",
                                  FormatExactly(routed[flow])));
        }
    }
    for (std::size_t hop = 0; hop < loads.size(); ++hop)
    {
        if (!AreEqual(loads[hop], plan.hops[hop].demand))
        {
            faults.push_back(Join("link ",
                                  hop,
                                  " has a load of ",
                                  FormatExactly(plan.hops[hop].demand),
                                  " bits, but the routes give it ",
                                  FormatExactly(loads[hop])));
        }
    }
    faults.resize(std::min<std::size_t>(faults.size(), 10));
    return faults;
}

std::size_t
CountFlows(const RoutePlan& plan)
{
    std::size_t flows = 0;
    for (const auto& route : plan.routes)
    {
        flows = std::max<std::size_t>(flows, route.flow + 1);
    }
    return flows;
}

std::size_t
CountMostHops(const RoutePlan& plan)
{
    std::size_t nodes = 1;
    for (const auto& route : plan.routes)
    {
        nodes = std::max(nodes, route.nodes.size());
    }
    return nodes - 1;
}

} // namespace ns3::mccr
