// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-stock-bench.h"
#include "mccr-test.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/mccr-helper.h"
#include "ns3/mccr-result.h"
#include "ns3/mccr-standard-rates.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-psdu.h"
#include "ns3/yans-wifi-helper.h"

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-wifi");

namespace
{

constexpr double TX_DBM = 20;

struct Standard
{
    const char* name;
    WifiStandard standard;
    int widthMhz;
    const char* band;
};

constexpr Standard STANDARDS[] = {{"802.11a", WIFI_STANDARD_80211a, 20, "BAND_5GHZ"},
                                  {"802.11g", WIFI_STANDARD_80211g, 20, "BAND_2_4GHZ"},
                                  {"802.11n-20", WIFI_STANDARD_80211n, 20, "BAND_2_4GHZ"},
                                  {"802.11n-40", WIFI_STANDARD_80211n, 40, "BAND_2_4GHZ"},
                                  {"802.11ac-20", WIFI_STANDARD_80211ac, 20, "BAND_5GHZ"},
                                  {"802.11ac-40", WIFI_STANDARD_80211ac, 40, "BAND_5GHZ"},
                                  {"802.11ac-80", WIFI_STANDARD_80211ac, 80, "BAND_5GHZ"},
                                  {"802.11ac-160", WIFI_STANDARD_80211ac, 160, "BAND_5GHZ"},
                                  {"802.11ax-20", WIFI_STANDARD_80211ax, 20, "BAND_5GHZ"},
                                  {"802.11ax-40", WIFI_STANDARD_80211ax, 40, "BAND_5GHZ"},
                                  {"802.11ax-80", WIFI_STANDARD_80211ax, 80, "BAND_5GHZ"},
                                  {"802.11ax-160", WIFI_STANDARD_80211ax, 160, "BAND_5GHZ"}};
constexpr const Standard& A = STANDARDS[0];
constexpr const Standard& AX_20 = STANDARDS[8];

/// Thermal noise at 290 K.
double
GetNoiseDbm(int widthMhz, double noiseFigureDb)
{
    return 10 * std::log10(1.3803e-20 * 290 * widthMhz * 1e6) + noiseFigureDb;
}

struct WifiBench : StockBench
{
    WifiBench(const std::vector<Vector>& positions,
              const Standard& standard = A,
              bool isSpectrum = false)
        : StockBench(positions),
          phy(isSpectrum ? static_cast<WifiPhyHelper&>(spectrum) : yans)
    {
        const auto delay = CreateObject<ConstantSpeedPropagationDelayModel>();
        const auto yansChannel = CreateObject<YansWifiChannel>();
        yansChannel->SetPropagationLossModel(loss);
        yansChannel->SetPropagationDelayModel(delay);
        yans.SetChannel(yansChannel);
        const auto spectrumChannel = CreateObject<MultiModelSpectrumChannel>();
        spectrumChannel->AddPropagationLossModel(loss);
        spectrumChannel->SetPropagationDelayModel(delay);
        spectrum.SetChannel(spectrumChannel);
        phy.Set("TxPowerStart", DoubleValue(TX_DBM));
        phy.Set("TxPowerEnd", DoubleValue(TX_DBM));
        phy.Set("ChannelSettings",
                StringValue("{0, " + std::to_string(standard.widthMhz) + ", " + standard.band +
                            ", 0}"));
        wifi.SetStandard(standard.standard);
        mac.SetType("ns3::AdhocWifiMac");
    }

    void Install()
    {
        Adopt(wifi.Install(phy, mac, nodes));
        wifi.AssignStreams(devices, 100);
    }

    Ptr<WifiPhy> GetPhy(uint32_t node) const
    {
        return DynamicCast<WifiNetDevice>(devices.Get(node))->GetPhy();
    }

