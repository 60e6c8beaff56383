// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-summary.h"

#include "mccr-messages.h"
#include "model/io/result/mccr-bottleneck.h"
#include "model/io/text/mccr-text-file.h"
#include "model/problem/mccr-check.h"
#include "model/problem/mccr-text.h"
#include "model/solver/mccr-solution-text.h"

#include <algorithm>
#include <iomanip>

namespace ns3::mccr
{

namespace
{

void
PrintBottleneck(std::ostream& out, const ScheduleResult& result)
{
    auto nodes = FindBottleneck(result.solution);
    nodes.resize(std::min<std::size_t>(nodes.size(), 4));
    for (const auto& [node, fraction] : nodes)
    {
        out << (node == nodes.front().node ? "Bottleneck        " : ", ")
            << Quote(result.scenario.network.nodes[node].name) << ' ' << FormatPercent(fraction);
    }
    out << (nodes.empty() ? "" : "\n");
}

} // namespace

void
PrintSchedule(std::ostream& out, const ScheduleResult& result)
{
    if (result.faults.empty())
    {
        std::ostringstream text;
        PrintSolution(text, result.solution, result.method);
        out << NameFlags(text.str());
        if (result.solution.routing)
        {
            PrintBottleneck(out, result);
        }
        out.flush();
        return;
    }
    out << "Schedule length   " << FormatSeconds(result.solution.length)
        << ", but it fails the check:\n";
    for (const auto& fault : result.faults)
    {
        out << "  " << fault << '\n';
    }
    if (result.faults.size() >= MOST_FAULTS)
    {
        out << "  The check lists no more than these.\n";
    }
}

void
PrintSimulation(std::ostream& out, const ScheduleResult& result)
{
    const Outcome& outcome = *result.outcome;
    out << "Simulated finish  " << FormatSeconds(outcome.finish) << "  ("
        << (result.scenario.radio.framed ? "framed" : "ideal") << " MAC; planned "
        << FormatSeconds(outcome.planned)
        << (outcome.batches > 0
                ? Join(" in ", outcome.batches, outcome.batches == 1 ? " batch" : " batches")
                : "")
        << ")\n";
    out << "Lost frames       " << outcome.lostFrames << " of " << outcome.sentFrames << '\n';
    const auto left = std::count_if(outcome.links.begin(), outcome.links.end(), [](auto& link) {
        return link.delivered < link.demand;
    });
    if (!outcome.IsConfirmed())
    {
        out << "FAILED            the simulation does not confirm the schedule; " << left
            << (left == 1 ? " queue is" : " queues are") << " not empty\n";
    }
}

void
PrintStatistics(std::ostream& out, const Solution& solution)
{
    std::size_t width = 18;
    for (const auto& stage : solution.statistics)
    {
        width = std::max(width, stage.name.size());
    }
    auto printRow = [&](const std::string& name, const std::vector<std::string>& cells) {
        out << name << std::string(width - name.size(), ' ');
        for (const auto& cell : cells)
        {
            out << std::setw(12) << cell;
        }
        out << '\n';
    };
    printRow("Stage", {"Time", "Iterations", "Length", "Bound"});
    for (const auto& stage : solution.statistics)
    {
        printRow(stage.name,
                 {FormatSeconds(stage.seconds),
                  Join(stage.iterations),
                  FormatSeconds(stage.length),
                  FormatSeconds(stage.lowerBound)});
    }
}

} // namespace ns3::mccr
