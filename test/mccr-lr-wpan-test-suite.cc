// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/adapter/lr-wpan/mccr-lr-wpan-compat.h"
#include "mccr-stock-bench.h"
#include "mccr-test.h"

#include "ns3/lr-wpan-helper.h"
#include "ns3/mccr-result.h"
#include "ns3/mccr-standard-rates.h"
#include "ns3/single-model-spectrum-channel.h"
#include "ns3/spectrum-value.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-lr-wpan");

namespace
{

/// Thermal noise at 290 K in 5 MHz.
const double NOISE_DBM = 10 * std::log10(1.3803e-20 * 290 * 5e6);
/// 133 bytes of 32 us, and the long interframe spacing of 640 us.
constexpr double PERIOD = 4896e-6;
constexpr double FRAME_BITS = 116 * 8;

struct MoteBench : StockBench
{
    explicit MoteBench(const std::vector<Vector>& positions, bool hasShortAddresses = true)
        : StockBench(positions)
    {
        const auto channel = CreateObject<SingleModelSpectrumChannel>();
        channel->AddPropagationLossModel(loss);
        channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
        helper.SetChannel(channel);
        Adopt(helper.Install(nodes));
        helper.AssignStreams(devices, 100);
        for (uint32_t node = 0; node < nodes.GetN(); ++node)
        {
            GetMote(node)->GetMac()->SetExtendedAddress(Mac64Address::Allocate());
            if (hasShortAddresses)
            {
                GetMote(node)->GetMac()->SetShortAddress(Mac16Address::Allocate());
            }
        }
    }

    Ptr<wpan::LrWpanNetDevice> GetMote(uint32_t node) const
    {
        return DynamicCast<wpan::LrWpanNetDevice>(devices.Get(node));
    }

    LrWpanHelper helper;
};

} // namespace

MCCR_TEST(TheRateHoldsAboveItsThresholdAndFailsBelow)
{
    const RateStep step = GetStandardRates("802.15.4").at(0);
    EXPECT_NEAR(step.rate, FRAME_BITS / PERIOD, 1e-12);
    MoteBench bench(MakeLine(2, 10));
    bench.AddLink(0, 1, 200 * FRAME_BITS);
    bench.SetLoss(0, 1, -NOISE_DBM - step.sinrDb - 0.01);
    const Solution solution = bench.scheduler.Solve();
    EXPECT_NEAR(solution.length, 200 * PERIOD, 1e-12);
    const Outcome above = bench.Play(solution);
    EXPECT(above.IsConfirmed() && above.sentFrames == 200 && above.lostFrames <= 2);
    EXPECT_NEAR(above.finish, solution.length, 0.006);
    EXPECT_THAT(bench.CountPassedUpBits(), ==, CountDeliveredBits(above));

    bench.SetLoss(0, 1, -NOISE_DBM - step.sinrDb + 0.01);
    EXPECT_ERROR("no rate even alone", bench.scheduler.Solve());
    bench.SetLoss(0, 1, -NOISE_DBM - step.sinrDb + 3);
    const Outcome below = bench.Play(solution);
    EXPECT(!below.IsConfirmed());
    EXPECT_THAT(CountLosses(below, "payload-error"), >, 100U);
    bench.SetLoss(0, 1, -NOISE_DBM + 5.1);
    EXPECT_THAT(CountLosses(bench.Play(solution), "not-detected"), ==, 200U);
}

MCCR_TEST(AtItsThresholdTheRateLosesTheTargetFraction)
{
    MoteBench bench(MakeLine(2, 10));
    bench.scheduler.SetFrameErrorRate(0.1);
    bench.AddLink(0, 1, 1000 * FRAME_BITS);
    bench.SetLoss(0, 1, -NOISE_DBM - GetStandardRates("802.15.4", 0.1).at(0).sinrDb - 1e-6);
    const Outcome outcome = bench.Play(bench.scheduler.Solve());
    EXPECT_NEAR(outcome.lostFrames, 100, 0.3); // Three standard deviations
    EXPECT(outcome.IsConfirmed());
}

