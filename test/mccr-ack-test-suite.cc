// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lan.h"
#include "mccr-test.h"

#include <sstream>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-ack");

namespace
{

/// Links from 0 to 1 and from 2 to 3, whose data does not meet. Each SNR is 30 dB, and node 0 hears
/// node 3 at 9 times the noise. So while both links are on, its acknowledgement has 20 dB.
struct AckPairs
{
    explicit AckPairs(double metres = 1)
        : nodes(PlaceInLine({0, metres, -1, -2}))
    {
        loss->SetDefaultLoss(300);
        for (const auto& [from, to] : {std::pair(0, 1), {1, 0}, {2, 3}, {3, 2}})
        {
            SetSnr(from, to, 1000);
        }
        SetSnr(3, 0, 9);
        radios.SetPropagationLossModel(loss);
    }

    void SetSnr(uint32_t from, uint32_t to, double snr) const
    {
        loss->SetLoss(nodes.Get(from)->GetObject<MobilityModel>(),
                      nodes.Get(to)->GetObject<MobilityModel>(),
                      130 - 10 * std::log10(snr),
                      false);
    }

    const MccrHelper& Need(double ackSinrDb)
    {
        radios.SetPhyAttribute("AckSinr", DoubleValue(ackSinrDb));
        return radios;
    }

    MinimumTimeScheduler Schedule(double ackSinrDb)
    {
        Need(ackSinrDb);
        devices = radios.Install(nodes);
        MinimumTimeScheduler scheduler;
        scheduler.AddLink(devices.Get(0), devices.Get(1), 1e5);
        scheduler.AddLink(devices.Get(2), devices.Get(3), 1e5);
        return scheduler;
    }

    NodeContainer nodes;
    Ptr<MatrixPropagationLossModel> loss{CreateObject<MatrixPropagationLossModel>()};
    MccrHelper radios;
    NetDeviceContainer devices;
};

const Schedule BOTH_AT_ONCE{{0, 0, 0.1, 1e6}, {1, 0, 0.1, 1e6}};

Outcome
PlayOut(MinimumTimeScheduler scheduler, const Schedule& schedule)
{
    scheduler.Play(schedule);
    Simulator::Run();
    return scheduler.GetOutcome();
}

} // namespace

MCCR_TEST(AnAcknowledgementNeedsItsSinrAmongTheOthers)
{
    for (const bool framed : {false, true})
    {
        for (const double db : {19.99, 20.01})
        {
            SetContext(framed, db);
            AckPairs pairs;
            pairs.radios.SetMacAttribute("Framed", BooleanValue(framed));
            const Outcome outcome = PlayOut(pairs.Schedule(db), BOTH_AT_ONCE);
            const uint64_t lost = db > 20 ? outcome.links[0].sentFrames : 0;
            EXPECT_THAT(outcome.IsConfirmed(), ==, db < 20);
            EXPECT_THAT(outcome.links[0].lostFrames, ==, lost);
            EXPECT_THAT(outcome.links[1].lostFrames, ==, 0U);
            EXPECT_THAT(outcome.losses.count("ack-lost"), ==, db > 20 ? 1U : 0U);
            std::ostringstream table;
            MccrHelper::PrintDrops(pairs.devices, table);
            EXPECT_CONTAINS(table.str(), (db > 20 ? "ack-lost" : "Nothing"));
            EXPECT_THAT(table.str().find(" frames") != std::string::npos, ==, db > 20);
            Simulator::Destroy();
        }
    }
}

MCCR_TEST(AnswersGoAtTheHighestPowerOnTheirFramesChannel)
{
    AckPairs pairs;
    pairs.radios.SetPhyAttribute("Channels", UintegerValue(2));
    pairs.radios.SetPhyAttribute("TxPowerLevels", StringValue("30,20"));
    EXPECT(PlayOut(pairs.Schedule(29.99), {{0, 0, 0.1, 1e6, 1, 0}, {1, 0, 0.1, 1e6, 1, 1}})
               .IsConfirmed());
}

