// SPDX-License-Identifier: GPL-2.0-or-later

// A user's program, written against the release bd6e0f2. It uses all that this release installs and
// the program of the first does not. Do not edit it: it must go on compiling and passing as it is.
// It uses no test helper, since those change.

#include "ns3/core-module.h"
#include "ns3/mccr-compat.h"
#include "ns3/mccr-controller.h"
#include "ns3/mccr-drop-reason.h"
#include "ns3/mccr-energy-model.h"
#include "ns3/mccr-error-model.h"
#include "ns3/mccr-error.h"
#include "ns3/mccr-fixed-controller.h"
#include "ns3/mccr-flows.h"
#include "ns3/mccr-helper.h"
#include "ns3/mccr-mac.h"
#include "ns3/mccr-minimum-time-scheduler.h"
#include "ns3/mccr-net-device.h"
#include "ns3/mccr-network-helper.h"
#include "ns3/mccr-network-view.h"
#include "ns3/mccr-network.h"
#include "ns3/mccr-options.h"
#include "ns3/mccr-outcome.h"
#include "ns3/mccr-phy.h"
#include "ns3/mccr-priority.h"
#include "ns3/mccr-problem.h"
#include "ns3/mccr-radio-choices.h"
#include "ns3/mccr-rate-function.h"
#include "ns3/mccr-reception.h"
#include "ns3/mccr-round-controller.h"
#include "ns3/mccr-schedule.h"
#include "ns3/mccr-solution.h"
#include "ns3/mccr-solver.h"

#include <fstream>

using namespace ns3;

namespace
{

/// A table whose rates change during a run.
class Changing : public MccrTableErrorModel
{
  public:
    void Change()
    {
        NoteNewRates();
    }
};

/// Sends the first backlog alone, in a fluid schedule or in a slot, and drops those of 99 bytes.
class FirstAlone : public MccrController
{
  public:
    bool usesSlots{false};
    uint32_t arrivals{0};
    std::vector<mccr::Backlog> seen;

  private:
    mccr::Decision Decide(mccr::NetworkView& network) override
    {
        SetRelaying(IsRelaying());
        mccr::Decision decision;
        const auto waiting = usesSlots ? network.GetBacklogsOf(1, MilliSeconds(10))
                                       : network.GetBacklogs(Time(0), Seconds(1));
        if (waiting.empty() || network.GetDeviceCount() != GetDeviceCount())
        {
            return decision;
        }
        const mccr::Backlog& first = waiting.front();
        seen.push_back(first);
        if (first.bits < 1000)
        {
            network.Drop(first);
            return decision;
        }
        const double rate = network.GetProblem({first}).GetRate(0);
        const double seconds = usesSlots ? network.GetAirtime(first.bits, rate) : first.bits / rate;
        decision.backlogs = {first};
        decision.schedule = {{0, 0, seconds, rate, first.level, 0}};
        CheckRadioMode(decision.schedule.front(), first.sender);
        decision.delay = Time(0);
        decision.longest = Seconds(1);
        decision.protectsFastQueues = false;
        if (usesSlots)
        {
            decision.wait = Seconds(seconds) + network.GetGuard(Seconds(1));
        }
        return decision;
    }

