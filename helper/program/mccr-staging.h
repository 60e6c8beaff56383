// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STAGING_H
#define MCCR_STAGING_H

#include "../../model/io/mccr-result.h"

#include "ns3/mccr-helper.h"

namespace ns3::mccr
{

/**
 * A scenario's problem, from the same loss model as its channel. It creates no nodes, since a
 * million of them would not fit in memory. An Error about a link names its line and its nodes.
 */
Problem MakeProblem(const Scenario& scenario);

/// A helper with the scenario's radio and channel, for nodes from CreateNodes.
MccrHelper MakeHelper(const Scenario& scenario, const NodeContainer& nodes);

/// Whether simulating a schedule takes no more than a few tens of seconds.
bool IsQuickToSimulate(const Result& result);

/// Makes ns-3's clock fine enough for a schedule. It can be done once, before any simulation.
void FitClock(const Schedule& schedule);

/// Plays the result's schedule in a new simulation, and sets its outcome and backlog.
void Simulate(Result& result);

} // namespace ns3::mccr

#endif // MCCR_STAGING_H
