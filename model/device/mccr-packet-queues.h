// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PACKET_QUEUES_H
#define MCCR_PACKET_QUEUES_H

#include "mccr-reassembly.h"
#include "mccr-tx-queue.h"

namespace ns3::mccr
{

/// One MAC's packets on their way out and in.
struct PacketQueues
{
    std::map<Mac48Address, TxQueue> out;                            //!< By destination
    std::map<std::pair<Mac48Address, Mac48Address>, Reassembly> in; //!< By source and destination
};

} // namespace ns3::mccr

#endif // MCCR_PACKET_QUEUES_H
