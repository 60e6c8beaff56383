// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_BUSIEST_FIRST_H
#define MCCR_BUSIEST_FIRST_H

#include "mccr-fluid-run.h"

namespace ns3::mccr
{

/// How much the nodes with the most work left are favoured.
struct Urgency
{
    double steepness; //!< A node weighs its load over the highest, to this power
    bool isStrict;    //!< Whether the nodes with the highest load come before all else
    /// Unless 0, the seed of a random factor on each weight at each choice
    uint32_t seed{0};
};

/// On a tree with enough channels, this keeps the busiest node busy throughout, which is optimal.
constexpr Urgency BUSIEST_FIRST{4, true};

/// Goes on with groups that serve the nodes with the most work left, while the budget lasts.
void RunByLoad(const Problem& problem, FluidRun& run, Urgency urgency, Budget& budget);

/// As RunByLoad, on a copy of the run, whose schedule it returns.
Schedule FinishByLoad(const Problem& problem, FluidRun run, Urgency urgency, Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_BUSIEST_FIRST_H
