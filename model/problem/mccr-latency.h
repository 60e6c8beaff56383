// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LATENCY_H
#define MCCR_LATENCY_H

#include "mccr-relay-queues.h"

#include "ns3/mccr-schedule.h"

#include <functional>

namespace ns3::mccr
{

/// Takes a transmission, whose start counts from the first frame's, and the bits that it carries.
using CarryBits =
    std::function<void(const Transmission&, const std::vector<RelayQueues::LegBits>&)>;

/**
 * Repeats a frame of whole slots until no bit moves. A link that the frame gives less than its load
 * sends no more than that in all, so that repeating hides no fault.
 * @param carry called for each transmission that finds bits to send, by start
 */
void RepeatFrame(Schedule frame, double slot, RelayQueues& queues, const CarryBits& carry);

/**
 * For each flow, the seconds from the start of the first frame to the end of the slot in which its
 * last bit arrives. It is 0 without bits, and infinite if some never arrive.
 */
std::vector<double> GetLatencies(Schedule frame,
                                 double slot,
                                 RelayQueues queues,
                                 std::size_t flows);

/// As the other overload, for the routes of a plan. Throws FlowError if they are not of its hops.
std::vector<double> GetLatencies(const Schedule& frame,
                                 double slot,
                                 const RoutePlan& plan,
                                 std::size_t flows);

/// The greatest of some latencies; 0 of none.
double GetGreatest(const std::vector<double>& latencies);

/// A fault for each of the first flows that do not arrive within one frame.
std::vector<std::string> FindLateFlows(const std::vector<double>& latencies, double length);

} // namespace ns3::mccr

#endif // MCCR_LATENCY_H
