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
#include "../pricing/mccr-profile-lp.h"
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
SolveMeanModel(const Problem& problem, const Labels& labels, const Options& options, Search& search)
{
    const ClusterModels models(problem, labels, options.exponent, search.budget.GetDeadline());
    const double workBefore = search.budget.GetWork();
    Goal goal = search.GetGoal(false, false);
    // The model need not be solved much more finely than it describes the network.
    goal.gap = std::max(goal.gap / 3, std::min(search.solution.GetGap() * FINER, 2e-3));

    Model mean = models.Make(Side::MEAN, GetDemands(problem));
    const Deadline& deadline = search.budget.GetDeadline();
    auto offer = [&](const ModelSolution& solution) {
        return search.Offer(
            Repair(problem, Recover(mean, solution.phases, deadline), search.budget));
    };
    deadline.Require(search.solution.schedule.size());
    auto groups = SampleGroups(search.solution.schedule, 50 + 2 * mean.clusters.size());
    const auto given = ToGroups(options.startGroups);
    groups.insert(groups.end(), given.begin(), given.end());
    Budget part = search.budget.Share(MEAN_MODEL_SHARE);
    ModelSolution solved = SolveProfileLp(mean, mean.ToColumns(groups), goal, part);

    if (search.budget.IsSpent())
    {
        offer(solved);
        return;
    }
    mean = models.Make(Side::MEAN, Calibration(problem, mean, solved).GetDemands(problem));
    part = search.budget.Share(CALIBRATED_SHARE);
    ModelSolution calibrated = SolveProfileLp(mean, GetColumns(solved.phases), goal, part);
    if (!calibrated.finished)
    {
        calibrated.Offer(mean, solved.phases);
    }
    const double length = offer(calibrated);
    NS_LOG_DEBUG("mean model " << calibrated.length << " repaired " << length << " at "
                               << search.budget.GetElapsed());
    if (labels.size() > MAX_PRICED_LINKS)
    {
        part = search.budget.Share(STAR_BOUND_SHARE);
        search.OfferPrices(
            SolveProfileLp(models.Make(Side::LOWER, GetDemands(problem)), {}, goal, part).prices);
    }
    else if (!search.budget.IsSpent())
    {
        // Shaving prices has diminishing returns, so it gets about as much work as the model had.
        part = search.budget.Share(STAR_BOUND_SHARE)
                   .Cap(PROOF_WORK_PER_LINK * static_cast<double>(labels.size()) +
                        search.budget.GetWork() - workBefore);
        OfferTrueBound(problem,
                       Calibration(problem, mean, calibrated).prices,
                       goal.gap,
                       part,
                       search);
    }
}

} // namespace

void
SolveOneReceiver(const Problem& problem, const Options& options, Search& search)
{
    if (!problem.GetRateFunction().IsShannon())
    {
        search.OfferPrices(PricePowerShares(problem));
    }
    if (options.method == Method::AUTO && (options.clusters > 0 || !options.clusterOf.empty()))
    {
        SolveByClustering(problem, options, search);
        if (!search.IsWithinGap() && !search.budget.IsSpent())
        {
            SolveMeanModel(problem, search.solution.mccr->cluster, options, search);
        }
        return;
    }
    if (problem.GetLinks().size() > WITHIN_REACH)
    {
        // In case no clustering can be turned into a schedule in time.
        Budget part = search.budget.Share(BASELINE_SHARE);
        search.Offer(ScheduleAllAtOnce(problem, part));
    }
    const LinkClustering clustering(problem, options, search.budget.GetDeadline());
    ClusterBounds unused;
    const std::size_t distinct = clustering.CountDistinct();
    for (std::size_t count = FIRST_CLUSTER_COUNT; !search.IsWithinGap() && !search.budget.IsSpent();
         count *= 2)
    {
        if (4 * count >= distinct)
        {
            SolveThreeModels(problem,
                             clustering.ByRatio(distinct),
                             options,
                             Approximation::SKIPPED,
                             unused,
                             search);
            return;
        }
        const double gapBefore = search.solution.GetGap();
        const Cost before = search.budget.GetCost();
        const Labels labels = clustering.ByRatio(count);
        if (!problem.GetRateFunction().IsShannon())
        {
            // A step in the rates is an error of first order, which only the outer models bound.
            SolveThreeModels(problem, labels, options, Approximation::SKIPPED, unused, search);
        }
        SolveMeanModel(problem, labels, options, search);
        NS_LOG_INFO("K " << count << " length " << search.solution.length << " bound "
                         << search.solution.lowerBound << " gap " << search.solution.GetGap()
                         << " at " << search.budget.GetElapsed());

        const bool helped = search.solution.GetGap() < 0.9 * gapBefore;
        if (distinct > WITHIN_REACH && !helped &&
            !search.budget.CanAfford(3 * (search.budget.GetCost() - before)))
        {
            return;
        }
    }
}

} // namespace ns3::mccr
