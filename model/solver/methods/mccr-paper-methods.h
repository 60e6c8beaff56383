// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PAPER_METHODS_H
#define MCCR_PAPER_METHODS_H

#include "../core/mccr-incumbent.h"
#include "../core/mccr-stopping-rule.h"
#include "../lp/mccr-model-solution.h"

namespace ns3::mccr
{

/// LP (1) has 2^N - 1 columns.
constexpr std::size_t MAX_FULL_LP_LINKS = 18;
/// The LP of Theorem 1 has a constraint for each profile, with a term for each active link.
constexpr double MAX_PAPER_DUAL_TERMS = 2e7;

/// The paper's LP (1) under true rates. Throws Error above MAX_FULL_LP_LINKS links with demand.
void SolveFullLp(const Problem& problem, Incumbent& incumbent);

/// The LP of Theorem 1: one constraint for each profile, and prices in the order of demands.
ModelSolution SolvePaperDual(const Model& model,
                             const std::vector<Column>& start,
                             const StoppingRule& rule,
                             Budget& budget);

/// The paper's column generation: master (9) from TDMA, and one group for each solve of (10).
ModelSolution SolvePaperCg(const Model& model,
                           const std::vector<Column>& start,
                           const StoppingRule& rule,
                           Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_PAPER_METHODS_H
