// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-slot-routes.h"

#include "../../problem/mccr-route-plan.h"
#include "../../problem/mccr-whole-slots.h"
#include "../core/mccr-tuning.h"
#include "../routing/mccr-route-schedule.h"
#include "mccr-slot-program.h"
#include "mccr-slotframe.h"

#include <queue>

namespace ns3::mccr
{

namespace
{

using Nodes = std::vector<uint32_t>;

std::vector<TimedGroup>
Renumber(std::vector<TimedGroup> turns, const std::vector<Link>& from, const std::vector<Link>& to)
{
    std::map<Ends, uint32_t> places;
    for (const auto& hop : to)
    {
        places.emplace(Ends(hop.sender, hop.receiver), places.size());
    }
    for (auto& turn : turns)
    {
        Group kept;
        for (const auto& [link, level, channel] : turn.modes)
        {
            if (const auto place = places.find({from[link].sender, from[link].receiver});
                place != places.end())
            {
                kept.push_back({place->second, level, channel});
            }
        }
        turn.modes = std::move(kept);
    }
    return turns;
}

/// Adds the routes without loops of least airtime, by A*.
void
AddQuickest(const MeshDemand& demand,
            const MeshDemand::Commodity& commodity,
            std::size_t count,
            std::set<Nodes>& routes,
            Budget& budget)
{
    const Mesh& mesh = demand.mesh;
    const auto ahead = demand.GetAirtimes(commodity.destination);
    std::priority_queue<std::pair<double, Nodes>,
                        std::vector<std::pair<double, Nodes>>,
                        std::greater<>>
        open;
    open.push({ahead[commodity.source], {commodity.source}});
    for (std::size_t steps = count * STEPS_PER_WAY;
         !open.empty() && count > 0 && steps > 0 && budget.Spend(4.0 * mesh.GetCount());
         --steps)
    {
        auto [airtime, nodes] = open.top();
        open.pop();
        const uint32_t last = nodes.back();
        if (last == demand.destinations[commodity.destination])
        {
            routes.insert(std::move(nodes));
            --count;
            continue;
        }
        for (uint32_t next = 0; next < mesh.GetCount(); ++next)
        {
            if (mesh.GetSolo(last, next) > 0 && std::isfinite(ahead[next]) &&
                std::count(nodes.begin(), nodes.end(), next) == 0)
            {
                Nodes longer = nodes;
                longer.push_back(next);
                open.emplace(airtime - ahead[last] + 1 / mesh.GetSolo(last, next) + ahead[next],
                             std::move(longer));
            }
        }
    }
}

/// The routes that the cargoes may take, as lists of hops.
struct Ways
{
    Ways(const MeshDemand& demand, const std::vector<std::set<Nodes>>& byCommodity)
    {
        std::map<Ends, uint32_t> places;
        for (std::size_t commodity = 0; commodity < byCommodity.size(); ++commodity)
        {
            shipments.push_back({demand.commodities[commodity].bits, {}});
            for (const auto& nodes : byCommodity[commodity])
            {
                paths.push_back(
                    {nodes.front(), demand.commodities[commodity].destination, nodes, 0});
                auto& way = shipments.back().ways.emplace_back();
                for (std::size_t i = 1; i < nodes.size(); ++i)
                {
                    way.push_back(
                        places.emplace(Ends(nodes[i - 1], nodes[i]), places.size()).first->second);
                    if (way.back() == hops.size())
                    {
                        hops.push_back(demand.mesh.GetHop(nodes[i - 1], nodes[i]));
                        namedHops.push_back(
                            {demand.mesh.GetName(nodes[i - 1]), demand.mesh.GetName(nodes[i]), 0});
                    }
                }
            }
        }
    }

