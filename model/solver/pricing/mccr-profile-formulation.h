// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PROFILE_FORMULATION_H
#define MCCR_PROFILE_FORMULATION_H

#include "../core/mccr-pricer.h"
#include "../lp/mccr-model-solution.h"

namespace ns3::mccr
{

/// The pricer that suits a model's rates: enumeration, unless they have a structure to exploit.
std::unique_ptr<Pricer> MakePricer(const Model& model, Budget& budget);

/**
 * Solves a model by generating the columns and the rows of the profile LP.
 *
 * If no column has a value above v at some prices, those prices over v are feasible in the paper's
 * dual (2). So every exact pricing gives a lower bound, however early it comes.
 */
ModelSolution SolveWithPricer(const Model& model,
                              Pricer& pricer,
                              const std::vector<Column>& start,
                              const StoppingRule& rule,
                              Budget& budget);

/// The same with the pricer that suits the model.
ModelSolution SolveProfileLp(const Model& model,
                             const std::vector<Column>& start,
                             const StoppingRule& rule,
                             Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_PROFILE_FORMULATION_H
