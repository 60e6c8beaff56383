// SPDX-License-Identifier: GPL-2.0-or-later

// Results as a script saves, loads and exports them, through the installed headers.

#include "mccr-test.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/mccr-helper.h"
#include "ns3/mccr-minimum-time-scheduler.h"
#include "ns3/mccr-network-helper.h"
#include "ns3/mccr-result.h"
#include "ns3/mobility-model.h"
#include "ns3/names.h"
#include "ns3/string.h"

#include <filesystem>
#include <fstream>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-result");

namespace
{

/// Two links of 3 Mbit, with SNRs of 15 that become SINRs of 7.5 when both send.
NetworkScenario
MakePairs()
{
    NetworkScenario scenario;
    scenario.network.nodes = {{"a", {0, 0, 0}},
                              {"b", {1, 0, 0}},
                              {"c", {0, 5, 0}},
                              {"d", {1, 5, 0}}};
    scenario.network.links = {{0, 1, 3e6}, {2, 3, 3e6}};
    const double own = 10 * std::log10(15) - 130;
    scenario.network.gains = {{{0, 1}, own}, {{2, 3}, own}, {{0, 3}, -130}, {{2, 1}, -130}};
    return scenario;
}

std::string
ReadAll(const std::string& path)
{
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
}

MinimumTimeScheduler
Install(const Network& network, MccrHelper& radios)
{
    const NodeContainer nodes = CreateNodes(network);
    radios.SetPropagationLossModel(CreateMeasuredLossModel(network, nodes));
    const NetDeviceContainer devices = radios.Install(nodes);
    MinimumTimeScheduler scheduler;
    for (const auto& [sender, receiver, bits] : network.links)
    {
        scheduler.AddLink(devices.Get(sender), devices.Get(receiver), bits);
    }
    return scheduler;
}

} // namespace

MCCR_TEST(AResultOpensWithItsBoundUnlessTheRadioChanges)
{
    const NetworkScenario scenario = MakePairs();
    const std::string path = CreateTempDirFilename("pairs.json");
    SaveResult(SolveScenario(scenario), path);
    const ScheduleResult loaded = LoadResult(path);
    EXPECT(loaded.faults.empty() && loaded.scenario.network.notes.empty());
    EXPECT_NEAR(loaded.solution.length, 3 / std::log2(8.5), 1e-9);
    EXPECT_NEAR(loaded.solution.lowerBound, 3 / std::log2(8.5), 1e-3);
    EXPECT_NEAR(loaded.solution.tdmaLength, 1.5, 1e-12);

    const ScheduleResult weaker =
        LoadResult(path, [](RadioParameters& radio) { radio.txPowerDbm = 29; });
    EXPECT(!weaker.faults.empty());
    EXPECT_CONTAINS(weaker.scenario.network.notes.at(0), "holds no bound");
    EXPECT_ERROR("RadioParameters::noiseDbm must be",
                 LoadResult(path, [](auto& radio) { radio.noiseDbm = NAN; }));
    EXPECT_ERROR("has routes if, and only if",
                 LoadResult(path, [](auto& radio) { radio.routing = Routing::OPTIMAL; }));
}

MCCR_TEST(ABoundIsKeptOnlyForItsOwnScenario)
{
    // On two channels each link has 4 Mbit/s, and both take 0.75 s.
    ScheduleResult result = SolveScenario(MakePairs());
    const std::string path = CreateTempDirFilename("edited.json");
    result.scenario.radio.channels = 2;
    EXPECT_ERROR("edited.json: cannot write it: the result has changed", SaveResult(result, path));
    CheckResult(result);
    EXPECT(result.faults.empty() && result.solution.GetStatus() != Status::OPTIMAL);
    EXPECT_THAT(result.solution.lowerBound, <=, 0.75 * (1 + 1e-9));

    result = SolveScenario(MakePairs());
    result.solution.schedule.front().start = 5;
    EXPECT_ERROR("call CheckResult", SaveReport(result, path));
    CheckResult(result);
    EXPECT_NEAR(result.solution.lowerBound, 3 / std::log2(8.5), 1e-3);
    EXPECT(result.solution.length > 5 && result.solution.stopReason == StopReason::UNKNOWN);
    result.solution.schedule.back().rate /= 2;
    EXPECT_ERROR("call CheckResult", SaveTransmissions(result, path));
    CheckResult(result);
    EXPECT(!result.faults.empty());
    EXPECT(!std::filesystem::exists(path));
}

MCCR_TEST(AScheduleOfYourOwnIsCheckedAndSaved)
{
    ScheduleResult result;
    result.scenario = MakePairs();
    result.scenario.radio.routing = Routing::SHORTEST;
    result.solution.routing =
        RoutePlan{{{1, {2, 3}, 3e6}, {0, {0, 1}, 3e6}}, {{0, 1, 3e6}, {2, 3, 3e6}}, {}};
    result.solution.schedule = {{0, 0, 1, 3e6}, {1, 1, 1, 3e6}};
    CheckResult(result);
    const std::string path = CreateTempDirFilename("mine.json");
    SaveResult(result, path);
    const ScheduleResult loaded = LoadResult(path);
    EXPECT(loaded.faults.empty() && loaded.solution.routing->routes.size() == 2);
    EXPECT(loaded.solution.length == 2 && loaded.solution.lowerBound <= 3 / std::log2(8.5));
}

