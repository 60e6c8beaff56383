// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/problem/radio/mccr-weighted-group.h"
#include "../model/solver/pricing/mccr-group-pricer.h"
#include "../model/solver/pricing/mccr-local-search.h"
#include "mccr-mode-oracle.h"
#include "mccr-test.h"

#include <algorithm>
#include <numeric>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-search");

namespace
{

/// Six links with two levels and two channels, and a price for each.
struct PricedNetwork
{
    PricedNetwork(Topology topology, uint32_t seed)
        : network{DrawTruth(topology, 6, seed), MakeChoices(1 + seed % 2, 1 + seed / 2 % 2)}
    {
        network.truth.singleReception = seed % 3 == 0;
        std::mt19937 random(seed);
        for (uint32_t link = 0; link < 6; ++link)
        {
            prices.push_back({link, Draw(random, 0.2, 1) / network.truth.GetRate(link, {link})});
        }
        for (const auto& rates : network.ListServices(network.truth.links))
        {
            double value = 0;
            for (const auto& [link, price, cap] : prices)
            {
                value += price * rates[link];
            }
            highestValue = std::max(highestValue, value);
        }
    }

    ModeTruth network;
    std::vector<LinkPrice> prices;
    double highestValue{0};
};

/// The value of a group on one channel at full power, by brute force's own arithmetic.
double
GetTrueValue(const Truth& truth, const std::vector<Weight>& weights, const Group& group)
{
    std::vector<uint32_t> links;
    for (const auto& mode : group)
    {
        links.push_back(mode.link);
    }
    double value = 0;
    for (auto link : links)
    {
        value += weights[link].perBit * std::min(weights[link].cap, truth.GetRate(link, links));
    }
    return value;
}

} // namespace

MCCR_TEST(ClaimsAreTheRuleOnSharedNodes)
{
    for (uint32_t seed = 0; seed < 8; ++seed)
    {
        SetContext(seed);
        Truth truth = DrawTruth(seed < 4 ? Topology::MESH : Topology::UPLINK, 14, seed);
        truth.singleReception = seed % 2 == 0;
        const Problem problem = ModeTruth{truth, MakeChoices(1, 2)}.ToProblem();
        const RadioModel& radio = problem.GetRadioModel();
        for (uint32_t a = 0; a < 14; ++a)
        {
            Occupancy occupancy(radio);
            occupancy.Add({a});
            for (uint32_t b = 0; b < a; ++b)
            {
                const bool hasSameReceiver = truth.links[a].receiver == truth.links[b].receiver;
                EXPECT(radio.InConflict({a}, {b}) == truth.Clash(a, b));
                EXPECT(radio.InConflict({a}, {b, 0, 1}) == (truth.Clash(a, b) || hasSameReceiver));
                EXPECT(occupancy.IsFree({b, 0, 1}) != radio.InConflict({a}, {b, 0, 1}));
                std::vector<uint32_t> rivals;
                occupancy.FindRivals(b, rivals);
                EXPECT(rivals == std::vector<uint32_t>(truth.Clash(a, b) ? 1 : 0, a));
            }
        }
    }
}

MCCR_TEST(AGroupUnderChangeKeepsItsTrueValue)
{
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        SetContext(seed);
        const Truth truth = DrawTruth(TOPOLOGIES[seed % 6], 40, seed);
        const Problem problem = truth.ToProblem();
        std::mt19937 random(seed);
        std::vector<Weight> weights;
        for (uint32_t link = 0; link < 40; ++link)
        {
            const double alone = truth.GetRate(link, {link});
            weights.push_back({1 / alone, alone * Draw(random, 0.1, 2)});
        }
        WeightedGroup group(problem.GetRadioModel(), weights);
        for (int step = 0; step < 200; ++step)
        {
            const uint32_t link = random() % 40;
            double expected = group.GetValue();
            if (group.IsMember(link))
            {
                expected += group.GetRemovalGain(link);
                group.Remove(link);
            }
            else if (const auto trial = group.Try(link, -INFINITY); trial.mode)
            {
                expected += trial.gain;
                group.Add(*trial.mode);
            }
            const double value = GetTrueValue(truth, weights, group.GetModes());
            EXPECT_NEAR(1 + group.GetValue(), 1 + value, 1e-7);
            EXPECT_NEAR(1 + expected, 1 + value, 1e-7);
        }
    }
}

MCCR_TEST(AnExchangeLeavesWhatAddingAndRemovingCannot)
{
    // Each of two links silences the other, and the second has twice the weight.
    const Problem problem(
        {{0, 1, 1}, {2, 3, 1}},
        [](uint32_t, uint32_t) { return 100.0; },
        RateFunction::Table({{10, 1}}));
    const std::vector<Weight> weights{{1}, {2}};
    WeightedGroup group(problem.GetRadioModel(), weights);
    group.Assign({{0}});
    const std::vector<uint32_t> links{0, 1};
    Budget budget({});
    TaskBudget task(budget, 1);
    EXPECT(!group.TryAdd(1) && LocalSearch(group, links).Sweep(0, task));
    EXPECT(group.IsMember(1) && !group.IsMember(0));
}

MCCR_TEST(PricingIsExactWithAndWithoutEachShortcut)
{
    int found = 0;
    int searches = 0;
    for (auto topology : TOPOLOGIES)
    {
        for (uint32_t seed = 0; seed < 8; ++seed)
        {
            const PricedNetwork priced(topology, seed);
            const Problem problem = priced.network.ToProblem();
            for (int kept = 0; kept < 4; ++kept)
            {
                SetContext(static_cast<int>(topology), seed, kept);
                const RadioModel radio =
                    problem.GetRadioModel().With(Shortcuts{false, kept % 2 == 1, kept / 2 == 1});
                GroupPricer pricer(radio);
                Budget budget({});
                BestColumns exact(0, 1);
                EXPECT_NEAR(pricer.Prove(priced.prices, exact, 0, budget),
                            priced.highestValue,
                            1e-9);
                EXPECT_NEAR(exact.GetBest(), priced.highestValue, 1e-9);

                BestColumns quick(0, 100);
                pricer.Improve(priced.prices, {{}}, 1, quick, budget);
                EXPECT_THAT(quick.GetBest(), <=, priced.highestValue * (1 + 1e-9));
                found += quick.GetBest() > priced.highestValue * (1 - 1e-9) ? 1 : 0;
                ++searches;
            }
        }
    }
    EXPECT_THAT(found, >, searches * 3 / 4);
}

MCCR_TEST(AGroupsWorkDoesNotDependOnItsPast)
{
    // Node 0 serves link 0 or 1, and is so loud at the second that taking its power out loses
    // digits.
    auto snr = [](uint32_t from, uint32_t to) { return from == 0 && to == 2 ? 1e9 : 10.0; };
    const Problem problem({{0, 1, 1}, {0, 2, 1}, {3, 4, 1}}, snr, RateFunction::Shannon(1));
    const std::vector<Weight> weights{{1, INFINITY, 1}, {0.01}, {1}};
    auto getWork = [&](const Group& past) {
        WeightedGroup group(problem.GetRadioModel(), weights, 2);
        group.Assign(past);
        group.Assign({{2}});
        group.TakeWork();
        group.Add({0});
        group.Remove(0);
        return group.TakeWork();
    };
    EXPECT_THAT(getWork({{0}}), ==, getWork({}));
}
