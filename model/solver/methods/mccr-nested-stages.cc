// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../problem/mccr-routed-flows.h"
#include "../../problem/mccr-timeline.h"
#include "../routing/mccr-pipeline-order.h"
#include "../routing/mccr-route-schedule.h"
#include "../scheduling/mccr-node-loads.h"
#include "../slotframe/mccr-slot-routes.h"
#include "../slotframe/mccr-slotframe.h"
#include "mccr-stages.h"
#include "mccr-strategy.h"
#include "mccr-traits.h"

namespace ns3::mccr
{

namespace
{

/// The relation to the problem asked of a restriction whose bounds hold here times a factor.
Relation
GetRestricted(const SolveState& state, double boundFactor = 0)
{
    return {state.best.relation.boundFactor * boundFactor, state.best.relation.lengthsHold};
}

/// A finished solve's length, unless it was cut short: what follows would be credited with the
/// rest.
std::optional<double>
GetSettledLength(const Solution& solution, const Budget& budget)
{
    const Meter& meter = budget.context->meter;
    if (solution.status != Status::OPTIMAL && (meter.wasCutShort || meter.hasStalled))
    {
        return std::nullopt;
    }
    return solution.length;
}

/// Offers the best schedule in whole slots that it finds for some routes, from groups of their
/// hops.
void
SolveInSlots(SolveState& state, RoutePlan plan, const std::vector<TimedGroup>& groups)
{
    const Mesh& mesh = state.routes->demand.mesh;
    double slots = 0;
    for (const auto& hop : plan.hops)
    {
        slots += 1 + hop.demand / mesh.GetSolo(mesh.FindHop(hop)) / mesh.GetChoices().slot;
    }
    if (slots > RadioChoices::MAX_SLOTS)
    {
        return;
    }
    const Problem problem = mesh.GetProblem(plan.hops);
    if (BoundBusiestNodeInSlots(problem) >= state.best.solution.length * (1 - TIME_SLACK))
    {
        return;
    }
    // The start groups and clusters of the options are of other links.
    Options options;
    options.gap = state.options.gap;
    SolveState inSlots(problem, options, state.best.budget, GetRestricted(state), false);
    inSlots.best.OfferBound(state.best.solution.lowerBound);
    inSlots.toRound = ToPlanLinks(mesh, plan, groups);
    RunStrategy(inSlots);
    state.best.OfferSolution(FinishRouted(inSlots.best, std::move(plan)));
}

} // namespace

void
SolveRestriction(SolveState& state)
{
    const bool isOfChannels = GetTraits(state) & CHANNELS;
    RadioChoices choices = state.problem.GetChoices();
    choices.channels = 1;
    if (!isOfChannels)
    {
        choices.backOffsDb = {0};
        choices.backOffsDbByNode.clear();
    }
    const Problem problem = state.problem.With(choices);
    const double factor = GetOneChannelFactor(state);
    SolveState restricted(problem,
                          state.options,
                          state.best.budget,
                          GetRestricted(state, factor),
                          state.routes.has_value());
    RunStrategy(restricted);
    state.OfferCertificate(restricted, factor);

    Solution& solution = restricted.best.Finish();
    if (const auto length = GetSettledLength(solution, state.best.budget))
    {
        Stages& stages = state.best.solution.stages;
        stages.atFullPower = isOfChannels ? solution.stages.atFullPower : length;
        stages.onOneChannel = isOfChannels ? length : std::nullopt;
    }
    state.best.OfferSolution(std::move(solution));
}

void
SolveShortest(SolveState& state)
{
    Options options = state.options;
    options.clusters = 0;
    options.clusterOf.clear();
    SolveState shortest(state.problem, options, state.best.budget, GetRestricted(state), false);
    RunStrategy(shortest);
    Solution solution = shortest.Finish();
    if (Searches(options.method) && state.problem.GetChoices().slot == 0)
    {
        state.best.solution.stages.onShortestRoutes = GetSettledLength(solution, state.best.budget);
    }
    state.best.solution.warning = solution.warning;
    state.best.ReplaceSolution(std::move(solution));
}

void
SolveFluid(SolveState& state)
{
    RadioChoices choices = state.problem.GetChoices();
    const double slot = std::exchange(choices.slot, 0);
    state.fluid =
        std::make_unique<SolveState>(state.fluidProblem.emplace(state.problem.With(choices)),
                                     state.options,
                                     state.best.budget,
                                     Relation{state.best.relation.boundFactor, false},
                                     state.routes.has_value());
    // A bound that rounds up to the best schedule proves it.
    state.fluid->best.enoughBound = (state.best.solution.length - slot) * (1 + 1e-8);
    state.fluid->hotSpot = state.hotSpot;
    state.fluid->OfferCertificate(state, 1);
    RunStrategy(*state.fluid);
    state.OfferCertificate(*state.fluid, 1);

    const Solution& fluid = state.fluid->best.Finish();
    Solution& own = state.best.solution;
    const auto length = GetSettledLength(fluid, state.best.budget);
    if (length && (fluid.status == Status::OPTIMAL || !state.best.IsWithinGap()))
    {
        own.stages = fluid.stages;
        own.stages.withoutSlots = length;
    }
    if (!fluid.warning.empty())
    {
        own.warning = fluid.warning;
    }
    state.toRound = GetTimedGroups(fluid.schedule);
    if (state.routes)
    {
        state.toRound =
            ToMeshHops(state.routes->demand.mesh, *fluid.routing, std::move(state.toRound));
    }
    else
    {
        state.best.Offer(StretchToSlots(fluid.schedule, slot));
    }
}

void
ResumeFluidBound(SolveState& state)
{
    SolveState& fluid = *state.fluid;
    fluid.best.budget = state.best.budget;
    RunGuarded(state.best.budget.context->meter, state.best.solution, [&] {
        if (fluid.routes)
        {
            RunStrategy(fluid, RESUMED);
        }
        else if (!(GetTraits(fluid) & TOO_MANY))
        {
            RunSubsets(fluid);
        }
    });
    state.OfferCertificate(fluid, 1);
}

void
RoundWholePackets(SolveState& state)
{
    SolveInSlots(state,
                 QuantiseRoutes(state.routes->demand.mesh, *state.fluid->best.solution.routing),
                 state.toRound);
}

void
RoundSplitFlows(SolveState& state)
{
    SolveInSlots(state, *state.fluid->best.solution.routing, state.toRound);
}

void
BranchJointly(SolveState& state)
{
    const Budget budget = GetBranchingBudget(state.best, state.problem.GetChoices().slot);
    const auto& flows = state.problem.GetRoutedFlows()->flows;
    if (auto joint = BranchOnRoutes(state.routes->demand,
                                    flows,
                                    state.best.solution,
                                    state.fluid->best.solution,
                                    budget))
    {
        SolveInSlots(state, std::move(joint->plan), joint->groups);
    }
}

} // namespace ns3::mccr
