// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PROFILE_LP_H
#define MCCR_PROFILE_LP_H

#include "../core/mccr-pricer.h"
#include "../lp/mccr-model-solution.h"

namespace ns3::mccr
{

/// The pricer that suits a model's rates: enumeration, unless they have a structure to exploit.
std::unique_ptr<Pricer> MakePricer(const Model& model, Budget& budget);

/// GenerateColumns with that pricer.
ModelSolution SolveProfileLp(const Model& model,
                             const std::vector<Column>& start,
                             const StoppingRule& rule,
                             Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_PROFILE_LP_H
