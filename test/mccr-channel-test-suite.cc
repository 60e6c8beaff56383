// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lan.h"
#include "mccr-test.h"

#include "ns3/spectrum-module.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-channel");

namespace
{

/// Each of ns-3's channels, with the paper's loss and 30 dB more.
std::vector<Ptr<SpectrumChannel>>
MakeChannels()
{
    std::vector<Ptr<SpectrumChannel>> channels{CreateObject<SingleModelSpectrumChannel>(),
                                               CreateObject<MultiModelSpectrumChannel>()};
    for (const auto& channel : channels)
    {
        channel->AddPropagationLossModel(
            CreateObjectWithAttributes<LogDistancePropagationLossModel>("Exponent",
                                                                        DoubleValue(4),
                                                                        "ReferenceLoss",
                                                                        DoubleValue(30)));
    }
    return channels;
}

NetDeviceContainer
Install(Ptr<SpectrumChannel> channel, const std::vector<double>& metres)
{
    MccrHelper radios;
    radios.SetChannel(channel);
    return radios.Install(PlaceInLine(metres));
}

/// Whether the channel carries the planned rate of a link, and nothing faster.
bool
IsPlannedExactly(const NetDeviceContainer& devices)
{
    auto faster = MakeUplinks(devices);
    faster.SetMargin(-0.01);
    return IsConfirmed(MakeUplinks(devices)) && !IsConfirmed(faster);
}

} // namespace

MCCR_TEST(RadiosAtOnePositionArePlannedAsTheChannelTreatsThem)
{
    const Warnings warnings;
    for (const auto& channel : MakeChannels())
    {
        EXPECT(IsPlannedExactly(Install(channel, {5, 5})));
    }
}

MCCR_TEST(ShadowingThatStandsStillIsFollowed)
{
    MccrHelper radios;
    radios.SetPropagationLossModel(MakeShadowedLoss());
    radios.SetPhyAttribute("TxPower", DoubleValue(-10));
    const auto devices =
        radios.Install(PlaceNodes({{0, 0, 10}, {90, 0, 1.5}, {0, 200, 1.5}, {150, 200, 10}}));
    MinimumTimeScheduler scheduler;
    scheduler.AddLink(devices.Get(1), devices.Get(0), 1e5);
    scheduler.AddLink(devices.Get(2), devices.Get(3), 1e5);
    Options options;
    options.method = Method::ALL_AT_ONCE;
    scheduler.Play(scheduler.Solve(options));
    Simulator::Run();
    EXPECT(scheduler.GetOutcome().IsConfirmed() && IsPlannedExactly(devices));
}

MCCR_TEST(BandsInterfereAsFarAsTheyOverlap)
{
    // The other sender is as far away as our own, whose SNR is 10.
    for (const auto& [offset, fraction] : {std::pair(0.0, 1.0), {0.25e6, 0.75}, {1e6, 0}, {3e9, 0}})
    {
        SetContext(offset);
        MccrHelper radios;
        auto ours = MakeUplinks(radios.Install(PlaceInLine({0, 1000})));
        radios.SetPhyAttribute("Frequency", DoubleValue(2.412e9 + offset));
        auto theirs = MakeUplinks(radios.Install(PlaceInLine({-2000, -1000})));
        for (double excess : {1.0, 1.0001})
        {
            const double rate = excess * 1e6 * std::log2(1 + 10 / (1 + 10 * fraction));
            theirs.Play(Schedule{{0, 0, 10, 1e5}});
            ours.Play(Schedule{{0, 0, 1e6 / rate, rate}});
            Simulator::Run();
            EXPECT(ours.GetOutcome().IsConfirmed() == (excess == 1));
        }
        Simulator::Destroy();
    }
    MccrHelper radios;
    radios.SetChannel(MakeChannels().front());
    radios.Install(PlaceInLine({0}));
    radios.SetPhyAttribute("Bandwidth", DoubleValue(2e6));
    EXPECT_ERROR("carries one band", radios.Install(PlaceInLine({1})));
}

