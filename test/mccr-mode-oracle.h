// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MODE_ORACLE_H
#define MCCR_MODE_ORACLE_H

#include "mccr-oracle.h"

namespace ns3::mccr
{

/// A network with power levels, channels and slots, judged by brute force. It shares no arithmetic
/// with the module.
struct ModeTruth
{
    /// What each link sends at, in bit/s.
    using Service = std::vector<double>;

    Problem ToProblem() const;

    /// The problem in which the links are flows, and every node may relay.
    Problem ToProblem(Routing routing) const;

    /// The services of all groups of some links, in all their modes.
    std::vector<Service> ListServices(const std::vector<Link>& links) const;

    /// What is wrong with a solution's schedule, routes or certificate; empty if nothing.
    std::string FindFault(const Solution& solution) const;

    /// The fewest whole slots for the links, by trying all.
    uint32_t CountFewestSlots() const;

    Truth truth;
    RadioChoices choices;
    double leastSnr{0}; //!< Of even nodes, and twice that of odd ones; 0 for none
    double lockSnr{
        0}; //!< 0 for none. Signals take their time by DrawDelay, so the weaker may be first.
    double ackSinr{0}; //!< 0 for no acknowledgements
};

/// Seconds that have nothing to do with the distance, the same on every call.
double DrawDelay(uint32_t sender, uint32_t receiver);

/// Nodes along a strip, where relays pay, with flows into the first and one back. Seeds vary the
/// rates.
Truth DrawStrip(uint32_t nodes, uint32_t seed);

/// Levels 6 dB apart.
RadioChoices MakeChoices(uint32_t levels, uint32_t channels, double slot = 0);

} // namespace ns3::mccr

#endif // MCCR_MODE_ORACLE_H
