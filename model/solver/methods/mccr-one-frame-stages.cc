// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../problem/mccr-routed-flows.h"
#include "../../problem/mccr-timeline.h"
#include "../../problem/mccr-whole-slots.h"
#include "../scheduling/mccr-node-loads.h"
#include "../slotframe/mccr-one-frame.h"
#include "../slotframe/mccr-slot-order.h"
#include "mccr-stages.h"
#include "mccr-strategy.h"

namespace ns3::mccr
{

namespace
{

/// The frames in a row that may be no shorter: at first, and in the search.
constexpr uint32_t FIRST_FRAME_TRIES = 2;
constexpr uint32_t FRAME_TRIES = 2000;

Problem
GetProblemOf(const SolveState& state, const RoutePlan& plan)
{
    return state.routes ? state.routes->demand.mesh.GetProblem(plan.hops) : state.problem;
}

/// Checks a frame of a plan's hops, and joins the two.
Solution
MakeSolution(const SolveState& state, const Problem& hops, const RoutePlan& plan, Schedule frame)
{
    Incumbent checked(hops, state.options, state.best.budget, {0, false});
    checked.Replace(std::move(frame));
    checked.solution.routing = plan;
    return std::move(checked.Finish());
}

void
OfferFrames(SolveState& state, const RoutePlan& plan, uint32_t tries, const Budget& budget)
{
    const Problem hops = GetProblemOf(state, plan);
    const double bound = std::max(state.best.solution.lowerBound * (1 + state.options.gap),
                                  BoundBusiestNodeInSlots(hops));
    if (state.best.IsWithinGap() || bound >= state.best.solution.length * (1 - TIME_SLACK))
    {
        return;
    }
    const double slot = hops.GetChoices().slot;
    if (Schedule frame =
            BuildOneFrame(hops, plan, CountFullSlots(bound, slot) * slot, tries, budget);
        !frame.empty())
    {
        state.best.OfferSolution(MakeSolution(state, hops, plan, std::move(frame)));
    }
}

} // namespace

void
RunOneAtATime(SolveState& state)
{
    // The incumbent's own start is in no order, so this must be had whatever the deadline.
    const RoutePlan& plan = state.problem.GetRoutedFlows()->shortest;
    Solution solution;
    solution.schedule = RelayOneAtATime(state.problem, plan);
    for (auto& t : solution.schedule)
    {
        t.start = SnapToSlots(t.start, state.problem.GetChoices().slot);
    }
    solution.length = GetLength(solution.schedule);
    solution.routing = plan;
    state.best.ReplaceSolution(std::move(solution));
}

void
BoundHopCounts(SolveState& state)
{
    state.best.OfferBound(BoundByHopCounts(state.problem));
}

void
BuildFirstFrame(SolveState& state)
{
    OfferFrames(state,
                state.problem.GetRoutedFlows()->shortest,
                FIRST_FRAME_TRIES,
                state.best.budget);
}

void
SolveRepeating(SolveState& state)
{
    RadioChoices choices = state.problem.GetChoices();
    choices.oneFrame = false;
    const Problem problem = state.problem.With(choices);
    SolveState repeating(problem,
                         state.options,
                         state.best.budget,
                         {state.best.relation.boundFactor, false},
                         state.routes.has_value());
    // A bound that rounds up to the best frame proves it.
    repeating.best.enoughBound = state.best.solution.length - choices.slot / 2;
    RunStrategy(repeating);
    state.OfferCertificate(repeating, 1);
    Solution solution = repeating.Finish();
    state.best.OfferBound(solution.lowerBound);
    if (!Searches(state.options.method) || state.best.IsWithinGap())
    {
        return;
    }
    solution.routing->potentials.clear();
    if (state.routes)
    {
        state.otherRoutes = solution.routing;
    }
    if (Schedule frame =
            OrderSlots(solution.schedule, choices.slot, *solution.routing, state.best.budget);
        ArrivesInOneFrame(frame, choices.slot, *solution.routing))
    {
        state.best.OfferSolution(MakeSolution(state,
                                              GetProblemOf(state, *solution.routing),
                                              *solution.routing,
                                              std::move(frame)));
    }
}

void
SearchFrames(SolveState& state)
{
    if (state.otherRoutes)
    {
        OfferFrames(state, *state.otherRoutes, FRAME_TRIES, state.best.budget.Part(0.7));
    }
    OfferFrames(state, state.problem.GetRoutedFlows()->shortest, FRAME_TRIES, state.best.budget);
}

} // namespace ns3::mccr
