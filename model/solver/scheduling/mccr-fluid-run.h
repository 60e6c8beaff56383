// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FLUID_RUN_H
#define MCCR_FLUID_RUN_H

#include "../../problem/mccr-mode.h"
#include "../../problem/mccr-relay-queues.h"
#include "../core/mccr-budget.h"
#include "../core/mccr-column.h"

#include <cmath>
#include <functional>
#include <optional>

namespace ns3::mccr
{

/// How a run that chooses its own groups saves time.
enum class Haste
{
    NONE,
    GIVES_UP, //!< It stops once its pace says that it will not finish
    COARSE,   //!< It keeps each group until much of it has emptied, and so needs few of them
};

/// The work that it takes to find the rates of a group.
double GetWorkOfRates(const Problem& problem, const Group& group);

/// Builds a schedule by running groups one after another at their true rates, in whole slots if the
/// problem has them.
class FluidRun
{
  public:
    /// Takes the links that still have backlog, and gives the next group and how long it may last.
    using Choose = std::function<TimedGroup(const std::vector<uint32_t>& waiting)>;

    explicit FluidRun(const Problem& problem);

    /// A run in which a link sends only the bits that have come to it. It needs whole slots.
    FluidRun(const Problem& problem, RelayQueues relays);

    bool HasRelays() const
    {
        return m_relays.has_value();
    }

    /// Bits that a link has yet to send.
    double GetBacklog(uint32_t link) const
    {
        return m_backlog[link];
    }

    /// Those of them that it could send now.
    double GetReady(uint32_t link) const
    {
        return m_relays ? m_relays->GetReady(link) : m_backlog[link];
    }

    /// The rate at which a link would empty within a slot. Infinite without slots.
    double GetEnoughRate(uint32_t link) const
    {
        return m_slot > 0 ? GetReady(link) / m_slot : INFINITY;
    }

    /// The seconds that have run.
    double GetNow() const
    {
        return m_now;
    }

    /// The links that still have backlog.
    std::vector<uint32_t> GetWaiting() const;

    /// Takes the links with no backlog out of a group.
    void DropEmptied(Group& group) const;

    /**
     * Seconds until enough links of a group are empty to justify new rates; infinite if fewer have
     * a rate. New rates at each emptied queue would cost links times group size transmissions.
     * @param cuts about how many the whole run may cost
     * @param leastFraction the fraction of the group that must be empty in any case
     */
    double GetTimeToChange(const Group& group,
                           const std::vector<double>& rates,
                           double cuts,
                           double leastFraction = 0) const;

    /// Runs a group. A link falls silent when its queue is empty.
    void Run(const Group& group, const std::vector<double>& rates, double duration);

    /// Runs a group, at new rates as its links empty, and no longer than any of them needs.
    void Follow(TimedGroup group, Budget& budget);

    /// Chooses a group anew whenever a queue empties, until all are empty or the budget is spent.
    void Finish(const Choose& choose, Budget& budget, Haste haste = Haste::NONE);

    Schedule schedule;

  private:
    /// Takes up to so many bits off a link's backlog.
    void Send(uint32_t link, double bits);

    /// Runs a group until a queue empties, and returns the seconds. 0 if no link has a rate.
    double Step(const TimedGroup& group, Budget& budget, Haste haste = Haste::NONE);

    const Problem& m_problem;
    double m_slot;
    std::vector<double> m_backlog;
    std::optional<RelayQueues> m_relays;
    std::vector<std::size_t> m_latest; //!< Per link, its last transmission
    std::size_t m_queues{0};           //!< That had backlog at the start
    double m_now{0};
};

} // namespace ns3::mccr

#endif // MCCR_FLUID_RUN_H
