// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_COLUMN_GENERATION_H
#define MCCR_COLUMN_GENERATION_H

#include "../core/mccr-model.h"
#include "../core/mccr-pricer.h"
#include "mccr-model-solution.h"

namespace ns3::mccr
{

/**
 * Solves a model by generating the columns and the rows of the profile LP.
 *
 * If no column is worth more than v at some prices, those prices over v are feasible in the
 * paper's dual (2). So every exhaustive pricing gives a lower bound, however early it comes.
 */
ModelSolution GenerateColumns(const Model& model,
                              Pricer& pricer,
                              const std::vector<Column>& start,
                              const StoppingRule& rule,
                              Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_COLUMN_GENERATION_H
