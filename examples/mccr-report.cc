// SPDX-License-Identifier: GPL-2.0-or-later

// A network that a script builds gets a result file, a report and a slotframe, as with
// mccr-schedule.

#include "ns3/core-module.h"
#include "ns3/mccr-module.h"
#include "ns3/propagation-loss-model.h"

#include <iostream>

using namespace ns3;

/// Four masts along a road, each with a camera 60 m away that has 1 Mbit for it.
mccr::Network
MakeRoad()
{
    mccr::Network road;
    for (uint32_t i = 0; i < 4; ++i)
    {
        road.nodes.push_back({"camera" + std::to_string(i), {300.0 * i, 60, 1.5}});
        road.nodes.push_back({"mast" + std::to_string(i), {300.0 * i, 0, 3}});
        road.links.push_back({2 * i, 2 * i + 1, 1e6});
    }
    return road;
}

int
main(int argc, char* argv[])
{
    std::string prefix = "mccr-road";
    CommandLine cmd(__FILE__);
    cmd.AddValue("prefix", "Write PREFIX.json, PREFIX.html and PREFIX-cells.csv", prefix);
    cmd.Parse(argc, argv);

    const mccr::Network road = MakeRoad();
    const NodeContainer nodes = mccr::CreateNodes(road);
    MccrHelper radios;
    radios.SetPropagationLossModel(CreateObject<TwoRayGroundPropagationLossModel>());
    radios.SetPhyAttribute("TxPower", DoubleValue(10));
    const NetDeviceContainer devices = radios.Install(nodes);
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        Names::Add(road.nodes[i].name, nodes.Get(i));
    }

    MinimumTimeScheduler scheduler;
    scheduler.SetSlot(MilliSeconds(10));
    for (const mccr::Link& link : road.links)
    {
        scheduler.AddLink(devices.Get(link.sender), devices.Get(link.receiver), link.demand);
    }

    int status = 0;
    try
    {
        // [save]
        mccr::ScheduleResult result = mccr::SolveScenario(scheduler.GetScenario());
        scheduler.Play(result.solution);
        Simulator::Run();
        result.outcome = scheduler.GetOutcome();

        mccr::SaveResult(result, prefix + ".json");
        mccr::SaveReport(result, prefix + ".html");
        for (const std::string& warning : mccr::ExportSlots(result, prefix + "-cells.csv"))
        {
            std::cerr << "warning: " << warning << '\n';
        }
        std::cout << mccr::LoadResult(prefix + ".json").solution;
        // [end]
    }
    catch (const mccr::Error& error)
    {
        std::cerr << error.what() << '\n';
        status = 1;
    }
    Simulator::Destroy();
    return status;
}
