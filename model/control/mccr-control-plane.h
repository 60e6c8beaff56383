// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_CONTROL_PLANE_H
#define MCCR_CONTROL_PLANE_H

#include "mccr-reservations.h"
#include "mccr-round-plan.h"
#include "mccr-snapshot.h"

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

    /// Waits for the last frames of a lease that was revoked: until they have left, if they are
    /// reserved, and else until they have arrived.
    void Drain();

    /// Hands out a decision's slots, and returns how long until the next.
    Time PlayFluid(Decision& decision, const Snapshot& snapshot);
    Time PlayExact(Decision& decision, const Snapshot& snapshot);

    /// Puts a decision whose slots are not to be reserved off until all reserved ones have passed.
    void LeaveReservations(Decision& decision);

    /// Hands out the slots of a round, which under long delays it first moves to where they fit.
    void GrantRound(RoundPlan& round,
                    const Decision& decision,
                    const Snapshot& snapshot,
                    Time guard);

    /// @param delays null if receivers listen for the whole of the slot's guard
    void Grant(uint32_t sender,
               const std::vector<uint32_t>& receivers,
               Slot slot,
               Time delay,
               PairDelays* delays);

    Policy m_policy;
    ManagedNetwork m_network;
    std::set<uint32_t> m_waiting; //!< Devices that may have packets
    State m_state{State::IDLE};
    uint64_t m_step{0};       //!< Counts what was scheduled, so that only the last runs
    Time m_due;               //!< When the state ends
    bool m_isFluid{false};    //!< Of the decision being played
    bool m_isReserved{false}; //!< Whether its slots are in m_reservations
    bool m_hasNews{false};    //!< Whether a packet came during a decision
    bool m_protectsFastQueues{false};
    std::shared_ptr<Lease> m_lease{std::make_shared<Lease>()};
    Reservations m_reservations;
    std::optional<RateFunction> m_rate; //!< Of the last decision that read the channel
};

} // namespace ns3::mccr

#endif // MCCR_CONTROL_PLANE_H
