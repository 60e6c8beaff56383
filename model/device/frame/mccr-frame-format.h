// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FRAME_FORMAT_H
#define MCCR_FRAME_FORMAT_H

#include "mccr-frame.h"

namespace ns3::mccr
{

/// Takes the ideal MAC's next frame off a grant. Returns its ticks, or 0 if there is none.
int64_t FillIdeal(Grant& grant, uint32_t maxFrameSize, Frame& frame);

/// The bytes of payload that the framed MAC's next frame can have.
uint32_t GetRoom(const Grant& grant, uint32_t maxFrameSize);

/// Makes a payload the frame's packet, with an Ethernet header and checksum.
void Wrap(Ptr<Packet> payload, Frame& frame);

/// The payload of a frame of either MAC.
Ptr<Packet> Unwrap(const Frame& frame);

} // namespace ns3::mccr

#endif // MCCR_FRAME_FORMAT_H
