// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-baselines.h"

#include "../../problem/radio/mccr-kernels.h"
#include "../../problem/radio/mccr-occupancy.h"
#include "../../problem/radio/mccr-weighted-group.h"
#include "../pricing/mccr-local-search.h"

namespace ns3::mccr
{

namespace
{

/// Greedy has dozens of steps, so one whose first takes more of its budget will not finish.
constexpr double FIRST_STEP_FRACTION = 0.03;

/// As many of the links as have no conflict, first come first served, each on the channel that is
/// quietest for it. Fewer if the budget runs out.
Group
TakeCompatible(const Problem& problem, const std::vector<uint32_t>& links, Budget& budget)
{
    const RadioModel& radio = problem.GetRadioModel();
    Occupancy occupancy(radio);
    Group group;
    std::vector<double> powers(radio.CountChannels());
    for (auto link : links)
    {
        const std::size_t heard = radio.CountChannels() > 1 ? group.size() : 0;
        if (!budget.Spend(static_cast<double>(heard) / RATES_PER_VECTOR_STEP))
        {
            break;
        }
        std::fill(powers.begin(), powers.end(), 0);
        for (std::size_t i = 0; i < heard; ++i)
        {
            powers[group[i].channel] +=
                radio.GetInterference(group[i], {link, 0, group[i].channel});
        }
        std::optional<Mode> quietest;
        for (Mode mode{link}; mode.channel < powers.size(); ++mode.channel)
        {
            if (occupancy.IsFree(mode) &&
                (!quietest || powers[mode.channel] < powers[quietest->channel]))
            {
                quietest = mode;
            }
        }
        if (quietest)
        {
            occupancy.Add(*quietest);
            group.push_back(*quietest);
        }
    }
    return group;
}

/// Leaves out links that have no rate, a tenth of them at a time, until all have one. Once the
/// budget is spent, they all go at once.
void
DropRateless(const Problem& problem, Group& group, Budget& budget)
{
    for (std::size_t rateless = 1; rateless > 0;)
    {
        const auto rates = problem.GetRadioModel().GetRates(group);
        const bool goesOn = budget.Spend(GetWorkOfRates(problem, group));
        Group kept;
        rateless = 0;
        for (std::size_t i = 0; i < group.size(); ++i)
        {
            if (rates[i] > 0 || (goesOn && rateless++ % 10 != 0))
            {
                kept.push_back(group[i]);
            }
        }
        group = std::move(kept);
    }
}

} // namespace

Schedule
ScheduleAllAtOnce(const Problem& problem, Budget& budget)
{
    FluidRun run(problem);
    auto choose = [&](const std::vector<uint32_t>& waiting) {
        TimedGroup timed{TakeCompatible(problem, waiting, budget)};
        DropRateless(problem, timed.modes, budget);
        return timed;
    };
    run.Finish(choose, budget);
    return std::move(run.schedule);
}

Schedule
ScheduleGreedily(const Problem& problem, Budget& budget, Haste haste)
{
    FluidRun run(problem);
    FinishGreedily(problem, run, budget, haste);
    return std::move(run.schedule);
}

void
FinishGreedily(const Problem& problem, FluidRun& run, Budget& budget, Haste haste)
{
    const bool givesUp = haste == Haste::GIVES_UP;
    const RadioModel& radio = problem.GetRadioModel();
    std::vector<Weight> weights(radio.CountLinks());
    auto choose = [&](const std::vector<uint32_t>& waiting) {
        std::vector<std::pair<double, uint32_t>> byValue;
        for (auto link : waiting)
        {
            weights[link] = {run.GetBacklog(link), run.GetEnoughRate(link)};
            const double rate = std::min(weights[link].cap, radio.GetRate({link}));
            byValue.emplace_back(-weights[link].perBit * rate, link);
        }
        std::sort(byValue.begin(), byValue.end());
        WeightedGroup group(radio, weights);
        Budget step = budget.Part(givesUp && run.schedule.empty() ? FIRST_STEP_FRACTION : 1);
        for (const auto& entry : byValue)
        {
            group.TryAdd(entry.second);
            if (!step.Spend(group.TakeWork()))
            {
                if (givesUp)
                {
                    return TimedGroup();
                }
                break;
            }
        }
        Prune(group, budget);
        return TimedGroup{group.GetModes()};
    };
    run.Finish(choose, budget, haste);
}

} // namespace ns3::mccr
