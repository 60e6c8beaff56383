// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RELAY_QUEUES_H
#define MCCR_RELAY_QUEUES_H

#include "ns3/mccr-flows.h"

#include <vector>

namespace ns3::mccr
{

/// Some bits of a flow, and the links that they cross in turn.
struct LinkRoute
{
    uint32_t flow;
    std::vector<uint32_t> links;
    double bits;
};

/// Throws FlowError if a hop of a route is not among the plan's.
std::vector<LinkRoute> GetLinkRoutes(const RoutePlan& plan);

/// The bits that wait at each link. They leave in the order in which they came, and then wait at
/// the next link of their route.
class RelayQueues
{
  public:
    /// One hop of one route. They are numbered route by route, from the source on.
    struct Leg
    {
        uint32_t link;
        uint32_t flow;
        bool isLast;
    };

    struct LegBits
    {
        uint32_t leg;
        double bits;
    };

    /// All bits are at their sources.
    RelayQueues(const std::vector<LinkRoute>& routes, std::size_t links);

    const std::vector<Leg>& GetLegs() const
    {
        return m_legs;
    }

    /// All bits that a link has to carry.
    double GetLoad(uint32_t link) const
    {
        return m_queues[link].load;
    }

    /// The bits that wait at a link now.
    double GetReady(uint32_t link) const
    {
        return m_queues[link].ready;
    }

    /**
     * Sends up to so many bits, or more by a rounding error if that leaves no remainder.
     * @return what was sent, in order; valid until the next call
     */
    const std::vector<LegBits>& Send(uint32_t link, double bits);

    /// The legs at which bits wait.
    std::vector<uint32_t> GetWaitingLegs() const;

  private:
    struct Queue
    {
        std::vector<LegBits> entries;
        std::size_t front{0}; //!< The entries before it have left
        double ready{0};
        double load{0};
    };

    void Enqueue(LegBits entry);

    std::vector<Leg> m_legs;
    std::vector<Queue> m_queues;
    std::vector<LegBits> m_sent;
};

} // namespace ns3::mccr

#endif // MCCR_RELAY_QUEUES_H
