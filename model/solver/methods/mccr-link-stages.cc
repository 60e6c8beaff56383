// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../problem/mccr-timeline.h"
#include "../bounds/mccr-exclusion.h"
#include "../bounds/mccr-power-fractions.h"
#include "../descent/mccr-coordinate-descent.h"
#include "../scheduling/mccr-baselines.h"
#include "../scheduling/mccr-busiest-first.h"
#include "../scheduling/mccr-node-loads.h"
#include "../slotframe/mccr-colouring.h"
#include "../slotframe/mccr-slotframe.h"
#include "mccr-cluster-refinement.h"
#include "mccr-components.h"
#include "mccr-paper-methods.h"
#include "mccr-stages.h"
#include "mccr-three-models.h"
#include "mccr-traits.h"

namespace ns3::mccr
{

/// Parts change their groups at different instants, and checking all of those is cubic.
static constexpr std::size_t LARGEST_OVERLAY = 4000;

/// Gives the subset of all links the user's start groups, or else some of the best schedule's.
static void
SetStartGroups(SolveState& state)
{
    if ((GetTraits(state) & (WARM | MODES)) == WARM)
    {
        state.whole.groups = ToGroups(state.options.startGroups);
        return;
    }
    const std::size_t count =
        std::min(state.whole.links.size(), state.best.budget.context->tuning.largestLp);
    state.whole.groups = SampleGroups(state.best.solution.schedule, count);
}

void
BoundBusiestNode(SolveState& state)
{
    state.best.OfferPrices(PriceBusiestNode(state.problem));
    if (state.problem.GetChoices().slot > 0)
    {
        state.best.OfferBound(BoundBusiestNodeInSlots(state.problem));
    }
}

void
BoundByExclusion(SolveState& state)
{
    state.best.OfferPrices(PriceExclusiveLinks(state.problem, state.best.budget));
}

void
BoundByPowers(SolveState& state)
{
    state.best.OfferPrices(PricePowerFractions(state.problem));
}

void
RunNamedMethod(SolveState& state)
{
    Incumbent& best = state.best;
    switch (state.options.method)
    {
    case Method::MCCR:
    case Method::PAPER_DUAL:
    case Method::PAPER_CG:
        SolveByClustering(state.problem, state.options, best);
        break;
    case Method::FULL_LP:
        SolveFullLp(state.problem, best);
        break;
    case Method::ALL_AT_ONCE:
        best.Replace(ScheduleAllAtOnce(state.problem, best.budget));
        break;
    case Method::GREEDY:
        best.Replace(ScheduleGreedily(state.problem, best.budget));
        break;
    default:
        break;
    }
}

void
RunAllAtOnce(SolveState& state)
{
    state.best.Offer(ScheduleAllAtOnce(state.problem, state.best.budget));
}

void
RunBusiestFirst(SolveState& state)
{
    state.best.Offer(
        FinishByLoad(state.problem, FluidRun(state.problem), BUSIEST_FIRST, state.best.budget));
}

void
RunCoarseGreedy(SolveState& state)
{
    state.best.Offer(ScheduleGreedily(state.problem, state.best.budget, Haste::COARSE));
}

void
RunGreedy(SolveState& state)
{
    const Haste haste = GetTraits(state) & VERY_LARGE ? Haste::GIVES_UP : Haste::NONE;
    state.best.Offer(ScheduleGreedily(state.problem, state.best.budget, haste));
}

void
RunClusters(SolveState& state)
{
    RefineClusters(state.problem, state.options, state.best);
}

void
RunHotSpots(SolveState& state)
{
    if (state.hotSpot.empty())
    {
        state.hotSpot = BoundByHotSpots(state.problem, state.whole, state.best);
    }
}

void
RunComponents(SolveState& state)
{
    if (state.whole.links.size() <= LARGEST_OVERLAY)
    {
        SolveComponents(state.problem, state.best);
    }
}

void
RunDescent(SolveState& state)
{
    state.whole.contributions = DescendByCoordinates(state.problem, state.best);
}

void
GenerateGroups(SolveState& state)
{
    SetStartGroups(state);
    const bool prove = !(GetTraits(state) & LARGE) &&
                       IsPricedLike(state, state.best.budget.context->tuning.provableSenders);
    SolveSubset(state.problem, state.whole, prove, state.best.budget, state.best);
}

void
RunSubsets(SolveState& state)
{
    if (state.whole.groups.empty())
    {
        SetStartGroups(state);
    }
    BoundBySubsets(state.problem, state.whole, state.hotSpot, state.best);
}

void
RunBusiestInSlots(SolveState& state)
{
    RoundDown(state.problem, {}, state.best);
}

void
RunSaturation(SolveState& state)
{
    ColourBySaturation(state.problem, state.best);
}

void
RunTabuSearch(SolveState& state)
{
    ShortenByTabuSearch(state.problem, state.best);
}

void
RoundFluid(SolveState& state)
{
    if (!state.toRound.empty())
    {
        RoundDown(state.problem, state.toRound, state.best);
    }
}

void
RunDives(SolveState& state)
{
    Dive(state.problem, state.toRound, state.pool, state.best);
}

void
RunBranching(SolveState& state)
{
    BranchOnSlots(state.problem, state.toRound, std::move(state.pool), state.best);
}

} // namespace ns3::mccr