    YansWifiPhyHelper yans;
    SpectrumWifiPhyHelper spectrum;
    WifiPhyHelper& phy;
    WifiHelper wifi;
    WifiMacHelper mac;
};

/// A frame on the air, as its sender's PHY traces it.
struct Airing
{
    Time start;
    Time end;
    bool isData;
    double dbm;
};

void
Record(const WifiBench& bench, std::vector<Airing>& air)
{
    for (uint32_t node = 0; node < bench.nodes.GetN(); ++node)
    {
        const WifiPhyBand band = bench.GetPhy(node)->GetPhyBand();
        bench.GetPhy(node)->TraceConnectWithoutContext(
            "PhyTxPsduBegin",
            Callback<void, WifiConstPsduMap, WifiTxVector, double>(
                [&air, band](WifiConstPsduMap psdus, const WifiTxVector& vector, double watts) {
                    air.push_back(
                        {Simulator::Now(),
                         Simulator::Now() + WifiPhy::CalculateTxDuration(psdus, vector, band),
                         psdus.begin()->second->GetHeader(0).IsData(),
                         30 + 10 * std::log10(watts)});
                }));
    }
}

/// Whether a data frame overlaps an acknowledgement, or a data frame that does not start and end
/// with it.
bool
IsOutOfStep(const std::vector<Airing>& air)
{
    for (auto a = air.begin(); a != air.end(); ++a)
    {
        for (auto b = a + 1; b != air.end() && b->start < a->end; ++b)
        {
            if (a->isData != b->isData || (a->isData && (a->start != b->start || a->end != b->end)))
            {
                return true;
            }
        }
    }
    return false;
}

} // namespace

MCCR_TEST(TheRatesOf80211aAreThoseOfItsTiming)
{
    // 2,332 bytes at 54 Mbit/s take 20 us and 87 symbols of 4 us. Two SIFS and an ack add 76 us.
    const auto steps = GetStandardRates("802.11a");
    EXPECT_NEAR(steps.back().rate, 2296 * 8 / 444e-6, 1e-12);
    // 87 symbols of 24 bits, less 22 bits of service and tail, and 36 bytes of headers.
    EXPECT_NEAR(steps.front().rate, 222 * 8 / 444e-6, 1e-12);
    EXPECT_THAT(steps.front().sinrDb, ==, 4); // The preamble needs more than the payload.
    EXPECT_THAT(GetStandardRates("802.11a", 0.1).back().sinrDb, <, steps.back().sinrDb - 1);
    EXPECT_ERROR("no rates for '802.11n-80'", GetStandardRates("802.11n-80"));
    EXPECT_ERROR("no rates for '802.11ax'", GetStandardRates("802.11ax"));
    EXPECT_ERROR("frame error rate", GetStandardRates("802.11a", 0));
}

MCCR_TEST(EachRateOfEachStandardHoldsAboveItsThresholdAndFailsBelow)
{
    uint32_t count = 0;
    for (const Standard& standard : STANDARDS)
    {
        // A high noise figure keeps even the lowest threshold above the preamble's -82 dBm.
        const double noiseDbm = GetNoiseDbm(standard.widthMhz, 30);
        WifiBench bench(MakeLine(2, 10), standard, ++count % 3 == 0);
        bench.phy.Set("RxNoiseFigure", DoubleValue(30));
        bench.wifi.ConfigHtOptions("LdpcSupported", BooleanValue(count % 2 == 0));
        bench.Install();
        double slower = 0;
        for (const auto& [sinrDb, rate] : GetStandardRates(standard.name))
        {
            SetContext(standard.name, sinrDb);
            bench.scheduler = {};
            bench.AddLink(0, 1, 8 * std::round(rate * 0.01 / 8));
            bench.SetLoss(0, 1, TX_DBM - noiseDbm - sinrDb + 0.01);
            if (slower > 0)
            {
                EXPECT_NEAR(bench.scheduler.GetProblem().GetRate(0), slower, 1e-12);
            }
            slower = rate;

            bench.SetLoss(0, 1, TX_DBM - noiseDbm - sinrDb - 0.16);
            const Solution solution = bench.scheduler.Solve();
            EXPECT_NEAR(solution.schedule.at(0).rate, rate, 1e-12);
            const Outcome above = bench.Play(solution);
            EXPECT(above.IsConfirmed() && above.lostFrames <= 1);
            EXPECT_NEAR(above.finish, 0.01, 0.03);
            EXPECT_NEAR(bench.CountPassedUpBits(), CountDeliveredBits(above), 0.02);
            EXPECT_THAT(bench.CountPassedUpBits(), >=, CountDeliveredBits(above));

            bench.SetLoss(0, 1, TX_DBM - noiseDbm - sinrDb + 4);
            const Outcome below = bench.Play(solution);
            EXPECT(!below.IsConfirmed() && 2 * below.lostFrames > below.sentFrames);
        }
    }
}