    void NoteArrival(const mccr::Backlog& backlog, mccr::Priority priority, Time left) override
    {
        MccrController::NoteArrival(backlog, priority, left);
        ++arrivals;
        if (priority == mccr::Priority::VOICE)
        {
            Interrupt();
        }
    }
};

/// Every attribute, with a value that it takes unless it is a pointer.
const std::vector<std::pair<std::string, std::string>> ATTRIBUTES{
    {"MccrPhy",
     "TxPower=30 TxPowerLevels= Noise=-100 Bandwidth=1e6 SpreadingGain=1 Frequency=2.412e9 "
     "Channels=1 ChannelSpacing=0 TransmitOnly=false SingleReception=false Antenna ErrorModel"},
    {"MccrMac",
     "Framed=false MaxFrameSize=2304 Guard=1us MaxQueueSize=100p MaxRetries=7 Sleep=false "
     "Priorities=true"},
    {"MccrNetDevice", "Mtu=1500 Phy Mac Controller"},
    {"MccrController", "PlanningLossModel Margin=0 MinSnr=-20 BroadcastRate=0bps Adapt=true"},
    {"MccrRoundController",
     "Method=auto Gap=1e-3 Clusters=0 Lloyd=false Exponent=4 WorkLimit=5000000 Threads=1 "
     "MaxRoundLength=1s ControlDelay=0s Sharing=airtime Routing=direct PriorityRoundLength=10ms "
     "SolveAbove=10ms"},
    {"MccrFixedController", "SlotLength=5ms"},
    {"MccrEnergyModel",
     "TxCurrentA=0.02 TxCurrentsA= RxCurrentA=0.02 IdleCurrentA=0.015 SleepCurrentA=2e-5"}};

class SecondRelease : public TestCase
{
  public:
    SecondRelease()
        : TestCase("A program of the second release")
    {
    }

  private:
    void DoRun() override
    {
        UseAttributes();
        UseChoices();
        UseFlows();
        UseFiles();
        UseScheduler();
        UseOwnController(false);
        UseOwnController(true);
    }

    void UseAttributes()
    {
        for (const auto& [type, list] : ATTRIBUTES)
        {
            std::istringstream words(list);
            for (std::string word; words >> word;)
            {
                const std::size_t equals = word.find('=');
                TypeId::AttributeInformation info;
                const bool isThere = TypeId::LookupByName("ns3::" + type)
                                         .LookupAttributeByName(word.substr(0, equals), &info);
                NS_TEST_ASSERT_MSG_EQ(isThere, true, type << "::" << word);
                if (equals != std::string::npos)
                {
                    const auto value =
                        info.checker->CreateValidValue(StringValue(word.substr(equals + 1)));
                    NS_TEST_EXPECT_MSG_EQ(bool(value), true, type << "::" << word);
                }
            }
        }
        for (const std::string path : {"MccrPhy/Tx",
                                       "MccrPhy/Rx",
                                       "MccrPhy/Drop",
                                       "MccrPhy/Reception",
                                       "MccrPhy/State",
                                       "MccrMac/Enqueue",
                                       "MccrMac/Tx",
                                       "MccrMac/Rx",
                                       "MccrMac/Drop",
                                       "MccrNetDevice/Sniffer",
                                       "MccrNetDevice/PromiscSniffer",
                                       "MccrController/Round",
                                       "MccrEnergyModel/TotalEnergyConsumption"})
        {
            const TypeId type = TypeId::LookupByName("ns3::" + path.substr(0, path.find('/')));
            NS_TEST_EXPECT_MSG_EQ(
                bool(type.LookupTraceSourceByName(path.substr(path.find('/') + 1))),
                true,
                path);
        }
        std::ostringstream names;
        names << mccr::DropReason::WRONG_CHANNEL << ' ' << mccr::GetName(mccr::Status::TIME_LIMIT);
        NS_TEST_EXPECT_MSG_EQ(names.str(), "wrong-channel time-limit", "names");
        static_assert(static_cast<std::size_t>(mccr::Priority::CONTROL) + 1 == mccr::PRIORITIES);
        static_assert(mccr::Priority::BACKGROUND < mccr::Priority::VIDEO);
        static_assert(std::is_same_v<mccr::ReceptionTracedCallback,
                                     void (*)(Ptr<const Packet>, const mccr::Reception&)>);
        static_assert(
            std::is_same_v<MccrController::RoundTracedCallback, void (*)(Time, uint32_t, double)>);
    }

