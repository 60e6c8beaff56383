// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-durations.h"

#include "../../problem/radio/mccr-peak-interference.h"
#include "../pricing/mccr-link-rates.h"
#include "../scheduling/mccr-baselines.h"

namespace ns3::mccr
{

namespace
{

/// Late links that are far apart end together, for less than stretching all groups would cost. How
/// much less is found by trial, in steps of this factor, while greedy groups for them are quick.
constexpr double ENDING_SPEED_STEP = 3;
constexpr std::size_t MOST_LATE_LINKS = 1000;
/// A link that lacks one part in this many of its demand has its price doubled.
constexpr double STIFFNESS = 30;

struct RatedGroup
{
    const Group* modes;
    std::vector<double> rates; //!< Over the demands
    double seconds;
};

/// One pass of Newton steps on the durations. Returns the work done.
double
Relax(std::vector<RatedGroup>& groups,
      const std::vector<double>& contributions,
      const std::vector<double>& stiffness,
      std::vector<double>& fractions)
{
    double work = 0;
    for (auto& [modes, rates, seconds] : groups)
    {
        double value = 0;
        double curvature = 0;
        for (std::size_t i = 0; i < rates.size(); ++i)
        {
            const uint32_t link = (*modes)[i].link;
            const double contribution =
                contributions[link] + stiffness[link] * (1 - fractions[link]);
            value += std::max(0.0, contribution) * rates[i];
            // A link with no contribution now may have one after the step.
            curvature += (contribution > 0 ? 1 : 0.1) * stiffness[link] * rates[i] * rates[i];
        }
        const double step = curvature > 0 ? std::max(-seconds, (value - 1) / curvature) : -seconds;
        seconds += step;
        for (std::size_t i = 0; i < rates.size() && step != 0; ++i)
        {
            fractions[(*modes)[i].link] += step * rates[i];
        }
        work += static_cast<double>(rates.size()) / 4;
    }
    return work;
}

/// The factor on all durations after which they and the rest take least time, if the rest goes so
/// many times as fast as one link at a time.
double
GetBestStretch(const Problem& problem,
               const std::vector<double>& fractions,
               double length,
               double speed)
{
    std::vector<std::pair<double, double>> byFraction;
    for (uint32_t link = 0; link < fractions.size(); ++link)
    {
        if (fractions[link] > 1e-9)
        {
            byFraction.emplace_back(fractions[link], GetTimeAlone(problem, link));
        }
    }
    std::sort(byFraction.begin(), byFraction.end());
    double saved = 0;
    for (const auto& [fraction, alone] : byFraction)
    {
        saved += fraction * alone;
        if (saved >= speed * length)
        {
            return 1 / fraction;
        }
    }
    return 0;
}

/// Runs each group for a factor times its duration, or until its links are done.
FluidRun
RunGroups(const Problem& problem, const std::vector<RatedGroup>& groups, double stretch)
{
    FluidRun run(problem);
    for (const auto& [modes, fractions, seconds] : groups)
    {
        Group active;
        std::vector<double> rates;
        double longest = 0;
        for (std::size_t i = 0; i < fractions.size() && seconds > 0; ++i)
        {
            const uint32_t link = (*modes)[i].link;
            if (fractions[i] > 0 && run.GetBacklog(link) > 0)
            {
                active.push_back((*modes)[i]);
                rates.push_back(fractions[i] * problem.GetLinks()[link].demand);
                longest = std::max(longest, run.GetBacklog(link) / rates.back());
            }
        }
        run.Run(active, rates, std::min(stretch * seconds, longest));
    }
    return run;
}

/// Stretches the groups, and ends with new groups for the few links that they leave short.
Schedule
LayOut(const Problem& problem,
       const std::vector<RatedGroup>& groups,
       const std::vector<double>& fractions,
       Budget& budget)
{
    double length = 0;
    for (const auto& group : groups)
    {
        length += group.seconds;
    }
    Schedule best;
    double shortest = INFINITY;
    for (double speed = 1; speed == 1 || !budget.IsSpent(); speed *= ENDING_SPEED_STEP)
    {
        FluidRun run =
            RunGroups(problem, groups, GetBestStretch(problem, fractions, length, speed));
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
FitDurations(const Problem& problem,
             const std::vector<Group>& given,
             double seconds,
             std::vector<double> contributions,
             Budget& budget,
             Budget ending)
{
    const auto& links = problem.GetLinks();
    auto interference =
        SumInterference(problem, given, budget.context->deadline, budget.context->workers);
    std::vector<RatedGroup> groups;
    std::vector<double> fractions(links.size());
    for (std::size_t g = 0; g < given.size(); ++g)
    {
        RatedGroup& group =
            groups.emplace_back(RatedGroup{&given[g], std::move(interference[g]), seconds});
        for (std::size_t i = 0; i < given[g].size(); ++i)
        {
            group.rates[i] = problem.GetRadioModel().GetRate(given[g][i], group.rates[i]) /
                             links[given[g][i].link].demand;
            fractions[given[g][i].link] += group.rates[i] * seconds;
        }
        const std::size_t workPerLink = given[g].size() / 16 + 2;
        budget.Spend(static_cast<double>(given[g].size() * workPerLink));
    }
    std::vector<double> stiffness;
    std::vector<double> alone;
    const double mean =
        seconds * static_cast<double>(given.size()) / static_cast<double>(links.size());
    for (uint32_t link = 0; link < links.size(); ++link)
    {
        stiffness.push_back(STIFFNESS * (contributions[link] + mean));
        alone.push_back(GetTimeAlone(problem, link));
    }
    for (int pass = 0; pass < budget.context->tuning.fittingPasses; ++pass)
    {
        budget.context->deadline.Require();
        budget.Spend(Relax(groups, contributions, stiffness, fractions));
        // The later passes stiffen, so that the fractions settle.
        for (uint32_t link = 0; link < links.size(); ++link)
        {
            const double step = pass % 3 == 2 ? stiffness[link] * (1 - fractions[link]) : 0;
            contributions[link] = std::clamp(contributions[link] + step, 0.0, alone[link]);
            stiffness[link] *= pass > budget.context->tuning.fittingPasses / 2 ? 1.05 : 1;
        }
    }

    return LayOut(problem, groups, fractions, ending);
}

} // namespace ns3::mccr
