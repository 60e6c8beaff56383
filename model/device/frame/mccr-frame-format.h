// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FRAME_FORMAT_H
#define MCCR_FRAME_FORMAT_H

#include "mccr-grant.h"

namespace ns3::mccr
{

// The two EtherTypes that IEEE 802 keeps for experiments.
constexpr uint16_t BACKLOG_TYPE = 0x88b5;
constexpr uint16_t FRAGMENTS_TYPE = 0x88b6;

/// Takes the ideal MAC's next frame off a grant. Returns its ticks, or 0 if there is none.
int64_t FillIdeal(Grant& grant, uint32_t maxFrameSize, Frame& frame);

/// As FillIdeal, in whole bytes and with an Ethernet header and checksum.
int64_t FillFramed(Grant& grant, uint32_t maxFrameSize, Frame& frame);

/// The payload of a frame of either MAC.
Ptr<Packet> Unwrap(const Frame& frame);

} // namespace ns3::mccr

#endif // MCCR_FRAME_FORMAT_H
