// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_CHECK_H
#define MCCR_CHECK_H

#include "mccr-deadline.h"
#include "mccr-workers.h"

#include "ns3/mccr-schedule.h"

namespace ns3::mccr
{

/// A check lists no more than this many.
constexpr std::size_t MOST_FAULTS = 10;

/// CheckSchedule, which a deadline can cut short.
std::vector<std::string> FindFaults(const Problem& problem,
                                    const Schedule& schedule,
                                    const Deadline& deadline,
                                    Workers& workers);

} // namespace ns3::mccr

#endif // MCCR_CHECK_H
