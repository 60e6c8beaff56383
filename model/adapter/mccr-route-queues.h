// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROUTE_QUEUES_H
#define MCCR_ROUTE_QUEUES_H

#include "../device/frame/mccr-frame.h"
#include "../problem/mccr-power-sum.h"

#include "ns3/simulator.h"

#include <map>

namespace ns3::mccr
{

/**
 * The backlog of a played schedule. Each route has a queue of bits before each of its hops, and a
 * link is a route of one hop. Bits reach the next queue only in a frame that the PHY has received.
 */
class RouteQueues
{
  public:
    /// Senders count what leaves, and receivers what arrives.
    struct FrameCounts
    {
        uint64_t sent{0};
        uint64_t received{0};
    };

    struct Flow
    {
        FrameCounts frames;     //!< That had bits of it, on any hop
        PowerSum deliveredBits; //!< Exact, although an ideal frame's bits are fractional
        Time lastDelivery;
        double lostBits{0}; //!< By NoteLost
    };

    explicit RouteQueues(std::size_t flows);

    /// Adds a route with all its bits at its source. Queues are numbered from 0, hop by hop.
    void AddRoute(uint32_t flow, std::size_t hops, double bits);

    /// Takes up to a portion out of its queue, and returns the bits that were there.
    double Dequeue(const Portion& portion);

    void NoteSent(const std::vector<Portion>& frame);

    /// Moves a frame's bits on to their next queues, or counts them as delivered.
    void Forward(const std::vector<Portion>& frame, Time arrival = Simulator::Now());

    /// Counts a frame that will not arrive, where the radio says why.
    void NoteLost(const std::vector<Portion>& frame, const std::string& reason);

    /// Frames by the reasons given to NoteLost.
    const std::map<std::string, uint64_t>& GetLosses() const
    {
        return m_losses;
    }

    const std::vector<Flow>& GetFlows() const
    {
        return m_flows;
    }

    /// Less than the sum over the flows, if a frame carries several.
    const FrameCounts& GetFrames() const
    {
        return m_frames;
    }

  private:
    struct Queue
    {
        PowerSum bits;
        uint32_t flow;
        bool isLastHop;
    };

    /// Counts a frame once, and once for each flow that has bits in it.
    void Count(const std::vector<Portion>& frame, uint64_t FrameCounts::*count);

    std::vector<Queue> m_queues;
    std::vector<Flow> m_flows;
    FrameCounts m_frames;
    std::map<std::string, uint64_t> m_losses;
};

/// What one grant is to send: as much of some portions as the queues hold when it starts.
class Load
{
  public:
    /// @param portions those of one flow next to each other
    Load(std::shared_ptr<RouteQueues> queues, std::vector<Portion> portions);

    /// Takes its bits out of the queues.
    void Dequeue();

    double GetBitsLeft() const
    {
        return m_left;
    }

    /// What the next frame carries: at most so many bits.
    std::vector<Portion> Take(double bits);

    RouteQueues& GetQueues() const
    {
        return *m_queues;
    }

  private:
    /// A portion, by where it ends. Differences of such places are exact, so that the fractional
    /// bits of ideal frames add up to the portion.
    struct Unsent
    {
        uint32_t queue;
        double bitsBehind; //!< Those of the grant's later portions
    };

    std::shared_ptr<RouteQueues> m_queues;
    std::vector<Portion> m_portions; //!< As planned
    std::vector<Unsent> m_unsent;    //!< The next at the back
    double m_left{0};                //!< Their bits
};

} // namespace ns3::mccr

#endif // MCCR_ROUTE_QUEUES_H
