// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LOCAL_SEARCH_H
#define MCCR_LOCAL_SEARCH_H

#include "../../problem/mccr-mode.h"
#include "../../problem/radio/mccr-group-state.h"
#include "../../problem/radio/mccr-weighted-group.h"
#include "../core/mccr-budget.h"

namespace ns3::mccr
{

/**
 * The local search over modes. It has three moves: add a link in its best mode, remove a member,
 * and exchange a member for a link that it obstructs, which may be itself in another mode.
 *
 * Any thread may run one, since it counts its own work and spends nothing of the budget.
 */
class LocalSearch
{
  public:
    /// @param links those that may join. Both must outlive the search.
    LocalSearch(GroupState& group, const std::vector<uint32_t>& links);

    /// Tries the moves of each link once, from a place in the list on. Returns whether any paid.
    bool Sweep(std::size_t first, TaskBudget& budget);

    /// Sweeps until no move pays, or a few times.
    void Descend(std::size_t first, TaskBudget& budget);

    /// The perturbation: adds a link whatever that costs, in place of those in conflict with it.
    void Force(uint32_t link);

    /// The work since the last call.
    double TakeWork();

  private:
    struct LinkState
    {
        double removalGain{0};                   //!< Of a member, when it was last asked
        uint32_t firstHeld{GroupState::NO_LINK}; //!< The first link that this member obstructs
        uint32_t nextHeld{GroupState::NO_LINK};  //!< The next link with the same obstacle
        double potential{0};                     //!< The most that it could add in that one's place
    };

    /// Adds or removes a link if that pays, and otherwise notes who obstructs it.
    bool Visit(uint32_t link);
    void NoteObstacle(uint32_t link, uint32_t member, double potential);

    /// Replaces a member by the best of the links that it obstructs, if that pays.
    bool Exchange(uint32_t member);

    /// Adds a link in place of its rivals, if that gains more than a loss.
    bool TryAgainstRivals(uint32_t link, double loss);

    bool IsSpent(TaskBudget& budget);

    GroupState& m_group;
    const std::vector<uint32_t>& m_links;
    std::vector<LinkState> m_states;
    std::vector<uint32_t> m_obstacles; //!< The members that obstruct any link
    std::vector<uint32_t> m_rivals;
    Group m_removed;
    double m_work{0};
};

/// Removes each member without which the value is no lower, for as long as a budget lasts.
void Prune(WeightedGroup& group, Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_LOCAL_SEARCH_H
