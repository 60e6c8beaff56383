// SPDX-License-Identifier: GPL-2.0-or-later

// The same queues on the same stock devices, twice: with the standard's own channel access, and
// with the shortest schedule.

#include "ns3/core-module.h"
#include "ns3/lr-wpan-helper.h"
#include "ns3/mccr-module.h"
#include "ns3/wifi-helper.h"
#include "ns3/yans-wifi-helper.h"

#include <iomanip>
#include <iostream>
#include <set>

using namespace ns3;

/// Cells on a square grid. In each, one node in the middle has a queue for each of the others.
mccr::Network
DrawCells(uint32_t side, double spacing, uint32_t stations, double mostBytes)
{
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(1);
    mccr::Network network;
    for (uint32_t cell = 0; cell < side * side; ++cell)
    {
        const uint32_t row = cell / side;
        const Vector centre(spacing * (cell % side), spacing * row, 0);
        const uint32_t sender = network.nodes.size();
        network.nodes.push_back({"", centre});
        for (uint32_t station = 1; station <= stations; ++station)
        {
            const double distance = spacing * random->GetValue(0.1, 0.6);
            const double angle = random->GetValue(0, 2 * M_PI);
            network.nodes.push_back(
                {"", centre + Vector(distance * std::cos(angle), distance * std::sin(angle), 0)});
            network.links.push_back(
                {sender, sender + station, 8 * std::round(mostBytes * random->GetValue(0.1, 1))});
        }
    }
    return network;
}

NetDeviceContainer
InstallWifi(const NodeContainer& nodes, WifiStandard standard)
{
    // The queues are to be emptied, however long that takes.
    Config::SetDefault("ns3::WifiMacQueue::MaxSize", StringValue("10000000p"));
    Config::SetDefault("ns3::WifiMacQueue::MaxDelay", StringValue("1h"));
    YansWifiChannelHelper channel;
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    channel.AddPropagationLoss("ns3::LogDistancePropagationLossModel",
                               "ReferenceLoss",
                               DoubleValue(40));
    YansWifiPhyHelper phy;
    phy.SetChannel(channel.Create());
    phy.Set("TxPowerStart", DoubleValue(20));
    phy.Set("TxPowerEnd", DoubleValue(20));
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    WifiHelper wifi;
    wifi.SetStandard(standard);
    wifi.SetRemoteStationManager("ns3::IdealWifiManager");
    NetDeviceContainer devices = wifi.Install(phy, mac, nodes);
    wifi.AssignStreams(devices, 2);
    return devices;
}

NetDeviceContainer
InstallMotes(const NodeContainer& nodes, LrWpanHelper& helper)
{
    NetDeviceContainer devices = helper.Install(nodes);
    helper.AssignStreams(devices, 2);
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        devices.Get(i)->SetAddress(Mac16Address::Allocate());
    }
    return devices;
}

/// How one way of access fared.
struct Run
{
    double seconds{0};
    double deliveredBits{0};
};

/// Hands all queues to the devices at once, in their largest packets, and lets their MACs send.
Run
RunCsma(const mccr::Network& network, const NetDeviceContainer& devices)
{
    const Time start = Simulator::Now() + Seconds(1);
    Run run;
    std::set<uint64_t> seen; // A packet may arrive again if its acknowledgement was lost.
    auto receive = [&](Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address&) {
        if (seen.insert(packet->GetUid()).second)
        {
            run = {(Simulator::Now() - start).GetSeconds(),
                   run.deliveredBits + 8 * packet->GetSize()};
        }
        return true;
    };
    for (const mccr::Link& link : network.links)
    {
        const Ptr<NetDevice> sender = devices.Get(link.sender);
        const Ptr<NetDevice> receiver = devices.Get(link.receiver);
        receiver->SetReceiveCallback(NetDevice::ReceiveCallback(receive));
        Simulator::ScheduleWithContext(sender->GetNode()->GetId(), Seconds(1), [=] {
            for (double left = std::ceil(link.demand / 8); left > 0; left -= sender->GetMtu())
            {
                const auto bytes = static_cast<uint32_t>(std::min<double>(left, sender->GetMtu()));
                sender->Send(Create<Packet>(bytes), receiver->GetAddress(), 0x88b6);
            }
        });
    }
    Simulator::Run();
    for (const mccr::Link& link : network.links)
    {
        devices.Get(link.receiver)
            ->SetReceiveCallback(NetDevice::ReceiveCallback(
                [](Ptr<NetDevice>, Ptr<const Packet>, uint16_t, const Address&) { return true; }));
    }
    return run;
}

