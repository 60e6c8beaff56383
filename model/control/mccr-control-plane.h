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
        std::function<void(Time length, uint32_t links, double fraction)> noteRound;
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

    Mac48Address GetNextHop(uint32_t sender, Msdu& msdu) override;
    void Forward(uint32_t device, const Msdu& msdu) override;
    void NoteFlooded(const Msdu& msdu) override;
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

    /// Hands out a decision's grants, and returns how long until the next.
    Time Play(Decision& decision, const Snapshot& snapshot);

    /// What a device's MAC has been through.
    struct QueueHistory
    {
        std::optional<Time> waitingSince; //!< With nothing settled
        bool wasFull{false};              //!< Since it last ran low
        uint64_t turns{0};                //!< Decisions that have served it since it was last full
        uint64_t drops{0};                //!< For lack of room, when it last ran low
        uint32_t overflows{0};            //!< How often it has run low after such drops
    };

    /// Whether packets wait for a fixed frame or for signals in flight, and not just for airtime.
    bool HasLongWaits() const;

    /// Warns once if a device keeps losing packets between turns that have room for them.
    void CheckForOverflow(uint32_t sender);

    /// Warns once if a device has waited for so long that TCP may have timed out.
    void CheckForTimeout(uint32_t sender, Time wait);

    /// A device's queues have changed.
    void NoteChange(uint32_t sender);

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
    std::optional<RateFunction> m_rate;    //!< Of the last decision that read the channel
    std::vector<QueueHistory> m_histories; //!< By device
    bool m_hasWarnedOfOverflow{false};
    bool m_hasWarnedOfTimeout{false};
};

} // namespace ns3::mccr

#endif // MCCR_CONTROL_PLANE_H
