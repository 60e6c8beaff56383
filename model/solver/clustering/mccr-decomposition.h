// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DECOMPOSITION_H
#define MCCR_DECOMPOSITION_H

#include "../core/mccr-model.h"
#include "../core/mccr-stopping-rule.h"
#include "../lp/mccr-model-solution.h"

#include "ns3/mccr-solution.h"

namespace ns3::mccr
{

/**
 * Recognises the conditions of the paper's Theorems 2 and 3 in one pass over the profiles
 * (Theorem 4), which ends at the first counter-example.
 */
Decomposition TestDecomposition(const Model& model, Budget& budget);

/// Solves a model whose optimum needs no group that spans clusters: each cluster by itself.
ModelSolution SolveClusterByCluster(const Model& model, const StoppingRule& rule, Budget& budget);

/// Cluster by cluster if a condition holds for this very model, and jointly otherwise.
ModelSolution SolveDecomposing(const Model& model,
                               const std::vector<Column>& start,
                               const StoppingRule& rule,
                               Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_DECOMPOSITION_H
