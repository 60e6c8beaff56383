// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-subset-bound.h"

#include "../core/mccr-tuning.h"
#include "../pricing/mccr-link-rates.h"
#include "../pricing/mccr-profile-formulation.h"
#include "../pricing/mccr-russian-dolls.h"
#include "../scheduling/mccr-recovery.h"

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

/// The links of each sender of a subset, those that it charges most first.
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
KeepDearest(const Problem& problem, Subset subset, std::size_t count)
{
    const auto senders = RankSenders(problem, subset);
    subset.links.clear();
    for (std::size_t i = 0; i < count; ++i)
    {
        subset.links.insert(subset.links.end(), senders[i].begin(), senders[i].end());
    }
    return subset;
}

/// The dearest senders of a large network are far apart. This grows a crowd round the dearest.
Subset
FindHotSpot(const Problem& problem, Subset subset, const Tuning& tuning)
{
    auto senders = RankSenders(problem, subset);
    // 1 if two links do no better together than in turn. Many weak clashes count little.
    auto getClash = [&](uint32_t a, uint32_t b) {
        const RadioModel& radio = problem.GetRadioModel();
        const double kept = radio.GetRateBeside({a}, {b}) / radio.GetRate({a}) +
                            radio.GetRateBeside({b}, {a}) / radio.GetRate({b});
        return std::pow(std::min(1.0, 2 - kept), 2);
    };
    std::vector<double> pressure(senders.size());
    subset.links.clear();
    for (std::size_t count = 0; count < std::min(tuning.largestSubset, senders.size()) &&
                                subset.links.size() < tuning.largestLp / 2;
         ++count)
    {
        const std::size_t next =
            std::max_element(pressure.begin(), pressure.end()) - pressure.begin();
        pressure[next] = -NO_BOUND;
        senders[next].resize(std::min(senders[next].size(), tuning.largestLp / 2));
        subset.links.insert(subset.links.end(), senders[next].begin(), senders[next].end());
        for (std::size_t other = 0; other < senders.size(); ++other)
        {
            for (auto link : senders[other])
            {
                pressure[other] += getClash(link, senders[next][0]) * GetTimeAlone(problem, link) *
                                   GetTimeAlone(problem, senders[next][0]);
            }
        }
    }
    return subset;
}

std::vector<Subset>
Shrink(const Problem& problem, const Subset& whole, Incumbent& incumbent)
{
    const Tuning& tuning = incumbent.budget.context->tuning;
    Budget budget = incumbent.budget.Part(tuning.shrinkingFraction);
    std::vector<Subset> subsets{whole};
    // With single reception, each link of a few senders may be a decision of its own.
    if (CountSenders(problem, whole.links) > tuning.largestSubset ||
        whole.links.size() > tuning.largestLp)
    {
        subsets = {FindHotSpot(problem, whole, tuning)};
        SolveSubset(problem, subsets.back(), false, budget.Part(SUBSET_FRACTION), incumbent);
        subsets.insert(subsets.begin(), whole.links.size() <= tuning.largestLp ? 1 : 0, whole);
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
        Subset next = KeepDearest(problem, subsets.back(), size);
        if (Subset solved = next;
            SolveSubset(problem, solved, false, budget.Part(SUBSET_FRACTION), incumbent) ||
            !budget.IsSpent())
        {
            next = std::move(solved);
        }
        subsets.push_back(std::move(next));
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
    const bool isWhole = subset.links.size() == GetLinksWithDemand(problem).size();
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

void
BoundBySubsets(const Problem& problem, const Subset& whole, Incumbent& incumbent)
{
    auto subsets = Shrink(problem, whole, incumbent);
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
