// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-schedule.h"

#include "../../problem/mccr-route-plan.h"
#include "../../problem/mccr-timeline.h"
#include "../core/mccr-tolerances.h"
#include "../core/mccr-tuning.h"
#include "../pricing/mccr-link-rates.h"
#include "../pricing/mccr-profile-lp.h"
#include "../scheduling/mccr-recovery.h"
#include "mccr-pipeline-order.h"

#include <algorithm>

namespace ns3::mccr
{

FlowPlan
ToFlowPlan(const MeshDemand& demand, const Solution& solution)
{
    const Mesh& mesh = demand.mesh;
    // Nearly all schedules change their group only where a transmission starts.
    auto starts = GetStarts(solution.schedule);
    starts.push_back(solution.length);
    const std::size_t stride = 1 + starts.size() / MOST_START_GROUPS;
    FlowPlan plan{std::vector<HopPhase>((starts.size() + stride - 2) / stride), {}};
    for (const auto& t : solution.schedule)
    {
        const Link& hop = solution.routing->hops[t.link];
        const auto first = static_cast<std::size_t>(
            std::upper_bound(starts.begin(), starts.end() - 1, t.start) - starts.begin() - 1);
        for (std::size_t i = (first + stride - 1) / stride;
             i < plan.phases.size() &&
             starts[i * stride] < t.start + t.duration - 2 * TIME_SLACK * solution.length;
             ++i)
        {
            plan.phases[i].hops.push_back(
                {mesh.Find(hop.sender), mesh.Find(hop.receiver), 0, t.level, t.channel});
            plan.phases[i].duration =
                starts[std::min((i + 1) * stride, starts.size() - 1)] - starts[i * stride];
        }
    }
    for (auto& phase : plan.phases)
    {
        phase.hops = MakeGroup(mesh, std::move(phase.hops));
    }
    for (const auto& [flow, names, bits] : solution.routing->routes)
    {
        Path path{mesh.Find(names.front()),
                  FindPlace(demand.destinations, mesh.Find(names.back())),
                  {},
                  0};
        for (auto name : names)
        {
            path.nodes.push_back(mesh.Find(name));
        }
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
    // The LP's tolerance may swallow a tiny cargo whole.
    for (const auto& shortest : demand.GetShortestPaths())
    {
        auto& own = byCommodity[demand.FindCommodity(shortest)];
        own.insert(own.end(), own.empty() ? 1 : 0, shortest);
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
            routes.push_back({flow, path.nodes, bits * (path.fraction / sum)});
            for (auto& node : routes.back().nodes)
            {
                node = mesh.GetName(node);
            }
        }
    }
    return MakeRoutePlan(std::move(routes));
}

Solution
ScheduleRoutes(const Mesh& mesh,
               RoutePlan plan,
               const std::vector<HopPhase>& phases,
               double target,
               const Options& options,
               const Budget& budget)
{
    const Problem problem = mesh.GetProblem(plan.hops);
    Incumbent incumbent(problem, options, budget.WithoutBounds());
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> linkOf;
    for (const auto& hop : plan.hops)
    {
        linkOf.emplace(std::pair(mesh.Find(hop.sender), mesh.Find(hop.receiver)), linkOf.size());
    }
    const Model model = MakeLinkModel(problem, GetLinksWithDemand(problem));
    std::vector<Phase> given;
    for (const auto& [hops, duration] : phases)
    {
        budget.GetDeadline().Require();
        Column column;
        for (const auto& hop : hops)
        {
            if (const auto link = linkOf.find({hop.from, hop.to}); link != linkOf.end())
            {
                SetCount(column, link->second, 1, hop.level, hop.channel);
            }
        }
        if (!column.empty())
        {
            model.rates->Fill(column);
            given.push_back({std::move(column), duration});
        }
    }
    ModelSolution start(model);
    start.Offer(model, given);
    incumbent.Offer(Recover(model, start.phases, budget.GetDeadline()));
    if (incumbent.solution.length > target && !incumbent.budget.IsSpent())
    {
        StoppingRule rule;
        rule.gap = std::max(options.gap / 100, LEAST_GAP);
        rule.prove = false;
        rule.knownBound = target / (1 + rule.gap);
        incumbent.Offer(
            Recover(model,
                    SolveProfileLp(model, GetColumns(given), rule, incumbent.budget).phases,
                    budget.GetDeadline()));
    }
    return FinishRouted(incumbent, std::move(plan));
}

} // namespace ns3::mccr
