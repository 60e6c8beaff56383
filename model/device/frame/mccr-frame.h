// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FRAME_H
#define MCCR_FRAME_H

#include "../mac/mccr-msdu.h"
#include "../phy/mccr-radio-mode.h"

#include "ns3/mac48-address.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/spectrum-signal-parameters.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

namespace ns3::mccr
{

class PayloadSource;

/// How much worse than its model a link is planned to be, or was found to be.
struct Reserve
{
    double GetTotal() const
    {
        return fade * (1 + noise);
    }

    double fade{1};  //!< The factor by which its signal is weaker
    double noise{0}; //!< Foreign power at its receiver, over the noise
};

/// A device that a grant's frames are meant for.
struct Listener
{
    Station* station;
    double snr{0};   //!< By the planner's model; 0 if the rate was not chosen by it
    Reserve reserve; //!< What the rate allows for
};

/// All that a grant's frames are meant for.
struct Audience
{
    /// Null if the frames are not meant for this one.
    const Listener* Find(const Station* station) const
    {
        const auto found = std::lower_bound(
            listeners.begin(),
            listeners.end(),
            station,
            [](const Listener& a, const Station* b) { return std::less<>()(a.station, b); });
        return found != listeners.end() && found->station == station ? &*found : nullptr;
    }

    std::vector<Listener> listeners; //!< In the order of their pointers
    bool isStale{false};             //!< The rate is known to fail, so the grant ends
};

/// Some bits from one of the queues of a played backlog.
struct Portion
{
    uint32_t queue;
    double bits;
};

/// What one transmission of the PHY carries.
struct Frame
{
    Ptr<const Packet> packet;
    double bits{0}; //!< On the air; for the ideal MAC not a whole number
    Mac48Address source;
    Mac48Address destination;
    const Station* sender{nullptr};
    const void* cell{nullptr}; //!< The controller that granted it, if any
    std::shared_ptr<Audience> audience;
    RadioMode mode;
    bool hasHeader{false};
    bool needsAck{false}; //!< Whether its sender waits for an acknowledgement on the air

    std::shared_ptr<PayloadSource> payloadSource; //!< Fills in the next three, and reads them
    uint16_t etherType{0};
    std::vector<Fragment> fragments; //!< If the payload is packets
    std::vector<Portion> portions;   //!< If it is bits of a backlog

    /// Set by the addressed MAC, if the frame has arrived whole.
    mutable std::optional<Time> arrival;
    /// Whether the sender knows that it has arrived. Without needsAck, it knows at once.
    mutable bool acknowledged{false};
    /// The tick by which the PHYs will have judged the frame, and any acknowledgement of it.
    mutable int64_t judgedAt{0};
    /// Set by the sending PHY if it is switched off before the end.
    mutable bool isCutShort{false};
};

/// A frame on a spectrum channel.
struct SignalParameters : public SpectrumSignalParameters
{
    Ptr<SpectrumSignalParameters> Copy() const override
    {
        return Create<SignalParameters>(*this);
    }

    std::shared_ptr<const Frame> frame;
};

/// Names one of a MAC's queues.
struct QueueKey
{
    bool operator<(const QueueKey& other) const
    {
        return std::tie(nextHop, isFirstCall, isRelayed) <
               std::tie(other.nextHop, other.isFirstCall, other.isRelayed);
    }

    Mac48Address nextHop;
    bool isFirstCall{false}; //!< Broadcasts that find neighbours, which go to the near ones first
    bool isRelayed{false};   //!< Packets of other devices
};

/// The bounds of a propagation delay.
struct DelayRange
{
    int64_t least; //!< Ticks
    int64_t most;  //!< Ticks, with the MAC's Guard
};

} // namespace ns3::mccr

#endif // MCCR_FRAME_H
