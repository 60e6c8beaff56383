// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-three-models.h"

#include "../../problem/mccr-refusal.h"
#include "../../problem/mccr-timeline.h"
#include "../clustering/mccr-cluster-models.h"
#include "../clustering/mccr-decomposition.h"
#include "../clustering/mccr-link-clustering.h"
#include "../pricing/mccr-link-rates.h"
#include "../scheduling/mccr-recovery.h"
#include "../scheduling/mccr-replay.h"
#include "mccr-paper-methods.h"

#include <utility>

namespace ns3::mccr
{

namespace
{

/// The last model leaves a little for recovery.
constexpr double LAST_MODEL_FRACTION = 0.95;
/// Lengths that count as one can make the models' SINRs differ by about this much.
constexpr double COINCIDING_SPREAD = 1 + 1e-7;

std::vector<Column>
Rerate(const Model& model, const std::vector<Phase>& phases)
{
    auto columns = GetColumns(phases);
    for (auto& column : columns)
    {
        model.rates->Fill(column);
    }
    return columns;
}

/// Offers the upper model's schedule, improved with true rates where they differ.
void
OfferUpper(const Problem& problem,
           const Model& upper,
           const ModelSolution& solved,
           bool improve,
           ClusterBounds& bounds,
           Incumbent& incumbent)
{
    const Deadline& deadline = incumbent.budget.context->deadline;
    Schedule plan = Recover(upper, solved.phases, deadline);
    if (!improve)
    {
        bounds.upper = bounds.improvedUpper = incumbent.Offer(std::move(plan));
        return;
    }
    auto replayed = Replay(problem, plan, deadline);
    double improved = incumbent.Offer(Repair(problem, std::move(plan), incumbent.budget));
    if (replayed)
    {
        improved = std::min(improved, incumbent.Offer(std::move(*replayed)));
    }
    bounds.upper = solved.length;
    bounds.improvedUpper = improved;
}

/// What the models give with no solving: their slowest link, and TDMA.
ClusterBounds
GetFirstBounds(const Problem& problem, const Labels& labels)
{
    ClusterBounds bounds;
    bounds.cluster = labels;
    bounds.decomposes = CountClusters(labels) > 1 ? Decomposition::UNKNOWN : Decomposition::NONE;
    std::vector<double> slowest(CountClusters(labels), NO_BOUND);
    std::vector<double> fastest(slowest.size());
    for (uint32_t i = 0; i < labels.size(); ++i)
    {
        if (const double rate = problem.GetRadioModel().GetRate({i}); rate > 0)
        {
            slowest[labels[i]] = std::min(slowest[labels[i]], rate);
            fastest[labels[i]] = std::max(fastest[labels[i]], rate);
        }
    }
    for (auto i : GetLinksWithDemand(problem))
    {
        const double demand = problem.GetLinks()[i].demand;
        bounds.lower = std::max(bounds.lower, demand / fastest[labels[i]]);
        bounds.upper += demand / slowest[labels[i]];
    }
    bounds.improvedUpper = bounds.upper;
    return bounds;
}

} // namespace

ModelSolver
GetModelSolver(Method method)
{
    switch (method)
    {
    case Method::AUTO:
    case Method::EXACT:
    case Method::MCCR:
        return SolveDecomposing;
    case Method::PAPER_DUAL:
        return SolvePaperDual;
    case Method::PAPER_CG:
        return SolvePaperCg;
    default:
        return nullptr;
    }
}

void
SolveThreeModels(const Problem& problem,
                 const Labels& labels,
                 const Options& options,
                 Approximation approximation,
                 ClusterBounds& bounds,
                 Incumbent& incumbent)
{
    const ModelSolver solve = GetModelSolver(options.method);
    const ClusterModels models(problem,
                               labels,
                               options.exponent,
                               incumbent.budget.context->deadline);
    const auto demands = GetDemands(problem);
    const double spread = models.GetSpread();
    // A SINR higher by some factor raises a Shannon rate by no more, but can cross a threshold.
    const bool coincide =
        problem.GetRateFunction().IsShannon()
            ? spread <= std::min(COINCIDING_SPREAD, 1 + std::max(options.gap / 12, 1e-9))
            : spread == 1;

    const Model upper = models.Make(Side::UPPER, demands);
    auto start = upper.ToColumns(ToGroups(options.startGroups));
    if (incumbent.solution.length < incumbent.solution.tdmaLength)
    {
        incumbent.budget.context->deadline.Require(incumbent.solution.schedule.size());
        const auto earlier = upper.ToColumns(
            SampleGroups(incumbent.solution.schedule, 50 + 2 * upper.clusters.size()));
        start.insert(start.end(), earlier.begin(), earlier.end());
    }
    Budget part = incumbent.budget.Part(coincide ? LAST_MODEL_FRACTION
                                                 : incumbent.budget.context->tuning.modelFraction);
    StoppingRule rule = incumbent.GetStoppingRule(true, coincide);
    rule.knownBound = approximation == Approximation::SKIPPED ? incumbent.solution.lowerBound : 0;
    ModelSolution solved = solve(upper, start, rule, part);
    OfferUpper(problem, upper, solved, !coincide, bounds, incumbent);

    if (coincide)
    {
        for (double& price : solved.prices)
        {
            price /= spread;
        }
    }
    else
    {
        const Model lower = models.Make(Side::LOWER, demands);
        part = incumbent.budget.Part(approximation == Approximation::WANTED
                                         ? incumbent.budget.context->tuning.modelFraction
                                         : LAST_MODEL_FRACTION);
        rule.report = incumbent.GetStoppingRule(false, true).report;
        solved = solve(lower, Rerate(lower, solved.phases), rule, part);
    }
    bounds.lower = incumbent.OfferPrices(solved.prices);

    if (approximation == Approximation::WANTED)
    {
        const Model mean = models.Make(Side::MEAN, demands);
        bounds.decomposes = TestDecomposition(mean, incumbent.budget);
        if (!coincide)
        {
            solved = solve(mean,
                           Rerate(mean, solved.phases),
                           incumbent.GetStoppingRule(false, false),
                           incumbent.budget);
        }
        bounds.approximation = solved.finished ? std::optional(solved.length) : std::nullopt;
    }
}

void
SolveByClustering(const Problem& problem, const Options& options, Incumbent& incumbent)
{
    RequireNoConflicts(problem);
    auto& reported = incumbent.solution.mccr;
    // If the deadline comes before the clusters do, all links are in one.
    reported = GetFirstBounds(problem, Labels(problem.GetLinks().size()));
    auto solve = [&, isFirst = true](const Labels& labels) mutable {
        incumbent.budget.context->deadline.Require(labels.size() / 2);
        ClusterBounds bounds = GetFirstBounds(problem, labels);
        // The first K is reported however far it gets, and a later one only if it is finished.
        ClusterBounds& filled = std::exchange(isFirst, false) ? reported.emplace(bounds) : bounds;
        SolveThreeModels(problem, labels, options, Approximation::WANTED, filled, incumbent);
        if (bounds.approximation)
        {
            reported = std::move(bounds);
        }
    };
    if (!options.clusterOf.empty())
    {
        return solve(Renumber(options.clusterOf));
    }
    const LinkClustering clustering(problem, options, incumbent.budget.context->deadline);
    if (options.clusters > 0)
    {
        return solve(clustering.ByMeans(options.clusters));
    }
    const bool enumerates =
        options.method != Method::MCCR || !problem.GetRadioModel().GetShortcuts().oneReceiver;
    std::size_t count = enumerates ? 1 : 8;
    solve(clustering.ByMeans(count));
    try
    {
        while (count < clustering.CountDistinct() && !incumbent.IsWithinGap() &&
               !incumbent.budget.IsSpent())
        {
            count += enumerates ? (count + 1) / 2 : count;
            solve(clustering.ByMeans(count));
        }
    }
    catch (const Refusal&)
    {
        // The last K that fitted stands.
    }
}

} // namespace ns3::mccr
