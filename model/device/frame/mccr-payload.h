// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PAYLOAD_H
#define MCCR_PAYLOAD_H

#include "../mac/mccr-msdu.h"
#include "../plan/mccr-frame-plan.h"

#include <vector>

namespace ns3::mccr
{

/// Before each fragment: protocol, packet number, oldest number still open, size, offset, length.
constexpr uint32_t FRAGMENT_HEADER_SIZE = 12;

/// The bytes of a frame with one empty fragment.
constexpr uint32_t PACKET_FRAME_OVERHEAD = FRAME_OVERHEAD + FRAGMENT_HEADER_SIZE;

/// With the packet's own two addresses, if it needs them.
inline uint32_t
GetHeaderSize(const Msdu& msdu)
{
    return FRAGMENT_HEADER_SIZE + (msdu.needsAddresses ? 12 : 0);
}

/**
 * The bytes and byte tags of a frame's fragments, as the PHY's traces show them. It is written as
 * plain bytes, since ns-3's packet metadata overflows at 64 KiB and then loops for ever.
 */
class Payload
{
  public:
    /// @param oldest no part of a packet with a lower number will follow
    void Append(const Fragment& fragment, uint64_t sequence, uint64_t oldest);

    Ptr<Packet> ToPacket() const;

  private:
    std::vector<uint8_t> m_bytes;
    std::vector<std::pair<uint32_t, Ptr<const Packet>>> m_pieces; //!< With their places
};

} // namespace ns3::mccr

#endif // MCCR_PAYLOAD_H
