// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STRATEGY_H
#define MCCR_STRATEGY_H

#include "mccr-solve-state.h"

namespace ns3::mccr
{

/// Runs the stages that suit a problem and its method, within the incumbent's budget.
/// @param traits that the solve has beside its own
void RunStrategy(SolveState& state, uint32_t traits = 0);

/// Whether any strategy has a stage of this name.
bool IsStage(const std::string& name);

} // namespace ns3::mccr

#endif // MCCR_STRATEGY_H
