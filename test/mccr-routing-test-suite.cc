// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/problem/mccr-route-finder.h"
#include "mccr-oracle.h"
#include "mccr-test.h"

#include <algorithm>
#include <numeric>
#include <set>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-routing");

namespace
{

double
GetDrop(const std::map<uint32_t, double>& level, uint32_t from, uint32_t to)
{
    return (level.count(from) != 0 ? level.at(from) : 0) -
           (level.count(to) != 0 ? level.at(to) : 0);
}

/// Flows among the nodes of a Truth, judged by brute force.
struct Field
{
    /// Nodes along a strip, where relays pay. Seeds vary the rates, the reception and the
    /// destinations.
    Field(uint32_t nodes, uint32_t seed)
    {
        std::mt19937 random(seed);
        for (uint32_t i = 0; i < nodes; ++i)
        {
            radio.positions.emplace_back(70 * i + Draw(random, -15, 15), Draw(random, -60, 60), 0);
        }
        radio.table =
            seed % 3 == 0 ? std::vector<RateStep>{{-1, 5e5}, {8, 2e6}, {15, 3e6}} : radio.table;
        radio.table.resize(seed % 6 == 3 ? 1 : radio.table.size());
        radio.spreadingGain = seed % 7 < 4 ? 1 : 4;
        radio.singleReception = seed % 4 >= 2;
        for (uint32_t i = 1; i < nodes; ++i)
        {
            const auto destination =
                static_cast<uint32_t>(seed % 2 == 0 ? 0 : (i + 1 + random() % (nodes - 1)) % nodes);
            flows.push_back({i, destination, i == 2 ? 0 : std::round(Draw(random, 1e5, 3e6))});
        }
    }

    Problem ToProblem(Routing routing, uint32_t relays = UINT32_MAX) const
    {
        FlowSet set;
        for (const auto& [source, destination, bits] : flows)
        {
            set.AddFlow(source, destination, bits);
        }
        for (uint32_t node = 0; node < std::min<std::size_t>(relays, radio.positions.size());
             ++node)
        {
            set.AddRelay(node);
        }
        const auto rate = radio.table.empty()
                              ? RateFunction::Shannon(radio.bandwidth, radio.spreadingGain)
                              : RateFunction::Table(radio.table, radio.spreadingGain);
        return {set,
                routing,
                [this](uint32_t a, uint32_t b) { return radio.GetSnr(a, b); },
                rate,
                radio.singleReception};
    }

    /// One hop at a time on the quickest routes, by Floyd and Warshall.
    double GetTdma() const
    {
        const auto count = static_cast<uint32_t>(radio.positions.size());
        std::vector seconds(count, std::vector<double>(count));
        for (uint32_t i = 0; i < count * count; ++i)
        {
            seconds[i / count][i % count] = 1 / radio.GetRate(radio.GetSnr(i / count, i % count));
        }
        for (uint32_t via = 0; via < count; ++via)
        {
            for (auto& from : seconds)
            {
                for (uint32_t to = 0; to < count; ++to)
                {
                    from[to] = std::min(from[to], from[via] + seconds[via][to]);
                }
            }
        }
        double total = 0;
        for (const auto& [source, destination, bits] : flows)
        {
            total += bits * seconds[source][destination];
        }
        return total;
    }

    /// What is wrong with the routes, or with the schedule for their loads.
    std::string FindFault(Solution solution) const
    {
        Truth hops = radio;
        hops.links = solution.routing->hops;
        for (auto& hop : hops.links)
        {
            hop.demand = 0;
        }
        std::vector<double> routed(flows.size());
        for (const auto& [flow, nodes, bits] : solution.routing->routes)
        {
            if (nodes.front() != flows[flow].sender || nodes.back() != flows[flow].receiver ||
                std::set(nodes.begin(), nodes.end()).size() < nodes.size() ||
                bits < 1e-9 * flows[flow].demand)
            {
                return "a route goes astray, loops, or carries next to nothing";
            }
            routed[flow] += bits;
            for (auto node = nodes.begin() + 1; node != nodes.end(); ++node)
            {
                std::find_if(hops.links.begin(), hops.links.end(), [=](auto& hop) {
                    return hop.sender == node[-1] && hop.receiver == *node;
                })->demand += bits;
            }
        }
        for (std::size_t flow = 0; flow < flows.size(); ++flow)
        {
            if (std::abs(routed[flow] - flows[flow].demand) > 1e-9 * flows[flow].demand)
            {
                return "a flow is not all routed";
            }
        }
        if (solution.prices.empty())
        {
            solution.prices.resize(hops.links.size());
            solution.lowerBound = 0;
        }
        return hops.FindFault(solution);
    }

