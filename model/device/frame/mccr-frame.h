// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FRAME_H
#define MCCR_FRAME_H

#include "../../problem/mccr-power-sum.h"
#include "../mac/mccr-freight.h"
#include "../mac/mccr-msdu.h"
#include "../phy/mccr-radio-mode.h"
#include "mccr-airtime.h"

#include "ns3/mac48-address.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/spectrum-signal-parameters.h"

#include <memory>
#include <vector>

namespace ns3::mccr
{

/// What became of one link's backlog. The sender counts what leaves, the receiver what arrives.
struct Tally
{
    uint64_t sentFrames{0};
    uint64_t receivedFrames{0};
    PowerSum deliveredBits; //!< Exact, although an ideal frame's bits are fractional
    Time lastReception;
};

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

/// What one transmission of the PHY carries.
struct Frame
{
    Ptr<const Packet> packet;
    double bits{0}; //!< On the air; for the ideal MAC not a whole number
    Mac48Address source;
    Mac48Address destination;
    const Station* sender{nullptr};
    const void* cell{nullptr}; //!< Its controller, if any. The frames of other cells are foreign.
    std::shared_ptr<Audience> audience;
    RadioMode mode;
    bool hasHeader{false};
    std::shared_ptr<Tally> tally; //!< Set if the payload is a backlog, and not queued packets

    std::shared_ptr<Freight> freight; //!< Set if that backlog is relayed
    std::vector<Consignment> load;    //!< Its part of the freight
    std::vector<Fragment> fragments;

    /// Set by the addressed MAC. This stands for an acknowledgement that costs nothing.
    mutable bool acknowledged{false};
    /// Set by the addressed PHY: the tick at which it will have judged the frame.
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

/// A controller's hold on the grants that it has handed out.
struct Lease
{
    bool isRevoked{false};   //!< No further frame starts
    int64_t sendingUntil{0}; //!< The tick by which every frame that has started has been sent
    int64_t busyUntil{0};    //!< The tick by which every frame that has started has arrived
};

/// The bounds of a propagation delay.
struct DelayRange
{
    int64_t least; //!< Ticks
    int64_t most;  //!< Ticks, with the MAC's Guard
};

/// A time in which one MAC may send from one queue.
struct Grant
{
    Airtime airtime;
    QueueKey queue;
    std::shared_ptr<Audience> audience;
    Time guard;                   //!< After this long its frames have arrived everywhere
    std::shared_ptr<Lease> lease; //!< Null if it cannot be taken back

    /// If set, the grant carries these bits of a backlog instead of queued packets.
    std::shared_ptr<Tally> tally;
    double bits{0};
    /// If set too, it carries what its sender has of these when it starts.
    std::shared_ptr<Freight> freight{nullptr};

    RadioMode mode{};
    bool freesRoom{false}; //!< Whether packets give up their room once sent, not once settled
};

} // namespace ns3::mccr

#endif // MCCR_FRAME_H
