// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RUSSIAN_DOLLS_H
#define MCCR_RUSSIAN_DOLLS_H

#include "../../problem/radio/mccr-radio-model.h"
#include "../../problem/radio/mccr-sender-table.h"
#include "../core/mccr-budget.h"

namespace ns3::mccr
{

/// The senders at one level on one channel that are about as hard to search as one with all modes.
double GetBreadth(const RadioModel& radio);

/// Takes senders that are the best so far; returns the value up to which the search may prune.
using GroupSink = std::function<double(const std::vector<uint32_t>&)>;

/**
 * Depth-first branch and bound for the senders of the highest sum of weight times true rate.
 *
 * No sender gains from another, so a group's value is at most the sum of its parts' values. The
 * search finds the best group among the last sender, the last two, and so on; each of these "dolls"
 * then bounds what its senders can add to any group. A sender that lowers a group's value is still
 * explored, since it may pay in a larger one. A group with an idle member is not.
 *
 * @return a value that no group exceeds, even if the budget ran out
 */
double BoundByRussianDolls(const SenderTable& senders, Budget& budget, const GroupSink& sink);

} // namespace ns3::mccr

#endif // MCCR_RUSSIAN_DOLLS_H
