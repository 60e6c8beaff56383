// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lan.h"
#include "mccr-mode-oracle.h"
#include "mccr-test.h"

#include <algorithm>
#include <numeric>
#include <random>
#include <set>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-latency");

namespace
{

constexpr double FRAME_SLOT = 0.01;
constexpr double SLOT_BITS = 2500;
constexpr double THRESHOLD = 10; //!< Of the one rate, both linear and in dB

using SnrMatrix = std::vector<std::vector<double>>;

Problem
MakeFrameProblem(const FlowSet& flows,
                 const SnrMatrix& snr,
                 Routing routing,
                 uint32_t channels,
                 bool oneFrame)
{
    RadioChoices choices = MakeChoices(1, channels, FRAME_SLOT);
    choices.oneFrame = oneFrame;
    return Problem(flows,
                   routing,
                   snr,
                   RateFunction::Table({{THRESHOLD, SLOT_BITS / FRAME_SLOT}}),
                   true)
        .With(choices);
}

/// One packet from each node to node 0.
FlowSet
Gather(std::size_t nodes)
{
    FlowSet flows;
    for (uint32_t node = 1; node < nodes; ++node)
    {
        flows.AddFlow(node, 0, SLOT_BITS);
    }
    return flows;
}

/// A node reaches its parent and its children, and disturbs all others.
SnrMatrix
GetTreeSnr(const std::vector<uint32_t>& parents, double disturbance)
{
    SnrMatrix snr(parents.size(), std::vector<double>(parents.size(), disturbance));
    for (uint32_t node = 1; node < parents.size(); ++node)
    {
        snr[node][parents[node]] = snr[parents[node]][node] = 12;
    }
    return snr;
}

/// Nodes along a strip, of which each reaches at least the one before it.
SnrMatrix
DrawStrip(std::size_t nodes, std::mt19937& random)
{
    std::vector<Vector> places{{0, 0, 0}};
    while (places.size() < nodes)
    {
        places.emplace_back(places.back().x + 0.2 + 0.006 * (random() % 100),
                            0.005 * (random() % 100),
                            0);
    }
    SnrMatrix snr(nodes, std::vector<double>(nodes));
    for (std::size_t a = 0; a < nodes; ++a)
    {
        for (std::size_t b = 0; b < nodes; ++b)
        {
            snr[a][b] =
                a == b ? 0 : THRESHOLD * std::pow(CalculateDistance(places[a], places[b]), -5);
        }
    }
    return snr;
}

/// The fewest slots on one channel in which node 0 gets a packet from every other, by a
/// breadth-first search over where the packets are.
class GatheringSearch
{
  public:
    explicit GatheringSearch(const SnrMatrix& snr)
        : m_snr(snr)
    {
    }

    int CountFewestSlots()
    {
        std::vector<int> held(m_snr.size(), 1);
        held[0] = 0;
        std::vector<int> goal(m_snr.size());
        goal[0] = static_cast<int>(goal.size()) - 1;
        m_reached = {held};
        int slots = 0;
        for (; m_reached.count(goal) == 0; ++slots)
        {
            for (const auto& state : std::set(m_reached))
            {
                Extend(state, 1);
            }
        }
        return slots;
    }

  private:
    void Extend(const std::vector<int>& held, std::size_t sender)
    {
        if (sender == held.size())
        {
            return Try(held);
        }
        Extend(held, sender + 1);
        for (std::size_t receiver = 0; receiver < held.size() && held[sender] > 0; ++receiver)
        {
            if (m_snr[sender][receiver] >= THRESHOLD)
            {
                m_hops.emplace_back(sender, receiver);
                Extend(held, sender + 1);
                m_hops.pop_back();
            }
        }
    }

    void Try(std::vector<int> held)
    {
        std::set<std::size_t> busy;
        for (const auto& [sender, receiver] : m_hops)
        {
            double noise = 1;
            for (const auto& other : m_hops)
            {
                noise += other.first == sender ? 0 : m_snr[other.first][receiver];
            }
            if (!busy.insert(sender).second || !busy.insert(receiver).second ||
                m_snr[sender][receiver] < THRESHOLD * noise)
            {
                return;
            }
            --held[sender];
            ++held[receiver];
        }
        m_reached.insert(held);
    }

