// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SLOT_PROGRAM_H
#define MCCR_SLOT_PROGRAM_H

#include "../lp/mccr-lp.h"
#include "../pricing/senders/mccr-climb-series.h"
#include "../scheduling/mccr-fluid-run.h"

#include <set>

namespace ns3::mccr
{

/// Bits that may take any mix of some ways, each a list of links.
struct Shipment
{
    double bits;
    std::vector<std::vector<uint32_t>> ways;
};

/**
 * The integer programme of whole slots over the groups found so far, and its LP.
 *
 * A slot carries no more of a link's bits than the link has. So rates are capped, which brings
 * this LP far closer to the integer optimum than the fluid one is where queues last a few slots.
 */
class SlotProgram
{
  public:
    /// It starts from each link alone. The set must outlive it.
    SlotProgram(const RadioModel& radio, double slot, const std::vector<Shipment>& shipments);

    /// Leaves out the links that carry nothing. Returns false if it has a group with those rates
    /// already.
    bool AddGroup(const Group& group);

    /**
     * Solves the LP, and adds the groups that local search finds, until they hardly gain.
     * @param enough the slots at which it may stop
     * @return false if the budget ran out
     */
    bool Generate(double enough, Budget& budget);

    /// The optimum of the last LP.
    double GetSlots() const
    {
        return m_slots;
    }

    /// Its groups in use.
    const std::vector<TimedGroup>& GetTimedGroups() const
    {
        return m_turns;
    }

    /**
     * The fewest whole slots that GLPK finds, with all groups if they are few. This ends the
     * programme.
     * @param candidates groups to choose from in any case
     * @return none unless they are at most so many
     */
    std::vector<TimedGroup> SolveInWholeSlots(double most,
                                              std::vector<Group> candidates,
                                              Budget& budget);

  private:
    /// For each row that a group serves, in order, the slots of its link alone that one slot is
    /// worth.
    using Service = std::vector<std::pair<std::size_t, double>>;

    void AddRows(const std::vector<Shipment>& shipments);
    Service GetService(const Group& group) const;
    bool Solve(Budget& budget);
    /// Returns whether any group was new.
    bool Improve(Budget& budget);
    /// Adds the candidates that shorten the LP, and then those that could be part of a solution.
    bool AddPromising(const std::vector<Group>& candidates, double most, Budget& budget);

    const RadioModel& m_radio;
    double m_slot;
    std::vector<uint32_t> m_links;    //!< By row
    std::vector<std::size_t> m_rowOf; //!< Per link
    std::vector<double> m_caps;       //!< Per link: the rate that carries all its bits in a slot
    std::vector<double> m_units;      //!< Per link: its rate alone, up to the cap
    CoveringLp m_lp;
    std::size_t m_ways{0}; //!< Their columns come before the groups'
    std::vector<Group> m_groups;
    std::set<Service> m_services;
    std::vector<TimedGroup> m_turns;
    double m_slots{INFINITY};
    ClimbSeries m_climbs;
};

} // namespace ns3::mccr

#endif // MCCR_SLOT_PROGRAM_H
