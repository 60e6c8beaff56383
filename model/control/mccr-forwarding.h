// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FORWARDING_H
#define MCCR_FORWARDING_H

#include "mccr-managed-network.h"

#include "ns3/mccr-network-view.h"

namespace ns3::mccr
{

// Relaying below IP. A packet for one device follows a planned route if it has one, and else the
// routes of least airtime hop by hop. One for all spreads along the tree of those from its origin.

/// See Cell::GetNextHop.
Mac48Address RoutePacket(ManagedNetwork& network, uint32_t sender, Msdu& msdu);

/// See Cell::Forward.
void ForwardPacket(ManagedNetwork& network, uint32_t device, const Msdu& msdu);

/// Once the last copy of a packet for all has left, sends it again where motion or a loss kept it
/// from a device.
void RepairFlood(ManagedNetwork& network, const Msdu& msdu);

/// Before a decision: renews routes that are stale or broken, and moves the waiting packets on to
/// the new ones.
void Reroute(ManagedNetwork& network, const std::set<uint32_t>& waiting);

/// Sets a backlog's hops and its route's rate from the first packets of its queue.
void DescribeRoutes(ManagedNetwork& network,
                    const MccrChannelReader& reader,
                    const TxQueue& queue,
                    Backlog& backlog);

} // namespace ns3::mccr

#endif // MCCR_FORWARDING_H
