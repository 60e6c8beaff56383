// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SCHEDULE_H
#define MCCR_SCHEDULE_H

#include "ns3/mccr-problem.h"

#include <string>
#include <vector>

namespace ns3::mccr
{

/**
 * @ingroup mccr
 * One link sending at one rate for a while.
 */
struct Transmission
{
    uint32_t link;   //!< The link's number
    double start;    //!< Seconds from the schedule's start
    double duration; //!< Seconds
    double rate;     //!< bit/s
};

/// Transmissions in any order.
using Schedule = std::vector<Transmission>;

/**
 * @ingroup mccr
 * @param schedule a schedule
 * @return the end of its last transmission, in seconds
 */
double GetLength(const Schedule& schedule);

/**
 * @ingroup mccr
 * Checks any schedule against the true rates: each queue is emptied, no node has two jobs at
 * once, and no rate exceeds what the worst SINR during its transmission allows.
 *
 * Rates and demands hold to 1e-9, relatively. Times hold to 1e-12 of the length, so a
 * transmission shorter than twice that counts for nothing.
 *
 * @param problem the problem
 * @param schedule the schedule
 * @return up to ten faults, each naming its link and time; none if the schedule is feasible
 */
std::vector<std::string> CheckSchedule(const Problem& problem, const Schedule& schedule);

} // namespace ns3::mccr

#endif // MCCR_SCHEDULE_H
