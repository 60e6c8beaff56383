// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-exclusion.h"

#include "../pricing/mccr-link-rates.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

bool
AreExclusive(const Problem& problem, uint32_t a, uint32_t b)
{
    const RadioModel& radio = problem.GetRadioModel();
    return radio.GetRateBeside({a}, {b}) == 0 || radio.GetRateBeside({b}, {a}) == 0;
}

/// At one receiver, if any two links have rates together, two that are next in power do.
bool
AreAllExclusiveAtOneReceiver(const Problem& problem, std::vector<uint32_t> links)
{
    std::sort(links.begin(), links.end(), [&](auto a, auto b) {
        return problem.GetRadioModel().GetSignal({a}) < problem.GetRadioModel().GetSignal({b});
    });
    return std::adjacent_find(links.begin(), links.end(), [&](auto a, auto b) {
               return !AreExclusive(problem, a, b);
           }) == links.end();
}

/// Takes the links in order of their time alone, each if it excludes all before it.
std::vector<uint32_t>
FindClique(const Problem& problem, std::vector<uint32_t> links, Budget& budget)
{
    std::vector<double> time(problem.GetLinks().size());
    for (auto link : links)
    {
        time[link] = GetTimeAlone(problem, link);
    }
    std::stable_sort(links.begin(), links.end(), [&](auto a, auto b) { return time[a] > time[b]; });
    std::vector<uint32_t> clique;
    for (auto link : links)
    {
        const auto misfit = std::find_if(clique.begin(), clique.end(), [&](auto member) {
            return !AreExclusive(problem, link, member);
        });
        if (!budget.Spend(static_cast<double>(1 + misfit - clique.begin())))
        {
            break;
        }
        if (misfit == clique.end())
        {
            clique.push_back(link);
        }
    }
    return clique;
}

/// Whether n links together never keep more than 1/n of their rates each.
bool
AreAllTooLoud(const Problem& problem, const std::vector<uint32_t>& links, Budget& budget)
{
    for (auto to : links)
    {
        double quietest = INFINITY;
        for (auto from : links)
        {
            quietest =
                problem.GetRadioModel().InConflict({from}, {to})
                    ? quietest
                    : std::min(quietest, problem.GetRadioModel().GetInterference({from}, {to}));
        }
        // The rate falls as a group grows, so the first of a run of sizes bounds all of it.
        for (std::size_t least = 2; least <= links.size() && std::isfinite(quietest);
             least += least / 4 + 1)
        {
            const std::size_t most = std::min(links.size(), least + least / 4);
            if (static_cast<double>(most) *
                    problem.GetRadioModel().GetRate({to},
                                                    static_cast<double>(least - 1) * quietest) >
                problem.GetRadioModel().GetRate({to}))
            {
                return false;
            }
        }
        if (!budget.Spend(static_cast<double>(links.size()) / 4))
        {
            return false;
        }
    }
    return true;
}

} // namespace

std::vector<double>
PriceExclusiveLinks(const Problem& problem, Budget& budget)
{
    auto links = GetLinksWithDemand(problem);
    if (problem.GetRadioModel().GetShortcuts().oneReceiver)
    {
        if (problem.GetRateFunction().IsShannon() || !AreAllExclusiveAtOneReceiver(problem, links))
        {
            links.clear();
        }
    }
    else if (!AreAllTooLoud(problem, links, budget))
    {
        links = FindClique(problem, links, budget);
    }
    std::vector<double> prices(problem.GetLinks().size());
    for (auto link : links)
    {
        prices[link] = 1 / problem.GetRadioModel().GetRate({link});
    }
    return prices;
}

} // namespace ns3::mccr