    const SnrMatrix& m_snr;
    std::vector<std::pair<std::size_t, std::size_t>> m_hops;
    std::set<std::vector<int>> m_reached;
};

/// The slot after which node 0 has all bits, counting only how many each node holds.
int
CountSlotsToGather(const Solution& solution, std::size_t nodes)
{
    std::vector<double> held(nodes, SLOT_BITS);
    const auto frame = std::lround(solution.length / FRAME_SLOT);
    int slots = 0;
    for (; held[0] < static_cast<double>(nodes) * SLOT_BITS * (1 - 1e-7) && slots < 10000; ++slots)
    {
        const double now = (static_cast<double>(slots % frame) + 0.5) * FRAME_SLOT;
        for (const auto& t : solution.schedule)
        {
            if (const Link& hop = solution.routing->hops[t.link];
                t.start < now && now < t.start + t.duration)
            {
                const double bits = std::min(held[hop.sender], t.rate * FRAME_SLOT);
                held[hop.sender] -= bits;
                held[hop.receiver] += bits;
            }
        }
    }
    return slots;
}

double
GetLastArrival(const Solution& solution)
{
    return *std::max_element(solution.latencies.begin(), solution.latencies.end());
}

/// Nodes 1 km apart, which reach only their neighbours, with slots that hold one packet.
struct SlottedLine
{
    explicit SlottedLine(uint32_t nodes, bool framed = false)
    {
        std::vector<double> metres;
        for (uint32_t i = 0; i < nodes; ++i)
        {
            metres.push_back(1000.0 * i);
        }
        MccrHelper radios;
        radios.SetRateTable({{5, SLOT_BITS / FRAME_SLOT}});
        radios.SetMacAttribute("Framed", BooleanValue(framed));
        devices = radios.Install(PlaceInLine(metres));
        scheduler.AddRelays(devices);
        scheduler.SetRouting(Routing::SHORTEST);
        scheduler.SetSlot(FRAME_SLOT);
    }

    NetDeviceContainer devices;
    MinimumTimeScheduler scheduler;
};

} // namespace

MCCR_TEST(ATreeWithEnoughChannelsIsGatheredInItsShortestFrame)
{
    // Zhang, Soldati and Johansson: max(2k - 1, N) slots, if the largest subtree has k of N nodes.
    for (uint32_t seed = 0; seed < 40; ++seed)
    {
        SetContext("seed", seed);
        std::mt19937 random(seed);
        std::vector<uint32_t> parents{0};
        std::vector<uint32_t> roots{0};
        std::map<uint32_t, int> sizes;
        int largest = 0;
        for (uint32_t node = 1; node <= 5 + seed % 20; ++node)
        {
            parents.push_back(seed < 3 ? node - 1 : random() % node);
            roots.push_back(parents.back() == 0 ? node : roots[parents.back()]);
            largest = std::max(largest, ++sizes[roots.back()]);
        }
        const int slots = std::max(2 * largest - 1, static_cast<int>(parents.size()) - 1);
        const Solution solution = Solve(MakeFrameProblem(Gather(parents.size()),
                                                         GetTreeSnr(parents, 5),
                                                         Routing::SHORTEST,
                                                         16,
                                                         seed % 2 == 0));
        EXPECT_NEAR(solution.length, slots * FRAME_SLOT, 1e-9);
        EXPECT_NEAR(GetLastArrival(solution), slots * FRAME_SLOT, 1e-9);
        EXPECT_THAT(CountSlotsToGather(solution, parents.size()), ==, slots);
    }
}

MCCR_TEST(OneFrameBracketsTheOptimumOfBruteForce)
{
    int optimal = 0;
    for (uint32_t seed = 0; seed < 30; ++seed)
    {
        SetContext("seed", seed);
        std::mt19937 random(seed);
        const SnrMatrix snr = DrawStrip(6, random);
        const int fewest = GatheringSearch(snr).CountFewestSlots();
        const Problem problem = MakeFrameProblem(Gather(6), snr, Routing::OPTIMAL, 1, true);
        const Solution solution = Solve(problem);
        const auto slots = std::lround(solution.length / FRAME_SLOT);
        EXPECT(CheckSolution(problem, solution).empty());
        EXPECT_THAT(CountSlotsToGather(solution, 6), <=, slots);
        EXPECT_THAT(solution.lowerBound / FRAME_SLOT, <, fewest + 1e-6);
        EXPECT_THAT(slots, <=, fewest + 1);
        optimal += slots == fewest ? 1 : 0;
    }
    EXPECT_THAT(optimal, >=, 27);
}

