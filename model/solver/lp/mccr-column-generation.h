// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_COLUMN_GENERATION_H
#define MCCR_COLUMN_GENERATION_H

#include "../core/mccr-budget.h"
#include "../core/mccr-stopping-rule.h"

#include <cmath>

namespace ns3::mccr
{

/// A restricted master with its pricing problem. The objective is minimised, and need be no length.
class Formulation
{
  public:
    virtual ~Formulation() = default;

    /// Solves the restricted master and sets the objective. Returns false if the budget ran out.
    virtual bool SolveMaster(Budget& budget) = 0;

    /// Adds the columns of negative reduced cost that a heuristic finds. False if none was new.
    virtual bool PriceHeuristically(Budget& /* budget */)
    {
        return false;
    }

    /// Adds such columns by exact pricing, with the same result. It may raise the bound even if the
    /// budget runs out.
    virtual bool PriceExactly(Budget& /* budget */)
    {
        return false;
    }

    double objective{INFINITY}; //!< Of the best solution so far
    double bound{0};
};

/// The loop of column generation. Returns false if the budget ran out before the rule was met.
bool GenerateColumns(Formulation& formulation, const StoppingRule& rule, Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_COLUMN_GENERATION_H
