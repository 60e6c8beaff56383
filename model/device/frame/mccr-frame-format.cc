// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-frame-format.h"

#include "../plan/mccr-frame-plan.h"

#include "ns3/ethernet-header.h"
#include "ns3/ethernet-trailer.h"
#include "ns3/node.h"

#include <cmath>

namespace ns3::mccr
{

// The two EtherTypes that IEEE 802 keeps for experiments.
static constexpr uint16_t BACKLOG_TYPE = 0x88b5;
static constexpr uint16_t FRAGMENTS_TYPE = 0x88b6;

int64_t
FillIdeal(Grant& grant, uint32_t maxFrameSize, Frame& frame)
{
    // Frames of equal airtime, each with its part of the bits, lose nothing to whole ticks.
    const int64_t ticksLeft = grant.airtime.GetTicks();
    const double frames = std::ceil(grant.bits / (8.0 * maxFrameSize - 8));
    const int64_t ticks =
        std::max<int64_t>(1, ticksLeft / std::max<int64_t>(1, static_cast<int64_t>(frames)));
    const double bitsAfter =
        grant.bits * static_cast<double>(ticksLeft - ticks) / static_cast<double>(ticksLeft);
    // Both differences are exact, so the frames add up to the grant's bits.
    frame.bits = grant.bits - bitsAfter;
    grant.bits -= frame.bits;
    grant.airtime.TakeTicks(ticks);
    frame.packet = Create<Packet>(static_cast<uint32_t>(std::ceil(frame.bits / 8)));
    return frame.bits > 0 ? ticks : 0;
}

uint32_t
GetRoom(const Grant& grant, uint32_t maxFrameSize)
{
    const auto fitting = static_cast<uint32_t>(grant.airtime.GetBits(8.0 * maxFrameSize) / 8);
    return std::max(fitting, FRAME_OVERHEAD) - FRAME_OVERHEAD;
}

void
Wrap(Ptr<Packet> payload, Frame& frame)
{
    EthernetHeader header(false);
    header.SetSource(frame.source);
    header.SetDestination(frame.destination);
    header.SetLengthType(frame.tally ? BACKLOG_TYPE : FRAGMENTS_TYPE);
    payload->AddHeader(header);
    EthernetTrailer trailer;
    trailer.EnableFcs(Node::ChecksumEnabled());
    trailer.CalcFcs(payload);
    payload->AddTrailer(trailer);
    frame.packet = payload;
    frame.bits = 8.0 * payload->GetSize();
    frame.hasHeader = true;
}

Ptr<Packet>
Unwrap(const Frame& frame)
{
    auto payload = frame.packet->Copy();
    if (frame.hasHeader)
    {
        EthernetHeader header(false);
        EthernetTrailer trailer;
        payload->RemoveHeader(header);
        payload->RemoveTrailer(trailer);
    }
    return payload;
}

} // namespace ns3::mccr