MCCR_TEST(OneFrameCostsTheHopsThatARepeatingFrameOverlaps)
{
    // One packet over six hops. With channels, every other hop sends at once.
    FlowSet flows;
    flows.AddFlow(6, 0, SLOT_BITS);
    for (uint32_t node = 1; node < 6; ++node)
    {
        flows.AddRelay(node);
    }
    const SnrMatrix snr = GetTreeSnr({0, 0, 1, 2, 3, 4, 5}, 5);
    for (Routing routing : {Routing::SHORTEST, Routing::OPTIMAL})
    {
        const Solution repeating = Solve(MakeFrameProblem(flows, snr, routing, 3, false));
        EXPECT_NEAR(repeating.length, 2 * FRAME_SLOT, 1e-9);
        EXPECT_NEAR(repeating.latencies.at(0), 6 * FRAME_SLOT, 1e-9);

        const Problem problem = MakeFrameProblem(flows, snr, routing, 3, true);
        EXPECT_CONTAINS(CheckSolution(problem, repeating).at(0),
                        "flow 0 does not arrive within one frame of 20 ms");
        for (Method method : {Method::AUTO, Method::TDMA})
        {
            const Solution single = Solve(problem, GetOptions(method));
            EXPECT_NEAR(single.length, 6 * FRAME_SLOT, 1e-9);
            EXPECT(single.status == Status::OPTIMAL && CheckSolution(problem, single).empty());
        }
        EXPECT_ERROR("cannot keep bits to one frame", Solve(problem, GetOptions(Method::GREEDY)));
    }
    RadioChoices withoutSlots;
    withoutSlots.oneFrame = true;
    EXPECT_ERROR("set a slot",
                 MakeFrameProblem(flows, snr, Routing::SHORTEST, 1, false).With(withoutSlots));
}

MCCR_TEST(CrossingFlowsOfAnySizeArriveInOneFrameHoweverLittleWorkIsAllowed)
{
    for (uint32_t seed = 0; seed < 40; ++seed)
    {
        SetContext("seed", seed);
        std::mt19937 random(seed);
        const SnrMatrix snr = DrawStrip(8, random);
        FlowSet flows;
        for (uint32_t node = 0; node < 8; ++node)
        {
            flows.AddFlow(node, (node + 1 + random() % 7) % 8, 100.0 * (random() % 70));
        }
        RadioChoices choices = MakeChoices(1 + seed % 3, 1 + seed % 2, FRAME_SLOT);
        choices.oneFrame = true;
        const Problem problem = Problem(flows,
                                        seed % 4 < 2 ? Routing::SHORTEST : Routing::OPTIMAL,
                                        snr,
                                        RateFunction::Table({{4, 1e5}, {10, 2.5e5}, {20, 6e5}}),
                                        seed % 5 > 0)
                                    .With(choices);
        Options options;
        options.workLimit = seed % 3 == 0 ? 1 : 1000000;
        const Solution solution = Solve(problem, options);
        EXPECT(CheckSolution(problem, solution).empty());
        EXPECT_NEAR(GetLastArrival(solution), solution.length, 1e-9);
    }
}

MCCR_TEST(ABaselineKeepsItsSlotsButPutsThemInOrder)
{
    for (uint32_t seed = 0; seed < 10; ++seed)
    {
        SetContext("seed", seed);
        std::mt19937 random(seed);
        const Problem problem =
            MakeFrameProblem(Gather(9), DrawStrip(9, random), Routing::SHORTEST, 1, false);
        const Solution tdma = Solve(problem, GetOptions(Method::TDMA));
        EXPECT_NEAR(GetLastArrival(tdma), problem.GetTdmaLength(), 1e-9);
        const Solution greedy = Solve(problem, GetOptions(Method::GREEDY));
        EXPECT_NEAR(GetLastArrival(greedy), CountSlotsToGather(greedy, 9) * FRAME_SLOT, 1e-9);
        EXPECT_THAT(GetLastArrival(greedy), <=, 2 * greedy.length);
    }
}

MCCR_TEST(TheSimulationConfirmsEachFlowsLatency)
{
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        SetContext("seed", seed);
        std::mt19937 random(seed);
        SlottedLine line(8);
        for (uint32_t node = 0; node < 8; ++node)
        {
            line.scheduler.AddFlow(line.devices.Get(node),
                                   line.devices.Get((node + 1 + random() % 7) % 8),
                                   SLOT_BITS / 4 * (1 + random() % 8));
        }
        line.scheduler.SetOneFrame(seed % 2 == 0);
        Options options;
        options.workLimit = 1000000;
        const Solution solution = line.scheduler.Solve(options);
        line.scheduler.Play(solution);
        Simulator::Run();
        const Outcome outcome = line.scheduler.GetOutcome();
        EXPECT(outcome.IsConfirmed());
        for (std::size_t flow = 0; flow < 8; ++flow)
        {
            // Each slot may wait 3.3 us for the signal of the one before.
            EXPECT_THAT(outcome.links[flow].finish, <, solution.latencies.at(flow) * (1 + 4e-4));
            EXPECT_THAT(outcome.links[flow].finish, >, solution.latencies.at(flow) - FRAME_SLOT);
        }
        Simulator::Destroy();
    }
}

