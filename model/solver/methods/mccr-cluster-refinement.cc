// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-cluster-refinement.h"

#include "../../problem/mccr-timeline.h"
#include "../bounds/mccr-true-bound.h"
#include "../clustering/mccr-calibration.h"
#include "../clustering/mccr-cluster-models.h"
#include "../clustering/mccr-link-clustering.h"
#include "../pricing/mccr-link-rates.h"
#include "../pricing/mccr-profile-formulation.h"
#include "../scheduling/mccr-recovery.h"
#include "../scheduling/mccr-replay.h"
#include "mccr-three-models.h"

#include "ns3/mccr-platform.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrOneReceiver");

namespace
{

/// Pricing more true links than this even once takes most of a minute.
constexpr std::size_t MAX_PRICED_LINKS = 200000;

/// Solves the mean model, repairs its schedule, and proves a bound from its prices.
void
SolveMeanModel(const Problem& problem,
               const Labels& labels,
               const Options& options,
               Incumbent& incumbent)
{
    const ClusterModels models(problem,
                               labels,
                               options.exponent,
                               incumbent.budget.context->deadline);
    const double workBefore = incumbent.budget.context->meter.work;
    StoppingRule rule = incumbent.GetStoppingRule(false, false);
    // The model need not be solved much more finely than it describes the network.
    rule.gap = std::max(
        rule.gap / 3,
        std::min(incumbent.solution.GetGap() * incumbent.budget.context->tuning.subproblemGap,
                 2e-3));

    Model mean = models.Make(Side::MEAN, GetDemands(problem));
    const Deadline& deadline = incumbent.budget.context->deadline;
    auto offer = [&](const ModelSolution& solution) {
        return incumbent.Offer(
            Repair(problem, Recover(mean, solution.phases, deadline), incumbent.budget));
    };
    deadline.Require(incumbent.solution.schedule.size());
    auto groups = SampleGroups(incumbent.solution.schedule, 50 + 2 * mean.clusters.size());
    const auto given = ToGroups(options.startGroups);
    groups.insert(groups.end(), given.begin(), given.end());
    Budget part = incumbent.budget.Part(incumbent.budget.context->tuning.modelFraction);
    ModelSolution solved = SolveProfileLp(mean, mean.ToColumns(groups), rule, part);

    if (incumbent.budget.IsSpent())
    {
        offer(solved);
        return;
    }
    mean = models.Make(Side::MEAN, Calibration(problem, mean, solved).GetDemands(problem));
    part = incumbent.budget.Part(incumbent.budget.context->tuning.modelFraction);
    ModelSolution calibrated = SolveProfileLp(mean, GetColumns(solved.phases), rule, part);
    if (!calibrated.finished)
    {
        calibrated.Offer(mean, solved.phases);
    }
    const double length = offer(calibrated);
    NS_LOG_DEBUG("mean model " << calibrated.length << " repaired " << length << " at "
                               << incumbent.budget.GetCost().seconds);
    if (labels.size() > MAX_PRICED_LINKS)
    {
        part = incumbent.budget.Part(incumbent.budget.context->tuning.modelFraction);
        incumbent.OfferPrices(
            SolveProfileLp(models.Make(Side::LOWER, GetDemands(problem)), {}, rule, part).prices);
    }
    else if (!incumbent.budget.IsSpent())
    {
        // Lowering prices has diminishing returns, so it gets about as much work as the model had.
        part = incumbent.budget.Part(incumbent.budget.context->tuning.modelFraction)
                   .Cap(incumbent.budget.context->tuning.proofWorkPerLink *
                            static_cast<double>(labels.size()) +
                        incumbent.budget.context->meter.work - workBefore);
        OfferTrueBound(problem,
                       Calibration(problem, mean, calibrated).prices,
                       rule.gap,
                       part,
                       incumbent);
    }
}

} // namespace

void
RefineClusters(const Problem& problem, const Options& options, Incumbent& incumbent)
{
    if (options.method == Method::AUTO && (options.clusters > 0 || !options.clusterOf.empty()))
    {
        SolveByClustering(problem, options, incumbent);
        if (!incumbent.IsWithinGap() && !incumbent.budget.IsSpent())
        {
            SolveMeanModel(problem, incumbent.solution.mccr->cluster, options, incumbent);
        }
        return;
    }
    const LinkClustering clustering(problem, options, incumbent.budget.context->deadline);
    ClusterBounds unused;
    const std::size_t distinct = clustering.CountDistinct();
    for (std::size_t count = incumbent.budget.context->tuning.firstClusterCount;
         !incumbent.IsWithinGap() && !incumbent.budget.IsSpent();
         count *= 2)
    {
        if (4 * count >= distinct)
        {
            SolveThreeModels(problem,
                             clustering.ByRatio(distinct),
                             options,
                             Approximation::SKIPPED,
                             unused,
                             incumbent);
            return;
        }
        const double gapBefore = incumbent.solution.GetGap();
        const Cost before = incumbent.budget.GetCost();
        const Labels labels = clustering.ByRatio(count);
        if (!problem.GetRateFunction().IsShannon())
        {
            // A step in the rates is an error of first order, which only the outer models bound.
            SolveThreeModels(problem, labels, options, Approximation::SKIPPED, unused, incumbent);
        }
        SolveMeanModel(problem, labels, options, incumbent);
        NS_LOG_INFO("K " << count << " length " << incumbent.solution.length << " bound "
                         << incumbent.solution.lowerBound << " gap " << incumbent.solution.GetGap()
                         << " at " << incumbent.budget.GetCost().seconds);

        const bool helped = incumbent.solution.GetGap() < 0.9 * gapBefore;
        if (distinct > incumbent.budget.context->tuning.mostTrueLengths && !helped &&
            !incumbent.budget.CanAfford(3 * (incumbent.budget.GetCost() - before)))
        {
            return;
        }
    }
}

} // namespace ns3::mccr