    void UseChoices()
    {
        // Two links that drown each other, so that each needs a channel and two slots of 0.75 s.
        const std::vector<std::vector<double>> snr{{0, 3, 0, 9}, {}, {0, 9, 0, 3}};
        const mccr::Problem plain({{0, 1, 1}, {2, 3, 1}}, snr, mccr::RateFunction::Table({{0, 1}}));
        mccr::RadioChoices choices;
        choices.backOffsDb = {0, 3};
        choices.backOffsDbByNode[2] = {0};
        choices.channels = 2;
        choices.slot = 0.75;
        static_assert(mccr::RadioChoices::MAX_LEVELS >= 64 &&
                      mccr::RadioChoices::MAX_CHANNELS >= 256 &&
                      mccr::RadioChoices::MAX_SLOTS >= 1e9);
        static_assert(mccr::Problem::MAX_GENERAL_LINKS >= 20000 &&
                      mccr::Problem::MAX_ONE_RECEIVER_LINKS >= 2000000);
        const mccr::Problem problem = plain.With(choices);
        NS_TEST_EXPECT_MSG_EQ((problem.HasModes() && !plain.HasModes()), true, "modes");
        NS_TEST_EXPECT_MSG_EQ(problem.GetLevels(0).size() + problem.GetLevels(1).size() +
                                  problem.GetChoices().channels,
                              5,
                              "choices");
        NS_TEST_EXPECT_MSG_EQ(problem.GetPowersAt(1)[0] + mccr::GetSinr(3.0, 2.0), 10, "powers");
        NS_TEST_EXPECT_MSG_EQ(mccr::Problem::Clash({0, 1, 0}, {2, 1, 0}, true), true, "a conflict");
        NS_TEST_EXPECT_MSG_EQ(problem.GetRateFunction().IsShannon(), false, "the rate");
        mccr::Options options;
        options.threads = 2;
        options.workLimit = 100000000;
        mccr::Solution solution = mccr::Solve(problem, options);
        NS_TEST_EXPECT_MSG_EQ_TOL(solution.length, 1.5, 1e-9, solution);
        NS_TEST_EXPECT_MSG_EQ_TOL(solution.stages.withoutSlots.value_or(1), 1, 1e-6, solution);
        NS_TEST_EXPECT_MSG_EQ_TOL(solution.stages.atFullPower.value_or(2) +
                                      solution.stages.onOneChannel.value_or(2),
                                  4,
                                  1e-6,
                                  solution);
        NS_TEST_EXPECT_MSG_EQ(solution.schedule.at(0).channel + solution.schedule.at(1).channel,
                              1,
                              "channels");
        NS_TEST_EXPECT_MSG_EQ(mccr::CheckSolution(problem, solution).size(), 0, "faults");
        NS_TEST_EXPECT_MSG_EQ(mccr::GetName(solution.GetStatus()), "optimal", "the status");
        solution.schedule.front().start = 3;
        NS_TEST_EXPECT_MSG_EQ(mccr::GetName(solution.GetStatus()), "feasible", "after an edit");
        solution.allowedGap = 9;
        NS_TEST_EXPECT_MSG_EQ(mccr::GetName(solution.GetStatus()), "optimal", "a wider gap");
    }

