// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MSDU_H
#define MCCR_MSDU_H

#include "ns3/mac48-address.h"
#include "ns3/mccr-priority.h"
#include "ns3/packet.h"

#include <memory>
#include <optional>
#include <set>
#include <vector>

namespace ns3::mccr
{

class Station;

/// What the copies of a relayed packet have in common. The set `reached` stands for the sequence
/// number by which a mesh finds duplicates.
struct MeshHeader
{
    uint32_t origin;                  //!< A device of its cell
    std::optional<uint32_t> target;   //!< Likewise; unset if it is for all
    const Station* targetStation;     //!< Null if it is for all
    Mac48Address group;               //!< To which frames go if it is for all
    std::set<const Station*> reached; //!< Those that have handed it up, and the origin
    uint32_t copies{1};               //!< Of a packet for all: those that are still queued
    uint32_t repairs{0};              //!< How often it was sent again for those that it missed
    /// The devices from its origin to its target, if its route was planned.
    std::shared_ptr<const std::vector<uint32_t>> route{};
};

/**
 * A MAC service data unit: a queued packet with its addresses. Frames point at it instead of
 * holding cuts of it, since ns-3 changes the uid of a packet that is cut and joined again while
 * packet metadata is on.
 */
struct Msdu
{
    Ptr<const Packet> packet;
    uint16_t protocol{0};
    Mac48Address source;      //!< Perhaps a host behind a bridge
    Mac48Address destination; //!< Likewise
    Priority priority{Priority::BEST_EFFORT};
    bool needsAddresses{false}; //!< Whether they differ from those of its frames
    bool isEcho{false};         //!< A broadcast on its second go, for the devices that lack it
    bool wasMissed{false};      //!< A broadcast that met a change of the air
    bool hasArrived{false};     //!< Whole, at the one device that it is addressed to
    bool isSettled{false};      //!< The sender will send no more of it
    bool isDropped{false};      //!< The sender has counted it as lost
    std::set<const void*> receivers{};        //!< Those that have it whole
    std::shared_ptr<MeshHeader> meshHeader{}; //!< Null without routing
    uint32_t relays{0};                       //!< That it has passed, this one included
    bool takesRoom{true}; //!< False once its sender keeps it only in case it is lost

    /// The same packet for another hop, with nothing sent yet.
    std::shared_ptr<Msdu> Renew() const
    {
        auto next = std::make_shared<Msdu>(Msdu{packet, protocol, source, destination, priority});
        next->meshHeader = meshHeader;
        next->relays = relays;
        return next;
    }
};

/// Some bytes of a packet, within a frame.
struct Fragment
{
    std::shared_ptr<Msdu> msdu;
    uint32_t offset;
    uint32_t size;
};

} // namespace ns3::mccr

#endif // MCCR_MSDU_H
