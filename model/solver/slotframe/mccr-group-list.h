// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_GROUP_LIST_H
#define MCCR_GROUP_LIST_H

#include "../../problem/mccr-mode.h"
#include "../../problem/radio/mccr-radio-model.h"
#include "../core/mccr-budget.h"

namespace ns3::mccr
{

/// Every group of some links in which all have a rate, but for the channels' symmetry. None if they
/// are too many.
std::vector<Group> ListGroups(const RadioModel& radio,
                              const std::vector<uint32_t>& links,
                              Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_GROUP_LIST_H
