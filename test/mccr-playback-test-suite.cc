// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-oracle.h"
#include "mccr-stage.h"
#include "mccr-test.h"

#include "ns3/cosine-antenna-model.h"
#include "ns3/friis-spectrum-propagation-loss.h"
#include "ns3/single-model-spectrum-channel.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-playback");

namespace
{

/// A test network as ns-3 nodes, devices and a scheduler.
struct Stage
{
    explicit Stage(const Truth& truth, bool framed = false, MccrHelper radios = {})
    {
        radios.SetPhyAttribute("TxPower", DoubleValue(truth.txPowerDbm));
        radios.SetPhyAttribute("Bandwidth", DoubleValue(truth.bandwidth));
        radios.SetPhyAttribute("SpreadingGain", DoubleValue(truth.spreadingGain));
        radios.SetPhyAttribute("SingleReception", BooleanValue(truth.singleReception));
        radios.SetMacAttribute("Framed", BooleanValue(framed));
        if (!truth.table.empty())
        {
            radios.SetRateTable(truth.table);
        }
        devices = radios.Install(PlaceNodes(truth.positions));
        for (const auto& link : truth.links)
        {
            scheduler.AddLink(devices.Get(link.sender), devices.Get(link.receiver), link.demand);
        }
    }

    ~Stage()
    {
        Simulator::Destroy();
    }

    Outcome Play(const Schedule& schedule)
    {
        scheduler.Play(schedule, Seconds(1));
        Simulator::Run();
        return scheduler.GetOutcome();
    }

    NetDeviceContainer devices;
    MinimumTimeScheduler scheduler;
};

Truth
MakeSingleLink(double metres, double bits)
{
    Truth truth;
    truth.positions = {{0, 0, 0}, {metres, 0, 0}};
    truth.links = {{1, 0, bits}};
    return truth;
}

} // namespace

MCCR_TEST(EverySchedulePlaysWithoutLoss)
{
    for (auto topology : TOPOLOGIES)
    {
        for (uint32_t seed = 0; seed < 8; ++seed)
        {
            SetContext(static_cast<int>(topology), seed);
            Truth truth = DrawTruth(topology, 8, seed);
            truth.singleReception = seed >= 6;
            const bool framed = seed % 2 == 1;
            Stage stage(truth, framed);
            const Solution solution =
                stage.scheduler.Solve(GetOptions(seed == 3 ? Method::ALL_AT_ONCE : Method::AUTO));
            EXPECT_THAT(truth.FindFault(solution), ==, "");
            const Outcome outcome = stage.Play(solution.schedule);
            EXPECT(outcome.IsConfirmed() && outcome.lostFrames == 0);
            EXPECT_NEAR(outcome.finish, outcome.planned, 1e-12);
            EXPECT_NEAR(outcome.finish, solution.length, framed ? 0.03 : 1e-6);
            for (std::size_t i = 0; i < truth.links.size(); ++i)
            {
                const double demand = truth.links[i].demand;
                EXPECT_THAT(outcome.links[i].delivered,
                            ==,
                            framed ? 8 * std::ceil(demand / 8) : demand);
            }
        }
    }
}

MCCR_TEST(ExtremeScalesPlayWithoutLoss)
{
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        SetContext(seed);
        Truth truth = DrawTruth(TOPOLOGIES[seed % 6], 7, seed);
        truth.table.clear();
        truth.bandwidth = seed % 4 < 2 ? 1e3 : 1e10;
        std::mt19937 random(seed);
        for (auto& link : truth.links)
        {
            link.demand = std::pow(10, Draw(random, -2, 7));
        }
        truth.links[0].demand = 1e7;
        Stage stage(truth, seed % 2 == 1);
        EXPECT(stage.Play(stage.scheduler.Solve().schedule).IsConfirmed());
    }
}

MCCR_TEST(FramesCostTheirHeadersAndTheirDelay)
{
    // 5,000 bytes are two full frames and one of 428 bytes, each with 18 more.
    Truth truth = MakeSingleLink(30000, 40000);
    truth.txPowerDbm = 90;
    Stage stage(truth, true);
    std::vector<uint32_t> sizes;
    Watch<Ptr<const Packet>>(GetDevice(stage.devices, 1)->GetPhy(), "Tx", [&](auto frame) {
        sizes.push_back(frame->GetSize());
    });
    const Outcome outcome = stage.Play(stage.scheduler.Solve().schedule);
    EXPECT(sizes == std::vector<uint32_t>{2304, 2304, 446});
    EXPECT_NEAR(outcome.finish, 8 * 5054 / truth.GetRate(0, {0}) + 30000 / 299792458.0, 1e-6);
}