MCCR_TEST(AWeakerFrameFromANearerSenderTakesTheReceiver)
{
    for (double metres : {19.0, 21.0})
    {
        SetContext(metres);
        // The second sender is 20 m from the first receiver, and 3 dB weaker there than the first.
        MoteBench bench({{-metres, 0, 0}, {0, 0, 0}, {20, 0, 0}, {30, 0, 0}});
        bench.SetLoss(0, 1, 70);
        bench.SetLoss(2, 3, 70);
        bench.SetLoss(2, 1, 73);
        bench.AddLink(0, 1, 20 * FRAME_BITS);
        bench.AddLink(2, 3, 20 * FRAME_BITS);
        const Solution solution = bench.scheduler.Solve();
        EXPECT_NEAR(solution.length, (metres < 20 ? 20 : 40) * PERIOD, 1e-9);
        EXPECT(bench.Play(solution).IsConfirmed());
        const std::string path = CreateTempDirFilename("motes.json");
        SaveResult(SolveScenario(bench.scheduler.GetScenario()), path);
        EXPECT_NEAR(SolveScenario(LoadResult(path).scenario).solution.length,
                    solution.length,
                    1e-9);

        const Outcome together = bench.Play(Schedule{{0, 0, 20 * PERIOD, FRAME_BITS / PERIOD},
                                                     {1, 0, 20 * PERIOD, FRAME_BITS / PERIOD}});
        EXPECT_THAT(CountLosses(together, "BUSY_RX"), ==, metres < 20 ? 0U : 20U);
    }
}

MCCR_TEST(AFieldOfUnlikeMotesDelivers)
{
    for (uint32_t seed = 0; seed < 4; ++seed)
    {
        SetContext(seed);
        MoteBench bench(DrawPairPositions(12, 150, 25, seed), seed % 2 == 0);
        bench.SetLossByDistance(46);
        for (uint32_t pair = 0; pair < 12; ++pair)
        {
            const double dbm = -5.0 * (pair % 3);
            bench.GetMote(2 * pair)->GetPhy()->SetTxPowerSpectralDensity(
                wpan::LrWpanSpectrumValueHelper().CreateTxPowerSpectralDensity(dbm, 11));
            bench.AddLink(2 * pair, 2 * pair + 1, 8 * (1000 + 177 * pair));
        }
        const double metres = bench.GetMobility(2)->GetDistanceFrom(bench.GetMobility(3));
        EXPECT_NEAR(10 * std::log10(bench.scheduler.GetProblem().GetPower(1, 1)),
                    -5 - 46 - 30 * std::log10(metres) - NOISE_DBM,
                    1e-9);
        const Solution solution = bench.scheduler.Solve();
        const Outcome outcome = bench.Play(solution);
        EXPECT_THAT(solution.length, <, 0.6 * solution.tdmaLength);
        EXPECT(outcome.IsConfirmed() &&
               CountLosses(outcome, "payload-error") == outcome.lostFrames);
        EXPECT_THAT(outcome.finish, <, 1.06 * solution.length);
        EXPECT_THAT(bench.CountPassedUpBits(), ==, CountDeliveredBits(outcome));
    }
}

MCCR_TEST(FlowsAreRelayedInBatchesOrInWholeSlots)
{
    for (double slot : {0.0, 0.01})
    {
        SetContext(slot);
        MoteBench bench(MakeLine(7, 70));
        bench.SetLossByDistance(46);
        bench.scheduler.AddRelays(bench.devices);
        bench.scheduler.AddFlow(bench.devices.Get(6), bench.devices.Get(0), 4e4);
        bench.scheduler.SetSlot(slot);
        std::set<int64_t> phases;
        bench.GetMote(3)->GetPhy()->TraceConnectWithoutContext(
            "PhyTxBegin",
            Callback<void, Ptr<const Packet>>([&](Ptr<const Packet>) {
                phases.insert(Simulator::Now().GetMicroSeconds() % 10000);
            }));
        const Solution solution = bench.scheduler.Solve();
        const Outcome outcome = bench.Play(solution);
        EXPECT_THAT(solution.routing.value().routes.at(0).nodes.size(), ==, 7U);
        EXPECT(outcome.IsConfirmed());
        EXPECT_THAT(8 * bench.passedUpBytes[0], ==, outcome.links[0].delivered);
        // A slot of 10 ms has three exchanges, and each starts with a turnaround of 192 us.
        EXPECT(slot == 0 || phases == std::set<int64_t>{192, 3525, 6858});
    }
}

