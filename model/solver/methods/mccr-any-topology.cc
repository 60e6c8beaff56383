// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-any-topology.h"

#include "../../problem/mccr-timeline.h"
#include "../bounds/mccr-subset-bound.h"
#include "../core/mccr-tuning.h"
#include "../descent/mccr-coordinate-descent.h"
#include "../pricing/mccr-link-rates.h"
#include "../pricing/mccr-russian-dolls.h"
#include "../scheduling/mccr-baselines.h"
#include "../scheduling/mccr-busiest-first.h"
#include "mccr-parts.h"

namespace ns3::mccr
{

namespace
{

/// Whether the LP of all links can be solved often enough to improve on a schedule.
bool
SuitsTheLp(const Schedule& schedule, std::size_t links)
{
    double airtime = 0;
    for (const auto& transmission : schedule)
    {
        airtime += transmission.duration;
    }
    return links <= LARGEST_LP ||
           (links <= LARGEST_SPARSE_LP && airtime <= SMALL_GROUP * GetLength(schedule));
}

/// Whether groups are large enough for all links to find room in the slots, or there is no other
/// way.
bool
SuitsSlots(const Problem& problem, const Solution& solution, std::size_t links)
{
    // A baseline that ran out of time ends one link at a time, so its first group says more.
    double firstGain = 0;
    for (auto t = solution.schedule.begin(); t != solution.schedule.end() && t->start == 0; ++t)
    {
        firstGain += t->rate / problem.GetRadioModel().GetRate({t->link});
    }
    const double turns =
        static_cast<double>(links) /
        std::max(firstGain / FIRST_GROUP_LEAD, solution.tdmaLength / solution.length);
    return turns <= MOST_SLOT_TURNS || !SuitsTheLp(solution.schedule, links);
}

bool
IsLarge(const Problem& problem, std::size_t links)
{
    return links > (problem.GetRateFunction().IsShannon() ? SLOTS_FROM_SMOOTH : SLOTS_FROM_STEPPED);
}

/// Whether exact pricing takes no longer than with so many senders that have no choices.
bool
IsPricedLike(const Problem& problem, const std::vector<uint32_t>& links, std::size_t senders)
{
    return !IsLarge(problem, links.size()) && static_cast<double>(CountSenders(problem, links)) *
                                                      GetBreadth(problem.GetRadioModel()) <=
                                                  static_cast<double>(senders);
}

} // namespace

void
SolveAnyTopology(const Problem& problem, const Options& options, Incumbent& incumbent)
{
    OfferBaselines(problem, options, incumbent.budget, incumbent);
    ImproveAnyTopology(problem, options, incumbent);
}

void
OfferBaselines(const Problem& problem,
               const Options& options,
               const Budget& budget,
               Incumbent& incumbent)
{
    const auto links = GetLinksWithDemand(problem);
    const bool isLarge = IsLarge(problem, links.size());
    const bool isEasy = IsPricedLike(problem, links, EASY_SENDERS);
    if (isLarge || (options.startGroups.empty() && !isEasy))
    {
        // Nothing gives a good schedule sooner, so it may take all the budget.
        Budget all = budget;
        incumbent.Offer(ScheduleGreedily(problem, all, Haste::COARSE));
    }
    if (options.startGroups.empty() || !isEasy)
    {
        Budget part = budget.Part(BASELINE_SHARE);
        incumbent.Offer(ScheduleAllAtOnce(problem, part));
    }
    if (problem.GetChoices().channels > 1 && !incumbent.IsWithinGap())
    {
        Budget part = budget.Part(BASELINE_SHARE);
        incumbent.Offer(FinishByLoad(problem, FluidRun(problem), BUSIEST_FIRST, part));
    }
    if ((options.startGroups.empty() || isLarge) && !incumbent.IsWithinGap())
    {
        Budget part = budget.Part(isLarge ? GREEDY_SHARE : BASELINE_SHARE);
        incumbent.Offer(
            ScheduleGreedily(problem,
                             part,
                             links.size() > LARGEST_LP ? Haste::GIVES_UP : Haste::NONE));
    }
}

void
ImproveAnyTopology(const Problem& problem, const Options& options, Incumbent& incumbent)
{
    Subset whole{GetLinksWithDemand(problem), ToGroups(options.startGroups), {}};
    const std::size_t links = whole.links.size();
    const bool isLarge = IsLarge(problem, links);
    const bool isEasy = IsPricedLike(problem, whole.links, EASY_SENDERS);
    if (!isEasy && links <= LARGEST_OVERLAY && !incumbent.IsWithinGap())
    {
        Budget part = incumbent.budget.Part(PARTS_SHARE);
        SolveInParts(problem, part, incumbent);
    }
    if (incumbent.IsWithinGap() || incumbent.budget.IsSpent())
    {
        return;
    }
    if (isLarge && SuitsSlots(problem, incumbent.solution, links))
    {
        Budget part = incumbent.budget.Part(SLOTS_SHARE);
        whole.contributions = DescendByCoordinates(problem, part, incumbent);
    }
    if (options.startGroups.empty() || isLarge || problem.HasModes())
    {
        whole.groups = SampleGroups(incumbent.solution.schedule, std::min(links, LARGEST_LP));
    }
    if (isEasy)
    {
        SolveSubset(problem, whole, true, incumbent.budget, incumbent);
        return;
    }
    if (SuitsTheLp(incumbent.solution.schedule, links) && !incumbent.IsWithinGap())
    {
        SolveSubset(problem,
                    whole,
                    IsPricedLike(problem, whole.links, PROVABLE_SENDERS),
                    incumbent.budget.Part(incumbent.budget.NotesBounds() ? WHOLE_LP_SHARE : 1),
                    incumbent);
    }
    if (incumbent.budget.NotesBounds() && !incumbent.budget.IsSpent() && !incumbent.IsWithinGap())
    {
        BoundBySubsets(problem, whole, incumbent);
    }
}

} // namespace ns3::mccr