MCCR_TEST(AtItsThresholdARateLosesTheTargetFractionWithAnyErrorModel)
{
    for (const char* model : {"ns3::TableBasedErrorRateModel", "ns3::NistErrorRateModel"})
    {
        SetContext(model);
        WifiBench bench(MakeLine(2, 10));
        bench.phy.SetErrorRateModel(model);
        bench.Install();
        bench.scheduler.SetFrameErrorRate(0.1);
        bench.AddLink(0, 1, 1000 * 2296 * 8);
        bench.SetLoss(0, 1, 60);
        const Problem problem = bench.scheduler.GetProblem();
        double sinrDb = 30;
        while (problem.GetRateFunction()(std::pow(10, (sinrDb - 0.01) / 10)) == problem.GetRate(0))
        {
            sinrDb -= 0.01;
        }
        bench.SetLoss(0, 1, TX_DBM - GetNoiseDbm(20, 7) - sinrDb - 1e-6);
        const Outcome outcome = bench.Play(bench.scheduler.Solve());
        EXPECT_THAT(outcome.sentFrames, ==, 1000U);
        EXPECT_NEAR(outcome.lostFrames, 100, 0.3); // Three standard deviations
        EXPECT_THAT(CountLosses(outcome, "payload-error"), ==, outcome.lostFrames);
        EXPECT_THAT(bench.CountPassedUpBits(), ==, CountDeliveredBits(outcome));
        EXPECT(outcome.IsConfirmed());
    }
}

MCCR_TEST(APreambleNeedsItsLeastSignalAfterTheAntennaGains)
{
    for (bool isSpectrum : {false, true})
    {
        SetContext(isSpectrum);
        WifiBench bench(MakeLine(2, 10), A, isSpectrum);
        bench.phy.Set("TxGain", DoubleValue(3));
        bench.phy.Set("RxGain", DoubleValue(2));
        bench.Install();
        bench.AddLink(0, 1, 1e5);
        bench.SetLoss(0, 1, TX_DBM + 5 + 82 - 0.16);
        const Solution solution = bench.scheduler.Solve();
        EXPECT(bench.Play(solution).IsConfirmed());

        bench.SetLoss(0, 1, TX_DBM + 5 + 82 + 0.01);
        EXPECT_ERROR("detects a frame only from 11.9", bench.scheduler.Solve());
        const Outcome outcome = bench.Play(solution);
        EXPECT(!outcome.IsConfirmed());
        EXPECT_THAT(CountLosses(outcome, "PREAMBLE_DETECT_FAILURE"), ==, outcome.sentFrames);
    }
}

