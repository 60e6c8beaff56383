// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-slot-routes.h"

#include "../../problem/mccr-route-plan.h"
#include "../../problem/mccr-whole-slots.h"
#include "../routing/mccr-route-schedule.h"
#include "mccr-slot-formulation.h"

#include <queue>

namespace ns3::mccr
{

namespace
{

/// It chooses among so many routes of each commodity and of all, each found within so many steps.
constexpr std::size_t MOST_PATHS_EACH = 40;
constexpr std::size_t MOST_PATHS = 300;
constexpr std::size_t STEPS_PER_PATH = 30;
/// The airtime that a slot beyond a hop's capacity counts as.
constexpr double OVERLOAD_COST = 1e4;
/// The search leaves some time for spreading the flows.
constexpr double ROUTE_SEARCH_FRACTION = 0.9;

using Nodes = std::vector<uint32_t>;

/// Adds the routes without loops of least airtime, by A*.
void
AddQuickest(const MeshDemand& demand,
            const MeshDemand::Commodity& commodity,
            std::size_t count,
            std::set<std::vector<uint32_t>>& routes,
            Budget& budget)
{
    const Mesh& mesh = demand.mesh;
    const auto ahead = demand.GetAirtimes(commodity.destination);
    std::priority_queue<std::pair<double, Nodes>,
                        std::vector<std::pair<double, Nodes>>,
                        std::greater<>>
        open;
    open.push({ahead[commodity.source], {commodity.source}});
    for (std::size_t steps = count * STEPS_PER_PATH;
         !open.empty() && count > 0 && steps > 0 && budget.Spend(4.0 * mesh.GetCount());
         --steps)
    {
        auto [airtime, nodes] = open.top();
        open.pop();
        const uint32_t last = nodes.back();
        if (last == demand.destinations[commodity.destination])
        {
            routes.insert(mesh.GetHops(nodes));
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

/**
 * Gives the paths the fractions of least airtime that some groups can carry. The integer solver's
 * own wander, and meet the capacities only to its tolerance. None if the budget ran out.
 */
std::vector<Path>
SpreadFlows(const MeshDemand& demand,
            const std::vector<SlotCommodity>& commodities,
            const std::vector<TimedGroup>& groups,
            Budget& budget)
{
    const Mesh& mesh = demand.mesh;
    std::map<uint32_t, double> capacities;
    for (const auto& [modes, seconds] : groups)
    {
        for (const auto& entry : MakeColumn(mesh.GetRadioModel(), modes))
        {
            capacities[entry.cluster] += entry.rate * seconds;
        }
    }
    // A hop can still send alone, at a far higher cost, whatever the tolerance hid.
    RestrictedMaster master(mesh.GetChoices().slot);
    for (std::size_t i = 0; i < commodities.size(); ++i)
    {
        master.AddCommodity(commodities[i].bits);
        for (const auto& path : commodities[i].paths)
        {
            for (auto hop : path)
            {
                master.AddRow({hop, -capacities[hop], mesh.GetSolo(hop)});
            }
            master.AddPath(i, path, 1 / OVERLOAD_COST);
        }
    }
    std::vector<Path> paths;
    if (master.Solve(budget))
    {
        for (auto& [i, hops, fraction] : master.GetPaths())
        {
            paths.push_back({demand.commodities[i].source,
                             demand.commodities[i].destination,
                             std::move(hops),
                             fraction});
        }
    }
    return paths;
}

} // namespace

RoutePlan
QuantiseRoutes(const Mesh& mesh, const RoutePlan& fluid)
{
    const auto hopsOf = GetRouteHops(fluid);
    std::vector<double> slotBits;
    for (const auto& hop : fluid.hops)
    {
        slotBits.push_back(mesh.GetSolo(mesh.FindHop(hop)) * mesh.GetChoices().slot);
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
    const Mesh& mesh = demand.mesh;
    std::vector<std::set<std::vector<uint32_t>>> routes(demand.commodities.size());
    std::vector<TimedGroup> start;
    for (const Solution* known : {&best, &fluid})
    {
        const FlowPlan plan = ToFlowPlan(demand, *known);
        for (const auto& path : plan.paths)
        {
            routes[demand.FindCommodity(path)].insert(path.hops);
        }
        start.insert(start.end(), plan.groups.begin(), plan.groups.end());
    }
    std::vector<SlotCommodity> commodities;
    for (std::size_t i = 0; i < routes.size(); ++i)
    {
        AddQuickest(demand,
                    demand.commodities[i],
                    std::min(MOST_PATHS_EACH, MOST_PATHS / routes.size()),
                    routes[i],
                    budget);
        commodities.push_back({demand.commodities[i].bits, {routes[i].begin(), routes[i].end()}});
    }

    const double slot = mesh.GetChoices().slot;
    SlotFormulation program(mesh.GetRadioModel(), slot, commodities, start);
    Budget part = budget.Part(ROUTE_SEARCH_FRACTION);
    if (!program.Solve(0, part))
    {
        return std::nullopt;
    }
    const auto groups = program.SolveInWholeSlots(std::round(best.length / slot) - 1, {}, part);
    const auto paths =
        groups.empty() ? std::vector<Path>() : SpreadFlows(demand, commodities, groups, budget);
    if (paths.empty())
    {
        return std::nullopt;
    }
    return RoutedGroups{ToRoutePlan(demand, flows, paths, SLOT_ROUNDING / 100), groups};
}

} // namespace ns3::mccr
