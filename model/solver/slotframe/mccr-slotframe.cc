// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-slotframe.h"

#include "../../problem/mccr-timeline.h"
#include "../../problem/mccr-whole-slots.h"
#include "../core/mccr-tuning.h"
#include "../scheduling/mccr-baselines.h"
#include "../scheduling/mccr-busiest-first.h"
#include "mccr-slot-formulation.h"

#include <random>

namespace ns3::mccr
{

namespace
{

void
OfferEndings(const Problem& problem, const FluidRun& run, Incumbent& incumbent)
{
    // Where interference and not a node sets the length, a milder urgency does better.
    for (const Urgency& urgency : {BUSIEST_FIRST, Urgency{1, false}})
    {
        if (!incumbent.IsWithinGap())
        {
            Budget part = incumbent.budget.Part(ENDING_SHARE);
            incumbent.Offer(FinishByLoad(problem, run, urgency, part));
        }
    }
}

/// Runs the whole slots of each group, and returns whether there were any.
bool
FollowWholeSlots(const std::vector<TimedGroup>& groups, double slot, FluidRun& run, Budget& budget)
{
    const double before = run.GetNow();
    for (const auto& [modes, seconds] : groups)
    {
        run.Follow({modes, CountFullSlots(seconds, slot) * slot}, budget);
    }
    return run.GetNow() > before;
}

/// The backlog of each link, with itself as its one path.
std::vector<SlotCommodity>
GetCommodities(const FluidRun& run)
{
    std::vector<SlotCommodity> commodities;
    for (auto link : run.GetWaiting())
    {
        commodities.push_back({run.GetBacklog(link), {{link}}});
    }
    return commodities;
}

class Rounding
{
  public:
    Rounding(const Problem& problem, std::vector<TimedGroup> groups, Incumbent& incumbent)
        : m_problem(problem),
          m_radio(problem.GetRadioModel()),
          m_slot(problem.GetChoices().slot),
          m_incumbent(incumbent),
          m_start(std::move(groups))
    {
    }

    /**
     * Fixes the LP's whole slots, or else its fullest, and solves again for the rest.
     * @param noise the share by which chance may favour another slot
     * @return false if even the first LP is too long, or the budget ran out
     */
    bool Dive(double noise, Budget budget)
    {
        FluidRun run(m_problem);
        for (auto groups = m_start; !run.GetWaiting().empty();)
        {
            SlotFormulation program(m_radio, m_slot, GetCommodities(run), groups);
            if (!program.Solve(m_incumbent.solution.lowerBound - run.GetNow() - m_slot, budget))
            {
                FollowWholeSlots(program.inUse, m_slot, run, m_incumbent.budget);
                OfferEndings(m_problem, run, m_incumbent);
                return false;
            }
            groups = program.inUse;
            m_start = run.GetNow() == 0 ? groups : m_start;
            for (const auto& group : groups)
            {
                m_pool.push_back(group.modes);
            }
            if (run.GetNow() / m_slot + program.objective / m_slot > GetMostSlots() + 1e-6)
            {
                return run.GetNow() > 0;
            }
            if (!FollowWholeSlots(groups, m_slot, run, budget) &&
                !FollowFullest(groups, program.objective / m_slot, noise, run, budget))
            {
                break;
            }
        }
        m_incumbent.Offer(std::move(run.schedule));
        return true;
    }

    void Branch()
    {
        FluidRun run(m_problem);
        SlotFormulation program(m_radio, m_slot, GetCommodities(run), m_start);
        for (const auto& group : GetTimedGroups(m_incumbent.solution.schedule))
        {
            m_pool.push_back(group.modes);
        }
        Budget budget = GetBranchingBudget(m_incumbent.budget,
                                           m_incumbent.solution.length,
                                           m_incumbent.solution.lowerBound,
                                           m_slot);
        if (FollowWholeSlots(program.SolveInWholeSlots(GetMostSlots(), std::move(m_pool), budget),
                             m_slot,
                             run,
                             budget))
        {
            m_incumbent.Offer(std::move(run.schedule));
        }
    }

  private:
    /// That would beat the best schedule.
    double GetMostSlots() const
    {
        return std::round(m_incumbent.solution.length / m_slot) - 1;
    }