    std::vector<Shipment> shipments;
    std::vector<Path> paths;    //!< Of all ways, in order
    std::vector<uint32_t> hops; //!< Between places in the mesh
    std::vector<Link> namedHops;
};

/**
 * Gives the paths the shares of least airtime that some turns can carry. The integer solver's own
 * wander, and meet the capacities only to its tolerance.
 */
bool
ShareOut(const RadioModel& radio,
         double slot,
         const std::vector<TimedGroup>& turns,
         Ways& ways,
         Budget& budget)
{
    std::vector<double> capacities(radio.CountLinks()); // In slots of the hop alone
    for (const auto& [modes, seconds] : turns)
    {
        const auto rates = radio.GetRates(modes);
        for (std::size_t i = 0; i < modes.size(); ++i)
        {
            capacities[modes[i].link] +=
                rates[i] / radio.GetRate({modes[i].link}) * std::round(seconds / slot);
        }
    }
    CoveringLp lp;
    for (double capacity : capacities)
    {
        lp.AddRow(-capacity);
    }
    std::size_t row = capacities.size();
    for (const auto& [bits, own] : ways.shipments)
    {
        lp.AddRow(1);
        for (const auto& way : own)
        {
            std::vector<CoveringLp::Entry> entries{{row, 1}};
            double airtime = 0;
            for (auto link : way)
            {
                entries.push_back({link, -bits / slot / radio.GetRate({link})});
                airtime -= entries.back().value;
            }
            lp.AddColumn(entries, airtime);
        }
        ++row;
    }
    // So that the LP is feasible, whatever the tolerance hid.
    for (std::size_t link = 0; link < capacities.size(); ++link)
    {
        lp.AddColumn({{link, 1}}, OVERLOAD_COST);
    }
    if (!lp.Solve(budget))
    {
        return false;
    }
    for (std::size_t path = 0; path < ways.paths.size(); ++path)
    {
        ways.paths[path].fraction = lp.GetValue(path);
    }
    ways.paths.erase(std::remove_if(ways.paths.begin(),
                                    ways.paths.end(),
                                    [](auto& path) { return path.fraction <= 0; }),
                     ways.paths.end());
    return true;
}

} // namespace

RoutedGroups
MoveGroups(const Solution& solution, RoutePlan plan)
{
    auto turns = Renumber(GetTimedGroups(solution.schedule), solution.routing->hops, plan.hops);
    return {std::move(plan), std::move(turns)};
}

RoutePlan
QuantiseRoutes(const Mesh& mesh, const RoutePlan& fluid)
{
    const auto hopsOf = GetRouteHops(fluid);
    std::vector<double> slotBits;
    for (const auto& hop : fluid.hops)
    {
        slotBits.push_back(mesh.GetSolo(mesh.Find(hop.sender), mesh.Find(hop.receiver)) *
                           mesh.GetChoices().slot);
    }
    std::vector<double> excess(
        fluid.hops.size()); // In slots, over the fluid loads of the flows so far
    auto routes = fluid.routes;
    auto add = [&](std::size_t route, double bits) {
        routes[route].bits += bits;
        for (auto hop : hopsOf[route])
        {
            excess[hop] += bits / slotBits[hop];
        }
    };
    for (std::size_t first = 0, last = 0; first < routes.size(); first = last)
    {
        double packet = INFINITY;
        for (; last < routes.size() && routes[last].flow == routes[first].flow; ++last)
        {
            for (auto hop : hopsOf[last])
            {
                packet = std::min(packet, slotBits[hop]);
            }
        }
        double left = 0;
        double demand = 0;
        for (std::size_t route = first; route < last && last > first + 1; ++route)
        {
            const double rest = std::fmod(routes[route].bits, packet);
            demand += routes[route].bits;
            left += rest;
            add(route, -rest);
        }
        while (left > 0)
        {
            const double bits = left < packet + SLOT_ROUNDING * demand / 10 ? left : packet;
            // By how much the sum of the squares of the excesses would grow.
            std::vector<double> harm;
            for (std::size_t route = first; route < last; ++route)
            {
                harm.push_back(0);
                for (auto hop : hopsOf[route])
                {
                    harm.back() += bits / slotBits[hop] * (2 * excess[hop] + bits / slotBits[hop]);
                }
            }
            add(first + (std::min_element(harm.begin(), harm.end()) - harm.begin()), bits);
            left -= bits;
        }
    }
    routes.erase(
        std::remove_if(routes.begin(), routes.end(), [](auto& route) { return route.bits <= 0; }),
        routes.end());
    return MakeRoutePlan(std::move(routes));
}

std::optional<RoutedGroups>
BranchOnRoutes(const MeshDemand& demand,
               const std::vector<Link>& flows,
               const Solution& best,
               const Solution& fluid,
               Budget budget)
{
    if (demand.commodities.size() > MOST_BRANCHED_LINKS ||
        fluid.routing->hops.size() > MOST_BRANCHED_LINKS)
    {
        return std::nullopt;
    }
    std::vector<std::set<Nodes>> byCommodity(demand.commodities.size());
    for (const Solution* known : {&best, &fluid})
    {
        for (const auto& path : ToFlowPlan(demand, *known).paths)
        {
            byCommodity[demand.FindCommodity(path)].insert(path.nodes);
        }
    }
    for (std::size_t commodity = 0; commodity < byCommodity.size(); ++commodity)
    {
        AddQuickest(demand,
                    demand.commodities[commodity],
                    std::min(MOST_WAYS_EACH, MOST_WAYS / byCommodity.size()),
                    byCommodity[commodity],
                    budget);
    }
    Ways ways(demand, byCommodity);
    const RadioModel radio = demand.mesh.GetRadioModel().Select(ways.hops);
    const double slot = demand.mesh.GetChoices().slot;
    SlotProgram program(radio, slot, ways.shipments);
    for (const Solution* known : {&best, &fluid})
    {
        for (const auto& turn :
             Renumber(GetTimedGroups(known->schedule), known->routing->hops, ways.namedHops))
        {
            program.AddGroup(turn.modes);
        }
    }
    Budget search = budget.Part(ROUTE_SEARCH_SHARE);
    auto turns = program.Generate(0, search)
                     ? program.SolveInWholeSlots(std::round(best.length / slot) - 1, {}, search)
                     : std::vector<TimedGroup>();
    if (turns.empty() || !ShareOut(radio, slot, turns, ways, budget))
    {
        return std::nullopt;
    }
    RoutePlan plan = ToRoutePlan(demand, flows, ways.paths, SLOT_ROUNDING / 100);
    turns = Renumber(std::move(turns), ways.namedHops, plan.hops);
    return RoutedGroups{std::move(plan), std::move(turns)};
}

} // namespace ns3::mccr
