// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-replay.h"

#include "../../problem/radio/mccr-peak-interference.h"
#include "../../problem/radio/mccr-radio-model.h"
#include "mccr-fluid-run.h"

#include <map>

namespace ns3::mccr
{

namespace
{

/// A longer replay takes seconds, and gains little over repair.
constexpr double MAX_REPLAYED_TRANSMISSIONS = 200000;
/// About how many transmissions new rates at emptied queues may add to the plan's.
constexpr double REPLAY_CUTS = 5e5;

/// Every start or end cuts all transmissions that are then on the air.
bool
IsTooLargeToReplay(const Schedule& plan)
{
    if (static_cast<double>(plan.size()) > MAX_REPLAYED_TRANSMISSIONS)
    {
        return true;
    }
    double pieces = 0;
    for (const auto& span : Timeline(plan).spans)
    {
        pieces += 2.0 * (span.last - span.first);
    }
    return pieces > MAX_REPLAYED_TRANSMISSIONS;
}

/// Runs a group until no link of it has more backlog than planned.
void
CatchUp(const Problem& problem,
        Group group,
        const std::vector<double>& planned,
        FluidRun& run,
        const Deadline& deadline)
{
    for (run.DropEmptied(group); !group.empty(); run.DropEmptied(group))
    {
        deadline.Require();
        const auto rates = problem.GetRadioModel().GetRates(group);
        double behind = 0;
        for (std::size_t i = 0; i < group.size(); ++i)
        {
            const double bits =
                run.GetBacklog(group[i].link) - std::max(0.0, planned[group[i].link]);
            behind = rates[i] > 0 ? std::max(behind, bits / rates[i]) : behind;
        }
        const double untilEmpty = run.GetTimeToChange(group, rates, REPLAY_CUTS);
        if (behind > 0)
        {
            run.Run(group, rates, std::min(behind, untilEmpty));
        }
        if (behind <= untilEmpty)
        {
            return;
        }
    }
}

} // namespace

std::optional<Schedule>
Replay(const Problem& problem, const Schedule& plan, const Deadline& deadline)
{
    if (IsTooLargeToReplay(plan))
    {
        return std::nullopt;
    }
    const double slack = TIME_SLACK * GetLength(plan);
    std::vector<std::pair<double, const Transmission*>> events;
    for (const auto& t : plan)
    {
        events.emplace_back(t.start, &t);
        events.emplace_back(t.start + t.duration, &t);
    }
    std::sort(events.begin(), events.end());

    FluidRun run(problem);
    std::vector<double> plannedBacklog;
    for (const auto& link : problem.GetLinks())
    {
        plannedBacklog.push_back(link.demand);
    }
    std::map<const Transmission*, uint32_t> active;
    double now = 0;
    for (const auto& [time, transmission] : events)
    {
        if (time - now > slack)
        {
            Group group;
            for (const auto& [t, link] : active)
            {
                plannedBacklog[link] -= t->rate * (time - now);
                group.push_back(GetMode(*t));
            }
            CatchUp(problem, std::move(group), plannedBacklog, run, deadline);
        }
        now = time;
        if (active.erase(transmission) == 0)
        {
            active.emplace(transmission, transmission->link);
        }
    }
    return std::move(run.schedule);
}

Schedule
Repair(const Problem& problem, Schedule plan, const Budget& budget)
{
    budget.context->deadline.Require(2 * plan.size());
    const Timeline timeline(plan);
    const auto interference = GetPeakInterference(problem,
                                                  plan,
                                                  timeline,
                                                  budget.context->deadline,
                                                  budget.context->workers);
    std::vector<double> capacity(problem.GetLinks().size());
    for (const auto& span : timeline.spans)
    {
        Transmission& t = plan[span.transmission];
        t.rate = problem.GetRadioModel().GetRate(GetMode(t), interference[span.transmission]);
        capacity[t.link] += t.rate * t.duration;
    }
    Schedule repaired;
    repaired.reserve(timeline.spans.size());
    timeline.Retime<double>([&](uint32_t index, double start) {
        const Transmission& t = plan[index];
        if (t.rate <= 0)
        {
            return start;
        }
        const double scale = problem.GetLinks()[t.link].demand / capacity[t.link];
        repaired.push_back({t.link, start, t.duration * scale, t.rate, t.level, t.channel});
        return start + repaired.back().duration;
    });
    return repaired;
}

} // namespace ns3::mccr
