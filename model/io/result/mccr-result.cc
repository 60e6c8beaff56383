// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-result.h"

#include "../../problem/mccr-latency.h"
#include "../../problem/mccr-route-plan.h"
#include "../../problem/mccr-text.h"
#include "../../problem/mccr-timeline.h"
#include "../report/mccr-report.h"
#include "../text/mccr-output-file.h"
#include "../text/mccr-text-file.h"
#include "mccr-result-reader.h"

#include "ns3/mccr-solver.h"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <cmath>
#include <unordered_set>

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

uint32_t
GetHighestNode(const RoutePlan& plan)
{
    uint32_t highest = 0;
    for (const auto& hop : plan.hops)
    {
        highest = std::max({highest, hop.sender, hop.receiver});
    }
    for (const auto& route : plan.routes)
    {
        for (uint32_t node : route.nodes)
        {
            highest = std::max(highest, node);
        }
    }
    for (const auto& [destination, byNode] : plan.potentials)
    {
        highest = std::max({highest, destination, byNode.empty() ? 0 : byNode.rbegin()->first});
    }
    return highest;
}

/// Throws Error unless all that the solution and the outcome name exists in the scenario.
void
RequireWellFormed(const ScheduleResult& result)
{
    RequireValid(result.scenario);
    const auto& [network, radio] = result.scenario;
    const Solution& solution = result.solution;
    if (solution.routing.has_value() == (radio.routing == Routing::DIRECT))
    {
        throw Error("a solution has routes if, and only if, its scenario has routing");
    }
    if (solution.routing && GetHighestNode(*solution.routing) >= network.nodes.size())
    {
        throw Error("the solution's routes pass a node that the scenario lacks");
    }
    const std::size_t links = GetScheduledLinks(result).size();
    if (const auto fault = FindMalformed(solution.schedule, links))
    {
        throw Error(*fault);
    }
    for (const auto& transmission : solution.schedule)
    {
        if (transmission.level >= std::max<std::size_t>(1, radio.powerLevelsDbm.size()) ||
            transmission.channel >= radio.channels)
        {
            throw LinkError(transmission.link,
                            "is sent at a power level or on a channel that the radio lacks");
        }
    }
    const std::size_t clustered = solution.mccr ? solution.mccr->cluster.size() : 0;
    if ((clustered != 0 && clustered != links) ||
        (result.outcome && result.outcome->links.size() != network.links.size()))
    {
        throw Error(
            "the solution or the outcome is for another number of links than the scenario has");
    }
}

/// Finds the faults of the schedule and its routes. Returns the problem for which its bound must
/// hold.
Problem
FindFaults(ScheduleResult& result)
{
    Solution& solution = result.solution;
    solution.length = GetLength(solution.schedule);
    solution.latencies.clear();
    if (!solution.routing)
    {
        Problem problem = MakeProblem(result.scenario);
        result.faults = CheckSchedule(problem, solution.schedule);
        return problem;
    }
    Problem ofHops = MakeProblemOfHops(result.scenario, solution.routing->hops);
    result.faults = FindRouteFaults(result.scenario.network.links, *solution.routing);
    auto faults = CheckSchedule(ofHops, solution.schedule);
    if (const auto& [network, radio] = result.scenario;
        radio.slot > 0 && result.faults.empty() && faults.empty())
    {
        solution.latencies =
            GetLatencies(solution.schedule, radio.slot, *solution.routing, network.links.size());
        if (radio.oneFrame)
        {
            faults = FindLateFlows(solution.latencies, solution.length);
        }
    }
    result.faults.insert(result.faults.end(), faults.begin(), faults.end());
    return result.scenario.radio.routing == Routing::OPTIMAL ? MakeProblem(result.scenario)
                                                             : std::move(ofHops);
}

/// With shortest routing, the problem is that of the result's own hops, which may be others.
double
GetTdmaLength(const NetworkScenario& scenario, const Problem& checked)
{
    return scenario.radio.routing == Routing::SHORTEST ? MakeProblem(scenario).GetTdmaLength()
                                                       : checked.GetTdmaLength();
}

void
ReplaceBound(Solution& solution, const Problem& problem)
{
    Options options;
    options.method = Method::TDMA;
    const Solution weak = Solve(problem, options);
    solution.lowerBound = weak.lowerBound;
    solution.prices = weak.prices;
    solution.stages = {};
    solution.stopReason = StopReason::UNKNOWN;
    solution.mccr.reset();
    if (solution.routing)
    {
        solution.routing->potentials = weak.routing.value_or(RoutePlan()).potentials;
    }
}

