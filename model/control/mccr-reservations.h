// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RESERVATIONS_H
#define MCCR_RESERVATIONS_H

#include "mccr-pair-delays.h"

namespace ns3::mccr
{

/**
 * The grants whose signals may still be in flight, under long delays. A new grant starts as early
 * as it can without meeting another at a receiver of either. A node's own signal reaches it at
 * once, so the same rule keeps a node from sending while frames for it arrive.
 */
class Reservations
{
  public:
    /// One sender's time on the air, in ticks of the simulation.
    struct Entry
    {
        uint32_t sender;
        std::vector<uint32_t> receivers;
        int64_t start;
        int64_t end;
    };

    /**
     * Places the grants of a round, and reserves them. Those that overlap in the plan may meet,
     * since their rates allow for it.
     *
     * @param planned by start, as they would go if signals took no time
     * @param earliest the tick at which the round starts
     * @param across the ticks in which a signal reaches all devices, with the MAC's Guard
     * @return the same grants, at their new times
     */
    std::vector<Entry> Place(const std::vector<Entry>& planned,
                             int64_t earliest,
                             int64_t across,
                             PairDelays& delays);

    /// Takes back the grants that have not begun, and ends the others by a tick.
    void Revoke(int64_t end);

    /// The ticks from now until all their signals have passed all devices.
    int64_t GetTicksLeft() const;

  private:
    void Add(const Entry& entry);

    std::vector<Entry> m_entries;
    int64_t m_across{0};
};

} // namespace ns3::mccr

#endif // MCCR_RESERVATIONS_H
