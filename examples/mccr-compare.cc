// SPDX-License-Identifier: GPL-2.0-or-later

// Every method on one network, and then a schedule of your own: checked, scored and simulated.

#include "ns3/core-module.h"
#include "ns3/mccr-module.h"
#include "ns3/mobility-module.h"

#include <iomanip>
#include <iostream>

using namespace ns3;

namespace
{

/// Your heuristic goes here. This one runs links two at a time, the first with the last.
mccr::Schedule
ScheduleInPairs(const mccr::Problem& problem)
{
    const auto& links = problem.GetLinks();
    mccr::Schedule schedule;
    for (uint32_t a = 0, b = links.size() - 1; a < b; ++a, --b)
    {
        const double start = mccr::GetLength(schedule);
        for (const auto& [link, other] : {std::pair(a, b), {b, a}})
        {
            const double rate = problem.GetRate(link, problem.GetPower(other, link));
            schedule.push_back({link, start, links[link].demand / rate, rate});
        }
    }
    return schedule;
}

void
PrintRow(const std::string& name, double length, double bound)
{
    std::cout << std::left << std::setw(12) << name << std::right << std::fixed
              << std::setprecision(3) << std::setw(8) << length << " s" << std::setprecision(1)
              << std::setw(8) << 100 * (length / bound - 1) << "% above the bound\n";
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    NodeContainer nodes(13);
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                  "DeltaX",
                                  DoubleValue(70),
                                  "DeltaY",
                                  DoubleValue(80),
                                  "GridWidth",
                                  UintegerValue(4));
    mobility.Install(nodes);
    MccrHelper radios;
    radios.SetPhyAttribute("TxPower", DoubleValue(-10));
    NetDeviceContainer devices = radios.Install(nodes);
    MinimumTimeScheduler scheduler;
    for (uint32_t i = 1; i < devices.GetN(); ++i)
    {
        scheduler.AddLink(devices.Get(i), devices.Get(0), 1e6);
    }

    const double bound = scheduler.Solve().lowerBound;
    for (const char* name : {"auto",
                             "exact",
                             "full-lp",
                             "mccr",
                             "paper-dual",
                             "paper-cg",
                             "greedy",
                             "all-at-once",
                             "tdma"})
    {
        mccr::Options options;
        options.method = mccr::ParseMethod(name);
        options.clusters = options.method == mccr::Method::AUTO ? 0 : 4;
        PrintRow(name, scheduler.Solve(options).length, bound);
    }

    // [own schedule]
    const mccr::Problem problem = scheduler.GetProblem();
    const mccr::Schedule own = ScheduleInPairs(problem);
    for (const std::string& fault : mccr::CheckSchedule(problem, own))
    {
        std::cout << fault << '\n';
    }
    PrintRow("own", mccr::GetLength(own), bound);
    scheduler.Play(own);
    Simulator::Run();
    const mccr::Outcome outcome = scheduler.GetOutcome();
    PrintRow("simulated", outcome.finish, bound);
    // [end]

    Simulator::Destroy();
    return outcome.IsConfirmed() ? 0 : 2;
}
