// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_HOP_ESTIMATES_H
#define MCCR_HOP_ESTIMATES_H

#include "../core/mccr-budget.h"
#include "mccr-commodities.h"

namespace ns3::mccr
{

/**
 * What a bit would cost on each hop. One that the LP knows has its dual. Any other costs its time
 * alone, or less if it can join a group in use: the worth that the group loses, over the hop's rate
 * there. So a whole detour can be found at once, with the groups that make it pay.
 */
class HopEstimates
{
  public:
    /// For each node, the few that hear it best. Only those hops are tried in groups.
    using Neighbours = std::vector<std::vector<uint32_t>>;
    static Neighbours FindNeighbours(const Mesh& mesh);

    /// The mesh and the phases must outlive it.
    HopEstimates(const Mesh& mesh,
                 const Neighbours& neighbours,
                 const std::vector<ValuedHop>& known,
                 const std::vector<HopPhase>& phases,
                 Budget& budget);

    /// Seconds per bit; infinite if the pair is no hop.
    double GetPrice(uint32_t from, uint32_t to) const
    {
        return m_prices[GetPlace(from, to)];
    }

    /// The group on which a new hop's quote rests.
    HopGroup GetGroup(uint32_t from, uint32_t to) const;

  private:
    std::size_t GetPlace(uint32_t from, uint32_t to) const
    {
        return std::size_t{to} * m_mesh.GetCount() + from;
    }

    /// Lowers the quotes of the hops that could join a group on a channel.
    void TryGroup(const HopGroup& group,
                  uint16_t channel,
                  const Neighbours& neighbours,
                  const std::vector<bool>& isKnown);

    const Mesh& m_mesh;
    std::vector<double> m_prices;
    std::vector<const HopGroup*> m_hosts; //!< Null if a hop is best alone
    std::vector<uint8_t> m_channels;      //!< On which it would join its host
};

} // namespace ns3::mccr

#endif // MCCR_HOP_ESTIMATES_H