    /// The price of each hop, by its sender times the number of nodes plus its receiver.
    std::vector<double> GetHopPrices(const RoutePlan& plan) const
    {
        const auto count = static_cast<uint32_t>(radio.positions.size());
        std::vector<double> prices(std::size_t{count} * count);
        for (uint32_t i = 0; i < prices.size(); ++i)
        {
            for (const auto& [destination, level] : plan.potentials)
            {
                prices[i] = std::max(prices[i], GetDrop(level, i / count, i % count));
            }
        }
        return prices;
    }

    /// The sum over the flows of their bits times the drop from source to destination.
    double GetPricedDemand(const RoutePlan& plan) const
    {
        double value = 0;
        for (const auto& [source, destination, bits] : flows)
        {
            value +=
                bits > 0 ? bits * GetDrop(plan.potentials.at(destination), source, destination) : 0;
        }
        return value;
    }

    /// What the potentials prove, by trying every set of senders with every choice of receivers.
    double GetProved(const RoutePlan& plan) const
    {
        Truth pairs = radio;
        const auto prices = GetHopPrices(plan);
        const auto count = static_cast<uint32_t>(radio.positions.size());
        for (uint32_t i = 0; i < count * count; ++i)
        {
            pairs.links.push_back({i / count, i % count, 0});
        }
        std::vector<uint32_t> group;
        const std::function<double(uint32_t)> search = [&](uint32_t sender) {
            double most = 0;
            if (sender == count)
            {
                for (auto hop : group)
                {
                    most += prices[hop] * pairs.GetRate(hop, group);
                }
                return most;
            }
            for (uint32_t hop = sender * count; hop < (sender + 1) * count; ++hop)
            {
                if (prices[hop] > 0 && std::none_of(group.begin(), group.end(), [&](auto other) {
                        return pairs.Clash(hop, other);
                    }))
                {
                    group.push_back(hop);
                    most = std::max(most, search(sender + 1));
                    group.pop_back();
                }
            }
            return std::max(most, search(sender + 1));
        };
        return GetPricedDemand(plan) / search(0);
    }

    Truth radio;
    std::vector<Link> flows;
};

/**
 * The highest value of any group of hops, for more nodes than Field::GetProved can take. Receivers
 * must decode any number of senders, so that each sender picks its best hop by itself.
 */
class BestGroup
{
  public:
    BestGroup(const Truth& radio, std::vector<double> prices)
        : m_radio(radio),
          m_count(radio.positions.size()),
          m_prices(std::move(prices)),
          m_bestFrom(m_count + 1)
    {
        for (uint32_t i = 0; i < m_prices.size(); ++i)
        {
            m_snr.push_back(radio.GetSnr(i / m_count, i % m_count));
        }
        for (uint32_t first = m_count; first-- > 0;)
        {
            Extend({first});
            m_bestFrom[first] = value;
        }
    }

    double value{0};

  private:
    /// No sender gains from company, so later senders add no more than their own best.
    void Extend(std::vector<uint32_t> senders)
    {
        const double own = GetValue(senders);
        value = std::max(value, own);
        senders.push_back(senders.back());
        while (++senders.back() < m_count && own + m_bestFrom[senders.back()] > value)
        {
            Extend(senders);
        }
    }

    double GetValue(const std::vector<uint32_t>& senders) const
    {
        std::vector<double> best(senders.size());
        for (uint32_t to = 0; to < m_count; ++to)
        {
            if (std::count(senders.begin(), senders.end(), to) > 0)
            {
                continue;
            }
            double heard = 1;
            for (auto from : senders)
            {
                heard += m_snr[from * m_count + to];
            }
            for (std::size_t i = 0; i < senders.size(); ++i)
            {
                if (const uint32_t hop = senders[i] * m_count + to; m_prices[hop] > 0)
                {
                    const double rate = m_radio.GetRate(m_snr[hop] / (heard - m_snr[hop]));
                    best[i] = std::max(best[i], m_prices[hop] * rate);
                }
            }
        }
        return std::accumulate(best.begin(), best.end(), 0.0);
    }

    const Truth& m_radio;
    uint32_t m_count;
    std::vector<double> m_prices;
    std::vector<double> m_snr;
    std::vector<double> m_bestFrom; //!< The highest value among the senders from each one on
};

/// Nodes that hear only their listed neighbours, at 1 Mbit/s while no other of those sends.
Problem
MakeGraph(const FlowSet& flows,
          Routing routing,
          const std::set<std::pair<uint32_t, uint32_t>>& edges)
{
    auto snr = [&](uint32_t a, uint32_t b) {
        return 100.0 * static_cast<double>(edges.count({std::min(a, b), std::max(a, b)}));
    };
    return {flows, routing, snr, RateFunction::Table({{10, 1e6}}), true};
}

} // namespace