/// Prints both runs, and returns whether the schedule held.
bool
Compare(const std::string& standard,
        const mccr::Network& network,
        const NetDeviceContainer& devices)
{
    MinimumTimeScheduler scheduler;
    double bits = 0;
    for (const mccr::Link& link : network.links)
    {
        scheduler.AddLink(devices.Get(link.sender), devices.Get(link.receiver), link.demand);
        bits += 8 * std::ceil(link.demand / 8);
    }
    mccr::Options options;
    options.workLimit = 1000000000; // Unlike a time limit, it gives the same result on every run.
    const mccr::Solution solution = scheduler.Solve(options);

    const Run csma = RunCsma(network, devices);
    scheduler.Play(solution, Seconds(1));
    Simulator::Run();
    const mccr::Outcome outcome = scheduler.GetOutcome();
    Run scheduled{outcome.finish};
    for (const mccr::LinkOutcome& link : outcome.links)
    {
        scheduled.deliveredBits += link.delivered;
    }

    auto print = [bits](const char* name, const Run& run) {
        std::cout << name << std::setprecision(3) << run.seconds << " s, "
                  << (bits > 0 ? 100 * (1 - run.deliveredBits / bits) : 0)
                  << "% of the bits lost\n";
    };
    std::cout << std::fixed << std::setprecision(2) << standard << ", " << network.links.size()
              << " links, " << bits / 1e6 << " Mbit\n";
    print("  CSMA/CA       ", csma);
    print("  Schedule      ", scheduled);
    std::cout << "  Lower bound   " << std::setprecision(3) << solution.lowerBound
              << " s, for the schedule's frame format\n";
    for (const auto& [reason, frames] : outcome.losses)
    {
        std::cout << "  Lost frames   " << frames << " of " << outcome.sentFrames
                  << " scheduled: " << reason << '\n';
    }
    return outcome.IsConfirmed();
}

/// @param links a file, or empty for a network that suits the standard
bool
CompareOn(const std::string& standard, const std::string& links, uint32_t side)
{
    const std::map<std::string, WifiStandard> wifi{{"802.11a", WIFI_STANDARD_80211a},
                                                   {"802.11g", WIFI_STANDARD_80211g},
                                                   {"802.11n", WIFI_STANDARD_80211n},
                                                   {"802.11ac", WIFI_STANDARD_80211ac},
                                                   {"802.11ax", WIFI_STANDARD_80211ax}};
    const bool isWifi = wifi.count(standard) != 0;
    if (!isWifi && standard != "802.15.4")
    {
        throw mccr::Error(
            "--standard must be 802.11a, 802.11g, 802.11n, 802.11ac, 802.11ax or 802.15.4");
    }
    mccr::NetworkFiles files;
    files.links = links;
    const mccr::Network network = !links.empty() ? mccr::ReadNetwork(files)
                                  : isWifi       ? DrawCells(side, 40, 4, 100000)
                                                 : DrawCells(side + 1, 40, 1, 8000);
    const NodeContainer nodes = mccr::CreateNodes(network);
    if (isWifi)
    {
        return Compare(standard, network, InstallWifi(nodes, wifi.at(standard)));
    }
    LrWpanHelper helper; // It takes its channel with it, so it must outlive the runs.
    return Compare(standard, network, InstallMotes(nodes, helper));
}

int
main(int argc, char* argv[])
{
    std::string standard;
    std::string links;
    uint32_t side = 4;
    CommandLine cmd(__FILE__);
    cmd.AddValue(
        "standard",
        "Such as 802.11a, 802.11ax or 802.15.4; unset, 802.11a and without --links also 802.15.4",
        standard);
    cmd.AddValue("links", "Table with the columns tx,rx,tx_x,tx_y,rx_x,rx_y,demand_bits", links);
    cmd.AddValue("side", "Without --links: Wi-Fi cells along each side of the field", side);
    cmd.Parse(argc, argv);

    int status = 0;
    try
    {
        if (side == 0 || side > 100)
        {
            throw mccr::Error("--side must be from 1 to 100");
        }
        bool held = CompareOn(standard.empty() ? "802.11a" : standard, links, side);
        if (standard.empty() && links.empty())
        {
            held &= CompareOn("802.15.4", links, side);
        }
        if (!held)
        {
            std::cerr << "the radios did not confirm a schedule\n";
            status = 2;
        }
    }
    catch (const mccr::Error& error)
    {
        std::cerr << error.what() << '\n';
        status = 1;
    }
    Simulator::Destroy();
    return status;
}
