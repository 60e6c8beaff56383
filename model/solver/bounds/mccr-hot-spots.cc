// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-hot-spots.h"

#include "../pricing/mccr-link-rates.h"

#include <set>

namespace ns3::mccr
{

namespace
{

/// The fraction of its rate that a link loses beside another.
double
GetLoss(const RadioModel& radio, uint32_t link, uint32_t other, double alone)
{
    // Interference below the noise matters little at a hot spot, and this is most pairs.
    if (!radio.HasAcks() && !radio.InConflict({link}, {other}) &&
        radio.GetInterference({other}, {link}) < 1)
    {
        return 0;
    }
    return 1 - radio.GetRateBeside({link}, {other}) / alone;
}

} // namespace

std::vector<uint32_t>
GrowHotSpot(const Problem& problem,
            const std::vector<uint32_t>& links,
            std::vector<uint32_t> chosen,
            std::size_t senders,
            Budget& budget)
{
    const RadioModel& radio = problem.GetRadioModel();
    std::vector<double> alone(radio.CountLinks());
    for (auto link : links)
    {
        alone[link] = radio.GetRate({link});
    }
    std::vector<double> harm(alone.size());
    for (auto link : chosen)
    {
        harm[link] = -INFINITY;
    }
    std::set<uint32_t> sending;
    const std::size_t most = std::min(links.size(), budget.context->tuning.largestLp / 2);
    for (std::size_t done = 0; done < most && budget.Spend(2.0 * static_cast<double>(links.size()));
         ++done)
    {
        const uint32_t last = chosen[done];
        sending.insert(radio.GetSender(last));
        const double lastTime = GetTimeAlone(problem, last);
        std::optional<uint32_t> next;
        for (auto link : links)
        {
            // 1 if the two do no better together than in turn. Many weak clashes count little.
            const double clash = std::min(1.0,
                                          GetLoss(radio, link, last, alone[link]) +
                                              GetLoss(radio, last, link, alone[last]));
            harm[link] += std::pow(clash, budget.context->tuning.harmExponent) * lastTime *
                          problem.GetLinks()[link].demand / alone[link];
            const bool fits = sending.size() < senders || sending.count(radio.GetSender(link)) != 0;
            if (fits && harm[link] >= 0 && (!next || harm[link] > harm[*next]))
            {
                next = link;
            }
        }
        if (done + 1 == chosen.size())
        {
            if (!next)
            {
                break;
            }
            chosen.push_back(*next);
            harm[*next] = -INFINITY;
        }
    }
    return chosen;
}

std::vector<std::vector<uint32_t>>
FindHotSpots(const Problem& problem,
             const std::vector<uint32_t>& links,
             std::size_t senders,
             Budget& budget)
{
    const RadioModel& radio = problem.GetRadioModel();
    std::vector<double> times(radio.CountLinks());
    for (auto link : links)
    {
        times[link] = GetTimeAlone(problem, link);
    }
    auto ranked = links;
    std::stable_sort(ranked.begin(), ranked.end(), [&](auto a, auto b) {
        return times[a] > times[b];
    });

    // The slowest links count most, so they come first in case there is no time for all.
    std::vector<double> harm(times.size());
    Budget ranking = budget.Part(0.5);
    for (auto link = ranked.begin();
         link != ranked.end() && ranking.Spend(static_cast<double>(links.size()) / 2);
         ++link)
    {
        const double alone = radio.GetRate({*link});
        for (auto other : links)
        {
            const double loss = other == *link ? 0 : GetLoss(radio, *link, other, alone);
            harm[*link] += loss * loss * times[*link] * times[other];
            harm[other] += loss * loss * times[*link] * times[other];
        }
    }
    std::stable_sort(ranked.begin(), ranked.end(), [&](auto a, auto b) {
        return harm[a] > harm[b];
    });

    std::vector<std::vector<uint32_t>> spots;
    std::vector<bool> isTaken(times.size());
    for (auto seed = ranked.begin();
         seed != ranked.end() && spots.size() < budget.context->tuning.hotSpots &&
         !budget.IsSpent();
         ++seed)
    {
        if (!isTaken[*seed])
        {
            for (auto link :
                 spots.emplace_back(GrowHotSpot(problem, links, {*seed}, senders, budget)))
            {
                isTaken[link] = true;
            }
        }
    }
    return spots;
}

} // namespace ns3::mccr
