// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_HOP_PRICER_H
#define MCCR_HOP_PRICER_H

#include "../pricing/senders/mccr-climb-series.h"
#include "mccr-commodities.h"

namespace ns3::mccr
{

/// Every hop whose greatest drop in any potential is more than a thrift times its airtime, with
/// what is left as its price.
std::vector<ValuedHop> GetDrops(const MeshDemand& demand,
                                const Potentials& potentials,
                                double airtimeWeight,
                                Budget& budget);

/// Looks for groups of hops that are worth more than a bar, by pricing over senders.
class HopPricer
{
  public:
    /// The mesh must outlive it.
    explicit HopPricer(const Mesh& mesh)
        : m_mesh(mesh)
    {
    }

    /**
     * Local search from the groups in use. It begins with a few hops of each sender, and takes in
     * more while it finds nothing.
     * @param rows of the LP
     * @param kicked the most climbs with kicks, for each sender
     */
    std::vector<HopGroup> Improve(const std::vector<ValuedHop>& prices,
                                  const std::vector<HopPhase>& seeds,
                                  double bar,
                                  std::size_t rows,
                                  std::size_t kicked,
                                  Budget& budget);

    /// Searches all groups, and returns a worth that none exceeds, even if the budget ran out.
    double Prove(const std::vector<ValuedHop>& prices,
                 double bar,
                 std::vector<HopGroup>& found,
                 Budget& budget) const;

    /// Likewise, for the highest worth itself.
    double Bound(const std::vector<ValuedHop>& prices, Budget& budget) const;

  private:
    /// Up to so many hops of each sender: those in use, the most valuable alone, and the strongest.
    std::vector<ValuedHop> Shortlist(const std::vector<ValuedHop>& prices,
                                     const std::vector<HopPhase>& seeds,
                                     std::size_t each) const;

    const Mesh& m_mesh;
    ClimbSeries m_climbs;
    std::size_t m_rounds{0};
};

} // namespace ns3::mccr

#endif // MCCR_HOP_PRICER_H
