// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-reassembly.h"

#include "mccr-fragment-header.h"

#include "ns3/sequence-number.h"

namespace ns3::mccr
{

Reassembly::Result
Reassembly::Unpack(Packet& payload, const Frame& frame)
{
    Result result;
    FragmentHeader header;
    for (const auto& tagCarrier : frame.tagCarriers)
    {
        payload.RemoveHeader(header);
        Partial& partial = m_partials[header.sequence];
        if (partial.tagCarrier && partial.tagCarrier->GetUid() != tagCarrier->GetUid())
        {
            // A listener that missed 65,536 packets must not mix two of one number.
            result.abandoned.emplace_back(Assemble(partial));
            partial = {};
        }
        partial.tagCarrier = tagCarrier;
        // A listener that only overhears may get the same bytes again, cut differently.
        const auto next = partial.byOffset.lower_bound(header.offset);
        const bool overlaps =
            (next != partial.byOffset.end() && next->first < header.offset + header.size) ||
            (next != partial.byOffset.begin() &&
             std::prev(next)->first + std::prev(next)->second->GetSize() > header.offset);
        if (!overlaps)
        {
            partial.byOffset[header.offset] = payload.CreateFragment(0, header.size);
            partial.bytes += header.size;
        }
        payload.RemoveAtStart(header.size);
        if (partial.bytes == header.packetSize)
        {
            result.whole.emplace_back(Assemble(partial), header.protocol);
            m_partials.erase(header.sequence);
        }
    }
    for (auto partial = m_partials.begin(); partial != m_partials.end();)
    {
        if (SequenceNumber16(partial->first) < SequenceNumber16(header.oldest))
        {
            result.abandoned.emplace_back(Assemble(partial->second));
            partial = m_partials.erase(partial);
        }
        else
        {
            ++partial;
        }
    }
    return result;
}

Ptr<Packet>
Reassembly::Assemble(const Partial& partial)
{
    auto packet = partial.tagCarrier->Copy();
    for (const auto& [offset, fragment] : partial.byOffset)
    {
        packet->AddAtEnd(fragment);
    }
    return packet;
}

} // namespace ns3::mccr
