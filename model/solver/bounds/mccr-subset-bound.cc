// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-subset-bound.h"

#include "../core/mccr-tuning.h"
#include "../pricing/mccr-link-rates.h"
#include "../pricing/mccr-profile-formulation.h"
#include "../pricing/mccr-russian-dolls.h"
#include "../scheduling/mccr-recovery.h"
#include "mccr-hot-spots.h"

#include "ns3/mccr-platform.h"

#include <map>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrSubsetBound");

namespace
{

/// Subsets that are too large to prove shrink faster: by one sender in so many.
constexpr std::size_t DROP_ONE_IN = 7;
/// No one subset takes all the time for choosing them.
constexpr double SUBSET_FRACTION = 0.25;

/// The links of each sender of a subset, those that add most to its length first.
std::vector<std::vector<uint32_t>>
RankSenders(const Problem& problem, const Subset& subset)
{
    // A link's time alone settles ties, as among the many with no price.
    std::map<uint32_t, std::tuple<double, double, std::vector<uint32_t>>> bySender;
    for (auto link : subset.links)
    {
        auto& [contribution, time, links] = bySender[problem.GetLinks()[link].sender];
        contribution += subset.contributions.empty() ? 0 : subset.contributions[link];
        time += GetTimeAlone(problem, link);
        links.push_back(link);
    }
    std::vector<std::tuple<double, double, std::vector<uint32_t>>> ranked;
    ranked.reserve(bySender.size());
    for (auto& [sender, entry] : bySender)
    {
        ranked.push_back(std::move(entry));
    }
    std::sort(ranked.rbegin(), ranked.rend());
    std::vector<std::vector<uint32_t>> senders;
    senders.reserve(ranked.size());
    for (auto& entry : ranked)
    {
        senders.push_back(std::move(std::get<2>(entry)));
    }
    return senders;
}

Subset
KeepHighestPriced(const Problem& problem, Subset subset, std::size_t count)
{
    const auto senders = RankSenders(problem, subset);
    subset.links.clear();
    for (std::size_t i = 0; i < count; ++i)
    {
        subset.links.insert(subset.links.end(), senders[i].begin(), senders[i].end());
    }
    return subset;
}

std::vector<Subset>
Shrink(const Problem& problem,
       const Subset& whole,
       const std::vector<uint32_t>& hotSpot,
       Incumbent& incumbent)
{
    const Tuning& tuning = incumbent.budget.context->tuning;
    Budget budget = incumbent.budget.Part(tuning.shrinkingFraction);
    std::vector<Subset> subsets{whole};
    // With single reception, each link of a few senders may be a decision of its own.
    if (CountSenders(problem, whole.links) > tuning.largestSubset ||
        whole.links.size() > tuning.largestLp)
    {
        // In a large network the senders of the highest prices are far apart, and a poor start.
        const auto core = whole.contributions.empty() && !hotSpot.empty()
                              ? hotSpot
                              : RankSenders(problem, whole).front();
        subsets.back().links =
            GrowHotSpot(problem, whole.links, {core.front()}, tuning.largestSubset, budget);
        SolveSubset(problem, subsets.back(), false, budget.Part(SUBSET_FRACTION), incumbent);
        if (whole.links.size() <= tuning.largestLp)
        {
            subsets.insert(subsets.begin(), whole);
        }
    }
    const double breadth = GetBreadth(problem.GetRadioModel());
    auto isAbove = [breadth](std::size_t size, std::size_t senders) {
        return static_cast<double>(size) * breadth > static_cast<double>(senders);
    };
    for (auto size = CountSenders(problem, subsets.back().links);
         size > 2 && isAbove(size, tuning.easySenders / 2);)
    {
        const auto step = static_cast<std::size_t>(
            std::ceil((isAbove(size, tuning.easySenders) ? 2 : 4) / breadth));
        size -= isAbove(size, tuning.hopelessSenders) ? std::max(step, size / DROP_ONE_IN) : step;
        Subset next = KeepHighestPriced(problem, subsets.back(), size);
        if (Subset solved = next;
            SolveSubset(problem, solved, false, budget.Part(SUBSET_FRACTION), incumbent) ||
            !budget.IsSpent())
        {
            next = std::move(solved);
        }
        subsets.push_back(std::move(next));
        budget.context->monitor.NoteImprovement(); // The proofs come only after all steps.
    }
    return subsets;
}

} // namespace