MCCR_TEST(OptimalRoutesMatchBruteForce)
{
    int gains = 0;
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        SetContext(seed);
        const Field field(3 + seed % 5, seed);
        const Problem problem = field.ToProblem(Routing::OPTIMAL);
        const Solution solution = Solve(problem, GetOptions(Method::AUTO));
        EXPECT_THAT(field.FindFault(solution), ==, "");
        EXPECT(CheckSolution(problem, solution).empty() && solution.status == Status::OPTIMAL);
        // A feasible length that a certificate meets is the optimum.
        EXPECT_NEAR(field.GetProved(*solution.routing), solution.length, 1e-6);
        EXPECT_NEAR(solution.tdmaLength, field.GetTdma(), 1e-8);
        const Solution shortest =
            Solve(field.ToProblem(Routing::SHORTEST), GetOptions(Method::AUTO));
        EXPECT_THAT(field.FindFault(shortest), ==, "");
        EXPECT_THAT(shortest.length, >=, solution.lowerBound * (1 - 1e-9));
        gains += solution.length < 0.99 * shortest.length ? 1 : 0;
    }
    EXPECT_THAT(gains, >=, 5);
}

MCCR_TEST(AnyLimitOrBaselineGivesAValidBoundAndBeatsTdma)
{
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        const Field field(7, seed);
        for (uint64_t work : {0, 1, 2, 3000, 20000, 100000})
        {
            SetContext(seed, work);
            Options options = GetOptions(work == 2 ? Method::GREEDY : Method::AUTO);
            options.workLimit = work;
            options.timeLimit = work == 0 ? 0 : INFINITY;
            const Solution solution = Solve(field.ToProblem(Routing::OPTIMAL), options);
            EXPECT_THAT(field.FindFault(solution), ==, "");
            EXPECT_THAT(solution.lowerBound, <=, field.GetProved(*solution.routing) * (1 + 1e-9));
            EXPECT(solution.lowerBound > 0 && solution.length <= field.GetTdma() * (1 + 1e-8));
        }
    }
}

MCCR_TEST(TheBoundOfALargerMeshHoldsForEveryGroup)
{
    // Above 20 nodes and short of work, the bound comes from some of the senders only.
    for (const auto& [nodes, seed] :
         {std::pair(7U, 1U), {12, 0}, {12, 5}, {22, 1}, {24, 4}, {24, 12}})
    {
        const Field field(nodes, seed);
        for (uint64_t work : {300000, 3000000, 30000000})
        {
            SetContext(nodes, seed, work);
            Options options = GetOptions(Method::AUTO);
            options.workLimit = work;
            const Solution solution = Solve(field.ToProblem(Routing::OPTIMAL), options);
            const RoutePlan& plan = *solution.routing;
            const double proved = field.GetPricedDemand(plan) /
                                  BestGroup(field.radio, field.GetHopPrices(plan)).value;
            EXPECT_THAT(solution.lowerBound, <=, proved * (1 + 1e-9));
            EXPECT_THAT(proved, <=, solution.length * (1 + 1e-9));
            EXPECT(work < 30000000 || solution.lowerBound > solution.length / 2);
            if (nodes == 7)
            {
                EXPECT_NEAR(proved, field.GetProved(plan), 1e-9);
            }
        }
    }
}

MCCR_TEST(ALargeSolveIsTheSameOnAnyNumberOfThreads)
{
    for (uint32_t seed : {0, 1})
    {
        const Field field(40, seed);
        Options options = GetOptions(Method::AUTO);
        options.workLimit = 20000000;
        options.timeLimit = INFINITY;
        const Solution one = Solve(field.ToProblem(Routing::OPTIMAL), options);
        options.threads = 3;
        const Solution three = Solve(field.ToProblem(Routing::OPTIMAL), options);
        EXPECT(one.length == three.length && one.routing->potentials == three.routing->potentials);
        EXPECT_THAT(one.length, <, 0.5 * field.GetTdma());
    }
}

MCCR_TEST(ARelayNeverLengthensTheOptimum)
{
    for (uint32_t seed = 1; seed < 12; seed += seed % 3 == 2 ? 2 : 1)
    {
        SetContext(seed);
        Field field(7, seed);
        field.flows = {{6, 0, 1e6}, {0, 5, 3e5}};
        const double first = Solve(field.ToProblem(Routing::OPTIMAL, 0)).length;
        double before = first;
        for (uint32_t relays = 2; relays <= 5; ++relays)
        {
            const double length =
                Solve(field.ToProblem(Routing::OPTIMAL, relays), GetOptions(Method::AUTO)).length;
            EXPECT_THAT(length, <=, before * (1 + 1e-6));
            before = length;
        }
        EXPECT_THAT(before, <, first / 2);
    }
}

