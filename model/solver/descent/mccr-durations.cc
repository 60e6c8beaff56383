// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-durations.h"

#include "../../problem/radio/mccr-peak-interference.h"
#include "../core/mccr-tuning.h"
#include "../pricing/mccr-link-rates.h"
#include "../scheduling/mccr-baselines.h"

namespace ns3::mccr
{

namespace
{

/// A link that lacks one part in this many of its demand has its price doubled.
constexpr double STIFFNESS = 30;

struct Slot
{
    const std::vector<uint32_t>* links;
    std::vector<double> rates; //!< Over the demands
    double seconds;
};

/// One pass of Newton steps on the lengths. Returns the work done.
double
Relax(std::vector<Slot>& slots,
      const std::vector<double>& contributions,
      const std::vector<double>& stiffness,
      std::vector<double>& shares)
{
    double work = 0;
    for (auto& [links, rates, seconds] : slots)
    {
        double value = 0;
        double curvature = 0;
        for (std::size_t i = 0; i < rates.size(); ++i)
        {
            const uint32_t link = (*links)[i];
            const double contribution = contributions[link] + stiffness[link] * (1 - shares[link]);
            value += std::max(0.0, contribution) * rates[i];
            // A link with no charge now may have one after the step.
            curvature += (contribution > 0 ? 1 : 0.1) * stiffness[link] * rates[i] * rates[i];
        }
        const double step = curvature > 0 ? std::max(-seconds, (value - 1) / curvature) : -seconds;
        seconds += step;
        for (std::size_t i = 0; i < rates.size() && step != 0; ++i)
        {
            shares[(*links)[i]] += step * rates[i];
        }
        work += static_cast<double>(rates.size()) / 4;
    }
    return work;
}

/// The factor on all lengths after which they and the rest take least time, if the rest goes so
/// many times as fast as one link at a time.
double
GetBestStretch(const Problem& problem,
               const std::vector<double>& shares,
               double length,
               double speed)
{
    std::vector<std::pair<double, double>> byShare;
    for (uint32_t link = 0; link < shares.size(); ++link)
    {
        if (shares[link] > 1e-9)
        {
            byShare.emplace_back(shares[link], GetTimeAlone(problem, link));
        }
    }
    std::sort(byShare.begin(), byShare.end());
    double saved = 0;
    for (const auto& [share, alone] : byShare)
    {
        saved += share * alone;
        if (saved >= speed * length)
        {
            return 1 / share;
        }
    }
    return 0;
}

/// Runs each slot for a factor times its length, or until its links are done.
FluidRun
RunSlots(const Problem& problem, const std::vector<Slot>& slots, double stretch)
{
    FluidRun run(problem);
    for (const auto& [links, shares, seconds] : slots)
    {
        Group group;
        std::vector<double> rates;
        double longest = 0;
        for (std::size_t i = 0; i < shares.size() && seconds > 0; ++i)
        {
            const uint32_t link = (*links)[i];
            if (shares[i] > 0 && run.GetBacklog(link) > 0)
            {
                group.push_back({link});
                rates.push_back(shares[i] * problem.GetLinks()[link].demand);
                longest = std::max(longest, run.GetBacklog(link) / rates.back());
            }
        }
        run.Run(group, rates, std::min(stretch * seconds, longest));
    }
    return run;
}

/// Stretches the slots, and ends with new groups for the few links that they leave short.
Schedule
LayOut(const Problem& problem,
       const std::vector<Slot>& slots,
       const std::vector<double>& shares,
       Budget& budget)
{
    double length = 0;
    for (const auto& slot : slots)
    {
        length += slot.seconds;
    }
    Schedule best;
    double shortest = INFINITY;
    for (double speed = 1; speed == 1 || !budget.IsSpent(); speed *= ENDING_SPEED_STEP)
    {
        FluidRun run = RunSlots(problem, slots, GetBestStretch(problem, shares, length, speed));
        if (speed > 1 && run.GetWaiting().size() > MOST_LATE_LINKS)
        {
            break;
        }
        FinishGreedily(problem, run, budget);
        double end = run.GetNow();
        for (auto link : run.GetWaiting())
        {
            end += run.GetBacklog(link) / problem.GetRadioModel().GetRate({link});
        }
        if (end >= shortest)
        {
            break;
        }
        shortest = end;
        best = std::move(run.schedule);
    }
    return best;
}

} // namespace

Schedule
FitSlotLengths(const Problem& problem,
               const std::vector<std::vector<uint32_t>>& groups,
               double seconds,
               std::vector<double> contributions,
               Budget& budget,
               Budget ending)
{
    const auto& links = problem.GetLinks();
    auto interference =
        SumInterference(problem, ToGroups(groups), budget.GetDeadline(), budget.GetWorkers());
    std::vector<Slot> slots;
    std::vector<double> shares(links.size());
    for (std::size_t g = 0; g < groups.size(); ++g)
    {
        Slot& slot = slots.emplace_back(Slot{&groups[g], std::move(interference[g]), seconds});
        for (std::size_t i = 0; i < groups[g].size(); ++i)
        {
            slot.rates[i] = problem.GetRadioModel().GetRate({groups[g][i]}, slot.rates[i]) /
                            links[groups[g][i]].demand;
            shares[groups[g][i]] += slot.rates[i] * seconds;
        }
        const std::size_t workPerLink = groups[g].size() / 16 + 2;
        budget.Spend(static_cast<double>(groups[g].size() * workPerLink));
    }
    std::vector<double> stiffness;
    std::vector<double> alone;
    const double mean =
        seconds * static_cast<double>(groups.size()) / static_cast<double>(links.size());
    for (uint32_t link = 0; link < links.size(); ++link)
    {
        stiffness.push_back(STIFFNESS * (contributions[link] + mean));
        alone.push_back(GetTimeAlone(problem, link));
    }
    for (int pass = 0; pass < FITTING_PASSES; ++pass)
    {
        budget.GetDeadline().Require();
        budget.Spend(Relax(slots, contributions, stiffness, shares));
        // The later passes stiffen, so that the shares settle.
        for (uint32_t link = 0; link < links.size(); ++link)
        {
            const double step = pass % 3 == 2 ? stiffness[link] * (1 - shares[link]) : 0;
            contributions[link] = std::clamp(contributions[link] + step, 0.0, alone[link]);
            stiffness[link] *= pass > FITTING_PASSES / 2 ? 1.05 : 1;
        }
    }

    return LayOut(problem, slots, shares, ending);
}

} // namespace ns3::mccr