MCCR_TEST(ConcurrentFramesStartAndEndTogetherAndArrive)
{
    uint32_t seed = 0;
    for (const Standard& standard : {A, STANDARDS[1], STANDARDS[3], STANDARDS[6], AX_20})
    {
        SetContext(standard.name);
        WifiBench bench(DrawPairPositions(8, 200, 20, seed), standard, seed % 2 == 1);
        bench.Install();
        bench.SetLossByDistance(40);
        for (uint32_t pair = 0; pair < 8; ++pair)
        {
            bench.AddLink(2 * pair, 2 * pair + 1, 8 * (standard.widthMhz * (2000 + 701 * pair)));
        }
        std::vector<Airing> air;
        Record(bench, air);
        const Solution solution = bench.scheduler.Solve();
        const Outcome outcome = bench.Play(solution);
        EXPECT_THAT(solution.length, <, 0.7 * solution.tdmaLength);
        EXPECT(outcome.IsConfirmed());
        EXPECT(!IsOutOfStep(air));
        EXPECT_THAT(air.size(), ==, 2 * outcome.sentFrames - outcome.lostFrames);
        EXPECT_THAT(outcome.finish, >, 0.99 * solution.lowerBound);
        EXPECT_THAT(outcome.finish, <, 1.15 * solution.length);
        EXPECT_NEAR(bench.CountPassedUpBits(), CountDeliveredBits(outcome), 0.005);
        ++seed;
    }
}

MCCR_TEST(APreambleThatIsOverFourMicrosecondsAheadTakesTheReceiver)
{
    for (double metres : {1100.0, 1300.0})
    {
        SetContext(metres);
        // The second sender is 10 m from the first receiver, and 30 dB weaker there than the first.
        WifiBench bench({{metres + 10, 0, 0}, {0, 0, 0}, {10, 0, 0}, {20, 0, 0}});
        bench.Install();
        bench.SetLoss(0, 1, 70);
        bench.SetLoss(2, 3, 70);
        bench.SetLoss(2, 1, 100);
        bench.AddLink(0, 1, 20 * 2296 * 8);
        bench.AddLink(2, 3, 20 * 2296 * 8);
        const Solution solution = bench.scheduler.Solve();
        EXPECT_NEAR(solution.length, (metres < 1200 ? 20 : 40) * 444e-6, 1e-9);
        EXPECT(bench.Play(solution).IsConfirmed());

        const double rate = 2296 * 8 / 444e-6;
        const Outcome together =
            bench.Play(Schedule{{0, 0, 20 * 444e-6, rate}, {1, 0, 20 * 444e-6, rate}});
        EXPECT_THAT(together.links[0].lostFrames, ==, metres < 1200 ? 0U : 20U);
    }
}

MCCR_TEST(FlowsAreRelayedInBatchesOrInWholeSlots)
{
    for (double slot : {0.0, 0.002})
    {
        SetContext(slot);
        WifiBench bench(MakeLine(6, 70), slot > 0 ? AX_20 : A);
        bench.Install();
        bench.SetLossByDistance(40);
        bench.scheduler.AddRelays(bench.devices);
        bench.scheduler.AddFlow(bench.devices.Get(0), bench.devices.Get(5), 1e6);
        bench.scheduler.SetSlot(slot);
        std::vector<Airing> air;
        Record(bench, air);
        const Solution solution = bench.scheduler.Solve();
        const Outcome outcome = bench.Play(solution);
        EXPECT_THAT(solution.routing.value().routes.at(0).nodes.size(), >=, 4U);
        EXPECT(outcome.IsConfirmed() && !IsOutOfStep(air));
        EXPECT_THAT(outcome.links[0].delivered, >, 0.98e6);
        EXPECT_THAT(8 * bench.passedUpBytes[5], >=, outcome.links[0].delivered);
        EXPECT(slot > 0 || outcome.finish < 1.3 * solution.length);
        for (const Airing& frame : slot > 0 ? air : std::vector<Airing>())
        {
            EXPECT_THAT(frame.start.GetMicroSeconds() / 2000,
                        ==,
                        frame.end.GetMicroSeconds() / 2000);
        }
    }
}

MCCR_TEST(SlotsAreRefusedWhereDelaysWouldPushFramesOutOfThem)
{
    WifiBench bench(MakeLine(2, 4000));
    bench.Install();
    bench.SetLoss(0, 1, 70);
    bench.AddLink(0, 1, 1e5);
    EXPECT(bench.Play(bench.scheduler.Solve()).IsConfirmed());
    bench.scheduler.SetSlot(0.001);
    EXPECT_ERROR("would leave their slots", bench.Play(bench.scheduler.Solve()));
}