MCCR_TEST(WhatCouldNotBeReadAgainIsNotSaved)
{
    const std::string path = CreateTempDirFilename("never.json");
    ScheduleResult result = SolveScenario(MakePairs());
    result.scenario.network.nodes[1].name = "a";
    EXPECT_ERROR("never.json: cannot write it: two nodes have the name 'a'",
                 SaveResult(result, path));
    result.solution.schedule.front().level = 1;
    EXPECT_ERROR("a power level or on a channel that the radio lacks", CheckResult(result));
    result.solution.schedule.front().link = 2;
    EXPECT_ERROR("there are only 2 links", SaveTransmissions(result, path));
    NetworkScenario scenario = MakePairs();
    scenario.network.nodes[1].position.x = NAN;
    EXPECT_ERROR("node 'b' is not finite", SaveResult(SolveScenario(scenario), path));
    EXPECT(!std::filesystem::exists(path));
    scenario.radio.powerLevelsDbm = {0, 33};
    EXPECT_ERROR("SetPowerLevels", MakeProblem(scenario));
    scenario = MakePairs();
    scenario.network.links[1].receiver = 4;
    EXPECT_ERROR("link 1 has an end that is not among the 4 nodes", MakeProblem(scenario));
}

MCCR_TEST(ASchedulerDescribesItsDevices)
{
    const Network network = MakePairs().network;
    MccrHelper radios;
    MinimumTimeScheduler scheduler = Install(network, radios);
    Names::Add("roof", scheduler.GetDevice(1)->GetNode());
    const ScheduleResult result = SolveScenario(scheduler.GetScenario());
    Names::Clear();
    const Network& described = result.scenario.network;
    EXPECT(result.faults.empty() && described.nodes[0].name == "0" &&
           described.nodes[1].name == "roof");
    EXPECT(described.nodes[3].position.y == 5 && described.gains.size() == 4);
    for (const auto& [pair, gainDb] : network.gains)
    {
        EXPECT_NEAR(described.gains.at(pair), gainDb, 1e-12);
    }

    scheduler.Play(result.solution);
    Simulator::Run();
    EXPECT(scheduler.GetOutcome().IsConfirmed());
    EXPECT_NEAR(scheduler.GetOutcome().finish, 3 / std::log2(8.5), 1e-6);

    scheduler.SetMargin(3);
    EXPECT_ERROR("a margin only in a table", scheduler.GetScenario());
    scheduler.SetMargin(0);
    const auto other = DynamicCast<MccrNetDevice>(scheduler.GetDevice(2))->GetPhy();
    other->SetAttribute("TxPower", DoubleValue(20));
    EXPECT_ERROR("that of node 2 differs", scheduler.GetScenario());
}

MCCR_TEST(RoutesLevelsChannelsAndSlotsAreExported)
{
    // Each hop has 20 dB, which the lower level and the margin leave exactly at the threshold.
    Network line;
    line.nodes = {{"a", {0, 0, 0}}, {"b", {1, 0, 0}}, {"c", {2, 0, 0}}};
    line.gains = {{{0, 1}, -110}, {{1, 2}, -110}};
    const NodeContainer nodes = CreateNodes(line);
    MccrHelper radios;
    radios.SetPropagationLossModel(CreateMeasuredLossModel(line, nodes));
    radios.SetRateTable({{12, 1e5}});
    radios.SetPhyAttribute("TxPowerLevels", StringValue("30,25,10"));
    radios.SetPhyAttribute("Channels", StringValue("2"));
    const NetDeviceContainer devices = radios.Install(nodes);
    MinimumTimeScheduler scheduler;
    scheduler.AddRelays(devices);
    scheduler.AddFlow(devices.Get(0), devices.Get(2), 1000);
    scheduler.SetSlot(0.01);
    scheduler.SetMargin(3);
    ScheduleResult result = SolveScenario(scheduler.GetScenario());
    EXPECT(result.faults.empty() && result.scenario.radio.rateTable.at(0).sinrDb == 15);
    EXPECT_NEAR(result.solution.length, 0.02, 1e-9);

    const std::string cells = CreateTempDirFilename("cells.csv");
    EXPECT(ExportSlots(result, cells).empty());
    EXPECT_CONTAINS(ReadAll(cells), ",tx,\"2\",25,");
    const std::string emane = CreateTempDirFilename("emane.xml");
    ExportSettings settings;
    EXPECT_ERROR("set frequencyHz", ExportSlots(result, emane));
    settings.frequencyHz = 9e8;
    ExportSlots(result, emane, settings);
    EXPECT_CONTAINS(ReadAll(emane),
                    R"(slots="2" slotduration="10020" slotoverhead="20" bandwidth="1000000")");
    EXPECT_CONTAINS(ReadAll(emane), R"(frequency="900000000")");
    result.faults = {"it is spoilt"};
    EXPECT_ERROR("cells.csv: cannot export: the schedule fails its check",
                 ExportSlots(result, cells));
    EXPECT_CONTAINS(ReadAll(cells), ",tx,");
}
