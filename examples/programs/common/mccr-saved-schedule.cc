// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-saved-schedule.h"

#include "mccr-messages.h"
#include "mccr-staging.h"
#include "model/io/result/mccr-result-reader.h"
#include "model/problem/mccr-route-plan.h"

#include "ns3/mccr-error.h"
#include "ns3/mccr-solver.h"

#include <iostream>

namespace ns3::mccr
{

namespace
{

/// The fingerprint does not cover the three models' figures, but they must bracket the rest.
bool
AreInOrder(const Solution& solution)
{
    const ClusterBounds& bounds = *solution.mccr;
    return bounds.lower <= solution.lowerBound && solution.length <= bounds.improvedUpper &&
           bounds.improvedUpper <= bounds.upper;
}

/// Where both radios have levels, a transmission keeps its power. Otherwise it takes the highest.
void
Retune(Schedule& schedule, const RadioParameters& saved, const RadioParameters& radio)
{
    const bool keepsPowers = !saved.powerLevelsDbm.empty() && !radio.powerLevelsDbm.empty();
    for (std::size_t i = 0; i < schedule.size(); ++i)
    {
        const double dbm = keepsPowers ? saved.GetPowerDbm(schedule[i].level) : radio.GetPowerDbm();
        Tune(schedule, i, dbm, schedule[i].channel, radio);
    }
}

} // namespace

ScheduleResult
LoadSchedule(const std::string& path, const ScenarioFlags& flags)
{
    auto [result, fingerprint] = ReadResult(path);
    PrintMessages("note", result.scenario.network.notes);
    const RadioParameters saved = result.scenario.radio;
    flags.Override(result.scenario.radio);
    try
    {
        Retune(result.solution.schedule, saved, result.scenario.radio);
    }
    catch (const Error& error)
    {
        throw Error(path + ": " + error.what());
    }
    const Problem problem = MakeScheduledProblem(result);
    Solution& solution = result.solution;
    std::optional<Problem> routed;
    if (solution.routing)
    {
        routed = MakeProblem(result.scenario);
        result.faults = FindRouteFaults(result.scenario.network.links, *solution.routing);
    }
    const auto faults = CheckSchedule(problem, solution.schedule);
    result.faults.insert(result.faults.end(), faults.begin(), faults.end());
    const bool boundHolds = fingerprint == GetFingerprint(result);
    if (!boundHolds)
    {
        std::cerr << "note: " << path
                  << " holds no bound for this very network and radio, so a weak one is shown\n";
        Options options;
        options.method = Method::TDMA;
        const Solution weak =
            Solve(result.scenario.radio.routing == Routing::OPTIMAL ? *routed : problem, options);
        solution.lowerBound = weak.lowerBound;
        solution.prices = weak.prices;
        solution.stages = {};
        solution.stopReason = StopReason::UNKNOWN;
        if (solution.routing)
        {
            solution.routing->potentials = weak.routing.value_or(RoutePlan()).potentials;
        }
    }
    if (!boundHolds || (solution.mccr && !AreInOrder(solution)))
    {
        solution.mccr.reset();
    }
    solution.allowedGap = flags.HasGap() ? flags.GetOptions().gap : solution.allowedGap;
    try
    {
        GetStatusName(result);
    }
    catch (const Error& error)
    {
        throw Error(path + ": " + error.what());
    }
    solution.tdmaLength = (routed ? *routed : problem).GetTdmaLength();
    return std::move(result);
}

} // namespace ns3::mccr
