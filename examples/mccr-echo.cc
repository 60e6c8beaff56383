// SPDX-License-Identifier: GPL-2.0-or-later

// An ordinary ns-3 script with the mccr device in place of Wi-Fi: UDP echo among four nodes.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mccr-module.h"
#include "ns3/mobility-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    NodeContainer nodes(4);
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", DoubleValue(400));
    mobility.Install(nodes);

    // Packets need the framed MAC, and a controller that turns their queues into grants.
    MccrHelper radios;
    radios.SetMacAttribute("Framed", BooleanValue(true));
    NetDeviceContainer devices = radios.Install(nodes);
    CreateObject<MccrRoundController>()->Install(devices);

    InternetStackHelper().Install(nodes);
    auto interfaces = Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);
    UdpEchoServerHelper(9).Install(nodes.Get(0));
    UdpEchoClientHelper client(interfaces.GetAddress(0), 9);
    client.SetAttribute("MaxPackets", UintegerValue(1));
    ApplicationContainer clients =
        client.Install(NodeContainer(nodes.Get(1), nodes.Get(2), nodes.Get(3)));
    clients.Start(Seconds(1));

    uint32_t echoes = 0;
    Callback<void, Ptr<const Packet>> onEcho([&echoes](Ptr<const Packet> packet) {
        ++echoes;
        std::cout << "Node " << Simulator::GetContext() << " has its " << packet->GetSize()
                  << " bytes back at " << Simulator::Now().As(Time::S) << '\n';
    });
    Config::ConnectWithoutContext("/NodeList/*/ApplicationList/*/$ns3::UdpEchoClient/Rx", onEcho);

    Simulator::Stop(Seconds(5));
    Simulator::Run();
    Simulator::Destroy();
    return echoes == 3 ? 0 : 2;
}
