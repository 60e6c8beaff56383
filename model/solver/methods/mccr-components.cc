// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-components.h"

#include "../bounds/mccr-subset-bound.h"
#include "../pricing/mccr-link-rates.h"
#include "../scheduling/mccr-replay.h"

#include <boost/pending/disjoint_sets.hpp>
#include <map>

namespace ns3::mccr
{

namespace
{

/// Even a hundred powers of this fraction of the noise cost under 0.1% of a rate.
constexpr double NEGLIGIBLE_POWER = 1e-5;
/// Most parts are quick, so one may take this many times an equal fraction of the time.
constexpr double MOST_EQUAL_PARTS = 4;

/// Empty unless there are several, and all are small.
std::vector<std::vector<uint32_t>>
FindComponents(const Problem& problem, Budget& budget)
{
    const auto links = GetLinksWithDemand(problem);
    boost::disjoint_sets_with_storage<> sets(problem.GetLinks().size());
    for (auto to : links)
    {
        std::size_t heard = 0;
        for (auto from : links)
        {
            if (problem.GetRadioModel().GetInterference({from}, {to}) > NEGLIGIBLE_POWER ||
                problem.GetRadioModel().GetAckAffectance({from}, {to}) > NEGLIGIBLE_POWER ||
                problem.GetRadioModel().InConflict({from}, {to}))
            {
                sets.union_set(from, to);
                ++heard;
            }
        }
        if (heard > budget.context->tuning.descentFromSmooth ||
            !budget.Spend(static_cast<double>(links.size()) / 8))
        {
            return {};
        }
    }
    std::map<std::size_t, std::vector<uint32_t>> byRoot;
    for (auto link : links)
    {
        byRoot[sets.find_set(link)].push_back(link);
    }
    std::vector<std::vector<uint32_t>> parts;
    for (auto& [root, part] : byRoot)
    {
        if (byRoot.size() == 1 || part.size() > budget.context->tuning.descentFromSmooth)
        {
            return {};
        }
        parts.push_back(std::move(part));
    }
    return parts;
}

} // namespace

void
SolveComponents(const Problem& problem, Incumbent& incumbent)
{
    Budget& budget = incumbent.budget;
    auto parts = FindComponents(problem, budget);
    Schedule together;
    for (std::size_t i = 0; i < parts.size(); ++i)
    {
        Subset part{std::move(parts[i]), {}, {}};
        const bool isEasy = CountSenders(problem, part.links) <= budget.context->tuning.easySenders;
        Schedule own;
        SolveSubset(
            problem,
            part,
            isEasy,
            budget.Part(std::min(1.0, MOST_EQUAL_PARTS / static_cast<double>(parts.size() - i))),
            incumbent,
            &own);
        together.insert(together.end(), own.begin(), own.end());
    }
    if (!together.empty())
    {
        incumbent.Offer(Repair(problem, std::move(together), budget));
    }
}

} // namespace ns3::mccr
