// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_BASELINES_H
#define MCCR_BASELINES_H

#include "../core/mccr-budget.h"
#include "mccr-fluid-run.h"

#include "ns3/mccr-schedule.h"

namespace ns3::mccr
{

// If the budget runs out, these schedules leave backlog, which Incumbent then sends link by link.

/// All links send until they are empty, except those that a conflict or a rate of 0 keeps waiting.
Schedule ScheduleAllAtOnce(const Problem& problem, Budget& budget);

/// Runs a group found greedily by backlog times rate until a queue empties, and starts again.
Schedule ScheduleGreedily(const Problem& problem, Budget& budget, Haste haste = Haste::NONE);

/// As ScheduleGreedily, for what a run has left.
void FinishGreedily(const Problem& problem,
                    FluidRun& run,
                    Budget& budget,
                    Haste haste = Haste::NONE);

} // namespace ns3::mccr

#endif // MCCR_BASELINES_H
