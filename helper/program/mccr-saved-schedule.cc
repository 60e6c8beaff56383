// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-saved-schedule.h"

#include "../../model/io/mccr-result-reader.h"
#include "mccr-staging.h"

#include "ns3/mccr-solver.h"

#include <iostream>

namespace ns3::mccr
{

Result
LoadSchedule(const std::string& path, const ScenarioFlags& flags)
{
    auto [result, fingerprint] = ReadResult(path);
    flags.Override(result.scenario.radio);
    const Problem problem = MakeProblem(result.scenario);
    Solution& solution = result.solution;
    result.faults = CheckSchedule(problem, solution.schedule);

    const bool boundHolds = fingerprint == GetFingerprint(result);
    if (!boundHolds)
    {
        std::cerr << "note: " << path
                  << " holds no bound for this very network and radio, so a weak one is shown\n";
        Options options;
        options.method = Method::TDMA;
        const Solution weak = Solve(problem, options);
        solution.lowerBound = weak.lowerBound;
        solution.prices = weak.prices;
    }
    const double length = GetLength(solution.schedule);
    if (!boundHolds || length != solution.length)
    {
        solution.mccr.reset();
    }
    if (!boundHolds || length != solution.length || flags.HasGap())
    {
        const bool isWithinGap = length <= solution.lowerBound * (1 + flags.GetOptions().gap);
        solution.status = isWithinGap ? Status::OPTIMAL : Status::FEASIBLE;
    }
    solution.length = length;
    solution.tdmaLength = problem.GetTdmaLength();
    return std::move(result);
}

} // namespace ns3::mccr