    /// Runs a slot of the groups that come closest to one: of more, if many slots are left.
    bool FollowFullest(std::vector<TimedGroup> groups,
                       double slotsLeft,
                       double noise,
                       FluidRun& run,
                       Budget& budget)
    {
        for (auto& group : groups)
        {
            group.seconds *= 1 + noise * static_cast<double>(m_random()) / std::minstd_rand::max();
        }
        std::stable_sort(groups.begin(), groups.end(), [](auto& a, auto& b) {
            return a.seconds > b.seconds;
        });
        groups.resize(
            std::min(groups.size(), 1 + static_cast<std::size_t>(slotsLeft / SLOTS_PER_FIXED)));
        for (auto& group : groups)
        {
            group.seconds = m_slot;
        }
        return FollowWholeSlots(groups, m_slot, run, budget);
    }

    const Problem& m_problem;
    const RadioModel& m_radio;
    double m_slot;
    Incumbent& m_incumbent;
    std::vector<TimedGroup> m_start; //!< Of the first LP
    std::vector<Group> m_pool;       //!< That any LP has used
    std::minstd_rand m_random;
};

} // namespace

std::vector<TimedGroup>
GetTimedGroups(const Schedule& schedule)
{
    std::vector<TimedGroup> groups;
    for (const auto& block : CutIntoBlocks(schedule, MOST_SLOT_TRANSMISSIONS))
    {
        TimedGroup& group = groups.emplace_back();
        group.seconds = GetLength(block);
        for (const auto& piece : block)
        {
            group.modes.push_back(GetMode(piece));
        }
    }
    return groups;
}

void
StartSlotframe(const Problem& problem, Incumbent& incumbent)
{
    // A start that runs out of time ends one link at a time, so the quickest go first.
    const bool isLarge = problem.GetLinks().size() > LARGEST_LP;
    if (isLarge)
    {
        incumbent.Offer(ScheduleGreedily(problem, incumbent.budget, Haste::COARSE));
    }
    Budget part = incumbent.budget.Part(isLarge ? GREEDY_SHARE : BASELINE_SHARE);
    incumbent.Offer(ScheduleAllAtOnce(problem, part));
    if (!isLarge)
    {
        OfferEndings(problem, FluidRun(problem), incumbent);
    }
    if (!incumbent.IsWithinGap())
    {
        part = incumbent.budget.Part(isLarge ? GREEDY_SHARE : BASELINE_SHARE);
        incumbent.Offer(ScheduleGreedily(problem, part, isLarge ? Haste::GIVES_UP : Haste::NONE));
    }
    if (isLarge)
    {
        OfferEndings(problem, FluidRun(problem), incumbent);
    }
}

Schedule
StretchToSlots(const Schedule& schedule, double slot)
{
    Schedule stretched;
    Timeline(schedule).Retime<double>([&](uint32_t index, double firstSlot) {
        Transmission& t = stretched.emplace_back(schedule[index]);
        const double slots = CountSlots(t.duration, slot);
        t.start = firstSlot * slot;
        t.duration = slots * slot;
        return firstSlot + slots;
    });
    return stretched;
}

void
RoundToSlotframe(const Problem& problem,
                 const std::vector<TimedGroup>& groups,
                 Incumbent& incumbent)
{
    FluidRun run(problem);
    const std::size_t links = run.GetWaiting().size();
    if (!incumbent.IsWithinGap() &&
        FollowWholeSlots(groups, problem.GetChoices().slot, run, incumbent.budget))
    {
        OfferEndings(problem, run, incumbent);
    }
    if (links > LARGEST_LP)
    {
        return;
    }
    Rounding rounding(problem, groups, incumbent);
    // Where no branching follows, dives that run out of their share have used up the limit.
    const bool branches = links <= MOST_BRANCHED_LINKS;
    const Budget budget = incumbent.budget.Part(branches ? DIVES_SHARE : USED_UP_SHARE);
    bool goesOn = true;
    for (int dive = 0; dive < MOST_DIVES && goesOn && !incumbent.IsWithinGap(); ++dive)
    {
        goesOn = rounding.Dive(dive == 0 ? 0 : DIVE_NOISE, budget);
    }
    if (branches && !incumbent.IsWithinGap())
    {
        rounding.Branch();
    }
}

Budget
GetBranchingBudget(const Budget& budget, double length, double bound, double slot)
{
    return budget.Cap(length - bound < 1.5 * slot ? LAST_SLOT_WORK : BRANCHING_WORK);
}

} // namespace ns3::mccr
