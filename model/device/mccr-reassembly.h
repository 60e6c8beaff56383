// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_REASSEMBLY_H
#define MCCR_REASSEMBLY_H

#include "mccr-frame.h"

#include <map>

namespace ns3::mccr
{

/**
 * Puts the packets of one link together again. A packet goes up as soon as it is whole, so none
 * waits for another, and a partial one is discarded when the sender says it has moved past it.
 */
class Reassembly
{
  public:
    struct Result
    {
        std::vector<std::pair<Ptr<Packet>, uint16_t>> whole; //!< With their protocols
        std::vector<Ptr<const Packet>> abandoned;            //!< What had arrived of each
    };

    /// @param payload the frame's fragments, which this consumes
    Result Unpack(Packet& payload, const Frame& frame);

  private:
    struct Partial
    {
        Ptr<const Packet> tagCarrier;
        std::map<uint16_t, Ptr<Packet>> byOffset;
        uint32_t bytes{0};
    };

    static Ptr<Packet> Assemble(const Partial& partial);

    std::map<uint16_t, Partial> m_partials; //!< By sequence number
};

} // namespace ns3::mccr

#endif // MCCR_REASSEMBLY_H
