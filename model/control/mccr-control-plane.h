// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_CONTROL_PLANE_H
#define MCCR_CONTROL_PLANE_H

#include "mccr-dispatcher.h"

#include "ns3/net-device-container.h"

namespace ns3::mccr
{

/// The working part of an MccrController: asks for decisions, plays them, and hears how they went.
class ControlPlane : public Cell
{
  public:
    /// See the members of MccrController.
    struct Policy
    {
        std::function<Decision(NetworkView&)> decide;
        std::function<void(const Backlog&, Priority, Time left)> noteArrival;
        std::function<void(Time length, uint32_t links, double share)> noteRound;
    };

    explicit ControlPlane(Policy policy);

    /// @param owner the controller, which the devices keep alive
    void Add(const NetDeviceContainer& devices, Ptr<Object> owner);

    void Interrupt();
    void Dispose();

    ManagedNetwork& GetNetwork()
    {
        return m_network;
    }

    Mac48Address GetNextHop(uint32_t sender, Parcel& parcel) override;
    void Forward(uint32_t device, const Parcel& parcel) override;
    void NoteFlooded(const Parcel& parcel) override;
    void NoteSwitch() override;
    void NoteQueued(uint32_t sender, const QueueKey& key, Priority priority) override;
    void NoteSettled(uint32_t sender) override;
    void NoteMeasurement(uint32_t sender,
                         uint32_t receiver,
                         const Frame& frame,
                         const Measurement& measurement) override;

  private:
    enum class State
    {
        IDLE,
        DECIDING, //!< From when a decision is due until it is made
        PLAYING,
        DRAINING, //!< Interrupted, with frames still on the air
    };

    /// Asks for a decision if it is idle and packets wait.
    void Wake();

    /// Is in a state for a while, and idle after, unless something else is scheduled meanwhile.
    void Stay(State state, Time duration);

    void Decide();

    /// Hands out a decision's slots, and returns how long until the next.
    Time Play(Decision& decision, const Snapshot& snapshot);

    Policy m_policy;
    ManagedNetwork m_network;
    Dispatcher m_dispatcher{m_network};
    std::set<uint32_t> m_waiting; //!< Devices that may have packets
    State m_state{State::IDLE};
    uint64_t m_step{0};    //!< Counts what was scheduled, so that only the last runs
    Time m_due;            //!< When the state ends
    bool m_isFluid{false}; //!< Of the decision being played
    bool m_hasNews{false}; //!< Whether a packet came during a decision
    bool m_protectsFastQueues{false};
    std::optional<RateFunction> m_rate; //!< Of the last decision that read the channel
};

} // namespace ns3::mccr

#endif // MCCR_CONTROL_PLANE_H