MCCR_TEST(TheSchedulerPartsLinksWhoseAcknowledgementsMeet)
{
    const double alone = 1e5 / (1e6 * std::log2(1001));
    for (const double db : {19.99, 20.01})
    {
        SetContext(db);
        AckPairs pairs;
        auto scheduler = pairs.Schedule(db);
        const double length = db < 20 ? alone : 2 * alone;
        EXPECT(IsConfirmed(scheduler));
        EXPECT_NEAR(Simulator::Now().GetSeconds(), length, 1e-3);
        const NetworkScenario scenario = scheduler.GetScenario();
        EXPECT_NEAR(scenario.radio.ackSinrDb.value_or(0), db, 1e-12);
        EXPECT_NEAR(scenario.network.gains.at({3, 0}), 10 * std::log10(9) - 130, 1e-9);
        Simulator::Destroy();
    }
}

MCCR_TEST(TheGuardLetsAFarAnswerPass)
{
    AckPairs pairs(30e3);
    pairs.SetSnr(1, 2, 9);
    pairs.radios.SetMacAttribute("Framed", BooleanValue(true));
    EXPECT(PlayOut(pairs.Schedule(25), {{0, 0, 0.1, 1e6}, {1, 0.1, 0.1, 1e6}}).IsConfirmed());
}

MCCR_TEST(AnUnacknowledgedPacketIsSentAgainAndGoesUpOnce)
{
    AckPairs pairs;
    const auto fixed = CreateObject<MccrFixedController>();
    Lan lan(pairs.nodes, fixed, pairs.Need(20.01));
    fixed->SetSchedule({{0, 1, 0}, {2, 3, 0}}, BOTH_AT_ONCE);
    int frames = 0;
    Watch<Ptr<const Packet>>(GetDevice(lan.devices, 1)->GetPhy(), "Rx", [&](auto) { ++frames; });
    lan.Send(0, 1, 100);
    lan.Send(2, 3, 100);
    const Warnings warnings;
    RunFor(1);
    EXPECT_CONTAINS(warnings.GetText(), "acknowledgement is lost");
    EXPECT_THAT(frames, ==, 2);
    EXPECT_THAT(lan.GetStats(0).lostFrames, ==, 1U);
    EXPECT_THAT(lan.arrivals.size(), ==, 2U);
    EXPECT(lan.Balances());
}

MCCR_TEST(RoundsPlanForAcknowledgementsAlsoWhileTheyAdapt)
{
    for (const double speed : {0.0, 0.01})
    {
        SetContext(speed);
        AckPairs pairs;
        Lan lan(pairs.nodes,
                CreateObjectWithAttributes<MccrRoundController>("SolveAbove", TimeValue(Time(0))),
                pairs.Need(21));
        SetVelocity(pairs.nodes, 0, {-speed, 0, 0});
        lan.Send(0, 1, 1000, 20);
        lan.Send(2, 3, 1000, 20);
        RunFor(1);
        EXPECT_THAT(lan.arrivals.size(), ==, 40U);
        EXPECT_THAT(lan.GetStats(0).lostFrames, ==, 0U);
        Simulator::Destroy();
    }
}

MCCR_TEST(RoutesAvoidAHopThatCannotAnswer)
{
    AckPairs pairs;
    pairs.SetSnr(1, 0, 9);
    for (const auto& [from, to] : {std::pair(0, 2), {2, 0}, {2, 1}, {1, 2}})
    {
        pairs.SetSnr(from, to, 100);
    }
    Lan lan(pairs.nodes,
            CreateObjectWithAttributes<MccrRoundController>("Routing", StringValue("shortest")),
            pairs.Need(10));
    lan.Send(0, 1, 100);
    RunFor(1);
    EXPECT_THAT(lan.GetStats(2).sent, ==, 1U);
    EXPECT_THAT(lan.GetStats(1).received, ==, 1U);
}

MCCR_TEST(RadiosMustAgreeOnAcknowledgements)
{
    AckPairs pairs;
    const auto scheduler = pairs.Schedule(10);
    GetDevice(pairs.devices, 3)->GetPhy()->SetAttribute("AckSinr", DoubleValue(5));
    EXPECT_ERROR("AckSinr", scheduler.Solve());
}
