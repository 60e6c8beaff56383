// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EMANE_RECEIVER_H
#define MCCR_EMANE_RECEIVER_H

#include "mccr-roster.h"

namespace ns3::mccr
{

/// Throws Error if a link without relays is under the noise, where EMANE drops every frame.
void RequireAudibleLinks(const NetworkScenario& scenario);

/**
 * EMANE's receiver takes one frame in a slot: the earliest on its frequency that is above the
 * noise, whoever it is for. Throws Error, naming the flags that plan for that, if it would lose a
 * frame. Warns if it keeps them all only while it knows the delays.
 */
void CheckEmaneReceivers(const ScheduleResult& result,
                         const Roster& roster,
                         ExportMessages& messages);

} // namespace ns3::mccr

#endif // MCCR_EMANE_RECEIVER_H
