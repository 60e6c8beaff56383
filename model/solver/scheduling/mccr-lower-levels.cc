// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lower-levels.h"

#include "../../problem/mccr-whole-slots.h"
#include "../../problem/radio/mccr-peak-interference.h"
#include "../../problem/radio/mccr-radio-model.h"

namespace ns3::mccr
{

namespace
{

/// Each pass that turns senders down lets fewer others follow.
constexpr int MOST_LEVEL_PASSES = 20;

/// Takes a transmission's lowest level that delivers its bits, less its link's spare ones, by an
/// instant.
bool
Lower(const Problem& problem, Transmission& t, double interference, double latestEnd, double& spare)
{
    const double bits = t.rate * t.duration;
    for (auto level = static_cast<uint16_t>(problem.GetRadioModel().CountLevels(t.link) - 1);
         level > t.level;
         --level)
    {
        const double rate =
            std::min(t.rate,
                     problem.GetRadioModel().GetRate({t.link, level, t.channel}, interference));
        if (rate <= 0)
        {
            continue;
        }
        const double slot = problem.GetChoices().slot;
        const double duration = rate * t.duration >= bits - spare
                                    ? t.duration
                                    : RoundUpToSlots((bits - spare) / rate, slot);
        if (duration == t.duration || t.start + duration <= latestEnd + slot / 2)
        {
            spare = std::max(0.0, spare + rate * duration - bits);
            t = {t.link, t.start, duration, rate, level, t.channel};
            return true;
        }
    }
    return false;
}

} // namespace

void
LowerLevels(const Problem& problem, Schedule& schedule, bool keepsRates, const Budget& budget)
{
    std::vector<double> spare;
    for (const auto& link : problem.GetLinks())
    {
        spare.push_back(-link.demand);
    }
    for (const auto& t : schedule)
    {
        spare[t.link] += t.rate * t.duration;
    }
    for (double& bits : spare)
    {
        bits = keepsRates ? 0 : std::max(0.0, bits);
    }
    // Interference peaks where a transmission starts, so one that ends by the next start changes no
    // peak.
    const double length = GetLength(schedule);
    auto starts = GetStarts(schedule);
    starts.push_back(length);
    const Timeline timeline(schedule);
    bool hasLowered = true;
    for (int pass = 0; pass < MOST_LEVEL_PASSES && hasLowered; ++pass)
    {
        const auto interference = GetPeakInterference(problem,
                                                      schedule,
                                                      timeline,
                                                      budget.context->deadline,
                                                      budget.context->workers);
        hasLowered = false;
        for (const auto& span : timeline.spans)
        {
            Transmission& t = schedule[span.transmission];
            const double nextStart =
                *std::lower_bound(starts.begin(),
                                  starts.end() - 1,
                                  t.start + t.duration - 4 * TIME_SLACK * length);
            const double latestEnd = keepsRates ? t.start + t.duration : nextStart;
            hasLowered |=
                Lower(problem, t, interference[span.transmission], latestEnd, spare[t.link]);
        }
    }
}

} // namespace ns3::mccr
