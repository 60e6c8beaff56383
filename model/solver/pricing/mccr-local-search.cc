// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-local-search.h"

namespace ns3::mccr
{

LocalSearch::LocalSearch(GroupState& group, const std::vector<uint32_t>& links)
    : m_group(group),
      m_links(links),
      m_states(group.radio.CountLinks())
{
}

bool
LocalSearch::Sweep(std::size_t first, TaskBudget& budget)
{
    bool improved = false;
    std::size_t place = m_links.empty() ? 0 : first % m_links.size();
    for (std::size_t done = 0; done < m_links.size() && !IsSpent(budget); ++done)
    {
        improved |= Visit(m_links[place]);
        place = place + 1 < m_links.size() ? place + 1 : 0;
    }
    // One removal serves all the links that a member obstructs.
    for (auto member : m_obstacles)
    {
        if (m_group.IsMember(member) && !IsSpent(budget))
        {
            improved |= Exchange(member);
        }
        m_states[member].firstHeld = GroupState::NO_LINK;
    }
    m_obstacles.clear();
    return improved;
}

void
LocalSearch::Descend(std::size_t first, TaskBudget& budget)
{
    // Later sweeps hardly ever gain.
    int left = 4;
    while (left > 0 && Sweep(first, budget))
    {
        --left;
    }
}

void
LocalSearch::Force(uint32_t link)
{
    m_group.GetOccupancy().FindRivals(link, m_rivals);
    for (auto rival : m_rivals)
    {
        m_group.Remove(rival);
    }
    if (const auto mode = m_group.Try(link, -INFINITY).mode)
    {
        m_group.Add(*mode);
    }
    // Otherwise the next sweep would often just remove it again.
    for (auto other : m_links)
    {
        if (other != link && m_group.IsMember(other) && m_group.GetRemovalGain(other) >= 0)
        {
            m_group.Remove(other);
        }
    }
}

double
LocalSearch::TakeWork()
{
    return std::exchange(m_work, 0) + m_group.TakeWork();
}

bool
LocalSearch::Visit(uint32_t link)
{
    if (m_group.IsMember(link))
    {
        m_states[link].removalGain = m_group.GetRemovalGain(link);
        if (m_states[link].removalGain >= 0)
        {
            m_group.Remove(link);
            return true;
        }
        if (m_group.radio.HasModes())
        {
            NoteObstacle(link, link, m_group.GetValueAt(link, 0));
        }
        return false;
    }
    m_group.GetOccupancy().FindRivals(link, m_rivals);
    if (!m_rivals.empty())
    {
        NoteObstacle(link, m_rivals.front(), m_group.GetValueAt(link, 0));
        return false;
    }
    const auto trial = m_group.Try(link, 0);
    if (trial.mode)
    {
        m_group.Add(*trial.mode);
        m_states[link].removalGain = -trial.gain;
        return true;
    }
    if (trial.obstacle != GroupState::NO_LINK)
    {
        NoteObstacle(link, trial.obstacle, m_group.GetValueAt(link, trial.interference));
    }
    return false;
}

void
LocalSearch::NoteObstacle(uint32_t link, uint32_t member, double potential)
{
    if (m_states[member].firstHeld == GroupState::NO_LINK)
    {
        m_obstacles.push_back(member);
    }
    m_states[link].potential = potential;
    m_states[link].nextHeld = std::exchange(m_states[member].firstHeld, link);
}

bool
LocalSearch::Exchange(uint32_t member)
{
    std::optional<Mode> removed;
    std::optional<Mode> best;
    double threshold = -m_states[member].removalGain;
    for (auto link = m_states[member].firstHeld; link != GroupState::NO_LINK;
         link = m_states[link].nextHeld)
    {
        if (m_states[link].potential <= threshold || (link != member && m_group.IsMember(link)))
        {
            continue;
        }
        if (!removed)
        {
            threshold = -m_group.GetRemovalGain(member);
            removed = m_group.Remove(member);
        }
        m_group.GetOccupancy().FindRivals(link, m_rivals);
        if (!m_rivals.empty())
        {
            if (TryAgainstRivals(link, threshold))
            {
                return true;
            }
        }
        else if (const auto trial = m_group.Try(link, threshold); trial.mode)
        {
            best = trial.mode;
            threshold = trial.gain;
        }
    }
    if (removed)
    {
        m_group.Add(best.value_or(*removed));
        m_states[best.value_or(*removed).link].removalGain = -threshold;
    }
    return best.has_value();
}

bool
LocalSearch::TryAgainstRivals(uint32_t link, double loss)
{
    double expected = loss;
    for (auto rival : m_rivals)
    {
        expected -= m_states[rival].removalGain;
    }
    if (m_states[link].potential <= expected)
    {
        return false;
    }
    m_removed.clear();
    for (auto rival : m_rivals)
    {
        loss -= m_group.GetRemovalGain(rival);
        m_removed.push_back(m_group.Remove(rival));
    }
    const auto trial = m_group.Try(link, loss);
    if (trial.mode)
    {
        m_removed = {*trial.mode};
        m_states[link].removalGain = -trial.gain;
    }
    for (const auto& mode : m_removed)
    {
        m_group.Add(mode);
    }
    return trial.mode.has_value();
}

bool
LocalSearch::IsSpent(TaskBudget& budget)
{
    m_work += m_group.TakeWork();
    return budget.IsSpent(m_work);
}

void
Prune(WeightedGroup& group, Budget& budget)
{
    const Group modes = group.GetModes();
    for (auto mode = modes.rbegin(); mode != modes.rend() && budget.Spend(group.TakeWork()); ++mode)
    {
        if (group.GetRemovalGain(mode->link) >= 0)
        {
            group.Remove(mode->link);
        }
    }
}

} // namespace ns3::mccr
