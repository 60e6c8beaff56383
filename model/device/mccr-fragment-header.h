// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FRAGMENT_HEADER_H
#define MCCR_FRAGMENT_HEADER_H

#include "ns3/header.h"

namespace ns3::mccr
{

/// Stands before each piece of a packet within a frame.
class FragmentHeader : public Header
{
  public:
    static constexpr uint32_t SIZE = 12;

    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

    uint16_t protocol{0};
    uint16_t sequence{0};   //!< The packet's number on its link
    uint16_t oldest{0};     //!< No part of an earlier packet will follow
    uint16_t packetSize{0}; //!< Bytes
    uint16_t offset{0};
    uint16_t size{0};
};

} // namespace ns3::mccr

#endif // MCCR_FRAGMENT_HEADER_H
