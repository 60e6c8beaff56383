// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-routed-flows.h"

#include "mccr-magnitude.h"
#include "mccr-route-finder.h"
#include "mccr-route-plan.h"

#include <algorithm>
#include <set>

namespace ns3::mccr
{

namespace
{

/// About half a minute, and enough to gather from as many nodes as there may be hops.
constexpr double MAX_SEARCH_WORK = 2e10;

/// For each destination, the flows that have bits for it.
using Gatherings = std::map<uint32_t, std::vector<uint32_t>>;

void
RequireWithinLimits(Routing routing,
                    std::size_t nodes,
                    std::size_t destinations,
                    std::size_t sources)
{
    if (routing == Routing::OPTIMAL && (nodes > FlowSet::MAX_OPTIMAL_NODES ||
                                        destinations * nodes * nodes > FlowSet::MAX_OPTIMAL_SIZE))
    {
        throw Error(Join(
            nodes,
            " nodes, ",
            destinations,
            " of them destinations, are too many for optimal routes: the limit is ",
            FlowSet::MAX_OPTIMAL_NODES,
            " nodes, and 1e8 for destinations times nodes squared; shortest routes take more"));
    }
    if (nodes > FlowSet::MAX_NODES || sources > Problem::MAX_GENERAL_LINKS)
    {
        throw Error(Join(nodes,
                         " nodes and ",
                         sources,
                         " sources are too many for routing: the limit is ",
                         FlowSet::MAX_NODES,
                         " nodes and ",
                         Problem::MAX_GENERAL_LINKS,
                         " hops in use"));
    }
}

RoutePlan
FindShortest(const std::vector<Link>& flows,
             const Gatherings& gatherings,
             const std::vector<uint32_t>& names,
             RouteFinder finder)
{
    std::vector<FlowRoute> routes;
    std::set<std::pair<uint32_t, uint32_t>> hops;
    for (const auto& [destination, own] : gatherings)
    {
        std::vector<uint32_t> sources;
        sources.reserve(own.size());
        for (auto flow : own)
        {
            sources.push_back(FindPlace(names, flows[flow].sender));
        }
        const auto next = finder.FindTree(FindPlace(names, destination), sources);
        for (std::size_t i = 0; i < own.size(); ++i)
        {
            if (next[sources[i]] == NO_NODE)
            {
                throw FlowError(own[i],
                                "has no route: no chain of hops with a rate leads from its source "
                                "to its destination");
            }
            auto nodes = FollowTree(next, sources[i]);
            for (auto& node : nodes)
            {
                if (next[node] != NO_NODE)
                {
                    hops.emplace(node, next[node]);
                }
                node = names[node];
            }
            routes.push_back({own[i], std::move(nodes), flows[own[i]].demand});
        }
        if (hops.size() > Problem::MAX_GENERAL_LINKS)
        {
            throw Error(Join("the shortest routes use more hops than the limit of ",
                             Problem::MAX_GENERAL_LINKS));
        }
        if (finder.GetWork() > MAX_SEARCH_WORK)
        {
            throw Error(Join("the routes to ",
                             gatherings.size(),
                             " destinations among ",
                             names.size(),
                             " nodes would take too long to find; the limit is 2e10 hops tried"));
        }
    }
    std::sort(routes.begin(), routes.end(), [](auto& a, auto& b) { return a.flow < b.flow; });
    return MakeRoutePlan(std::move(routes));
}

} // namespace

RoutedFlows::RoutedFlows(const FlowSet& set,
                         Routing routing,
                         const Problem::Snr& snr,
                         const RateFunction& rate,
                         const ReceiverRules& rules)
    : flows(set.GetFlows())
{
    const auto names = set.GetNodes();
    Gatherings gatherings;
    std::set<uint32_t> sources;
    for (uint32_t flow = 0; flow < flows.size(); ++flow)
    {
        if (flows[flow].demand > 0)
        {
            gatherings[flows[flow].receiver].push_back(flow);
            sources.insert(flows[flow].sender);
        }
    }
    RequireWithinLimits(routing, names.size(), gatherings.size(), sources.size());
    Problem::Snr byPlace = [&](uint32_t from, uint32_t to) {
        const double power = snr(names[from], names[to]);
        if (!IsPower(power))
        {
            throw Error(Join("node ", names[from], " ", DescribeBadPower(power, names[to])));
        }
        return power;
    };
    if (routing == Routing::OPTIMAL)
    {
        mesh.emplace(names, byPlace, rate, rules);
        byPlace = [this](uint32_t from, uint32_t to) { return mesh->GetSnr(from, to); };
    }
    else if (RestrictsLinks(rules))
    {
        byPlace = [&, getPower = byPlace](uint32_t from, uint32_t to) {
            const double power = getPower(from, to);
            const double ackSnr = rules.ackSinr && power > 0 ? getPower(to, from) : 0;
            return power < ReadLeastSignal(rules, names[from], names[to], ackSnr) ? 0 : power;
        };
    }
    shortest = FindShortest(flows, gatherings, names, {names.size(), byPlace, rate});
}

FlowSet
MakeFlowSet(const std::vector<Link>& flows, std::size_t nodes)
{
    FlowSet set;
    for (const auto& [source, destination, bits] : flows)
    {
        set.AddFlow(source, destination, bits);
    }
    for (uint32_t node = 0; node < nodes; ++node)
    {
        set.AddRelay(node);
    }
    return set;
}

} // namespace ns3::mccr
