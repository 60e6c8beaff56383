// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_GRANT_H
#define MCCR_GRANT_H

#include "mccr-airtime.h"
#include "mccr-frame.h"

#include <functional>

namespace ns3::mccr
{

/// What the frames of one grant carry: a queue's packets, or the bits of a played backlog. The MAC
/// cuts, sends and receives all frames alike, and leaves their payload to this.
class PayloadSource
{
  public:
    virtual ~PayloadSource() = default;

    virtual Mac48Address GetDestination() const = 0;

    /// The grant has begun.
    /// @param send starts its first frame, and keeps the source alive; call it within the tick
    virtual void Start(const std::function<void()>& send) = 0;

    /// The bits that the ideal MAC is to spread over what is left of the grant.
    virtual double GetBitsLeft() const = 0;

    /// The next payload, of at most so many bits, or null if there is none. Notes in the frame what
    /// the payload is.
    virtual Ptr<Packet> Take(double bits, Frame& frame) = 0;

    /// The frame with the payload last taken goes on the air now.
    virtual void NoteSent(const std::shared_ptr<const Frame>& frame, Time airtime, Time guard) = 0;

    /// A radio has received one of its frames whole. The frame may be addressed to another.
    virtual void Deliver(const Frame& frame, Station& receiver) = 0;

    /// A frame that needs an acknowledgement has arrived, and is now acknowledged or given up.
    virtual void NoteAckResult(const Frame& frame) = 0;
};

/// A controller's hold on the grants that it has handed out.
struct Lease
{
    bool isRevoked{false};   //!< No further frame starts
    int64_t sendingUntil{0}; //!< The tick by which every frame that has started has been sent
    int64_t busyUntil{0};    //!< The tick by which every frame that has started has arrived
};

/// A time in which one MAC may send from one source.
struct Grant
{
    std::shared_ptr<PayloadSource> source;
    std::shared_ptr<Audience> audience;
    Airtime airtime{};
    RadioMode mode{};
    Time guard{};                   //!< After this long its frames have arrived everywhere
    std::shared_ptr<Lease> lease{}; //!< Null if it cannot be taken back
};

} // namespace ns3::mccr

#endif // MCCR_GRANT_H
