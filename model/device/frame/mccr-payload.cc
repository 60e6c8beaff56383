// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-payload.h"

#include "ns3/tag.h"

namespace ns3::mccr
{

namespace
{

void
CopyByteTags(const Packet& from, uint32_t place, Packet& to)
{
    for (auto tags = from.GetByteTagIterator(); tags.HasNext();)
    {
        const auto item = tags.Next();
        if (item.GetTypeId().HasConstructor())
        {
            const std::unique_ptr<ObjectBase> object(item.GetTypeId().GetConstructor()());
            auto& tag = dynamic_cast<Tag&>(*object);
            item.GetTag(tag);
            to.AddByteTag(tag, place + item.GetStart(), place + item.GetEnd());
        }
    }
}

} // namespace

void
Payload::Append(const Fragment& fragment, uint64_t sequence, uint64_t oldest)
{
    const auto& [msdu, offset, size] = fragment;
    for (uint64_t field : std::initializer_list<uint64_t>{msdu->protocol,
                                                          sequence,
                                                          oldest,
                                                          msdu->packet->GetSize(),
                                                          offset,
                                                          size})
    {
        m_bytes.push_back(static_cast<uint8_t>(field >> 8));
        m_bytes.push_back(static_cast<uint8_t>(field));
    }
    for (const auto& address : {msdu->destination, msdu->source})
    {
        if (msdu->needsAddresses)
        {
            m_bytes.resize(m_bytes.size() + 6);
            address.CopyTo(&m_bytes[m_bytes.size() - 6]);
        }
    }
    const auto place = static_cast<uint32_t>(m_bytes.size());
    m_pieces.emplace_back(place,
                          size == msdu->packet->GetSize()
                              ? msdu->packet
                              : Ptr<const Packet>(msdu->packet->CreateFragment(offset, size)));
    m_bytes.resize(place + size);
    m_pieces.back().second->CopyData(m_bytes.data() + place, size);
}

Ptr<Packet>
Payload::ToPacket() const
{
    auto packet = Create<Packet>(m_bytes.data(), m_bytes.size());
    for (const auto& [place, piece] : m_pieces)
    {
        CopyByteTags(*piece, place, *packet);
    }
    return packet;
}

} // namespace ns3::mccr
