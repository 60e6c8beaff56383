// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MODEL_SOLUTION_H
#define MCCR_MODEL_SOLUTION_H

#include "../core/mccr-budget.h"
#include "../core/mccr-model.h"
#include "../core/mccr-stopping-rule.h"

namespace ns3::mccr
{

/// What is known of a model's optimum.
struct ModelSolution
{
    /// TDMA, and no bound.
    explicit ModelSolution(const Model& model);

    /// Stretches or tops up the phases until they cover all demands, and keeps them if shortest.
    void Offer(const Model& model, std::vector<Phase> candidate);

    std::vector<Phase> phases; //!< They cover all demands
    double length;
    double bound{0};
    std::vector<double> prices;     //!< Per link; they prove the bound
    std::vector<double> lastPrices; //!< Per link, from the last LP; they need not prove anything
    bool finished{false};           //!< False if the budget ran out first
};

/// A function that solves a model, from columns to start with.
using ModelSolver = ModelSolution (*)(const Model&,
                                      const std::vector<Column>&,
                                      const StoppingRule&,
                                      Budget&);

} // namespace ns3::mccr

#endif // MCCR_MODEL_SOLUTION_H
