// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-schedule.h"

#include "../../problem/mccr-route-plan.h"
#include "../../problem/mccr-timeline.h"
#include "../core/mccr-tolerances.h"
#include "../pricing/mccr-link-rates.h"
#include "../pricing/mccr-profile-formulation.h"
#include "../scheduling/mccr-recovery.h"
#include "mccr-pipeline-order.h"

#include <algorithm>

namespace ns3::mccr
{

/// An LP with more groups than this takes long to solve even once.
static constexpr std::size_t MOST_START_GROUPS = 2500;

std::vector<TimedGroup>
ToPlanLinks(const Mesh& mesh, const RoutePlan& plan, std::vector<TimedGroup> groups)
{
    std::map<uint32_t, uint32_t> linkOf;
    for (const auto& hop : plan.hops)
    {
        linkOf.emplace(mesh.FindHop(hop), linkOf.size());
    }
    for (auto& group : groups)
    {
        Group kept;
        for (const auto& [hop, level, channel] : group.modes)
        {
            if (const auto link = linkOf.find(hop); link != linkOf.end())
            {
                kept.push_back({link->second, level, channel});
            }
        }
        group.modes = std::move(kept);
    }
    return groups;
}

std::vector<TimedGroup>
ToMeshHops(const Mesh& mesh, const RoutePlan& plan, std::vector<TimedGroup> groups)
{
    for (auto& group : groups)
    {
        for (auto& mode : group.modes)
        {
            mode.link = mesh.FindHop(plan.hops[mode.link]);
        }
    }
    return groups;
}

FlowPlan
ToFlowPlan(const MeshDemand& demand, const Solution& solution)
{
    const Mesh& mesh = demand.mesh;
    FlowPlan plan;
    for (auto& group : SampleGroups(solution.schedule, MOST_START_GROUPS))
    {
        plan.groups.push_back({std::move(group)});
    }
    plan.groups = ToMeshHops(mesh, *solution.routing, std::move(plan.groups));
    for (auto [flow, nodes, bits] : solution.routing->routes)
    {
        for (auto& node : nodes)
        {
            node = mesh.Find(node);
        }
        Path path{nodes.front(),
                  FindPlace(demand.destinations, nodes.back()),
                  mesh.GetHops(nodes),
                  0};
        path.fraction = bits / demand.commodities[demand.FindCommodity(path)].bits;
        plan.paths.push_back(std::move(path));
    }
    return plan;
}

RoutePlan
ToRoutePlan(const MeshDemand& demand,
            const std::vector<Link>& flows,
            const std::vector<Path>& paths,
            double leastFraction)
{
    std::vector<std::vector<Path>> byCommodity(demand.commodities.size());
    for (const auto& path : paths)
    {
        byCommodity[demand.FindCommodity(path)].push_back(path);
    }
    // The LP's tolerance may swallow a tiny commodity whole.
    for (const auto& shortest : demand.GetShortestPaths())
    {
        auto& own = byCommodity[demand.FindCommodity(shortest)];
        if (own.empty())
        {
            own.push_back(shortest);
        }
        std::stable_sort(own.begin(), own.end(), [](auto& a, auto& b) {
            return a.fraction > b.fraction;
        });
        own.erase(std::find_if(own.begin() + 1,
                               own.end(),
                               [=](auto& path) { return path.fraction < leastFraction; }),
                  own.end());
    }
    const Mesh& mesh = demand.mesh;
    std::vector<FlowRoute> routes;
    for (uint32_t flow = 0; flow < flows.size(); ++flow)
    {
        const auto& [source, destination, bits] = flows[flow];
        if (bits == 0)
        {
            continue;
        }
        const auto& own = byCommodity[demand.FindCommodity(
            {mesh.Find(source), FindPlace(demand.destinations, mesh.Find(destination)), {}, 0})];
        double sum = 0;
        for (const auto& path : own)
        {
            sum += path.fraction;
        }
        for (const auto& path : own)
        {
            routes.push_back({flow, {source}, bits * (path.fraction / sum)});
            for (auto hop : path.hops)
            {
                routes.back().nodes.push_back(mesh.GetName(mesh.GetRadioModel().GetReceiver(hop)));
            }
        }
    }
    return MakeRoutePlan(std::move(routes));
}

Solution
ScheduleRoutes(const Mesh& mesh,
               RoutePlan plan,
               const std::vector<TimedGroup>& groups,
               double target,
               const Options& options,
               const Budget& budget,
               Relation relation)
{
    const Problem problem = mesh.GetProblem(plan.hops);
    Incumbent incumbent(problem, options, budget, relation);
    const Model model = MakeLinkModel(problem, GetLinksWithDemand(problem));
    std::vector<Phase> given;
    for (const auto& [group, seconds] : ToPlanLinks(mesh, plan, groups))
    {
        budget.context->deadline.Require();
        given.push_back({MakeColumn(problem.GetRadioModel(), group), seconds});
        if (given.back().column.empty())
        {
            given.pop_back();
        }
    }
    ModelSolution start(model);
    start.Offer(model, given);
    incumbent.Offer(Recover(model, start.phases, budget.context->deadline));
    if (incumbent.solution.length > target && !incumbent.budget.IsSpent())
    {
        StoppingRule rule;
        rule.gap = std::max(options.gap / 100, LEAST_GAP);
        rule.prove = false;
        rule.knownBound = target / (1 + rule.gap);
        incumbent.Offer(
            Recover(model,
                    SolveProfileLp(model, GetColumns(given), rule, incumbent.budget).phases,
                    budget.context->deadline));
    }
    return FinishRouted(incumbent, std::move(plan));
}

} // namespace ns3::mccr
