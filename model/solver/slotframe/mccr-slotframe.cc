// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-slotframe.h"

#include "../../problem/mccr-timeline.h"
#include "../../problem/mccr-whole-slots.h"
#include "../core/mccr-tuning.h"
#include "../scheduling/mccr-baselines.h"
#include "../scheduling/mccr-busiest-first.h"
#include "mccr-slot-program.h"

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

/// Runs the whole slots of each turn, and returns whether there were any.
bool
FollowWholeSlots(const std::vector<TimedGroup>& turns, double slot, FluidRun& run, Budget& budget)
{
    const double before = run.GetNow();
    for (const auto& [modes, seconds] : turns)
    {
        run.Follow({modes, CountFullSlots(seconds, slot) * slot}, budget);
    }
    return run.GetNow() > before;
}

/// The backlog of each link, with itself as its one way.
std::vector<Shipment>
GetShipments(const FluidRun& run)
{
    std::vector<Shipment> shipments;
    for (auto link : run.GetWaiting())
    {
        shipments.push_back({run.GetBacklog(link), {{link}}});
    }
    return shipments;
}

class Rounding
{
  public:
    Rounding(const Problem& problem, std::vector<TimedGroup> turns, Incumbent& incumbent)
        : m_problem(problem),
          m_radio(problem.GetRadioModel()),
          m_slot(problem.GetChoices().slot),
          m_incumbent(incumbent),
          m_start(std::move(turns))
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
        for (auto turns = m_start; !run.GetWaiting().empty();)
        {
            SlotProgram program(m_radio, m_slot, GetShipments(run));
            for (const auto& turn : turns)
            {
                program.AddGroup(turn.modes);
            }
            if (!program.Generate((m_incumbent.solution.lowerBound - run.GetNow()) / m_slot - 1,
                                  budget))
            {
                FollowWholeSlots(program.GetTimedGroups(), m_slot, run, m_incumbent.budget);
                OfferEndings(m_problem, run, m_incumbent);
                return false;
            }
            turns = program.GetTimedGroups();
            m_start = run.GetNow() == 0 ? turns : m_start;
            for (const auto& turn : turns)
            {
                m_pool.push_back(turn.modes);
            }
            if (run.GetNow() / m_slot + program.GetSlots() > GetMostSlots() + 1e-6)
            {
                return run.GetNow() > 0;
            }
            if (!FollowWholeSlots(turns, m_slot, run, budget) &&
                !FollowFullest(turns, program.GetSlots(), noise, run, budget))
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
        SlotProgram program(m_radio, m_slot, GetShipments(run));
        for (const auto& turn : m_start)
        {
            program.AddGroup(turn.modes);
        }
        for (const auto& turn : GetTimedGroups(m_incumbent.solution.schedule))
        {
            m_pool.push_back(turn.modes);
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

    /// Runs a slot of the turns that come closest to one: of more, if many slots are left.
    bool FollowFullest(std::vector<TimedGroup> turns,
                       double slotsLeft,
                       double noise,
                       FluidRun& run,
                       Budget& budget)
    {
        for (auto& turn : turns)
        {
            turn.seconds *= 1 + noise * static_cast<double>(m_random()) / std::minstd_rand::max();
        }
        std::stable_sort(turns.begin(), turns.end(), [](auto& a, auto& b) {
            return a.seconds > b.seconds;
        });
        turns.resize(
            std::min(turns.size(), 1 + static_cast<std::size_t>(slotsLeft / SLOTS_PER_FIXED)));
        for (auto& turn : turns)
        {
            turn.seconds = m_slot;
        }
        return FollowWholeSlots(turns, m_slot, run, budget);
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
    std::vector<TimedGroup> turns;
    for (const auto& block : CutIntoBlocks(schedule, MOST_SLOT_TRANSMISSIONS))
    {
        TimedGroup& turn = turns.emplace_back();
        turn.seconds = GetLength(block);
        for (const auto& piece : block)
        {
            turn.modes.push_back(GetMode(piece));
        }
    }
    return turns;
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
RoundToSlotframe(const Problem& problem, const std::vector<TimedGroup>& turns, Incumbent& incumbent)
{
    FluidRun run(problem);
    const std::size_t links = run.GetWaiting().size();
    if (!incumbent.IsWithinGap() &&
        FollowWholeSlots(turns, problem.GetChoices().slot, run, incumbent.budget))
    {
        OfferEndings(problem, run, incumbent);
    }
    if (links > LARGEST_LP)
    {
        return;
    }
    Rounding rounding(problem, turns, incumbent);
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
