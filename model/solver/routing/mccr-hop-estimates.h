// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_HOP_ESTIMATES_H
#define MCCR_HOP_ESTIMATES_H

#include "../../problem/radio/mccr-mesh.h"
#include "../core/mccr-budget.h"
#include "../core/mccr-prices.h"

#include <unordered_map>

namespace ns3::mccr
{

/**
 * What a bit would cost on each hop. One that has a row has its dual price. Any other costs its
 * time alone, or less if it can join a group in use: the value that the group loses, over the hop's
 * rate there. So a whole detour can be found at once, with the groups that make it pay.
 */
class HopEstimates
{
  public:
    /// For each node, its few strongest hops. Only those are tried in groups.
    using Neighbours = std::vector<std::vector<uint32_t>>;

    static Neighbours FindNeighbours(const Mesh& mesh);

    /// The mesh and the groups must outlive it.
    HopEstimates(const Mesh& mesh,
                 const Neighbours& neighbours,
                 const std::vector<LinkPrice>& known,
                 const std::vector<TimedGroup>& groups,
                 Budget& budget);

    /// The group on which a new hop's estimate rests.
    Group GetGroup(uint32_t hop) const;

    /// Seconds per bit, by hop; infinite if the pair is no hop.
    std::vector<double> prices;

  private:
    /// How a hop would join a group.
    struct Insertion
    {
        const Group* group;
        Mode mode;
    };

    /// Lowers the estimates of the hops that could join a group on a channel.
    void TryGroup(const Group& group,
                  uint16_t channel,
                  const Neighbours& neighbours,
                  const std::vector<bool>& isKnown);

    const RadioModel& m_radio;
    std::unordered_map<uint32_t, Insertion> m_insertions; //!< None for a hop that is best alone
};

} // namespace ns3::mccr

#endif // MCCR_HOP_ESTIMATES_H