std::size_t
CountSenders(const Problem& problem, const std::vector<uint32_t>& links)
{
    std::vector<bool> sends(problem.GetRadioModel().CountNodes());
    for (auto link : links)
    {
        sends[problem.GetRadioModel().GetSender(link)] = true;
    }
    return std::count(sends.begin(), sends.end(), true);
}

bool
SolveSubset(const Problem& problem,
            Subset& subset,
            bool prove,
            Budget budget,
            Incumbent& incumbent,
            Schedule* schedule)
{
    const Tuning& tuning = budget.context->tuning;
    const bool isWhole =
        subset.links.size() == GetLinksWithDemand(problem).size() && problem.GetChoices().slot == 0;
    const Model model = MakeLinkModel(problem, subset.links);
    StoppingRule rule = incumbent.GetStoppingRule(isWhole, true);
    rule.prove = prove;
    rule.knownBound = prove || isWhole ? incumbent.solution.lowerBound : 0;
    // A subset need not be solved much more finely than it bounds the whole.
    rule.gap = isWhole ? rule.gap
                       : std::max(rule.gap,
                                  std::min(tuning.mostSubsetGap,
                                           (incumbent.solution.length / subset.length - 1) *
                                               tuning.subproblemGap));
    if (!prove && !isWhole && std::isfinite(subset.length))
    {
        rule.leastGain = rule.gap * subset.length;
    }
    auto solved = SolveProfileLp(model, model.ToColumns(subset.groups), rule, budget);
    if (isWhole)
    {
        incumbent.Offer(Recover(model, solved.phases, budget.context->deadline));
    }
    if (schedule)
    {
        *schedule = Recover(model, solved.phases, budget.context->deadline);
    }
    incumbent.OfferPrices(std::move(solved.prices));
    if (solved.length < GetDuration(model.GetTdma()))
    {
        subset.groups = GetGroups(model, solved.phases);
        subset.contributions = std::move(solved.lastPrices);
        for (std::size_t link = 0; link < subset.contributions.size(); ++link)
        {
            subset.contributions[link] *= problem.GetLinks()[link].demand;
        }
    }
    subset.length = solved.length;
    NS_LOG_INFO(CountSenders(problem, subset.links)
                << " senders: length " << solved.length << " bound " << solved.bound << " at "
                << budget.GetCost().seconds);
    return solved.finished;
}

std::vector<uint32_t>
BoundByHotSpots(const Problem& problem, const Subset& whole, Incumbent& incumbent)
{
    const double senders = static_cast<double>(incumbent.budget.context->tuning.hotSpotSenders) /
                           GetBreadth(problem.GetRadioModel());
    Budget finding = incumbent.budget.Part(0.5);
    Subset best{{}, {}, {}, 0};
    auto spots =
        FindHotSpots(problem, whole.links, static_cast<std::size_t>(std::ceil(senders)), finding);
    if (!spots.empty())
    {
        // The first few links are proved at once, in case there is no time for more.
        Subset core{spots.front(), {}, {}};
        core.links.resize(std::min(core.links.size(), static_cast<std::size_t>(senders / 3) + 1));
        SolveSubset(problem, core, true, incumbent.budget, incumbent);
    }
    // Local search alone gives nearly the optimum of each, so only the best needs a proof.
    Budget comparing = incumbent.budget.Part(0.5);
    for (auto& links : spots)
    {
        Subset spot{std::move(links), {}, {}, incumbent.solution.lowerBound};
        const bool isSolved = SolveSubset(problem, spot, false, comparing, incumbent);
        if (best.links.empty() || (isSolved && spot.length > best.length))
        {
            best = std::move(spot);
        }
    }
    if (best.length <= incumbent.solution.lowerBound)
    {
        return best.links;
    }
    SolveSubset(problem, best, true, incumbent.budget, incumbent);
    return RankSenders(problem, best).front();
}

void
BoundBySubsets(const Problem& problem,
               const Subset& whole,
               const std::vector<uint32_t>& hotSpot,
               Incumbent& incumbent)
{
    auto subsets = Shrink(problem, whole, hotSpot, incumbent);
    for (auto subset = subsets.rbegin(); subset != subsets.rend() && !incumbent.IsWithinGap();
         ++subset)
    {
        if (!SolveSubset(problem, *subset, true, incumbent.budget, incumbent))
        {
            return;
        }
    }
}

} // namespace ns3::mccr
