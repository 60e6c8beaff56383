// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-three-models.h"

#include "../problem/mccr-refusal.h"
#include "../problem/mccr-timeline.h"
#include "mccr-cluster-models.h"
#include "mccr-decomposition.h"
#include "mccr-link-clustering.h"
#include "mccr-link-rates.h"
#include "mccr-paper-methods.h"
#include "mccr-recovery.h"
#include "mccr-replay.h"

namespace ns3::mccr
{

namespace
{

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
           Search& search)
{
    Schedule plan = Recover(upper, solved.phases);
    bounds.improvedUpper = NO_BOUND;
    if (improve)
    {
        if (auto replayed = Replay(problem, plan))
        {
            bounds.improvedUpper = search.Offer(std::move(*replayed));
        }
        plan = Repair(problem, std::move(plan));
    }
    bounds.improvedUpper = std::min(bounds.improvedUpper, search.Offer(std::move(plan)));
    // Completing a schedule can add rounding to the model's length.
    bounds.improvedUpper = std::max(bounds.improvedUpper, search.solution.length);
    bounds.upper = std::max(solved.length, bounds.improvedUpper);
    bounds.improvedUpper = improve ? bounds.improvedUpper : bounds.upper;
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

ClusterBounds
SolveThreeModels(const Problem& problem,
                 const Labels& labels,
                 const Options& options,
                 Approximation approximation,
                 Search& search)
{
    const ModelSolver solve = GetModelSolver(options.method);
    const ClusterModels models(problem, labels, options.exponent);
    const auto demands = GetDemands(problem);
    const double spread = models.GetSpread();
    // A SINR higher by some factor raises a Shannon rate by no more, but can cross a threshold.
    const bool coincide =
        problem.GetRateFunction().IsShannon()
            ? spread <= std::min(COINCIDING_SPREAD, 1 + std::max(options.gap / 12, 1e-9))
            : spread == 1;

    ClusterBounds bounds;
    bounds.cluster = labels;
    const Model upper = models.Make(Side::UPPER, demands);
    auto start = upper.ToColumns(options.startGroups);
    if (search.solution.length < search.solution.tdmaLength)
    {
        const auto earlier =
            upper.ToColumns(SampleGroups(search.solution.schedule, 50 + 2 * upper.clusters.size()));
        start.insert(start.end(), earlier.begin(), earlier.end());
    }
    Budget part = search.budget.Share(coincide ? 0.95 : 0.4);
    Goal goal = search.GetGoal(true, coincide);
    goal.knownBound = approximation == Approximation::SKIPPED ? search.solution.lowerBound : 0;
    ModelSolution solved = solve(upper, start, goal, part);
    OfferUpper(problem, upper, solved, !coincide, bounds, search);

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
        part = search.budget.Share(approximation == Approximation::WANTED ? 0.6 : 0.95);
        solved = solve(lower, Rerate(lower, solved.phases), search.GetGoal(false, true), part);
    }
    bounds.lower = search.OfferPrices(solved.prices);

    if (approximation == Approximation::WANTED)
    {
        const Model mean = models.Make(Side::MEAN, demands);
        bounds.decomposes = TestDecomposition(mean, search.budget);
        if (!coincide)
        {
            solved = solve(mean,
                           Rerate(mean, solved.phases),
                           search.GetGoal(false, false),
                           search.budget);
        }
        bounds.approximation = solved.finished ? std::optional(solved.length) : std::nullopt;
    }
    return bounds;
}

void
SolveByClustering(const Problem& problem, const Options& options, Search& search)
{
    RequireNoConflicts(problem);
    auto solve = [&](const Labels& labels) {
        auto bounds = SolveThreeModels(problem, labels, options, Approximation::WANTED, search);
        if (bounds.approximation || !search.solution.mccr)
        {
            search.solution.mccr = std::move(bounds);
        }
    };
    if (!options.clusterOf.empty())
    {
        return solve(Renumber(options.clusterOf));
    }
    const LinkClustering clustering(problem, options);
    if (options.clusters > 0)
    {
        return solve(clustering.ByMeans(options.clusters));
    }
    const bool enumerates = options.method != Method::MCCR || !problem.HasOneReceiver();
    std::size_t count = enumerates ? 1 : 8;
    solve(clustering.ByMeans(count));
    try
    {
        while (count < clustering.CountDistinct() && !search.IsWithinGap() &&
               !search.budget.IsSpent())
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
