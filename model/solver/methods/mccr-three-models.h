// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_THREE_MODELS_H
#define MCCR_THREE_MODELS_H

#include "../../problem/mccr-k-means.h"
#include "../core/mccr-incumbent.h"
#include "../lp/mccr-model-solution.h"

#include "ns3/mccr-solution.h"

namespace ns3::mccr
{

/// The function with which a method solves a model; null if it solves none.
ModelSolver GetModelSolver(Method method);

/// Whether the mean model, which gives neither a schedule nor a bound, is wanted.
enum class Approximation
{
    WANTED,
    SKIPPED,
};

/**
 * Solves the models of one clustering, and offers their schedule and bound (Theorem 5).
 * @param bounds gets each figure as soon as it is known
 */
void SolveThreeModels(const Problem& problem,
                      const Labels& labels,
                      const Options& options,
                      Approximation approximation,
                      ClusterBounds& bounds,
                      Incumbent& incumbent);

/// The paper's approach, with the given clusters or with ever more until the gap is met.
void SolveByClustering(const Problem& problem, const Options& options, Incumbent& incumbent);

} // namespace ns3::mccr

#endif // MCCR_THREE_MODELS_H