MCCR_TEST(TwoRadiosOfOneNodeAreNotFullDuplexWithoutAWord)
{
    const NodeContainer nodes = PlaceInLine({0, 100, 200});
    const auto devices = MccrHelper().Install(NodeContainer(nodes, nodes.Get(1)));
    MinimumTimeScheduler scheduler;
    scheduler.AddLink(devices.Get(0), devices.Get(1), 1);
    scheduler.AddLink(devices.Get(3), devices.Get(2), 1);
    const Warnings warnings;
    scheduler.Solve();
    EXPECT_CONTAINS(warnings.GetText(), "radios of one node");
}

MCCR_TEST(IdleFramedDevicesLeaveTheIdealChannelAsItIs)
{
    MccrHelper radios;
    const auto scheduler = MakeUplinks(radios.Install(PlaceInLine({0, 700, 100, 300})));
    radios.SetMacAttribute("Framed", BooleanValue(true));
    radios.Install(PlaceInLine({1e5}));
    EXPECT(IsConfirmed(scheduler));
}

MCCR_TEST(AControllerRefusesARandomLossAtOnce)
{
    MccrHelper radios;
    radios.SetPropagationLossModel(CreateObjectWithAttributes<RandomPropagationLossModel>(
        "Variable",
        StringValue("ns3::UniformRandomVariable[Min=80|Max=90]")));
    EXPECT_ERROR("planning loss model", Lan(PlaceInLine({0, 100}), nullptr, radios));
}

MCCR_TEST(WhatThePlannerCannotFollowIsSaidOnce)
{
    struct OwnChannel : SingleModelSpectrumChannel
    {
        static TypeId GetTypeId()
        {
            static TypeId tid = TypeId("OwnChannel").SetParent<SingleModelSpectrumChannel>();
            return tid;
        }
    };

    const auto channel = CreateObject<OwnChannel>();
    channel->SetPropagationDelayModel(CreateObject<RandomPropagationDelayModel>());
    auto scheduler = MakeUplinks(Install(channel, {0, 1}));
    const Warnings warnings;
    scheduler.Play(scheduler.Solve());
    scheduler.Play(scheduler.Solve());
    const std::string text = warnings.GetText();
    EXPECT_CONTAINS(text, "models of the OwnChannel, but not");
    EXPECT_CONTAINS(text, "delay model is random");
    EXPECT_THAT(std::count(text.begin(), text.end(), '\n'), ==, 2);
}

#if MCCR_NS3_MINOR >= 39
MCCR_TEST(AFilteredSignalIsNoInterference)
{
    struct Wall : SpectrumTransmitFilter
    {
        bool DoFilter(Ptr<const SpectrumSignalParameters> signal,
                      Ptr<const SpectrumPhy> receiver) override
        {
            return signal->txPhy->GetMobility()->GetPosition().x *
                       receiver->GetMobility()->GetPosition().x <
                   0;
        }

#if MCCR_NS3_MINOR >= 41
        int64_t DoAssignStreams(int64_t) override
        {
            return 0;
        }
#endif
    };

    for (const auto& channel : MakeChannels())
    {
        channel->AddSpectrumTransmitFilter(CreateObject<Wall>());
        const auto devices = Install(channel, {1, 11, -1, -11});
        auto scheduler = MakeUplinks(NetDeviceContainer(devices.Get(0), devices.Get(1)));
        scheduler.AddLink(devices.Get(3), devices.Get(2), 1e6);
        EXPECT_NEAR(scheduler.Solve().length, 1 / std::log2(1 + 1e6), 1e-9);
        EXPECT(IsConfirmed(scheduler));
    }
}
#endif

#if MCCR_NS3_MINOR >= 46
MCCR_TEST(AWorldThatWrapsAroundIsFollowed)
{
    struct Ring : WraparoundModel
    {
        Vector3D GetVirtualPosition(const Vector3D sender, const Vector3D receiver) const override
        {
            return {receiver.x + std::remainder(sender.x - receiver.x, 1000), 0, 0};
        }
    };

    for (const auto& channel : MakeChannels())
    {
        channel->AggregateObject(CreateObject<Ring>());
        const auto devices = Install(channel, {0, 900});
        EXPECT_NEAR(MakeUplinks(devices).Solve().length, 1 / std::log2(101), 1e-9);
        EXPECT(IsPlannedExactly(devices));
    }
}
#endif