MCCR_TEST(EachSlotSendsOneWholePacket)
{
    // The nearest hop sends first, so the second packet waits for the next frame.
    SlottedLine line(3, true);
    line.scheduler.AddFlow(line.devices.Get(2), line.devices.Get(0), 2 * 2496);
    const double rate = 2496 / FRAME_SLOT;
    line.scheduler.Play(Schedule{{1, 0, FRAME_SLOT, rate},
                                 {0, FRAME_SLOT, 2 * FRAME_SLOT, rate},
                                 {1, 3 * FRAME_SLOT, FRAME_SLOT, rate}});
    Simulator::Run();
    const Outcome outcome = line.scheduler.GetOutcome();
    EXPECT(outcome.IsConfirmed());
    EXPECT_THAT(outcome.sentFrames, ==, 4U);
    EXPECT_THAT(outcome.finish, >, 5 * FRAME_SLOT);
    EXPECT_THAT(outcome.finish, <, 5.5 * FRAME_SLOT);
    Simulator::Destroy();
}

MCCR_TEST(RepeatingAFrameDoesNotMakeUpForASlotThatItLacks)
{
    SlottedLine line(3);
    line.scheduler.AddFlow(line.devices.Get(2), line.devices.Get(0), 2 * SLOT_BITS);
    const double rate = SLOT_BITS / FRAME_SLOT;
    line.scheduler.Play(
        Schedule{{0, 0, 2 * FRAME_SLOT, rate}, {1, 2 * FRAME_SLOT, FRAME_SLOT, rate}});
    Simulator::Run();
    EXPECT_NEAR(line.scheduler.GetOutcome().links[0].delivered, SLOT_BITS, 1e-9);
    EXPECT(!line.scheduler.GetOutcome().IsConfirmed());
    Simulator::Destroy();
}

MCCR_TEST(ASlowSlotThatCannotHoldAHeaderHoldsNobodyUp)
{
    // At 1,000 bit/s a header alone would take 14 slots.
    SlottedLine line(2, true);
    line.scheduler.AddLink(line.devices.Get(0), line.devices.Get(1), 2008);
    line.scheduler.Play(
        Schedule{{0, 0, FRAME_SLOT, 1000}, {0, FRAME_SLOT, FRAME_SLOT, 2000 / FRAME_SLOT}});
    Simulator::Run();
    const Outcome outcome = line.scheduler.GetOutcome();
    EXPECT(outcome.IsConfirmed() && outcome.sentFrames == 1);
    EXPECT_NEAR(outcome.finish, FRAME_SLOT * (1 + (2008 + 8 * 18) / 2000.0), 1e-3);
    Simulator::Destroy();
}

MCCR_TEST(ADemandFarUnderASlotIsDelivered)
{
    SlottedLine line(3);
    line.scheduler.AddFlow(line.devices.Get(2), line.devices.Get(0), 1e-12);
    line.scheduler.Play(line.scheduler.Solve());
    Simulator::Run();
    EXPECT(line.scheduler.GetOutcome().IsConfirmed());
    Simulator::Destroy();
}

MCCR_TEST(AFrameThatTheLimitCutsShortKeepsWhatItHasGained)
{
    std::vector<uint32_t> parents(60);
    std::iota(parents.begin() + 1, parents.end(), 0);
    const Problem problem =
        MakeFrameProblem(Gather(60), GetTreeSnr(parents, 0), Routing::SHORTEST, 1, true);
    // On one channel, a line of N senders takes 3N - 3 slots.
    int between = 0;
    Options options;
    for (options.workLimit = 1000; options.workLimit < 4000000; options.workLimit *= 2)
    {
        const Solution cut = Solve(problem, options);
        EXPECT(CheckSolution(problem, cut).empty());
        between += cut.length > 200 * FRAME_SLOT && cut.length < 0.9 * cut.tdmaLength ? 1 : 0;
    }
    EXPECT_THAT(between, >=, 2);
}
