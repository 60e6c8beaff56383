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
#include "mccr-one-receiver.h"
#include "mccr-paper-methods.h"
#include "mccr-restriction.h"
#include "mccr-three-models.h"

namespace ns3::mccr
{

namespace
{

void RunMethod(const Problem& problem, const Options& options, Incumbent& incumbent);

/// Solves another problem of the same links, and takes over its warning and its prices times a
/// factor.
Solution
SolveRelated(const Problem& problem,
             const Options& options,
             const Budget& budget,
             double boundFactor,
             Incumbent& incumbent)
{
    Incumbent related(problem, options, budget);
    RunMethod(problem, options, related);
    Solution solution = related.Finish();
    for (double& price : solution.prices)
    {
        price *= boundFactor;
    }
    incumbent.OfferPrices(solution.prices);
    incumbent.solution.warning =
        solution.warning.empty() ? incumbent.solution.warning : solution.warning;
    return solution;
}

void
SolveWithoutModes(const Problem& problem, const Options& options, Incumbent& incumbent)
{
    Budget part = incumbent.budget.Part(EXCLUSION_SHARE);
    incumbent.OfferPrices(PriceExclusiveLinks(problem, part));

    if (!incumbent.IsWithinGap())
    {
        (problem.GetRadioModel().GetShortcuts().oneReceiver
             ? SolveOneReceiver
             : SolveAnyTopology)(problem, options, incumbent);
    }
}

void
SolveWithModes(const Problem& problem, const Options& options, Incumbent& incumbent)
{
    // One receiver is on one channel at a time, so that more gain nothing.
    const bool isAsNarrow =
        problem.GetRadioModel().GetShortcuts().oneReceiver && problem.GetChoices().channels > 1;
    if (problem.GetRadioModel().GetShortcuts().oneReceiver)
    {
        incumbent.OfferPrices(PricePowerShares(problem));
    }
    else
    {
        OfferBaselines(problem, options, incumbent.budget.Part(MODE_BASELINES_SHARE), incumbent);
    }
    if (incumbent.IsWithinGap())
    {
        return;
    }
    const Restriction narrow(problem, incumbent.solution.lowerBound, incumbent.budget);
    // The search for groups of modes is made for as many links as any topology may have.
    const bool goesOn = !isAsNarrow && problem.GetLinks().size() <= Problem::MAX_GENERAL_LINKS;
    Solution start =
        SolveRelated(narrow.problem,
                     options,
                     goesOn ? narrow.budget : incumbent.budget.ScaleBounds(isAsNarrow ? 1 : 0),
                     isAsNarrow ? 1 : narrow.boundFactor,
                     incumbent);
    const Stages stages = narrow.GetStages(start);
    incumbent.Adopt(std::move(start.schedule));
    incumbent.solution.stages = stages;
    if (goesOn && !incumbent.IsWithinGap())
    {
        ImproveAnyTopology(problem, options, incumbent);
    }
}

/// Goes on with the bound of a fluid solve that was cut short, from its groups and its prices.
void
ResumeBound(const Problem& wide, const Options& options, Solution fluid, Incumbent& incumbent)
{
    Subset whole{GetLinksWithDemand(wide), {}, fluid.prices};
    whole.groups = SampleGroups(fluid.schedule, std::min(whole.links.size(), LARGEST_LP));
    for (std::size_t link = 0; link < whole.contributions.size(); ++link)
    {
        whole.contributions[link] *= wide.GetLinks()[link].demand;
    }
    Incumbent related(wide, options, incumbent.budget.WithoutLengths());
    related.Adopt(std::move(fluid.schedule));
    related.OfferPrices(std::move(fluid.prices));
    RunGuarded(incumbent.budget, incumbent.solution, [&] { BoundBySubsets(wide, whole, related); });
    incumbent.OfferPrices(std::move(related.solution.prices));
}

void
SolveInSlots(const Problem& problem, const Options& options, Incumbent& incumbent)
{
    StartSlotframe(problem, incumbent);
    if (incumbent.IsWithinGap())
    {
        return;
    }
    const Problem wide = WithoutSlots(problem);
    Solution fluid = SolveRelated(wide,
                                  options,
                                  incumbent.budget.Part(FLUID_SHARE).WithoutLengths(),
                                  1,
                                  incumbent);
    incumbent.solution.stages = GetStagesBeforeSlots(fluid, incumbent.budget);
    incumbent.Offer(StretchToSlots(fluid.schedule, problem.GetChoices().slot));
    RoundToSlotframe(problem, GetTimedGroups(fluid.schedule), incumbent);
    // The bound comes last in the fluid solve and so suffers most from its share, while rounding
    // often leaves much of its own.
    const bool wasCutShort = !incumbent.solution.stages.withoutSlots;
    if (wasCutShort && incumbent.budget.NotesBounds() && !incumbent.IsWithinGap() &&
        !incumbent.budget.IsSpent())
    {
        ResumeBound(wide, options, std::move(fluid), incumbent);
    }
}

void
RunMethod(const Problem& problem, const Options& options, Incumbent& incumbent)
{
    incumbent.OfferPrices(PriceBusiestNode(problem));
    const bool hasSlots = problem.GetChoices().slot > 0;
    incumbent.OfferBound(hasSlots ? BoundBusiestNodeInSlots(problem) : 0);
    const auto solve = problem.HasModes() ? SolveWithModes : SolveWithoutModes;
    RunGuarded(incumbent.budget, incumbent.solution, [&] {
        switch (options.method)
        {
        case Method::AUTO:
        case Method::EXACT:
            if (!incumbent.IsWithinGap())
            {
                (hasSlots ? SolveInSlots : solve)(problem, options, incumbent);
            }
            break;
        case Method::MCCR:
        case Method::PAPER_DUAL:
        case Method::PAPER_CG:
            SolveByClustering(problem, options, incumbent);
            break;
        case Method::FULL_LP:
            SolveFullLp(problem, incumbent);
            break;
        case Method::ALL_AT_ONCE:
            incumbent.Replace(ScheduleAllAtOnce(problem, incumbent.budget));
            break;
        case Method::GREEDY:
            incumbent.Replace(ScheduleGreedily(problem, incumbent.budget));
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
    Incumbent incumbent(problem, options, budget);
    RunMethod(problem, options, incumbent);
    const RoutedFlows* routed = problem.GetRoutedFlows();
    return routed ? FinishRouted(incumbent, routed->shortest) : incumbent.Finish();
}

} // namespace ns3::mccr
