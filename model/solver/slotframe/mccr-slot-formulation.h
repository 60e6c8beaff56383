// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SLOT_FORMULATION_H
#define MCCR_SLOT_FORMULATION_H

#include "../lp/mccr-column-generation.h"
#include "../lp/mccr-restricted-master.h"
#include "../pricing/mccr-group-pricer.h"

namespace ns3::mccr
{

/// Bits that may take any mix of some paths, each a list of links.
struct SlotCommodity
{
    double bits;
    std::vector<std::vector<uint32_t>> paths;
};

/**
 * The integer programme of whole slots, and its LP.
 *
 * A slot carries no more of a link's bits than the link has. So rates are capped, which brings
 * this LP far closer to the integer optimum than the fluid one is where queues last a few slots.
 */
class SlotFormulation : public Formulation
{
  public:
    /// It starts from each link alone, and from some groups. The model must outlive it.
    SlotFormulation(const RadioModel& radio,
                    double slot,
                    const std::vector<SlotCommodity>& commodities,
                    const std::vector<TimedGroup>& start);

    bool SolveMaster(Budget& budget) override;
    bool PriceHeuristically(Budget& budget) override;

    /**
     * Column generation, until it hardly gains. Returns false if the budget ran out.
     * @param enough the seconds at which it may stop
     */
    bool Solve(double enough, Budget& budget);

    /**
     * The fewest whole slots that GLPK finds, with all groups if they are few. Nothing may follow.
     * @param candidates groups to choose from in any case
     * @return none unless they are at most so many
     */
    std::vector<TimedGroup> SolveInWholeSlots(double most,
                                              std::vector<Group> candidates,
                                              Budget& budget);

    std::vector<TimedGroup> inUse; //!< In the last LP

  private:
    /// The column of a group, less the links that carry nothing, with its rates capped.
    Column MakeCappedColumn(Group group) const;

    /// Adds the candidates that shorten the LP, and then those that could be part of a solution.
    bool AddPromising(const std::vector<Group>& candidates, double most, Budget& budget);

    const RadioModel& m_radio;
    double m_slot;
    std::map<uint32_t, double> m_caps; //!< By link: the rate that carries all its bits in a slot
    RestrictedMaster m_master;
    GroupPricer m_pricer;
};

} // namespace ns3::mccr

#endif // MCCR_SLOT_FORMULATION_H
