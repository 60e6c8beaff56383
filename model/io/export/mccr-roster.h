// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROSTER_H
#define MCCR_ROSTER_H

#include "../result/mccr-result-writer.h"

namespace ns3::mccr
{

/// A schedule in whole slots as each node sees it.
struct Roster
{
    /// TSCH and EMANE both count slots in 16 bits.
    static constexpr uint32_t MAX_SLOTS = 65535;

    /// One end of a transmission.
    struct Duty
    {
        uint32_t first;
        uint32_t end; //!< The slot after its last
        bool sends;
        uint32_t neighbour;
        uint16_t channel;
        double powerDbm; //!< Of the sender
        double rate;
    };

    /**
     * @param result one with a slot, whose schedule passes its check
     * @throws Error if it sends nothing, or has too many slots
     */
    explicit Roster(const ScheduleResult& result);

    /// A node that receives from two neighbours in one slot, if there is any.
    std::optional<uint32_t> FindSharedReceiver() const;

    uint32_t slots{0};
    std::vector<std::vector<Duty>> duties; //!< By node, and then by first slot
};

} // namespace ns3::mccr

#endif // MCCR_ROSTER_H