    void UseFlows()
    {
        // A line of three, whose ends do not hear each other.
        const std::vector<std::vector<double>> snr{{0, 3, 0}, {3, 0, 3}, {0, 3, 0}};
        const auto rate = mccr::RateFunction::Shannon(1);
        mccr::FlowSet flows;
        NS_TEST_EXPECT_MSG_EQ(flows.AddFlow(0, 2, 4), 0, "the flow's number");
        std::size_t faulty = 9;
        try
        {
            mccr::Problem(flows, mccr::Routing::SHORTEST, snr, rate);
        }
        catch (const mccr::FlowError& error)
        {
            faulty = error.GetFlow();
        }
        NS_TEST_EXPECT_MSG_EQ(faulty, 0, "no route without the relay");
        flows.AddRelay(1);
        NS_TEST_EXPECT_MSG_EQ(flows.GetNodes().size() + flows.GetFlows().size(), 4, "the flows");
        static_assert(mccr::FlowSet::MAX_NODES >= 40000 &&
                      mccr::FlowSet::MAX_OPTIMAL_NODES >= 2000 &&
                      mccr::FlowSet::MAX_OPTIMAL_SIZE >= 100000000);
        const mccr::Problem::Snr getSnr = [&](uint32_t a, uint32_t b) { return snr[a][b]; };
        const mccr::Problem problem(flows, mccr::ParseRouting("optimal"), getSnr, rate, true);
        const mccr::Solution solution = mccr::Solve(problem);
        const mccr::RoutePlan& plan = solution.routing.value();
        const auto& [flow, nodes, bits] = plan.routes.at(0);
        NS_TEST_EXPECT_MSG_EQ_TOL(solution.length, 4, 1e-6, solution);
        NS_TEST_EXPECT_MSG_EQ_TOL(flow + nodes.at(1) + bits + plan.hops.size(),
                                  7,
                                  1e-6,
                                  "the route");
        NS_TEST_EXPECT_MSG_EQ_TOL(plan.potentials.at(2).at(0), 1, 1e-2, "seconds for a bit");
        NS_TEST_EXPECT_MSG_EQ_TOL(solution.stages.onShortestRoutes.value_or(4), 4, 1e-6, solution);
        NS_TEST_EXPECT_MSG_EQ(mccr::GetName(mccr::Routing::DIRECT), "direct", "the name");
    }

    void UseFiles()
    {
        mccr::NetworkFiles files;
        files.gains = CreateTempDirFilename("survey.csv");
        files.encoding = "CP1251";
        files.gainChannel = "11";
        files.gainTime = "5";
        files.rssiPowerDbm = 10;
        files.onlyActiveNodes = false;
        std::ofstream(files.gains)
            << "tx,rx,channel,time,rssi\na,b,11,0,-50\na,b,11,4,-60\na,b,12,4,-70\n";
        const auto [nodes, links, gains, origins, notes] = mccr::ReadNetwork(files);
        NS_TEST_EXPECT_MSG_EQ(gains.at({0, 1}), -70, "the gain");
        mccr::RateFile file;
        file.path = CreateTempDirFilename("sheet.csv");
        file.encoding = "CP1251";
        file.noiseDbm = -100;
        file.spreadingGain = 10;
        std::ofstream(file.path) << "sensitivity_dbm,rate_bps\n-95,1e6\n";
        const mccr::RateSheet sheet = mccr::ReadRateSheet(file);
        NS_TEST_EXPECT_MSG_EQ_TOL(sheet.steps.at(0).sinrDb, 15, 1e-9, "the threshold");
        NS_TEST_EXPECT_MSG_EQ(sheet.notes.empty(), false, "the note on the noise");
    }

    void UseScheduler()
    {
        // At 30 dBm a hop of 1 km has an SNR of 10 dB, and one of 2 km is below the table.
        mccr::Network line;
        line.nodes = {{"a", {0, 0, 0}}, {"b", {1000, 0, 0}}, {"c", {2000, 0, 0}}};
        MccrHelper radios;
        radios.SetRateTable({{5, 1e6}});
        radios.SetPhyAttribute("TxPowerLevels", StringValue("27,30"));
        radios.SetPhyAttribute("Channels", UintegerValue(2));
        const NetDeviceContainer devices = radios.Install(mccr::CreateNodes(line));
        const auto phy = DynamicCast<MccrNetDevice>(devices.Get(2))->GetPhy();
        NS_TEST_EXPECT_MSG_EQ(phy->GetPowerLevels().back(), 27, "the levels");
        mccr::Reception last;
        phy->TraceConnectWithoutContext(
            "Reception",
            Callback<void, Ptr<const Packet>, const mccr::Reception&>(
                [&](Ptr<const Packet>, const mccr::Reception& now) { last = now; }));
        MinimumTimeScheduler scheduler;
        scheduler.AddFlow(devices.Get(0), devices.Get(2), 1e4);
        scheduler.AddRelays(devices);
        scheduler.SetRouting(mccr::Routing::SHORTEST);
        scheduler.SetSlot(0.005);
        scheduler.SetSlot(MilliSeconds(10));
        scheduler.SetBatches(1);
        const mccr::Solution solution = scheduler.Solve();
        NS_TEST_EXPECT_MSG_EQ_TOL(solution.length, 0.02, 1e-9, solution);
        NS_TEST_EXPECT_MSG_EQ(scheduler.GetDevice(solution.routing->routes.at(0).nodes.at(1)),
                              devices.Get(1),
                              "the relay");
        scheduler.Play(solution);
        Simulator::Run();
        const mccr::Outcome outcome = scheduler.GetOutcome();
        NS_TEST_EXPECT_MSG_EQ(outcome.IsConfirmed(), true, outcome);
        NS_TEST_EXPECT_MSG_EQ(outcome.batches + scheduler.GetBatches(solution), 2, "batches");
        NS_TEST_EXPECT_MSG_EQ(Address(last.source), devices.Get(1)->GetAddress(), "the sender");
        NS_TEST_EXPECT_MSG_EQ_TOL(last.rate * last.airtime.GetSeconds(), 1e4, 1, "the frame");
        NS_TEST_EXPECT_MSG_EQ((last.sinrDb >= 5 && !last.loss && last.channel < 2),
                              true,
                              "its fate");
        Simulator::Destroy();
    }

