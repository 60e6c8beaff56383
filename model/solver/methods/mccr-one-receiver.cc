// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-one-receiver.h"

#include "../../problem/mccr-timeline.h"
#include "../bounds/mccr-power-shares.h"
#include "../bounds/mccr-true-bound.h"
#include "../clustering/mccr-calibration.h"
#include "../clustering/mccr-cluster-models.h"
#include "../clustering/mccr-link-clustering.h"
#include "../core/mccr-tuning.h"
#include "../pricing/mccr-link-rates.h"
#include "../pricing/mccr-profile-formulation.h"
#include "../scheduling/mccr-baselines.h"
#include "../scheduling/mccr-recovery.h"
#include "../scheduling/mccr-replay.h"
#include "mccr-three-models.h"

#include "ns3/mccr-platform.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrOneReceiver");

namespace
{

/// Solves the mean model, repairs its schedule, and proves a bound from its prices.
void
SolveMeanModel(const Problem& problem,
               const Labels& labels,
               const Options& options,
               Incumbent& incumbent)
{
    const ClusterModels models(problem, labels, options.exponent, incumbent.budget.GetDeadline());
    const double workBefore = incumbent.budget.GetWork();
    StoppingRule rule = incumbent.GetStoppingRule(false, false);
    // The model need not be solved much more finely than it describes the network.
    rule.gap = std::max(rule.gap / 3, std::min(incumbent.solution.GetGap() * FINER, 2e-3));

    Model mean = models.Make(Side::MEAN, GetDemands(problem));
    const Deadline& deadline = incumbent.budget.GetDeadline();
    auto offer = [&](const ModelSolution& solution) {
        return incumbent.Offer(
            Repair(problem, Recover(mean, solution.phases, deadline), incumbent.budget));
    };
    deadline.Require(incumbent.solution.schedule.size());
    auto groups = SampleGroups(incumbent.solution.schedule, 50 + 2 * mean.clusters.size());
    const auto given = ToGroups(options.startGroups);
    groups.insert(groups.end(), given.begin(), given.end());
    Budget part = incumbent.budget.Part(MEAN_MODEL_SHARE);
    ModelSolution solved = SolveProfileLp(mean, mean.ToColumns(groups), rule, part);

    if (incumbent.budget.IsSpent())
    {
        offer(solved);
        return;
    }
    mean = models.Make(Side::MEAN, Calibration(problem, mean, solved).GetDemands(problem));
    part = incumbent.budget.Part(CALIBRATED_SHARE);
    ModelSolution calibrated = SolveProfileLp(mean, GetColumns(solved.phases), rule, part);
    if (!calibrated.finished)
    {
        calibrated.Offer(mean, solved.phases);
    }
    const double length = offer(calibrated);
    NS_LOG_DEBUG("mean model " << calibrated.length << " repaired " << length << " at "
                               << incumbent.budget.GetElapsed());
    if (labels.size() > MAX_PRICED_LINKS)
    {
        part = incumbent.budget.Part(STAR_BOUND_SHARE);
        incumbent.OfferPrices(
            SolveProfileLp(models.Make(Side::LOWER, GetDemands(problem)), {}, rule, part).prices);
    }
    else if (!incumbent.budget.IsSpent())
    {
        // Shaving prices has diminishing returns, so it gets about as much work as the model had.
        part = incumbent.budget.Part(STAR_BOUND_SHARE)
                   .Cap(PROOF_WORK_PER_LINK * static_cast<double>(labels.size()) +
                        incumbent.budget.GetWork() - workBefore);
        OfferTrueBound(problem,
                       Calibration(problem, mean, calibrated).prices,
                       rule.gap,
                       part,
                       incumbent);
    }
}

} // namespace

void
SolveOneReceiver(const Problem& problem, const Options& options, Incumbent& incumbent)
{
    if (!problem.GetRateFunction().IsShannon())
    {
        incumbent.OfferPrices(PricePowerShares(problem));
    }
    if (options.method == Method::AUTO && (options.clusters > 0 || !options.clusterOf.empty()))
    {
        SolveByClustering(problem, options, incumbent);
        if (!incumbent.IsWithinGap() && !incumbent.budget.IsSpent())
        {
            SolveMeanModel(problem, incumbent.solution.mccr->cluster, options, incumbent);
        }
        return;
    }
    if (problem.GetLinks().size() > WITHIN_REACH)
    {
        // In case no clustering can be turned into a schedule in time.
        Budget part = incumbent.budget.Part(BASELINE_SHARE);
        incumbent.Offer(ScheduleAllAtOnce(problem, part));
    }
    const LinkClustering clustering(problem, options, incumbent.budget.GetDeadline());
    ClusterBounds unused;
    const std::size_t distinct = clustering.CountDistinct();
    for (std::size_t count = FIRST_CLUSTER_COUNT;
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
                         << " at " << incumbent.budget.GetElapsed());

        const bool helped = incumbent.solution.GetGap() < 0.9 * gapBefore;
        if (distinct > WITHIN_REACH && !helped &&
            !incumbent.budget.CanAfford(3 * (incumbent.budget.GetCost() - before)))
        {
            return;
        }
    }
}

} // namespace ns3::mccr