MCCR_TEST(TurningDownLetsTwoLinksSendAtOnce)
{
    WifiBench bench(MakeLine(4, 10));
    bench.phy.Set("TxPowerStart", DoubleValue(0));
    bench.phy.Set("TxPowerLevels", UintegerValue(2));
    bench.Install();
    bench.SetLoss(0, 1, 60);
    bench.SetLoss(2, 3, 80);
    bench.SetLoss(0, 3, 85);
    bench.AddLink(0, 1, 50 * 2296 * 8);
    bench.AddLink(2, 3, 50 * 2296 * 8);
    std::vector<Airing> air;
    Record(bench, air);
    const Solution solution = bench.scheduler.Solve();
    EXPECT_NEAR(solution.length, 50 * 444e-6, 1e-9);
    EXPECT(bench.Play(solution).IsConfirmed());
    EXPECT_NEAR(std::abs(air.at(0).dbm - air.at(1).dbm), 20, 1e-9);
}

MCCR_TEST(StationsAndTheirAccessPointTakeEachOthersFrames)
{
    WifiBench bench(MakeLine(3, 10), AX_20);
    bench.mac.SetType("ns3::ApWifiMac");
    NetDeviceContainer devices = bench.wifi.Install(bench.phy, bench.mac, bench.nodes.Get(0));
    bench.mac.SetType("ns3::StaWifiMac");
    devices.Add(bench.wifi.Install(bench.phy, bench.mac, {bench.nodes.Get(1), bench.nodes.Get(2)}));
    bench.wifi.AssignStreams(devices, 100);
    bench.Adopt(devices);
    bench.SetLossByDistance(40);
    bench.AddLink(0, 1, 4e5);
    bench.AddLink(2, 0, 4e5);
    const Warnings warnings;
    const Solution solution = bench.scheduler.Solve();
    EXPECT_CONTAINS(warnings.GetText(), "beacons");
    auto playAt = [&](Time delay) {
        bench.scheduler.Play(solution, delay);
        Simulator::Stop(delay + MilliSeconds(50));
        Simulator::Run();
        return bench.scheduler.GetOutcome();
    };
    const Outcome unassociated = playAt(Time(0));
    EXPECT_THAT(CountLosses(unassociated, "rejected-by-mac"), >, unassociated.sentFrames / 2);
    EXPECT(playAt(Seconds(1)).IsConfirmed());
    EXPECT_THAT(bench.CountPassedUpBits(), >=, 8e5);

    bench.AddLink(1, 2, 1e5);
    EXPECT_ERROR("link 2 joins two Wi-Fi MACs", bench.scheduler.Play(bench.scheduler.Solve()));
}

MCCR_TEST(TheMacsOwnTrafficMayComeBeforeAndDuringASchedule)
{
    WifiBench bench(MakeLine(3, 10), AX_20);
    bench.Install();
    bench.SetLossByDistance(40);
    auto sendOwn = [&](uint32_t packets) {
        for (uint32_t i = 0; i < packets; ++i)
        {
            Simulator::Schedule(MicroSeconds(377 * i), [&bench, i] {
                bench.devices.Get(i % 3)->Send(Create<Packet>(500),
                                               bench.devices.Get((i + 1) % 3)->GetAddress(),
                                               0x88b6);
            });
        }
    };
    sendOwn(100);
    Simulator::Run();
    bench.AddLink(0, 1, 4e6);
    bench.AddLink(2, 1, 4e6);
    const Solution solution = bench.scheduler.Solve();
    EXPECT(bench.Play(solution).IsConfirmed());

    sendOwn(400);
    Schedule sparse;
    for (uint32_t i = 0; i < 100; ++i)
    {
        sparse.push_back({i % 2, 0.00137 * i, 1e-4, 1e7});
    }
    const Outcome outcome = bench.Play(sparse);
    EXPECT_THAT(CountLosses(outcome, "sender-busy"), >, 0U);
    EXPECT_THAT(bench.CountPassedUpBits(), >=, CountDeliveredBits(outcome) + 300 * 500 * 8);
}