MCCR_TEST(AChainWithOneRateReusesEveryThirdHop)
{
    for (uint32_t hops = 1; hops <= 30; hops += 1 + hops / 4)
    {
        FlowSet flows;
        flows.AddFlow(0, hops, 2e6);
        std::set<std::pair<uint32_t, uint32_t>> edges;
        for (uint32_t node = 0; node < hops; ++node)
        {
            flows.AddRelay(node);
            edges.emplace(node, node + 1);
        }
        for (auto routing : {Routing::SHORTEST, Routing::OPTIMAL})
        {
            SetContext(hops, mccr::GetName(routing));
            const Solution solution =
                Solve(MakeGraph(flows, routing, edges), GetOptions(Method::AUTO));
            EXPECT_NEAR(solution.length, 2.0 * std::min(hops, 3U), 1e-6);
            EXPECT_NEAR(solution.lowerBound, solution.length, 1e-6);
            EXPECT_NEAR(solution.tdmaLength, 2.0 * hops, 1e-12);
        }
    }
}

MCCR_TEST(AFlowSplitsWhereThatPaysAndTakesNoNeedlessDetour)
{
    // Two ways of three hops from 0 to 5 keep the source sending all the time. Apart from them, a
    // light flow from 6 to 7 could go round by 8 and 9 at no cost in length.
    FlowSet flows;
    flows.AddFlow(0, 5, 3e6);
    flows.AddFlow(6, 7, 1e5);
    for (uint32_t node = 0; node < 10; ++node)
    {
        flows.AddRelay(node);
    }
    const Solution solution = Solve(
        MakeGraph(flows,
                  Routing::OPTIMAL,
                  {{0, 1}, {1, 2}, {2, 5}, {0, 3}, {3, 4}, {4, 5}, {6, 7}, {6, 8}, {8, 9}, {7, 9}}),
        GetOptions(Method::AUTO));
    // Each path takes three groups for its half, and the two can share every one of them.
    EXPECT_NEAR(solution.length, 4.5, 1e-6);
    const auto& routes = solution.routing->routes;
    EXPECT(routes.size() == 3 && routes.back().nodes == std::vector<uint32_t>{6, 7});
    EXPECT_NEAR(routes.front().bits, 1.5e6, 1e-5);
}

MCCR_TEST(HopsBeyondThoseThatTheFinderKeepsAreStillFound)
{
    // Each of 4,000 nodes keeps its best 2,500 hops. Node 0 is the weakest, and heard only at
    // node 1.
    auto snr = [](uint32_t from, uint32_t to) {
        return from > 0 ? 100.0 + from : (to == 1 ? 1 : 0);
    };
    RouteFinder finder(4000, snr, RateFunction::Shannon(1));
    EXPECT(FollowTree(finder.FindTree(2, {0}), 0) == std::vector<uint32_t>{0, 1, 2});
}

MCCR_TEST(BadFlowsAndEditedRoutesAreNamed)
{
    FlowSet flows;
    EXPECT_ERROR("flow 0 goes from a node to itself", flows.AddFlow(1, 1, 5));
    EXPECT_ERROR("flow 0 has a demand of -1", flows.AddFlow(1, 2, -1));
    flows.AddFlow(0, 9, 0);
    EXPECT_THAT(Solve(MakeGraph(flows, Routing::OPTIMAL, {})).length, ==, 0);
    flows.AddFlow(0, 2, 1e6);
    EXPECT_ERROR("flow 1 has no route", MakeGraph(flows, Routing::SHORTEST, {{0, 1}, {1, 2}}));
    EXPECT_ERROR("use AddFlow", MakeGraph(flows, Routing::DIRECT, {{0, 1}, {1, 2}}));
    flows.AddRelay(1);
    const Problem problem = MakeGraph(flows, Routing::OPTIMAL, {{0, 1}, {1, 2}});
    EXPECT_ERROR("cannot choose routes", Solve(problem, GetOptions(Method::FULL_LP)));
    EXPECT_ERROR("relays do not fit", Solve(problem, GetOptions(Method::MCCR)));
    Solution solution = Solve(problem);
    solution.schedule.pop_back();
    EXPECT_CONTAINS(CheckSolution(problem, solution).at(0), "link 1 at the end: only 0 of");
    solution.routing->routes[0].bits /= 2;
    EXPECT_CONTAINS(CheckSolution(problem, solution).at(0), "but its routes carry");
    solution.routing->routes[0].nodes.pop_back();
    EXPECT_CONTAINS(CheckSolution(problem, solution).at(0), "flow 1 has a route that does not");
    for (uint32_t node = 0; node <= FlowSet::MAX_OPTIMAL_NODES; ++node)
    {
        flows.AddRelay(node);
    }
    EXPECT_ERROR("too many for optimal routes", MakeGraph(flows, Routing::OPTIMAL, {}));
}