MCCR_TEST(TurningDownLetsTwoLinksSendAtOnce)
{
    MoteBench bench({{0, 0, 0}, {5, 0, 0}, {40, 0, 0}, {30, 0, 0}});
    bench.SetLoss(0, 1, 60);
    bench.SetLoss(2, 3, 80);
    bench.SetLoss(0, 3, 75);
    bench.AddLink(0, 1, 20 * FRAME_BITS);
    bench.AddLink(2, 3, 20 * FRAME_BITS);
    EXPECT_NEAR(bench.scheduler.Solve().length, 40 * PERIOD, 1e-9);
    bench.scheduler.SetPowerLevels({-15, 0});
    const Solution solution = bench.scheduler.Solve();
    EXPECT_NEAR(solution.length, 20 * PERIOD, 1e-9);
    EXPECT(bench.Play(solution).IsConfirmed());
    EXPECT_NEAR(Integral(*GetTxPsd(*bench.GetMote(0)->GetPhy())), 1e-3, 1e-9);
}

MCCR_TEST(TheMacsOwnTrafficMayComeDuringAndAfterASchedule)
{
    MoteBench bench(MakeLine(3, 10));
    bench.SetLossByDistance(46);
    auto sendOwn = [&](uint32_t packets) {
        for (uint32_t i = 0; i < packets; ++i)
        {
            Simulator::Schedule(MicroSeconds(9973 * i), [&bench, i] {
                bench.devices.Get(i % 3)->Send(Create<Packet>(20),
                                               bench.devices.Get((i + 1) % 3)->GetAddress(),
                                               0);
            });
        }
    };
    bench.AddLink(0, 1, 200 * FRAME_BITS);
    bench.AddLink(1, 2, 200 * FRAME_BITS);
    sendOwn(200);
    const Outcome outcome = bench.Play(bench.scheduler.Solve());
    EXPECT_THAT(CountLosses(outcome, "sender-busy"), >, 0U);
    EXPECT_THAT(bench.CountPassedUpBits(), >=, CountDeliveredBits(outcome));

    const double before = bench.CountPassedUpBits();
    sendOwn(30);
    Simulator::Run();
    EXPECT_THAT(bench.CountPassedUpBits() - before, ==, 30 * 20 * 8);
}

MCCR_TEST(OfTwoSchedulesAtOnceTheFirstKeepsTheRadio)
{
    for (int64_t later : {0, 100, 1000})
    {
        SetContext(later);
        MoteBench bench(MakeLine(2, 10));
        bench.SetLossByDistance(46);
        bench.AddLink(0, 1, 10 * FRAME_BITS);
        const Solution solution = bench.scheduler.Solve();
        MinimumTimeScheduler second = bench.scheduler;
        bench.scheduler.Play(solution, MilliSeconds(10));
        second.Play(solution, MicroSeconds(10000 + later));
        Simulator::Run();
        EXPECT(bench.scheduler.GetOutcome().IsConfirmed());
        EXPECT_THAT(CountLosses(second.GetOutcome(), "sender-busy"), ==, 10U);
    }
}

MCCR_TEST(WhatCannotWorkIsRefused)
{
    MoteBench bench(MakeLine(3, 10));
    bench.SetLossByDistance(46);
    bench.AddLink(0, 1, 1e4);
    bench.AddLink(1, 2, 1e4);
    const Solution solution = bench.scheduler.Solve();
    EXPECT_ERROR("several frames at once",
                 bench.scheduler.Play(Schedule{{0, 0, 1, 1e4}, {1, 0.5, 1, 1e4}}));
    EXPECT_ERROR("power level", bench.scheduler.SetPowerLevels({NAN}));
    bench.GetMote(2)->GetMac()->SetRxOnWhenIdle(false);
    EXPECT_ERROR("link 1 ends at an 802.15.4 MAC that does not listen",
                 bench.scheduler.Play(solution));
    bench.GetMote(2)->GetMac()->SetPanId(7);
    EXPECT_ERROR("link 1 joins 802.15.4 devices of two PANs", bench.scheduler.Play(solution));
    bench.GetMote(2)->GetPhy()->SetTxPowerSpectralDensity(
        wpan::LrWpanSpectrumValueHelper().CreateTxPowerSpectralDensity(0, 15));
    EXPECT_ERROR("node 2 is not on its 802.15.4 channel", bench.scheduler.Solve());

    bench.devices = LrWpanHelper().Install(bench.nodes);
    bench.scheduler = {};
    bench.AddLink(0, 1, 1e4);
    EXPECT_ERROR("keep it until the simulation ends", bench.scheduler.Solve());
}
