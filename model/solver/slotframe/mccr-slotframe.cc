// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-slotframe.h"

#include "../../problem/mccr-timeline.h"
#include "../../problem/mccr-whole-slots.h"
#include "../scheduling/mccr-busiest-first.h"
#include "mccr-slot-formulation.h"

#include <random>

namespace ns3::mccr
{

namespace
{

/// More would take too much memory.
constexpr std::size_t MOST_PIECES = 2000000;
/// A dive fixes one slot at a time, and one more for each so many that are left.
constexpr double SLOTS_PER_FIXED = 16;
/// The rest of the stage is for ending a dive that has run out of time.
constexpr double DIVES_FRACTION = 0.92;

void
OfferEndings(const Problem& problem, const FluidRun& run, Incumbent& incumbent)
{
    Budget half = incumbent.budget.Part(0.5);
    incumbent.Offer(FinishByLoad(problem, run, BUSIEST_FIRST, half));
    if (!incumbent.IsWithinGap())
    {
        // Where interference and not a node sets the length, a milder urgency does better.
        incumbent.Offer(FinishByLoad(problem, run, {1, false}, incumbent.budget));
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

/// The programme for the backlog of a run.
SlotFormulation
Formulate(const Problem& problem, const FluidRun& run, const std::vector<TimedGroup>& start)
{
    std::vector<SlotCommodity> commodities;
    for (auto link : run.GetWaiting())
    {
        commodities.push_back({run.GetBacklog(link), {{link}}});
    }
    return {problem.GetRadioModel(), problem.GetChoices().slot, commodities, start};
}

/// One slot each of the groups that come closest to one: of more, if many slots are left.
/// @param random null to leave nothing to chance
std::vector<TimedGroup>
PickFullest(std::vector<TimedGroup> groups, double slot, std::minstd_rand* random)
{
    const auto count = 1 + static_cast<std::size_t>(GetDuration(groups) / slot / SLOTS_PER_FIXED);
    for (auto& group : groups)
    {
        group.seconds *=
            random ? 1 + static_cast<double>((*random)()) / std::minstd_rand::max() : 1;
    }
    std::stable_sort(groups.begin(), groups.end(), [](auto& a, auto& b) {
        return a.seconds > b.seconds;
    });
    groups.resize(std::min(groups.size(), count));
    for (auto& group : groups)
    {
        group.seconds = slot;
    }
    return groups;
}

/// Returns false if even the first LP is too long, or the budget ran out.
bool
DiveOnce(const Problem& problem,
         std::vector<TimedGroup>& start,
         std::vector<Group>& pool,
         std::minstd_rand* random,
         Budget& budget,
         Incumbent& incumbent)
{
    const double slot = problem.GetChoices().slot;
    FluidRun run(problem);
    for (auto groups = start; !run.GetWaiting().empty();)
    {
        SlotFormulation program = Formulate(problem, run, groups);
        if (!program.Solve(incumbent.solution.lowerBound - run.GetNow() - slot, budget))
        {
            FollowWholeSlots(program.inUse, slot, run, budget);
            OfferEndings(problem, run, incumbent);
            return false;
        }
        groups = program.inUse;
        if (run.GetNow() == 0)
        {
            start = groups;
        }
        for (const auto& group : groups)
        {
            pool.push_back(group.modes);
        }
        if (run.GetNow() + program.objective > incumbent.solution.length - slot * (1 - 1e-6))
        {
            return run.GetNow() > 0;
        }
        if (!FollowWholeSlots(groups, slot, run, budget) &&
            !FollowWholeSlots(PickFullest(groups, slot, random), slot, run, budget))
        {
            break;
        }
    }
    incumbent.Offer(std::move(run.schedule));
    return true;
}

} // namespace

std::vector<TimedGroup>
GetTimedGroups(const Schedule& schedule)
{
    std::vector<TimedGroup> groups;
    for (const auto& block : CutIntoBlocks(schedule, MOST_PIECES))
    {
        groups.push_back({{}, GetLength(block)});
        for (const auto& piece : block)
        {
            groups.back().modes.push_back(GetMode(piece));
        }
    }
    return groups;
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
RoundDown(const Problem& problem, const std::vector<TimedGroup>& groups, Incumbent& incumbent)
{
    FluidRun run(problem);
    if (groups.empty() ||
        FollowWholeSlots(groups, problem.GetChoices().slot, run, incumbent.budget))
    {
        OfferEndings(problem, run, incumbent);
    }
}

void
Dive(const Problem& problem,
     std::vector<TimedGroup>& groups,
     std::vector<Group>& pool,
     Incumbent& incumbent)
{
    Budget budget = incumbent.budget.Part(DIVES_FRACTION);
    std::minstd_rand random;
    for (int dive = 0; dive < budget.context->tuning.mostDives && !incumbent.IsWithinGap(); ++dive)
    {
        if (!DiveOnce(problem, groups, pool, dive == 0 ? nullptr : &random, budget, incumbent))
        {
            return;
        }
    }
}

void
BranchOnSlots(const Problem& problem,
              const std::vector<TimedGroup>& groups,
              std::vector<Group> pool,
              Incumbent& incumbent)
{
    const double slot = problem.GetChoices().slot;
    for (const auto& group : GetTimedGroups(incumbent.solution.schedule))
    {
        pool.push_back(group.modes);
    }
    Budget budget = GetBranchingBudget(incumbent, slot);
    FluidRun run(problem);
    const double most = std::round(incumbent.solution.length / slot) - 1;
    if (FollowWholeSlots(
            Formulate(problem, run, groups).SolveInWholeSlots(most, std::move(pool), budget),
            slot,
            run,
            budget))
    {
        incumbent.Offer(std::move(run.schedule));
    }
}

Budget
GetBranchingBudget(const Incumbent& incumbent, double slot)
{
    const Tuning& tuning = incumbent.budget.context->tuning;
    const bool isLastSlot = incumbent.solution.length - incumbent.solution.lowerBound < 1.5 * slot;
    return incumbent.budget.Cap(isLastSlot ? tuning.lastSlotWork : tuning.branchingWork);
}

} // namespace ns3::mccr
