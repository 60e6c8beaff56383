// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TUNED_SOLVE_H
#define MCCR_TUNED_SOLVE_H

#include "core/mccr-tuning.h"

#include "ns3/mccr-solution.h"

namespace ns3::mccr
{

/// Solve, with other tuning values than the defaults.
Solution SolveTuned(const Problem& problem, const Options& options, const Tuning& tuning);

} // namespace ns3::mccr

#endif // MCCR_TUNED_SOLVE_H
