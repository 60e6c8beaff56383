// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STATION_H
#define MCCR_STATION_H

#include "../phy/mccr-transceiver.h"
#include "../plan/mccr-frame-plan.h"
#include "mccr-packet-layer.h"

namespace ns3::mccr
{

/// The attributes of an MccrMac.
struct MacSettings
{
    bool framed{false};
    uint32_t maxFrameSize{0};
    Time guard;
    QueueSize maxQueueSize;
    uint32_t maxRetries{0};
    bool sleep{false};
    bool priorities{true};
};

/// All that a MAC knows of its controller. Devices go by their numbers there.
class Cell
{
  public:
    virtual ~Cell() = default;

    /// The radio that takes a packet towards its destination, or a group address. With routing,
    /// this gives the packet its mesh header.
    virtual Mac48Address GetNextHop(uint32_t sender, Msdu& msdu) = 0;

    /// A packet with a mesh header has reached a device. The cell decides whether it goes on.
    virtual void Forward(uint32_t device, const Msdu& msdu) = 0;

    /// A copy of a packet for all has been sent, or dropped by a relay.
    virtual void NoteFlooded(const Msdu& msdu) = 0;

    /// A radio has been switched on or off.
    virtual void NoteSwitch() = 0;

    virtual void NoteQueued(uint32_t sender, const QueueKey& key, Priority priority) = 0;

    /// A frame's fate is known, so some of it may wait again.
    virtual void NoteSettled(uint32_t sender) = 0;

    virtual void NoteMeasurement(uint32_t sender,
                                 uint32_t receiver,
                                 const Frame& frame,
                                 const Measurement& measurement) = 0;
};

/// The working part of an MccrMac. It cuts its grants into frames, whatever they carry, and tunes
/// and wakes the radio.
class Station : public PhyUser
{
  public:
    /// The trace sources of the MccrMac.
    struct Traces
    {
        TracedCallback<Ptr<const Packet>>& enqueue;
        TracedCallback<Ptr<const Packet>>& tx;
        TracedCallback<Ptr<const Packet>>& rx;
        TracedCallback<Ptr<const Packet>, DropReason>& drop;
    };

    /// What the MAC tells its device.
    struct Upper
    {
        std::function<void(const Msdu&, Ptr<const Packet> copy)> receive;
        std::function<void(const Msdu&)> sent;
        std::function<void(int32_t bytes)> queueChanged;
        std::function<void()> linkChanged;
    };

    explicit Station(const Traces& sources);

    void Attach(Ptr<MccrPhy> phy, Upper device);
    void Dispose();

    /// @param controller owns the cell, and is kept alive from here
    void Join(Ptr<Object> controller, Cell& cell, uint32_t number);

    /// The MAC's framing, with a guard that covers this propagation delay, and with
    /// acknowledgements the way back too.
    Framing GetFraming(Time longestDelay) const;

    /// Gives the MAC a grant that starts after a delay.
    void Send(Time delay, const Grant& grant);

    /**
     * Keeps the radio awake for another MAC's grant, and tunes it to the grant's channel.
     * @param flight how long the grant's frames take to get here; if unset, up to its guard
     */
    void Listen(Time delay, const Grant& grant, std::optional<DelayRange> flight = std::nullopt);

    /// Lets the radio sleep from a tick on, although a grant was to last longer.
    void Dismiss(int64_t tick);

    /// Makes the radio decode frames for others too, and keeps it awake.
    void SetPromiscuous();

    /// Makes it decode them for captures, while it is awake anyway.
    void SetSniffing()
    {
        m_isSniffing = true;
    }

    /// Call it when the attribute Sleep has changed.
    void UpdateSleep();

    /// Whether it can send and receive: the radio is on, and frames have a controller.
    bool IsUp() const;

    bool IsPromiscuous() const
    {
        return m_isPromiscuous;
    }

    Ptr<Object> GetController() const
    {
        return m_controller;
    }

    Ptr<MccrPhy> GetPhy() const
    {
        return m_phy;
    }

    /// Null without a controller.
    Cell* GetCell() const
    {
        return m_cell;
    }

    /// In its cell.
    uint32_t GetNumber() const
    {
        return m_number;
    }

    uint32_t GetNodeId() const;

    std::optional<Role> GetRole(const Frame& frame) const override;
    bool IsForeign(const Frame& frame) const override;
    void Receive(const Frame& frame) override;
    void NoteMeasurement(const Frame& frame, const Measurement& measurement) override;
    void NoteAckResult(const Frame& frame) override;
    void NoteSwitch() override;

    MacSettings settings;
    Mac48Address address;
    const Traces traces;
    Upper upper;
    PacketLayer packets;

  private:
    /// Sends the next frame of what is left of a grant.
    void SendFrame(const std::shared_ptr<Grant>& grant);

    /// A grant that is meant for this radio takes it to its channel, and any other does if it is
    /// free.
    void Tune(uint16_t channel, Time duration, bool isAddressed);

    void StayAwake(Time duration);

    Ptr<MccrPhy> m_phy; //!< Null once disposed
    Ptr<Object> m_controller;
    Cell* m_cell{nullptr};
    uint32_t m_number{0};
    int64_t m_awakeUntil{0};
    int64_t m_addressedUntil{0}; //!< The end of the grants that are meant for it
    int64_t m_alarm{0};          //!< The latest tick for which UpdateSleep is scheduled
    bool m_isPromiscuous{false};
    bool m_isSniffing{false};
};

/// A grant's audience of one, whose rate is not the planner's to adapt.
std::shared_ptr<Audience> MakeAudience(Station& receiver);

} // namespace ns3::mccr

#endif // MCCR_STATION_H
