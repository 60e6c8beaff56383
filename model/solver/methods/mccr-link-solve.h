// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LINK_SOLVE_H
#define MCCR_LINK_SOLVE_H

#include "../core/mccr-budget.h"

namespace ns3::mccr
{

/// Whether a method looks for the optimum under true rates.
inline bool
Searches(Method method)
{
    return method == Method::AUTO || method == Method::EXACT;
}

/// A search always holds a valid answer, so the deadline or a failure of GLPK only ends it early.
void RunGuarded(Budget& budget, Solution& solution, const std::function<void()>& run);

/// Solves for the problem's own links, which are the hops of the shortest routes if it has flows.
Solution SolveLinks(const Problem& problem, const Options& options, const Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_LINK_SOLVE_H
