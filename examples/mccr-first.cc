// SPDX-License-Identifier: GPL-2.0-or-later

// Twelve sensors empty their queues into one sink: solve, play, and compare.

#include "ns3/core-module.h"
#include "ns3/mccr-module.h"
#include "ns3/mobility-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    double txPowerDbm = -10;
    CommandLine cmd(__FILE__);
    cmd.AddValue("txPowerDbm", "Transmit power", txPowerDbm);
    cmd.Parse(argc, argv);

    // The sink stands at the origin, and the sensors on a grid 150 m away and more.
    NodeContainer sink(1);
    NodeContainer sensors(12);
    MobilityHelper mobility;
    mobility.Install(sink);
    mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                  "MinX",
                                  DoubleValue(150),
                                  "DeltaX",
                                  DoubleValue(30),
                                  "DeltaY",
                                  DoubleValue(40),
                                  "GridWidth",
                                  UintegerValue(4));
    mobility.Install(sensors);

    MccrHelper radios;
    radios.SetPhyAttribute("TxPower", DoubleValue(txPowerDbm));
    NetDeviceContainer devices = radios.Install(NodeContainer(sink, sensors));

    MinimumTimeScheduler scheduler;
    for (uint32_t i = 1; i < devices.GetN(); ++i)
    {
        scheduler.AddLink(devices.Get(i), devices.Get(0), 100000.0 * i); // bits
    }
    mccr::Solution solution = scheduler.Solve();
    std::cout << solution << '\n';

    // The radios judge each frame by the signals that reach them, not by the plan.
    scheduler.Play(solution, Seconds(1));
    Simulator::Run();
    mccr::Outcome outcome = scheduler.GetOutcome();
    std::cout << outcome;

    Simulator::Destroy();
    return outcome.IsConfirmed() ? 0 : 2;
}
