// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FLOWS_H
#define MCCR_FLOWS_H

#include "ns3/mccr-error.h"
#include "ns3/mccr-problem.h"

#include <map>
#include <string>

namespace ns3::mccr
{

/**
 * @ingroup mccr-problem
 * How bits get from a source to a destination.
 */
enum class Routing : uint8_t
{
    DIRECT,   //!< In one hop
    SHORTEST, //!< By the route of least airtime: the sum of 1 / (rate alone)
    OPTIMAL,  //!< By routes that are chosen together with the schedule; a flow may split
};

/**
 * @ingroup mccr-problem
 * Names a routing.
 * @param routing a routing
 * @return "direct", "shortest" or "optimal"
 */
std::string GetName(Routing routing);

/**
 * @ingroup mccr-problem
 * Finds a routing by its name.
 * @param name a name on the command line
 * @return its routing
 * @throws Error if there is none
 */
Routing ParseRouting(const std::string& name);

/**
 * @ingroup mccr-errors
 * Bad input that belongs to one flow.
 */
class FlowError : public Error
{
  public:
    /**
     * @param flow the flow's number
     * @param cause the rest of the sentence "flow N ..."
     */
    FlowError(std::size_t flow, const std::string& cause)
        : Error("flow " + std::to_string(flow) + " " + cause),
          m_flow(flow)
    {
    }

    /// @return the flow's number
    std::size_t GetFlow() const
    {
        return m_flow;
    }

  private:
    std::size_t m_flow; //!< The flow at fault
};

/**
 * @ingroup mccr-problem
 * Bits that may cross several hops, and the nodes that may relay them.
 */
class FlowSet
{
  public:
    /// The most nodes for shortest routes.
    static constexpr std::size_t MAX_NODES = 2 * Problem::MAX_GENERAL_LINKS;
    /// The most nodes for optimal routes.
    static constexpr std::size_t MAX_OPTIMAL_NODES = 2000;
    /// For optimal routes, the most that destinations times the square of the nodes may be.
    static constexpr std::size_t MAX_OPTIMAL_SIZE = 100000000;

    /**
     * Adds a flow. Both of its ends may relay for others.
     * @param source a node
     * @param destination another
     * @param bits what the one has for the other
     * @return the flow's number, counted from 0
     * @throws FlowError if the nodes are one, or the bits are neither 0 nor within 1e-100 to 1e100
     */
    uint32_t AddFlow(uint32_t source, uint32_t destination, double bits);

    /// @param node one that may relay, although no flow starts or ends there
    void AddRelay(uint32_t node);

    /// @return the flows, each as a link from its source to its destination
    const std::vector<Link>& GetFlows() const
    {
        return m_flows;
    }

    /// @return the flows' ends and the relays, in ascending order
    std::vector<uint32_t> GetNodes() const;

  private:
    std::vector<Link> m_flows;      //!< The flows
    std::vector<uint32_t> m_relays; //!< As they were added
};

/**
 * @ingroup mccr-solver
 * The path that some of a flow's bits take.
 */
struct FlowRoute
{
    uint32_t flow;               //!< The flow's number
    std::vector<uint32_t> nodes; //!< From its source to its destination, none twice
    double bits;                 //!< The part of its demand that takes this path
};

/**
 * @ingroup mccr-solver
 * The routes of all flows. Use the members by name: more may be added.
 */
struct RoutePlan
{
    std::vector<FlowRoute> routes; //!< By flow. One without demand has none.
    std::vector<Link> hops;        //!< Those in use, with their loads: the links of the schedule

    /**
     * The certificate for optimal routes, in seconds per bit, by destination and node; 0 if absent.
     * A hop's price is its greatest drop in any potential, or 0. No group's sum of rate times price
     * exceeds 1, and the sum over the flows of demand times drop is the lower bound, before any
     * rounding to whole slots.
     */
    std::map<uint32_t, std::map<uint32_t, double>> potentials;
};

} // namespace ns3::mccr

#endif // MCCR_FLOWS_H
