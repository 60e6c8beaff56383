// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_REASSEMBLY_H
#define MCCR_REASSEMBLY_H

#include "../frame/mccr-frame.h"

namespace ns3::mccr
{

/**
 * Puts the packets of one link together again. A packet goes up as soon as it is whole, so none
 * waits for another, and at most once. A partial one is discarded once the sender has moved on.
 */
class Reassembly
{
  public:
    struct Result
    {
        std::vector<std::shared_ptr<Msdu>> whole;
        std::vector<Ptr<const Packet>> abandoned; //!< As many bytes of each as had arrived
    };

    Reassembly();
    Reassembly(const Reassembly&) = delete;
    Reassembly& operator=(const Reassembly&) = delete;
    ~Reassembly();

    /// @param receiver tells this device from the others
    Result Unpack(const Frame& frame, const void* receiver);

  private:
    struct Partial;

    /// Returns whether the fragment's packet is whole now.
    bool Add(const Fragment& fragment);

    std::vector<Partial> m_partials;
};

} // namespace ns3::mccr

#endif // MCCR_REASSEMBLY_H
