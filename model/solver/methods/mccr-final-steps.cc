// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-final-steps.h"

#include "../../problem/mccr-check.h"
#include "../../problem/mccr-latency.h"
#include "../../problem/mccr-routed-flows.h"
#include "../../problem/mccr-whole-slots.h"
#include "../scheduling/mccr-lower-levels.h"
#include "../slotframe/mccr-one-frame.h"
#include "../slotframe/mccr-slot-order.h"
#include "mccr-solve-state.h"

namespace ns3::mccr
{

namespace
{

/// A new frame is worth this much work, and so many tries in a row.
constexpr double REBUILDING_WORK = 1e9;
constexpr uint32_t REBUILDING_TRIES = 20;

/// The problem whose links a solution's schedule names.
Problem
GetScheduledProblem(const Problem& problem, const Solution& solution)
{
    const RoutedFlows* routed = problem.GetRoutedFlows();
    return routed && routed->mesh ? routed->mesh->GetProblem(solution.routing->hops) : problem;
}

/// Takes a schedule unless it has a fault, is longer, or has a greater latency.
bool
TryToAdopt(Schedule schedule,
           const Problem& problem,
           const Problem& hops,
           Budget& budget,
           Solution& solution)
{
    const double slot = problem.GetChoices().slot;
    if (slot > 0)
    {
        for (auto& t : schedule)
        {
            t.start = SnapToSlots(t.start, slot);
            t.duration = SnapToSlots(t.duration, slot);
        }
        std::stable_sort(schedule.begin(), schedule.end(), [](const auto& a, const auto& b) {
            return std::tie(a.start, a.link) < std::tie(b.start, b.link);
        });
    }
    auto latencies = MeasureLatencies(problem, solution, schedule);
    if ((slot > 0 && GetLength(schedule) > solution.length + slot / 2) ||
        GetGreatest(latencies) > GetGreatest(solution.latencies) + slot / 2 ||
        !FindFaults(hops, schedule, budget.context->deadline, budget.context->workers).empty())
    {
        return false;
    }
    solution.schedule = std::move(schedule);
    solution.length = GetLength(solution.schedule);
    solution.latencies = std::move(latencies);
    return true;
}

} // namespace

void
ShortenLatency(const Problem& problem, Budget& budget, Solution& solution)
{
    const double slot = problem.GetChoices().slot;
    auto isLate = [&] { return !FindLateFlows(solution.latencies, solution.length).empty(); };
    RunGuarded(budget.context->meter, solution, [&] {
        const Problem hops = GetScheduledProblem(problem, solution);
        const RoutePlan& plan = *solution.routing;
        if (Searches(solution.method))
        {
            // A baseline keeps its own groups.
            Budget part = budget.Part(0.8).Cap(REBUILDING_WORK);
            TryToAdopt(BuildOneFrame(hops, plan, solution.length, REBUILDING_TRIES, part),
                       problem,
                       hops,
                       budget,
                       solution);
        }
        if (isLate())
        {
            TryToAdopt(OrderSlots(solution.schedule, slot, plan, budget),
                       problem,
                       hops,
                       budget,
                       solution);
        }
    });
    RecordEnding(budget.context->meter, solution);
}

void
SavePower(const Problem& problem, Budget& budget, Solution& solution)
{
    RunGuarded(budget.context->meter, solution, [&] {
        const Problem hops = GetScheduledProblem(problem, solution);
        for (bool keepsRates : {false, true})
        {
            Schedule lowered = solution.schedule;
            LowerLevels(hops, lowered, keepsRates, budget);
            if (TryToAdopt(std::move(lowered), problem, hops, budget, solution))
            {
                return;
            }
        }
    });
    RecordEnding(budget.context->meter, solution);
}

std::vector<double>
MeasureLatencies(const Problem& problem, const Solution& solution, const Schedule& schedule)
{
    const double slot = problem.GetChoices().slot;
    if (slot == 0 || !solution.routing)
    {
        return {};
    }
    return GetLatencies(schedule, slot, *solution.routing, problem.GetRoutedFlows()->flows.size());
}

} // namespace ns3::mccr
