// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_BOTTLENECK_H
#define MCCR_BOTTLENECK_H

#include "ns3/mccr-solution.h"

namespace ns3::mccr
{

/// A node, and the fraction of all load times price that is on its hops. A hop counts at both ends.
struct Pressure
{
    uint32_t node;
    double share;
};

/// Seconds per bit for each link that the schedule names. With optimal routes they are the drops in
/// the potentials. Empty if the solution has no certificate.
std::vector<double> GetLinkPrices(const Solution& solution);

/// The few nodes whose prices say that they set the length of a solution with routes, the busiest
/// first.
std::vector<Pressure> FindBottleneck(const Solution& solution);

} // namespace ns3::mccr

#endif // MCCR_BOTTLENECK_H
