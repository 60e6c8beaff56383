// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DURATIONS_H
#define MCCR_DURATIONS_H

#include "../../problem/mccr-mode.h"
#include "../core/mccr-budget.h"

#include "ns3/mccr-schedule.h"

namespace ns3::mccr
{

/**
 * Gives groups the durations that empty the queues soonest at their true rates, and lays them out.
 * What they leave short goes in greedy groups at the end.
 *
 * This is the LP over these groups. It is too dense for the simplex method, so an augmented
 * Lagrangian is lowered one duration at a time.
 *
 * @param seconds about how long each group should last
 * @param contributions about how many seconds each link adds to the length
 * @param ending the budget of those last groups, which may outlast the other
 */
Schedule FitDurations(const Problem& problem,
                      const std::vector<Group>& given,
                      double seconds,
                      std::vector<double> contributions,
                      Budget& budget,
                      Budget ending);

} // namespace ns3::mccr

#endif // MCCR_DURATIONS_H
