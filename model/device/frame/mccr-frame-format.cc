// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-frame-format.h"

#include "../plan/mccr-frame-plan.h"

#include "ns3/ethernet-header.h"
#include "ns3/ethernet-trailer.h"
#include "ns3/node.h"

#include <cmath>

namespace ns3::mccr
{

int64_t
FillIdeal(Grant& grant, uint32_t maxFrameSize, Frame& frame)
{
    // Frames of equal airtime, each with its part of the bits, lose nothing to whole ticks.
    const double bitsLeft = grant.source->GetBitsLeft();
    const int64_t ticksLeft = grant.airtime.GetTicks();
    if (bitsLeft == 0 || ticksLeft == 0)
    {
        return 0;
    }
    const auto frames = static_cast<int64_t>(std::ceil(bitsLeft / (8.0 * maxFrameSize - 8)));
    const int64_t ticks = std::max<int64_t>(1, ticksLeft / std::max<int64_t>(1, frames));
    const double bitsAfter =
        bitsLeft * static_cast<double>(ticksLeft - ticks) / static_cast<double>(ticksLeft);
    // The difference is exact, so the frames add up to the grant's bits.
    frame.bits = bitsLeft - bitsAfter;
    frame.packet = grant.source->Take(frame.bits, frame);
    grant.airtime.TakeTicks(ticks);
    return frame.packet ? ticks : 0;
}

int64_t
FillFramed(Grant& grant, uint32_t maxFrameSize, Frame& frame)
{
    const auto fitting = static_cast<uint32_t>(grant.airtime.GetBits(8.0 * maxFrameSize) / 8);
    const uint32_t room = std::max(fitting, FRAME_OVERHEAD) - FRAME_OVERHEAD;
    const auto payload = grant.source->Take(8.0 * room, frame);
    if (!payload)
    {
        return 0;
    }
    EthernetHeader header(false);
    header.SetSource(frame.source);
    header.SetDestination(frame.destination);
    header.SetLengthType(frame.etherType);
    payload->AddHeader(header);
    EthernetTrailer trailer;
    trailer.EnableFcs(Node::ChecksumEnabled());
    trailer.CalcFcs(payload);
    payload->AddTrailer(trailer);
    frame.packet = payload;
    frame.bits = 8.0 * payload->GetSize();
    frame.hasHeader = true;
    return grant.airtime.TakeBits(frame.bits);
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
