// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DISPATCHER_H
#define MCCR_DISPATCHER_H

#include "mccr-reservations.h"
#include "mccr-round-plan.h"
#include "mccr-snapshot.h"

namespace ns3::mccr
{

/// Turns decisions into grants, hands those to the MACs, and takes them back.
class Dispatcher
{
  public:
    /// The network must outlive it.
    explicit Dispatcher(ManagedNetwork& network);

    /**
     * @param decision its delay may grow, to let earlier signals pass
     * @return its round, with the fraction that it carries of all the bits listed
     */
    RoundPlan PlayFluid(Decision& decision, const Snapshot& snapshot);

    /// @param decision its delay and wait may grow, to let earlier signals pass
    void PlayExact(Decision& decision, const Snapshot& snapshot);

    /// Lets no further frame start, until Drain.
    void Revoke()
    {
        m_lease->isRevoked = true;
    }

    bool IsRevoked() const
    {
        return m_lease->isRevoked;
    }

    /// Ends the revoked grants. Returns how long until their last frames have left, if they are
    /// reserved, and else until they have arrived.
    Time Drain();

  private:
    /// Puts a decision whose grants are not to be reserved off until all reserved ones have passed.
    void LeaveReservations(Decision& decision);

    /// Hands out the grants of a round, which under long delays it first moves to where they fit.
    void IssueRound(RoundPlan& round,
                    const Decision& decision,
                    const Snapshot& snapshot,
                    Time guard);

    /// @param delays null if receivers listen for the whole of the grant's guard
    void Issue(uint32_t sender,
               const std::vector<uint32_t>& receivers,
               Grant grant,
               Time delay,
               PairDelays* delays);

    ManagedNetwork& m_network;
    std::shared_ptr<Lease> m_lease{std::make_shared<Lease>()};
    Reservations m_reservations;
    bool m_isReserved{false}; //!< Whether the grants of the last decision are in m_reservations
};

} // namespace ns3::mccr

#endif // MCCR_DISPATCHER_H
