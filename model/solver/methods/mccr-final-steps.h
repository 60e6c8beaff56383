// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FINAL_STEPS_H
#define MCCR_FINAL_STEPS_H

#include "../core/mccr-budget.h"

namespace ns3::mccr
{

// What a solve does with a schedule whose length is settled. Each step leaves it feasible, and as
// it was if the deadline comes first.

/// With slots and relays: makes the greatest latency less.
void ShortenLatency(const Problem& problem, Budget& budget, Solution& solution);

/// Takes the lower levels that cost no time, and no latency.
void SavePower(const Problem& problem, Budget& budget, Solution& solution);

/// Those of a solution's flows under a schedule of its hops; none without slots and routes.
std::vector<double> MeasureLatencies(const Problem& problem,
                                     const Solution& solution,
                                     const Schedule& schedule);

} // namespace ns3::mccr

#endif // MCCR_FINAL_STEPS_H
