// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROUTE_FINDER_H
#define MCCR_ROUTE_FINDER_H

#include "ns3/mccr-problem.h"

#include <optional>

namespace ns3::mccr
{

/// In place of the next node, at the root of a tree and where there is no route.
constexpr uint32_t NO_NODE = UINT32_MAX;

/**
 * Routes of least airtime between the nodes 0 to count - 1, by Dijkstra's algorithm. Of equal
 * routes it takes the one with the strongest hops, which stand interference best.
 *
 * With Shannon's rate every pair is a hop. So it keeps only the best hops into each node, and asks
 * for the rest again if a search goes on long enough for them to matter.
 */
class RouteFinder
{
  public:
    RouteFinder(std::size_t count, Problem::Snr snr, RateFunction rate);

    /**
     * The next node on each node's path to a root.
     * @param wanted the nodes whose routes must be in it; empty for all
     */
    std::vector<uint32_t> FindTree(uint32_t root, const std::vector<uint32_t>& wanted = {});

    /// The hops that it has looked at so far, those that it had to ask for counted tenfold.
    double GetWork() const
    {
        return m_work;
    }

  private:
    struct Hop
    {
        double cost;
        uint32_t sender;
    };

    struct Inbound
    {
        std::vector<Hop> hops; //!< Cheapest first
        double restCost;       //!< Of the cheapest that is left out
    };

    double GetCost(double snr) const;
    const Inbound& GetInbound(uint32_t node);

    Problem::Snr m_snr;
    RateFunction m_rate;
    std::vector<std::optional<Inbound>> m_inbound;
    double m_work{0};
};

/// The nodes from one to the root of a tree, or to where its route ends.
std::vector<uint32_t> FollowTree(const std::vector<uint32_t>& next, uint32_t node);

} // namespace ns3::mccr

#endif // MCCR_ROUTE_FINDER_H
