// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-schedule.h"

#include "mccr-check.h"
#include "mccr-text.h"
#include "mccr-timeline.h"
#include "mccr-whole-slots.h"
#include "radio/mccr-peak-interference.h"
#include "radio/mccr-radio-model.h"

#include <algorithm>
#include <iomanip>

namespace ns3::mccr
{

namespace
{

constexpr double TOLERANCE = 1e-9;

/// Collects the first few faults.
class Faults
{
  public:
    template <typename... Parts>
    void Add(std::size_t link, const Parts&... parts)
    {
        if (list.size() < MOST_FAULTS)
        {
            list.push_back(Join(std::setprecision(10), "link ", link, parts...));
        }
    }

    std::vector<std::string> list;
};

/// Returns whether every level and channel exists, without which rates mean nothing.
bool
CheckChoices(const Problem& problem, const Schedule& schedule, Faults& faults)
{
    const RadioChoices& choices = problem.GetChoices();
    bool exist = true;
    for (const auto& t : schedule)
    {
        if (t.level > 0 && t.level >= problem.GetLevels(t.link).size())
        {
            faults.Add(t.link,
                       " at ",
                       t.start,
                       " s: sent at power level ",
                       t.level,
                       ", but its sender's last is ",
                       problem.GetLevels(t.link).size() - 1);
            exist = false;
        }
        if (t.channel >= choices.channels)
        {
            faults.Add(t.link,
                       " at ",
                       t.start,
                       " s: sent on channel ",
                       t.channel,
                       ", but the last is ",
                       choices.channels - 1);
            exist = false;
        }
        if (choices.slot > 0 &&
            (!IsWholeSlots(t.start, choices.slot) || !IsWholeSlots(t.duration, choices.slot) ||
             (t.duration > 0 && t.duration < choices.slot / 2)))
        {
            faults.Add(t.link,
                       " at ",
                       t.start,
                       " s: its start and its duration of ",
                       t.duration,
                       " s must be whole slots of ",
                       choices.slot,
                       " s");
        }
    }
    return exist;
}

void
FindConflicts(const Problem& problem,
              const Schedule& schedule,
              const Timeline& timeline,
              Faults& faults)
{
    /// The transmission that holds a resource the longest by one of its claims.
    struct Holder
    {
        uint32_t until{0};
        uint32_t transmission{0};
    };

    const RadioModel& radio = problem.GetRadioModel();
    constexpr std::size_t count = std::tuple_size_v<Claims>;
    std::vector<std::array<Holder, count>> holders(radio.CountResources());
    for (const auto& span : timeline.spans)
    {
        const Transmission& t = schedule[span.transmission];
        const Claims claims = radio.GetClaims(GetMode(t));
        for (std::size_t own = 0; own < count; ++own)
        {
            for (std::size_t other = 0; other < count; ++other)
            {
                const Holder& holder = holders[claims[own].resource][other];
                const Transmission& rival = schedule[holder.transmission];
                if (holder.until > span.first &&
                    claims[own].Excludes(radio.GetClaims(GetMode(rival))[other]))
                {
                    faults.Add(t.link,
                               " at ",
                               t.start,
                               " s: ",
                               radio.DescribeConflict(own, other),
                               " on link ",
                               rival.link,
                               ", for ",
                               rival.start + rival.duration - t.start,
                               " s more");
                }
            }
        }
        for (std::size_t own = 0; own < count; ++own)
        {
            if (Holder& holder = holders[claims[own].resource][own]; span.last > holder.until)
            {
                holder = {span.last, span.transmission};
            }
        }
    }
}

} // namespace

double
GetLength(const Schedule& schedule)
{
    double length = 0;
    for (const auto& transmission : schedule)
    {
        length = std::max(length, transmission.start + transmission.duration);
    }
    return length;
}

std::vector<std::string>
CheckSchedule(const Problem& problem, const Schedule& schedule)
{
    Workers caller;
    return FindFaults(problem, schedule, {}, caller);
}

std::vector<std::string>
FindFaults(const Problem& problem,
           const Schedule& schedule,
           const Deadline& deadline,
           Workers& workers)
{
    deadline.Require(2 * schedule.size());
    const auto& links = problem.GetLinks();
    if (auto fault = FindMalformed(schedule, links.size()))
    {
        return {*fault};
    }
    Faults faults;
    if (!CheckChoices(problem, schedule, faults))
    {
        return faults.list;
    }
    const Timeline timeline(schedule);
    FindConflicts(problem, schedule, timeline, faults);

    const auto interference = GetPeakInterference(problem, schedule, timeline, deadline, workers);
    std::vector<double> sent(links.size());
    for (const auto& span : timeline.spans)
    {
        const Transmission& t = schedule[span.transmission];
        const double lenient = (1 + interference[span.transmission]) / (1 + TOLERANCE / 10) - 1;
        const double allowed = problem.GetRadioModel().GetRate(GetMode(t), lenient);
        if (t.rate > 0 && interference[span.transmission] >= BLOCKED)
        {
            faults.Add(t.link,
                       " at ",
                       t.start,
                       " s: its acknowledgement is lost among those of the other links");
        }
        else if (t.rate > allowed * (1 + TOLERANCE / 2))
        {
            faults.Add(t.link,
                       " at ",
                       t.start,
                       " s: sent at ",
                       t.rate,
                       " bit/s, but its SINR allows ",
                       allowed);
        }
        sent[t.link] += t.rate * t.duration;
    }
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        if (sent[i] < links[i].demand * (1 - TOLERANCE))
        {
            faults.Add(i,
                       " at the end: only ",
                       sent[i],
                       " of its ",
                       links[i].demand,
                       " bits are sent");
        }
    }
    return faults.list;
}

} // namespace ns3::mccr
