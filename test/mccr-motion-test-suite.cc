// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lan.h"
#include "mccr-test.h"

#include "ns3/single-model-spectrum-channel.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-motion");

namespace
{

/// Tells the truth to planners, who ask between frames, and is late when a frame is sent.
class LateDelay : public PropagationDelayModel
{
  public:
    Time GetDelay(Ptr<MobilityModel>, Ptr<MobilityModel>) const override
    {
        return std::exchange(next, Time(0));
    }

    int64_t DoAssignStreams(int64_t) override
    {
        return 0;
    }

    mutable Time next;
};

MccrHelper
MakeRadios(Ptr<PropagationDelayModel> delay)
{
    const auto channel = CreateObject<SingleModelSpectrumChannel>();
    channel->AddPropagationLossModel(MakePaperLoss());
    channel->SetPropagationDelayModel(delay);
    MccrHelper radios;
    radios.SetChannel(channel);
    return radios;
}

} // namespace

MCCR_TEST(ALatePacketGoesUpOnce)
{
    // A frame takes 2.3 ms. The first is still arriving when it is due; the others have not begun.
    for (int microseconds : {50, 2500, 40000})
    {
        SetContext(microseconds);
        const auto delay = CreateObject<LateDelay>();
        Lan lan(PlaceInLine({0, 1000}), nullptr, MakeRadios(delay));
        int frames = 0;
        Watch<Ptr<const Packet>>(GetDevice(lan.devices, 1)->GetPhy(), "Tx", [&](auto) {
            delay->next = MicroSeconds(frames++ == 0 ? microseconds : 0);
        });
        lan.Send(1, 0, 970);
        Simulator::Run();
        EXPECT(lan.arrivals.size() == 1 && lan.Balances());
        EXPECT_THAT(frames, ==, microseconds == 50 ? 1 : 2);
        Simulator::Destroy();
    }
}

MCCR_TEST(TheFramesOfASenderThatComesNearerDoNotCollide)
{
    MccrHelper radios;
    radios.SetRateTable({{3, 1e5}});
    const NodeContainer nodes = PlaceInLine({0, 1000});
    SetVelocity(nodes, 1, {-30, 0, 0});
    Lan lan(nodes, nullptr, radios);
    lan.Send(1, 0, 1500, 50);
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 50 && lan.GetStats(1).lostFrames == 0);
}

MCCR_TEST(TheFixedGuardFollowsTheNodes)
{
    // The far sender's grant comes before a near one's. From 60 km it is 0.2 ms late.
    MccrHelper radios;
    radios.SetPhyAttribute("TxPower", DoubleValue(120));
    radios.SetRateTable({{10, 1e6}});
    const NodeContainer nodes = PlaceInLine({0, 100, -100});
    SetVelocity(nodes, 1, {30000, 0, 0});
    Lan lan(nodes, CreateObject<MccrFixedController>(), radios);
    lan.Send(1, 0, 1000, 80);
    lan.Send(2, 0, 1000, 80);
    Simulator::Run();
    EXPECT(lan.arrivals.size() == 160 &&
           lan.GetStats(1).lostFrames + lan.GetStats(2).lostFrames == 0);
}

MCCR_TEST(ALimitThatNoRoundReachesChangesNothing)
{
    auto getFinish = [](Time longest) {
        const NodeContainer nodes = PlaceInLine({0, 1000});
        SetVelocity(nodes, 1, {-20, 0, 0});
        Lan lan(
            nodes,
            CreateObjectWithAttributes<MccrRoundController>("MaxRoundLength", TimeValue(longest)));
        for (int i = 0; i < 5; ++i)
        {
            Simulator::Schedule(MilliSeconds(i), [&] { lan.Send(1, 0, 1000); });
        }
        Simulator::Run();
        Simulator::Destroy();
        return lan.arrivals.at(4).time;
    };
    EXPECT_THAT(getFinish(Time::Max()), ==, getFinish(Seconds(1)));
}
