// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-link-solve.h"

#include "../../problem/mccr-routed-flows.h"
#include "../../problem/mccr-text.h"
#include "../../problem/mccr-timeline.h"
#include "../bounds/mccr-exclusion.h"
#include "../bounds/mccr-power-shares.h"
#include "../bounds/mccr-subset-bound.h"
#include "../core/mccr-tuning.h"
#include "../lp/mccr-lp.h"
#include "../pricing/mccr-link-rates.h"
#include "../routing/mccr-pipeline-order.h"
#include "../scheduling/mccr-baselines.h"
#include "../scheduling/mccr-node-loads.h"
#include "../slotframe/mccr-slotframe.h"
#include "mccr-any-topology.h"
#include "mccr-narrowing.h"
#include "mccr-one-receiver.h"
#include "mccr-paper-methods.h"
#include "mccr-three-models.h"

namespace ns3::mccr
{

namespace
{

void RunMethod(const Problem& problem, const Options& options, Search& search);

/// Solves another problem of the same links, and takes over its warning and its prices times a
/// factor.
Solution
SolveRelated(const Problem& problem,
             const Options& options,
             const Budget& budget,
             double boundFactor,
             Search& search)
{
    Search related(problem, options, budget);
    RunMethod(problem, options, related);
    Solution solution = related.Finish();
    for (double& price : solution.prices)
    {
        price *= boundFactor;
    }
    search.OfferPrices(solution.prices);
    search.solution.warning = solution.warning.empty() ? search.solution.warning : solution.warning;
    return solution;
}

void
SolveWithoutModes(const Problem& problem, const Options& options, Search& search)
{
    Budget part = search.budget.Share(EXCLUSION_SHARE);
    search.OfferPrices(PriceExclusiveLinks(problem, part));
    // With single reception at one receiver, TDMA and its bound are the answer.
    if (!search.IsWithinGap() && !(problem.HasOneReceiver() && problem.HasSingleReception()))
    {
        (problem.HasOneReceiver() ? SolveOneReceiver : SolveAnyTopology)(problem, options, search);
    }
}

void
SolveWithModes(const Problem& problem, const Options& options, Search& search)
{
    // One receiver is on one channel at a time, so that more gain nothing.
    const bool isAsNarrow = problem.HasOneReceiver() && problem.GetChoices().channels > 1;
    if (problem.HasOneReceiver())
    {
        search.OfferPrices(PricePowerShares(problem));
    }
    else
    {
        OfferBaselines(problem, options, search.budget.Share(MODE_BASELINES_SHARE), search);
    }
    if (search.IsWithinGap())
    {
        return;
    }
    const Narrowing narrow(problem, search.solution.lowerBound, search.budget);
    // The search for groups of modes is made for as many links as any topology may have.
    const bool goesOn = !isAsNarrow && problem.GetLinks().size() <= Problem::MAX_GENERAL_LINKS;
    Solution start =
        SolveRelated(narrow.problem,
                     options,
                     goesOn ? narrow.budget : search.budget.ScaleBounds(isAsNarrow ? 1 : 0),
                     isAsNarrow ? 1 : narrow.boundFactor,
                     search);
    const Stages stages = narrow.GetStages(start);
    search.Adopt(std::move(start.schedule));
    search.solution.stages = stages;
    if (goesOn && !search.IsWithinGap())
    {
        ImproveAnyTopology(problem, options, search);
    }
}

/// Goes on with the bound of a fluid solve that was cut short, from its groups and its prices.
void
ResumeBound(const Problem& wide, const Options& options, Solution fluid, Search& search)
{
    Subset whole{GetLinksWithDemand(wide), {}, fluid.prices};
    whole.groups = SampleGroups(fluid.schedule, std::min(whole.links.size(), LARGEST_LP));
    for (std::size_t link = 0; link < whole.charges.size(); ++link)
    {
        whole.charges[link] *= wide.GetLinks()[link].demand;
    }
    Search related(wide, options, search.budget.WithoutLengths());
    related.Adopt(std::move(fluid.schedule));
    related.OfferPrices(std::move(fluid.prices));
    RunGuarded(search.budget, search.solution, [&] { BoundBySubsets(wide, whole, related); });
    search.OfferPrices(std::move(related.solution.prices));
}

void
SolveInSlots(const Problem& problem, const Options& options, Search& search)
{
    StartSlotframe(problem, search);
    if (search.IsWithinGap())
    {
        return;
    }
    const Problem wide = WithoutSlots(problem);
    Solution fluid =
        SolveRelated(wide, options, search.budget.Share(FLUID_SHARE).WithoutLengths(), 1, search);
    search.solution.stages = GetStagesBeforeSlots(fluid, search.budget);
    search.Offer(StretchToSlots(fluid.schedule, problem.GetChoices().slot));
    RoundToSlotframe(problem, GetTurns(fluid.schedule), search);
    // The bound comes last in the fluid solve and so suffers most from its share, while rounding
    // often leaves much of its own.
    const bool wasCutShort = !search.solution.stages.withoutSlots;
    if (wasCutShort && search.budget.NotesBounds() && !search.IsWithinGap() &&
        !search.budget.IsSpent())
    {
        ResumeBound(wide, options, std::move(fluid), search);
    }
}

void
RunMethod(const Problem& problem, const Options& options, Search& search)
{
    search.OfferPrices(PriceBusiestNode(problem));
    const bool hasSlots = problem.GetChoices().slot > 0;
    search.OfferBound(hasSlots ? BoundBusiestNodeInSlots(problem) : 0);
    const auto solve = problem.HasModes() ? SolveWithModes : SolveWithoutModes;
    RunGuarded(search.budget, search.solution, [&] {
        switch (options.method)
        {
        case Method::AUTO:
        case Method::EXACT:
            if (!search.IsWithinGap())
            {
                (hasSlots ? SolveInSlots : solve)(problem, options, search);
            }
            break;
        case Method::MCCR:
        case Method::PAPER_DUAL:
        case Method::PAPER_CG:
            SolveByClustering(problem, options, search);
            break;
        case Method::FULL_LP:
            SolveFullLp(problem, search);
            break;
        case Method::ALL_AT_ONCE:
            search.Replace(ScheduleAllAtOnce(problem, search.budget));
            break;
        case Method::GREEDY:
            search.Replace(ScheduleGreedily(problem, search.budget));
            break;
        case Method::TDMA:
            break;
        }
    });
}

} // namespace

void
RunGuarded(Budget& budget, Solution& solution, const std::function<void()>& run)
{
    try
    {
        run();
    }
    catch (const Overtime&)
    {
        budget.Stop();
    }
    catch (const LpFailure& failure)
    {
        solution.warning = Join(failure.what(), "; this is the best result before that");
    }
}

Solution
SolveLinks(const Problem& problem, const Options& options, const Budget& budget)
{
    Search search(problem, options, budget);
    RunMethod(problem, options, search);
    const RoutedFlows* routed = problem.GetRoutedFlows();
    return routed ? FinishRouted(search, routed->shortest) : search.Finish();
}

} // namespace ns3::mccr
