// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STAGING_H
#define MCCR_STAGING_H

#include "model/io/result/mccr-result-writer.h"

#include "ns3/mccr-helper.h"

namespace ns3::mccr
{

/// A helper with the scenario's radio and channel, for nodes from CreateNodes.
MccrHelper MakeHelper(const NetworkScenario& scenario, const NodeContainer& nodes);

/// In how many batches a schedule can be simulated within a few tens of seconds; 0 if not even in
/// one.
uint32_t CountQuickBatches(const ScheduleResult& result);

/// Makes ns-3's clock fine enough for a schedule. It can be done once, before any simulation.
void FitClock(const ScheduleResult& result);

/**
 * Plays the result's schedule in a new simulation, and sets its outcome and backlog.
 * @param isStopped asked again and again; once it is true, the result is left without an outcome
 * @return false if it took fewer batches than it would have chosen
 */
bool Simulate(
    ScheduleResult& result,
    uint32_t mostBatches = UINT32_MAX,
    const std::function<bool()>& isStopped = [] { return false; });

} // namespace ns3::mccr

#endif // MCCR_STAGING_H
