// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROSTER_H
#define MCCR_ROSTER_H

#include "../result/mccr-result-writer.h"

#include <cmath>

namespace ns3::mccr
{

/// What an export has to tell its user.
struct ExportMessages
{
    std::vector<std::string> notes;    //!< How the other tool must be set up
    std::vector<std::string> warnings; //!< What it cannot do
};

/// The SINR that a rate needs, before despreading. The radio must have that rate or a higher one.
double GetNeededSinrDb(const RadioParameters& radio, double rate);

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
     * @param reserved the slots to leave free at the start of the frame
     * @throws Error if it sends nothing, or has too many slots
     */
    Roster(const ScheduleResult& result, uint32_t reserved);

    /// A node that receives from two neighbours in one slot, if there is any.
    std::optional<uint32_t> FindSharedReceiver() const;

    uint32_t reserved;
    uint32_t slots{0}; //!< With the reserved ones
    double lowestRate{INFINITY};
    std::vector<std::vector<Duty>> duties; //!< By node, and then by first slot
};

} // namespace ns3::mccr

#endif // MCCR_ROSTER_H