/// Of all that the check depends on and the fingerprint leaves out. It is never saved.
std::size_t
GetChecksum(const Solution& solution)
{
    std::size_t sum = 0;
    auto add = [&sum](auto... parts) { (boost::hash_combine(sum, parts), ...); };
    add(solution.length, solution.tdmaLength, solution.latencies);
    for (const auto& t : solution.schedule)
    {
        add(t.link, t.start, t.duration, t.rate, t.level, t.channel);
    }
    if (const auto& plan = solution.routing)
    {
        for (const auto& [flow, nodes, bits] : plan->routes)
        {
            add(flow, nodes, bits);
        }
        for (const auto& [sender, receiver, load] : plan->hops)
        {
            add(sender, receiver, load);
        }
    }
    return sum;
}

void
MarkAsChecked(ScheduleResult& result)
{
    result.fingerprint = GetFingerprint(result);
    result.checksum = GetChecksum(result.solution);
}

/// @param name of the result, for messages
void
Check(ScheduleResult& result, const std::string& name)
{
    RequireWellFormed(result);
    Solution& solution = result.solution;
    if (result.checksum != GetChecksum(solution))
    {
        solution.stopReason = StopReason::UNKNOWN;
    }
    if (solution.routing)
    {
        auto& routes = solution.routing->routes;
        std::stable_sort(routes.begin(), routes.end(), [](auto& a, auto& b) {
            return a.flow < b.flow;
        });
    }
    const Problem problem = FindFaults(result);
    if (result.fingerprint != GetFingerprint(result))
    {
        result.scenario.network.notes.push_back(
            name + " holds no bound for this very network and radio, so a weak one is shown");
        ReplaceBound(solution, problem);
    }
    if (solution.mccr && !AreInOrder(solution))
    {
        solution.mccr.reset();
    }
    // It throws if a feasible schedule is shorter than its bound.
    WithFileName(name, [&] { GetStatusName(result); });
    solution.tdmaLength = GetTdmaLength(result.scenario, problem);
    MarkAsChecked(result);
}

void
Save(const ScheduleResult& result,
     const std::string& path,
     void (*write)(std::ostream&, const ScheduleResult&))
{
    RequireSavable(result, path);
    WriteFile(path, [&](std::ostream& out) { write(out, result); });
}

} // namespace

void
RequireSavable(const ScheduleResult& result, const std::string& path)
try
{
    RequireWellFormed(result);
    if (result.fingerprint != GetFingerprint(result) ||
        result.checksum != GetChecksum(result.solution))
    {
        throw Error("the result has changed since it was checked; call CheckResult first");
    }
    const auto& [network, radio] = result.scenario;
    if (network.links.empty() || (radio.slot > 0 && radio.batches > 1))
    {
        throw Error("a result needs a link, and with a slot it cannot have several batches");
    }
    std::unordered_set<std::string_view> names;
    for (const auto& [name, position] : network.nodes)
    {
        if (!names.insert(name).second)
        {
            throw Error("two nodes have the name " + Quote(name));
        }
        if (!std::isfinite(position.x + position.y + position.z))
        {
            throw Error("the position of node " + Quote(name) + " is not finite");
        }
    }
}

catch (const Error& error)
{
    throw Error(path + ": cannot write it: " + error.what());
}

ScheduleResult
SolveScenario(NetworkScenario scenario, const Options& options)
{
    ScheduleResult result;
    result.solution = Solve(MakeProblem(scenario), options);
    result.scenario = std::move(scenario);
    result.method = GetName(options.method);
    MarkAsChecked(result);
    return result;
}

void
CheckResult(ScheduleResult& result)
{
    Check(result, "the result");
}

ScheduleResult
LoadResult(const std::string& path, const std::function<void(RadioParameters&)>& change)
{
    ScheduleResult result = ReadResult(path);
    const RadioParameters saved = result.scenario.radio;
    if (change)
    {
        change(result.scenario.radio);
    }
    WithFileName(path, [&] {
        RequireValid(result.scenario);
        Retune(result.solution.schedule, saved, result.scenario.radio);
        RequireWellFormed(result);
    });
    // The reader has kept how the solve ended only if the schedule is still that solve's.
    result.checksum = GetChecksum(result.solution);
    Check(result, path);
    return result;
}

void
SaveResult(const ScheduleResult& result, const std::string& path)
{
    Save(result, path, WriteResult);
}

void
SaveTransmissions(const ScheduleResult& result, const std::string& path)
{
    Save(result, path, WriteTransmissionsCsv);
}

void
SaveReport(const ScheduleResult& result, const std::string& path)
{
    Save(result, path, WriteReport);
}

} // namespace ns3::mccr
