// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SAVED_SCHEDULE_H
#define MCCR_SAVED_SCHEDULE_H

#include "mccr-scenario-flags.h"
#include "model/io/result/mccr-result-writer.h"

namespace ns3::mccr
{

/**
 * Loads a saved schedule, applies the radio flags that were given, and checks it. The saved
 * bound is kept only if the scenario is still the one for which it was proved.
 */
ScheduleResult LoadSchedule(const std::string& path, const ScenarioFlags& flags);

} // namespace ns3::mccr

#endif // MCCR_SAVED_SCHEDULE_H