MCCR_TEST(TheGuardCoversAFarSenderBeforeANearOne)
{
    Truth truth = MakeSingleLink(30000, 8000);
    truth.txPowerDbm = 90;
    truth.positions.emplace_back(0, 100, 0);
    truth.links.push_back({2, 0, 8000});
    Stage stage(truth, true);
    const Outcome outcome = stage.Play(stage.scheduler.Solve(GetOptions(Method::TDMA)).schedule);
    EXPECT(outcome.IsConfirmed());
    const double second = 8 * 1018 / truth.GetRate(1, {1}) + 100 / 299792458.0;
    EXPECT_NEAR(outcome.links[1].finish - outcome.links[0].finish, 1e-6 + second, 1e-4);
}

MCCR_TEST(SpoiledSchedulesLoseFramesAndFailTheCheck)
{
    for (int trial = 0; trial < 6; ++trial)
    {
        SetContext(trial);
        Stage stage(DrawTruth(Topology::STAR, 6, 0), trial >= 3);
        Schedule schedule =
            stage.scheduler.Solve(GetOptions(trial % 3 == 1 ? Method::TDMA : Method::AUTO))
                .schedule;
        Transmission& longest =
            *std::max_element(schedule.begin(), schedule.end(), [](auto& a, auto& b) {
                return a.duration < b.duration;
            });
        if (trial % 3 == 0)
        {
            longest.rate *= 1.01;
        }
        else if (trial % 3 == 1)
        {
            schedule.back().start = 0;
        }
        else
        {
            Move(stage.devices, 3, {400, 0, 0});
        }
        EXPECT(!CheckSchedule(stage.scheduler.GetProblem(), schedule).empty());
        const Outcome outcome = stage.Play(schedule);
        EXPECT(outcome.lostFrames > 0 && !outcome.IsConfirmed());
    }
}

MCCR_TEST(AShortScheduleLeavesABacklog)
{
    Stage stage(MakeSingleLink(100, 1e6));
    const Outcome outcome = stage.Play({{0, 0.5, 0.999, 1e6}});
    EXPECT(outcome.lostFrames == 0 && !outcome.IsConfirmed());
    EXPECT_NEAR(outcome.links[0].delivered, 999000, 1e-12);
    EXPECT_NEAR(outcome.finish, 1.499, 1e-8);
    EXPECT(!Outcome{1, 1.002, 0, 0, {}}.IsConfirmed());
}

MCCR_TEST(GainsComeFromTheChannelAntennasAndPowers)
{
    auto channel = CreateObject<SingleModelSpectrumChannel>();
    channel->AddSpectrumPropagationLossModel(CreateObject<FriisSpectrumPropagationLossModel>());
    MccrHelper radios;
    radios.SetChannel(channel);
    const Truth truth = DrawTruth(Topology::UPLINK, 6, 0);
    Stage stage(truth, false, radios);
    GetDevice(stage.devices, 3)->GetPhy()->SetAttribute("TxPower", DoubleValue(0));
    const double metres = CalculateDistance(truth.positions[3], truth.positions[0]);
    const double friis = 1e10 * std::pow(3e8 / (4 * M_PI * 2.412e9 * metres), 2);
    EXPECT_NEAR(stage.scheduler.GetProblem().GetPower(0, 0), friis, 2e-3);

    for (uint32_t i = 0; i < stage.devices.GetN(); ++i)
    {
        const auto antenna = CreateObjectWithAttributes<CosineAntennaModel>("Orientation",
                                                                            DoubleValue(35.0 * i),
                                                                            "MaxGain",
                                                                            DoubleValue(6),
                                                                            "HorizontalBeamwidth",
                                                                            DoubleValue(300));
        GetDevice(stage.devices, i)->GetPhy()->SetAttribute("Antenna", PointerValue(antenna));
    }
    Schedule schedule = stage.scheduler.Solve(GetOptions(Method::TDMA)).schedule;
    EXPECT(stage.Play(schedule).IsConfirmed());
    for (auto& t : schedule)
    {
        t.rate *= 1.0001;
    }
    const Outcome tooFast = stage.Play(schedule);
    EXPECT_THAT(tooFast.lostFrames, ==, tooFast.sentFrames);
}

