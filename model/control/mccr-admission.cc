// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-admission.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

/// Once this many rounds of airtime are under way, as after a change of routes, the sources wait.
constexpr double MOST_UNDER_WAY = 2;

/// Scales backlogs down to some seconds of airtime, and returns how many they had.
double
Fit(std::vector<Backlog>& backlogs, double seconds)
{
    const double airtime = GetAirtime(backlogs);
    for (auto& backlog : backlogs)
    {
        backlog.bits *= std::min(1.0, seconds / airtime);
    }
    return airtime;
}

} // namespace

void
Admit(std::vector<Backlog>& backlogs,
      std::size_t level,
      double seconds,
      double headerBits,
      FairShares* shares)
{
    auto sources = GetSources(backlogs);
    std::map<uint64_t, double> rates;
    for (const auto& backlog : backlogs)
    {
        rates[backlog.queue] = backlog.rate;
    }
    backlogs.erase(std::remove_if(backlogs.begin(),
                                  backlogs.end(),
                                  [](auto& backlog) { return !backlog.isRelayed; }),
                   backlogs.end());
    const double room =
        std::min(seconds, MOST_UNDER_WAY * seconds - Fit(backlogs, MOST_UNDER_WAY * seconds));
    if (room <= 0)
    {
        return;
    }
    if (shares)
    {
        shares->Share(sources, level, room, headerBits);
    }
    else
    {
        Fit(sources, room);
    }
    for (auto& source : sources)
    {
        source.rate = rates.at(source.queue);
        backlogs.push_back(source);
    }
}

std::vector<Backlog>
GetSources(const std::vector<Backlog>& backlogs)
{
    // Replies over several hops come no sooner for a short round, and relays gain from a full one.
    const bool isOneHop = std::all_of(backlogs.begin(), backlogs.end(), [](auto& backlog) {
        return !backlog.isRelayed && backlog.hops == 1;
    });
    std::vector<Backlog> sources;
    for (const auto& backlog : backlogs)
    {
        if (!backlog.isRelayed)
        {
            sources.push_back(backlog);
            sources.back().rate = backlog.routeRate;
            sources.back().hasReplies &= isOneHop;
        }
    }
    return sources;
}

} // namespace ns3::mccr