MCCR_TEST(ASavedResultKeepsWhatTheReceiversNeed)
{
    WifiBench bench(DrawPairPositions(6, 150, 30, 3));
    bench.Install();
    bench.SetLossByDistance(40);
    for (uint32_t pair = 0; pair < 6; ++pair)
    {
        bench.AddLink(2 * pair, 2 * pair + 1, 2e5);
    }
    ScheduleResult result = SolveScenario(bench.scheduler.GetScenario(), GetOptions(Method::EXACT));
    EXPECT_NEAR(result.solution.length,
                bench.scheduler.Solve(GetOptions(Method::EXACT)).length,
                1e-6);
    result.outcome = bench.Play(result.solution);
    EXPECT(result.outcome->IsConfirmed());

    const std::string path = CreateTempDirFilename("wifi.json");
    SaveResult(result, path);
    const ScheduleResult loaded = LoadResult(path);
    EXPECT_NEAR(loaded.scenario.radio.sensitivityDbm.value(), -82, 1e-9);
    EXPECT_NEAR(loaded.scenario.radio.noiseDbm, GetNoiseDbm(20, 7), 1e-9);
    EXPECT(loaded.faults.empty() && loaded.scenario.network.notes.empty());
    EXPECT_THAT(loaded.solution.lowerBound, ==, result.solution.lowerBound);
}

MCCR_TEST(WhatCannotWorkIsRefused)
{
    WifiBench bench(MakeLine(4, 10));
    bench.Install();
    bench.SetLossByDistance(40);
    bench.AddLink(0, 1, 1e5);
    bench.AddLink(2, 1, 1e5);
    EXPECT_ERROR("several frames at once",
                 bench.scheduler.Play(Schedule{{0, 0, 1, 1e6}, {1, 0.5, 1, 1e6}}));
    EXPECT_ERROR("has at most", bench.scheduler.Play(Schedule{{0, 0, 1, 54e6}}));
    EXPECT_ERROR("channel", bench.scheduler.Play(Schedule{{0, 0, 1, 1e6, 0, 1}}));

    auto solveWith = [&](const std::function<void(MinimumTimeScheduler&)>& change) {
        MinimumTimeScheduler changed = bench.scheduler;
        change(changed);
        changed.Solve();
    };
    auto solveBeside = [&](const NetDeviceContainer& other) {
        solveWith(
            [&](auto& scheduler) { scheduler.AddLink(other.Get(0), bench.devices.Get(0), 1); });
    };
    EXPECT_ERROR("holds no frame", solveWith([](auto& scheduler) { scheduler.SetSlot(1e-4); }));
    EXPECT_ERROR("TxPowerStart", solveWith([](auto& scheduler) {
                     scheduler.SetPowerLevels({0, 10});
                 }));
    EXPECT_ERROR("unlike standards", solveBeside(MccrHelper().Install(bench.nodes.Get(3))));
    bench.phy.Set("ChannelSettings", StringValue("{40, 20, BAND_5GHZ, 0}"));
    EXPECT_ERROR("node 3 differs from the others in its channel",
                 solveBeside(bench.wifi.Install(bench.phy, bench.mac, bench.nodes.Get(3))));
    bench.wifi.SetStandard(WIFI_STANDARD_80211ac);
    EXPECT_ERROR("in its Wi-Fi standard",
                 solveBeside(bench.wifi.Install(bench.phy, bench.mac, bench.nodes.Get(3))));

    bench.wifi.SetStandard(WIFI_STANDARD_80211b);
    bench.phy.Set("ChannelSettings", StringValue("{1, 22, BAND_2_4GHZ, 0}"));
    bench.Install();
    bench.scheduler = {};
    bench.AddLink(0, 1, 1e5);
    EXPECT_ERROR("and not for 802.11b", bench.scheduler.Solve());
}