    void UseOwnController(bool usesSlots)
    {
        mccr::Network pair;
        pair.nodes = {{"a", {0, 0, 0}}, {"b", {100, 0, 0}}};
        const auto table = CreateObject<Changing>();
        table->SetSteps({{5, 1e6}});
        const uint64_t revision = table->GetRevision();
        table->Change();
        NS_TEST_EXPECT_MSG_NE(table->GetRevision(), revision, "the revision");
        MccrHelper radios;
        radios.SetPhyAttribute("ErrorModel", PointerValue(table));
        radios.SetMacAttribute("Framed", BooleanValue(true));
        const NetDeviceContainer devices = radios.Install(mccr::CreateNodes(pair));
        const auto controller = CreateObject<FirstAlone>();
        controller->usesSlots = usesSlots;
        controller->Install(devices);
        auto send = [&](uint32_t bytes) {
            devices.Get(1)->Send(Create<Packet>(bytes), devices.Get(0)->GetAddress(), 1);
        };
        Simulator::Schedule(Seconds(1), [&] { send(500); });
        Simulator::Schedule(Seconds(1.001), [&] { send(500); });
        Simulator::Schedule(Seconds(2), [&] { send(99); });
        Simulator::Stop(Seconds(3));
        Simulator::Run();
        const auto& stats = DynamicCast<MccrNetDevice>(devices.Get(0))->GetMac()->GetStats();
        NS_TEST_EXPECT_MSG_EQ(stats.received + stats.lostFrames + stats.queued, 2, "packets");
        NS_TEST_EXPECT_MSG_GT(controller->arrivals, 0, "a packet came during a round");
        const mccr::Backlog& first = controller->seen.at(0);
        NS_TEST_EXPECT_MSG_EQ((first.GetPriority() == mccr::Priority::BEST_EFFORT &&
                               first.receiver == 0U && !first.isRelayed &&
                               first.queue == controller->seen.at(1).queue),
                              true,
                              "the backlog");
        NS_TEST_EXPECT_MSG_EQ_TOL(first.bitsByPriority[1] / first.bits + first.hops +
                                      first.sentBits + first.fill,
                                  2.01,
                                  1e-9,
                                  "its figures");
        NS_TEST_EXPECT_MSG_EQ((first.rate == 1e6 && first.routeRate <= 1e6), true, "its rates");
        std::ostringstream drops;
        MccrHelper::PrintDrops(devices, drops);
        NS_TEST_EXPECT_MSG_NE(drops.str().find("unreachable"), std::string::npos, drops.str());
        Simulator::Destroy();
    }
};

class ReleaseSuite : public TestSuite
{
  public:
    ReleaseSuite()
        : TestSuite("mccr-release-2")
    {
        AddTestCase(new SecondRelease);
    }
};

} // namespace

static ReleaseSuite g_suite;
