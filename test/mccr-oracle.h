// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ORACLE_H
#define MCCR_ORACLE_H

#include "ns3/mccr-solver.h"
#include "ns3/vector.h"

#include <random>

namespace ns3::mccr
{

/// A network judged by brute force. It shares no arithmetic with the module.
struct Truth
{
    double GetSnr(uint32_t sender, uint32_t receiver) const;
    double GetRate(double sinr) const;

    /// Whether two links share a node in a forbidden way.
    bool Clash(uint32_t a, uint32_t b) const;

    /// The rate of a link among others; 0 if it clashes with one.
    double GetRate(uint32_t link, const std::vector<uint32_t>& group) const;

    /// The highest sum of rate times price, over all groups.
    double GetHighestValue(const std::vector<double>& prices) const;

    /// The highest that simulated annealing finds, for networks too large for brute force.
    double SearchHighestValue(const std::vector<double>& prices, uint32_t restarts) const;

    /// What is wrong with a solution's schedule or its certificate; empty if nothing.
    std::string FindFault(const Solution& solution) const;

    /// The optimum, once brute force has confirmed its schedule and its proof. NaN otherwise.
    double GetOptimum() const;

    Problem ToProblem() const;

    std::vector<Vector> positions;
    std::vector<Link> links;
    double txPowerDbm{-10};
    double exponent{4};
    double bandwidth{1e6};
    double spreadingGain{1};
    std::vector<RateStep> table;
    bool singleReception{false};
};

enum class Topology
{
    STAR,
    RINGS, //!< A star with three lengths, so that MCCR is exact
    PAIRS,
    UPLINK,
    DOWNLINK,
    MESH,
};

constexpr Topology TOPOLOGIES[] = {Topology::STAR,
                                   Topology::RINGS,
                                   Topology::PAIRS,
                                   Topology::UPLINK,
                                   Topology::DOWNLINK,
                                   Topology::MESH};

/// The same numbers with every standard library, unlike std::uniform_real_distribution.
double Draw(std::mt19937& random, double low, double high);

/// A network at the noise of -100 dBm in which concurrency pays. Seeds vary the rates too.
Truth DrawTruth(Topology topology, uint32_t links, uint32_t seed);

/// Pairs 10 to 50 m long and far above the noise, with one to each spacing squared. Some receivers
/// are next to another pair's sender, so that sending all at once is worse than TDMA.
Truth DrawLoudPairs(uint32_t pairs, double spacing = 60, uint32_t seed = 1);

Options GetOptions(Method method, uint32_t clusters = 0, double gap = 1e-7);

} // namespace ns3::mccr

#endif // MCCR_ORACLE_H
