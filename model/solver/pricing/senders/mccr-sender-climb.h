// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SENDER_CLIMB_H
#define MCCR_SENDER_CLIMB_H

#include "../../../problem/radio/mccr-sender-table.h"
#include "../../core/mccr-budget.h"

namespace ns3::mccr
{

/// A set of senders that no small change improves.
struct Peak
{
    std::vector<uint32_t> active;
    double value{0};
    double work{0}; //!< That it took to find
};

/**
 * Local search: adds, drops and swaps senders while the worth grows and the budget lasts.
 * @param kicks how often to force senders in at random, climb again, and keep the better
 */
Peak ClimbSenders(const Senders& senders,
                  std::vector<uint32_t> start,
                  int kicks,
                  uint32_t seed,
                  TaskBudget budget);

} // namespace ns3::mccr

#endif // MCCR_SENDER_CLIMB_H
