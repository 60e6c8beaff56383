// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-fluid-run.h"

#include "../../problem/mccr-whole-slots.h"
#include "../../problem/radio/mccr-kernels.h"
#include "../../problem/radio/mccr-radio-model.h"

#include "ns3/mccr-platform.h"

#include <algorithm>
#include <limits>

namespace ns3::mccr
{

/// About how many transmissions new rates at emptied queues may add to a schedule.
static constexpr double RUN_CUTS = 2e6;
/// Choosing a group is costly, so with more queues this fraction of one must empty first.
static constexpr std::size_t FEW_QUEUES = 500;
static constexpr double LEAST_EMPTIED_FRACTION = 0.05;
/// With this fraction, greedy takes about a tenth of its time, for a slightly longer schedule.
static constexpr double COARSE_EMPTIED_FRACTION = 0.5;
/// A baseline knows its pace once this many queues have emptied.
static constexpr double PACE_AFTER = 20;

double
GetWorkOfRates(const Problem& problem, const Group& group)
{
    const auto size = static_cast<double>(group.size());
    return problem.GetRadioModel().GetShortcuts().oneReceiver
               ? size
               : size + size * size / RATES_PER_VECTOR_STEP;
}

FluidRun::FluidRun(const Problem& problem)
    : m_problem(problem),
      m_slot(problem.GetChoices().slot),
      m_latest(problem.GetLinks().size(), SIZE_MAX)
{
    for (const auto& link : problem.GetLinks())
    {
        m_backlog.push_back(link.demand);
        m_queues += link.demand > 0 ? 1 : 0;
    }
}

FluidRun::FluidRun(const Problem& problem, RelayQueues relays)
    : FluidRun(problem)
{
    m_relays = std::move(relays);
}

std::vector<uint32_t>
FluidRun::GetWaiting() const
{
    std::vector<uint32_t> waiting;
    for (uint32_t link = 0; link < m_backlog.size(); ++link)
    {
        if (m_backlog[link] > 0)
        {
            waiting.push_back(link);
        }
    }
    return waiting;
}

void
FluidRun::DropEmptied(Group& group) const
{
    auto isEmpty = [this](Mode mode) { return m_backlog[mode.link] == 0; };
    group.erase(std::remove_if(group.begin(), group.end(), isEmpty), group.end());
}

double
FluidRun::GetTimeToChange(const Group& group,
                          const std::vector<double>& rates,
                          double cuts,
                          double leastFraction) const
{
    const double fraction = std::clamp(static_cast<double>(m_queues) / cuts, leastFraction, 0.5);
    const auto count =
        static_cast<std::size_t>(std::max(1.0, fraction * static_cast<double>(group.size())));
    std::vector<double> times(group.size(), std::numeric_limits<double>::infinity());
    for (std::size_t i = 0; i < group.size(); ++i)
    {
        times[i] = rates[i] > 0 ? GetReady(group[i].link) / rates[i] : times[i];
    }
    const auto nth = times.begin() + static_cast<std::ptrdiff_t>(count - 1);
    std::nth_element(times.begin(), nth, times.end());
    return *nth;
}

void
FluidRun::Run(const Group& group, const std::vector<double>& rates, double duration)
{
    NS_ASSERT(rates.size() == group.size() && duration >= 0);
    for (std::size_t i = 0; i < group.size(); ++i)
    {
        const auto [link, level, channel] = group[i];
        if (rates[i] <= 0 || (m_relays && GetReady(link) == 0))
        {
            continue;
        }
        const double active = std::min(duration, RoundUpToSlots(GetReady(link) / rates[i], m_slot));
        Send(link, active * rates[i]);
        Transmission* latest = m_latest[link] == SIZE_MAX ? nullptr : &schedule[m_latest[link]];
        if (latest && latest->rate == rates[i] && IsTunedAlike(*latest, group[i]) &&
            latest->start + latest->duration >= m_now * (1 - 1e-15))
        {
            latest->duration += active;
            continue;
        }
        m_latest[link] = schedule.size();
        schedule.push_back({link, m_now, active, rates[i], level, channel});
    }
    m_now += duration;
}

void
FluidRun::Follow(TimedGroup group, Budget& budget)
{
    for (DropEmptied(group.modes); !group.modes.empty() && group.seconds > m_slot / 2;
         DropEmptied(group.modes))
    {
        budget.context->deadline.Require();
        const double seconds = Step(group, budget);
        group.seconds = seconds > 0 ? group.seconds - seconds : 0;
    }
}

void
FluidRun::Finish(const Choose& choose, Budget& budget, Haste haste)
{
    const Cost before = budget.GetCost();
    for (auto waiting = GetWaiting();
         !waiting.empty() && budget.Spend(static_cast<double>(waiting.size()));
         waiting = GetWaiting())
    {
        ++budget.context->monitor.iterations;
        budget.context->monitor.NoteImprovement(); // Its schedule comes only at the end.
        // Steps get cheaper as queues empty, so on average the rest cost about a third as much.
        const auto done = static_cast<double>(m_queues - waiting.size());
        const double ahead = done < PACE_AFTER ? 0 : static_cast<double>(waiting.size()) / done / 3;
        const bool isHopeless =
            haste == Haste::GIVES_UP && !budget.CanAfford(ahead * (budget.GetCost() - before));
        if (isHopeless || Step(choose(waiting), budget, haste) == 0)
        {
            return;
        }
    }
}

void
FluidRun::Send(uint32_t link, double bits)
{
    if (m_relays)
    {
        const double ready = GetReady(link);
        m_relays->Send(link, bits);
        bits = ready - GetReady(link);
    }
    m_backlog[link] -= bits;
    if (m_backlog[link] <= (m_slot > 0 ? SLOT_ROUNDING : 1e-13) * m_problem.GetLinks()[link].demand)
    {
        m_backlog[link] = m_relays ? GetReady(link) : 0;
    }
}

double
FluidRun::Step(const TimedGroup& group, Budget& budget, Haste haste)
{
    if (group.modes.empty())
    {
        return 0;
    }

    const auto rates = m_problem.GetRadioModel().GetRates(group.modes);
    budget.Spend(GetWorkOfRates(m_problem, group.modes));
    double leastFraction = m_queues > FEW_QUEUES ? LEAST_EMPTIED_FRACTION : 0;
    if (haste == Haste::COARSE)
    {
        leastFraction = COARSE_EMPTIED_FRACTION;
    }
    double seconds = GetTimeToChange(group.modes, rates, RUN_CUTS, leastFraction);
    if (!std::isfinite(seconds))
    {
        return 0;
    }
    seconds = std::min(seconds, group.seconds);
    // A link's last slot is seldom full, so it may bear more interference than the rest.
    seconds = m_slot > 0 ? std::max(1.0, CountFullSlots(seconds, m_slot)) * m_slot : seconds;
    Run(group.modes, rates, seconds);
    return seconds;
}

} // namespace ns3::mccr
