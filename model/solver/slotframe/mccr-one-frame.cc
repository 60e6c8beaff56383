// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-one-frame.h"

#include "../../problem/mccr-latency.h"
#include "../../problem/mccr-route-plan.h"
#include "../../problem/mccr-routed-flows.h"
#include "../../problem/mccr-whole-slots.h"
#include "../scheduling/mccr-busiest-first.h"

#include <numeric>
#include <set>

namespace ns3::mccr
{

namespace
{

/// What a destination has to receive.
struct Gathering
{
    std::map<std::size_t, double, std::greater<>> bitsByHops; //!< The fewest that they can take
    std::vector<double> rates;                                //!< Of the hops into it
};

/// For each node, the fewest hops to a destination.
std::vector<std::size_t>
CountHopsTo(const Mesh& mesh, uint32_t destination)
{
    std::vector<std::size_t> hops(mesh.GetCount(), SIZE_MAX);
    hops[destination] = 0;
    std::vector<uint32_t> queue{destination};
    for (std::size_t next = 0; next < queue.size(); ++next)
    {
        for (uint32_t from = 0; from < hops.size(); ++from)
        {
            if (hops[from] == SIZE_MAX && mesh.GetSolo(from, queue[next]) > 0)
            {
                hops[from] = hops[queue[next]] + 1;
                queue.push_back(from);
            }
        }
    }
    return hops;
}

std::map<uint32_t, Gathering>
GatherOnAnyRoutes(const Mesh& mesh, const std::vector<Link>& flows)
{
    std::map<uint32_t, Gathering> gatherings;
    std::map<uint32_t, std::vector<std::size_t>> hopsTo;
    for (const auto& [source, destination, bits] : flows)
    {
        if (bits == 0)
        {
            continue;
        }
        Gathering& gathering = gatherings[destination];
        auto& hops = hopsTo[destination];
        if (hops.empty())
        {
            const uint32_t to = mesh.Find(destination);
            hops = CountHopsTo(mesh, to);
            for (uint32_t from = 0; from < hops.size(); ++from)
            {
                gathering.rates.push_back(mesh.GetSolo(from, to));
            }
        }
        gathering.bitsByHops[hops[mesh.Find(source)]] += bits;
    }
    return gatherings;
}

std::map<uint32_t, Gathering>
GatherOnGivenRoutes(const Problem& routed)
{
    std::map<uint32_t, Gathering> gatherings;
    for (const auto& [flow, nodes, bits] : routed.GetRoutedFlows()->shortest.routes)
    {
        gatherings[nodes.back()].bitsByHops[nodes.size() - 1] += bits;
    }
    for (uint32_t link = 0; link < routed.GetLinks().size(); ++link)
    {
        gatherings[routed.GetLinks()[link].receiver].rates.push_back(routed.GetRate(link));
    }
    return gatherings;
}

/// Sends what a run has left one link at a time, and returns its schedule.
Schedule
FinishOneAtATime(const Problem& hops, const std::vector<LinkRoute>& routes, FluidRun run)
{
    if (run.GetWaiting().empty())
    {
        return std::move(run.schedule);
    }
    std::map<std::size_t, std::set<uint32_t>, std::greater<>> linksByHopsLeft;
    for (const auto& route : routes)
    {
        for (std::size_t i = 0; i < route.links.size(); ++i)
        {
            linksByHopsLeft[route.links.size() - i].insert(route.links[i]);
        }
    }
    for (const auto& [hopsLeft, links] : linksByHopsLeft)
    {
        for (auto link : links)
        {
            const double rate = hops.GetRate(link);
            run.Run({{link}},
                    {rate},
                    RoundUpToSlots(run.GetReady(link) / rate, hops.GetChoices().slot));
        }
    }
    return std::move(run.schedule);
}

} // namespace

Schedule
RelayOneAtATime(const Problem& hops, const RoutePlan& plan)
{
    const auto routes = GetLinkRoutes(plan);
    return FinishOneAtATime(hops, routes, {hops, {routes, plan.hops.size()}});
}

Schedule
BuildOneFrame(const Problem& hops,
              const RoutePlan& plan,
              double enough,
              uint32_t tries,
              Budget budget)
{
    const double slot = hops.GetChoices().slot;
    const auto routes = GetLinkRoutes(plan);
    const FluidRun start(hops, {routes, plan.hops.size()});
    Schedule shortest;
    double length = INFINITY;
    for (uint32_t i = 0, failures = 0;
         length > enough + slot / 2 && failures < tries && !budget.IsSpent();
         ++i)
    {
        // Where interference and not a node sets the length, a milder urgency does better.
        Urgency urgency = i % 2 == 0 ? BUSIEST_FIRST : Urgency{1, false};
        urgency.seed = i / 2;
        FluidRun run = start;
        RunByLoad(hops, run, urgency, budget);
        Schedule frame = FinishOneAtATime(hops, routes, std::move(run));
        ++failures;
        if (GetLength(frame) < length - slot / 2 && ArrivesInOneFrame(frame, slot, plan))
        {
            length = GetLength(frame);
            shortest = std::move(frame);
            failures = 0;
        }
    }
    return shortest;
}

bool
ArrivesInOneFrame(const Schedule& frame, double slot, const RoutePlan& plan)
{
    return FindLateFlows(GetLatencies(frame, slot, plan, CountFlows(plan)), GetLength(frame))
        .empty();
}

double
BoundByHopCounts(const Problem& routed)
{
    const RoutedFlows& flows = *routed.GetRoutedFlows();
    const double slot = routed.GetChoices().slot;
    double slots = 0;
    for (const auto& [destination, gathering] :
         flows.mesh ? GatherOnAnyRoutes(*flows.mesh, flows.flows) : GatherOnGivenRoutes(routed))
    {
        const auto& rates = gathering.rates;
        const double rate = routed.HasSingleReception()
                                ? *std::max_element(rates.begin(), rates.end())
                                : std::accumulate(rates.begin(), rates.end(), 0.0);
        double furtherBits = 0;
        for (const auto& [hops, bits] : gathering.bitsByHops)
        {
            furtherBits += bits;
            slots =
                std::max(slots,
                         static_cast<double>(hops - 1) + CountLeastSlots(furtherBits / rate, slot));
        }
    }
    return slots * slot;
}

} // namespace ns3::mccr
