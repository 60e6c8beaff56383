// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MODE_CLIMB_H
#define MCCR_MODE_CLIMB_H

#include "../../problem/mccr-mode.h"
#include "../core/mccr-budget.h"
#include "mccr-weighted-group.h"

namespace ns3::mccr
{

/// A group that no small change improves.
struct Summit
{
    Group modes;
    double value{0};
    double work{0}; //!< That it took to find
};

/**
 * Local search over links, each in its best mode. Its steps do not grow with the number of
 * channels, and it needs no matrix of its own. Any thread may run it, as it spends nothing of the
 * budget.
 * @param group where it starts
 * @param links those that may join
 * @param kicks how often to force links in at random, climb again, and keep the better
 */
Summit ClimbModes(WeightedGroup& group,
                  const std::vector<uint32_t>& links,
                  int kicks,
                  uint32_t seed,
                  TaskBudget budget);

} // namespace ns3::mccr

#endif // MCCR_MODE_CLIMB_H