MCCR_TEST(FadingNeedsAMeanModelAndAMargin)
{
    auto loss = MakePaperLoss();
    loss->SetNext(CreateObjectWithAttributes<NakagamiPropagationLossModel>("m1", DoubleValue(1)));
    MccrHelper radios;
    radios.SetPropagationLossModel(loss);
    Stage stage(MakeSingleLink(100, 2000 * 18424), false, radios);
    EXPECT_THAT(MccrHelper::AssignStreams(stage.devices, 5), ==, 2);
    EXPECT_ERROR("random", stage.scheduler.Solve());
    stage.scheduler.SetPlanningLossModel(MakePaperLoss());
    stage.scheduler.SetMargin(10);
    // Rayleigh fading falls 10 dB below its mean with probability 1 - exp(-0.1).
    const Outcome outcome = stage.Play(stage.scheduler.Solve().schedule);
    EXPECT_NEAR(1.0 * outcome.lostFrames / outcome.sentFrames, 1 - std::exp(-0.1), 0.25);
}

MCCR_TEST(WhatTheClockCannotHoldIsRefused)
{
    Stage stage(MakeSingleLink(100, 1));
    EXPECT_ERROR("clock holds only", stage.Play({{0, 0, 1e10, 1e-10}}));
    EXPECT_ERROR("too coarse", stage.Play({{0, 0, 1e-10, 1e10}}));
    EXPECT_ERROR("only 1 links", stage.Play({{1, 0, 1, 1}}));
}

MCCR_TEST(BadScriptsGetClearErrors)
{
    MccrHelper radios;
    const auto placed = radios.Install(PlaceNodes({{0, 0, 0}, {10, 0, 0}}));
    const auto adrift = radios.Install(NodeContainer(1));
    const auto elsewhere = MccrHelper().Install(PlaceNodes({{0, 0, 0}}));
    auto solve = [&](Ptr<NetDevice> sender, double bits) {
        MinimumTimeScheduler scheduler;
        scheduler.AddLink(sender, placed.Get(0), bits);
        scheduler.Solve();
    };
    EXPECT_ERROR("node 2 has no mobility model", solve(adrift.Get(0), 1));
    EXPECT_ERROR("channel", solve(elsewhere.Get(0), 1));
    EXPECT_ERROR("link 0 goes from node 0 to itself", solve(placed.Get(0), 1));
    EXPECT_ERROR("link 0 has a demand of -5", solve(placed.Get(1), -5));
    EXPECT_ERROR("sender of link 0 is not", solve(nullptr, 1));
    EXPECT_ERROR("no links", MinimumTimeScheduler().Solve());
    radios.SetRateTable({{0, 1e6}});
    EXPECT_ERROR("rates", solve(radios.Install(PlaceNodes({{5, 0, 0}})).Get(0), 1));
}

MCCR_TEST(ALossyRadioIsConfirmedUpToWhatItsErrorRateExplains)
{
    // One link of 10,000 frames of one bit, beside one of 10.
    auto isConfirmed =
        [](uint64_t lostOfLarge, uint64_t lostOfSmall, double unsentBits = 0, double finish = 1) {
            Outcome outcome{1, finish, 10010, lostOfLarge + lostOfSmall, {}};
            outcome.frameErrorRate = 1e-3;
            for (const auto& [sent, lost] :
                 {std::pair<uint64_t, uint64_t>(10000, lostOfLarge), {10, lostOfSmall}})
            {
                outcome.links.push_back({static_cast<double>(sent) + unsentBits,
                                         static_cast<double>(sent - lost),
                                         1,
                                         finish,
                                         sent,
                                         lost});
                outcome.lostBits.push_back(static_cast<double>(lost));
            }
            return outcome.IsConfirmed();
        };
    // Of a Poisson count with a mean of 10, 22 or more have a chance of 7.0e-4, and 23 or
    // more 3.0e-4.
    EXPECT(isConfirmed(22, 0) && !isConfirmed(23, 0));
    EXPECT(isConfirmed(0, 1) && !isConfirmed(0, 2));
    EXPECT(!isConfirmed(1, 0, 1));
    EXPECT(isConfirmed(1, 0, 0, 0.99) && !isConfirmed(0, 0, 0, 0.99) &&
           !isConfirmed(1, 0, 0, 1.01));
}

MCCR_TEST(AStructuredBindingOfAnOutcomeHasSixNames)
{
    const auto [planned, finish, sentFrames, lostFrames, links, batches] =
        Outcome{1, 2, 3, 4, {{}}, 6};
    EXPECT(planned == 1 && finish == 2 && sentFrames == 3 && lostFrames == 4 && links.size() == 1 &&
           batches == 6);
}
