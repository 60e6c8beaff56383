// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_NODE_LOADS_H
#define MCCR_NODE_LOADS_H

#include "../../problem/radio/mccr-radio-model.h"

#include "ns3/mccr-problem.h"

namespace ns3::mccr
{

/// The time for which each node's one radio is needed.
class NodeLoads
{
  public:
    /// The model must outlive it.
    explicit NodeLoads(const RadioModel& radio);

    /// Sums the loads anew.
    /// @param getSeconds the time that a link needs alone
    void Sum(const std::vector<uint32_t>& links, const std::function<double(uint32_t)>& getSeconds);

    uint32_t GetCount() const
    {
        return m_loads.size();
    }

    double Get(uint32_t node) const
    {
        return m_loads[node].sending + m_loads[node].receiving;
    }

    /// There must be a link.
    uint32_t FindBusiest() const;

    /// Whether a link's time is part of a node's load.
    bool Counts(uint32_t link, uint32_t node) const;

  private:
    struct Load
    {
        double sending{0};
        double receiving{0}; //!< Of the links into it that cannot overlap
        uint32_t slowestIn{0};
    };

    const RadioModel& m_radio;
    bool m_decodesOne;

    std::vector<Load> m_loads;
};

/// Prices that prove a weak bound: the node with the most work that it cannot overlap.
std::vector<double> PriceBusiestNode(const Problem& problem);

/// That bound in seconds, with each link's time rounded up to whole slots.
double BoundBusiestNodeInSlots(const Problem& problem);

} // namespace ns3::mccr

#endif // MCCR_NODE_LOADS_H
