// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DROP_REASON_H
#define MCCR_DROP_REASON_H

#include "ns3/packet.h"

#include <iosfwd>

namespace ns3::mccr
{

/**
 * @ingroup mccr-device
 * Why a frame or a packet was lost.
 */
enum class DropReason
{
    LOW_SINR,      //!< PHY: the SINR that the frame met could not carry it
    HALF_DUPLEX,   //!< PHY: the radio was sending
    RECEIVER_BUSY, //!< PHY: with single reception, another frame came first
    RADIO_OFF,     //!< PHY: the radio was asleep or off, or the sender was switched off
    QUEUE_FULL,    //!< Sending MAC: no room for the packet
    TOO_LARGE,     //!< Sending MAC: the packet exceeds the MTU
    UNREACHABLE,   //!< Sending MAC: the destination is unknown, out of range or without a grant
    RETRY_LIMIT,   //!< Sending MAC: a part of the packet was lost too often
    INCOMPLETE,    //!< Receiving MAC: the rest of the packet will not come
    WRONG_CHANNEL, //!< PHY: the radio was tuned to another channel
    ACK_LOST,      //!< Sending PHY: the frame arrived, but its acknowledgement did not
    EXCEEDS_CELL,  //!< Sending MAC: no cell of the slotframe can hold the whole packet
};

/**
 * @ingroup mccr-device
 * Prints a name such as "low-sinr".
 * @param os the stream
 * @param reason the reason
 * @return the stream
 */
std::ostream& operator<<(std::ostream& os, DropReason reason);

/**
 * @ingroup mccr-device
 * The signature of the trace sources for drops.
 * @param packet the frame or packet
 * @param reason why it was lost
 */
using DropTracedCallback = void (*)(Ptr<const Packet> packet, DropReason reason);

} // namespace ns3::mccr

#endif // MCCR_DROP_REASON_H
