// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/solver/bounds/mccr-power-fractions.h"
#include "../model/solver/lp/mccr-coverage.h"
#include "../model/solver/lp/mccr-restricted-master.h"
#include "../model/solver/pricing/mccr-link-rates.h"
#include "../model/solver/pricing/mccr-profile-formulation.h"
#include "../model/solver/pricing/mccr-profile-table.h"
#include "../model/solver/pricing/star/mccr-star-rates.h"
#include "../model/solver/scheduling/mccr-recovery.h"
#include "mccr-mode-oracle.h"
#include "mccr-oracle.h"
#include "mccr-test.h"

#include <numeric>

using namespace ns3;
using namespace ns3::mccr;

static Suite g_suite("mccr-pricing");

namespace
{

/// Clusters at one receiver, with prices that make many profiles nearly as good as the best.
struct StarCase
{
    explicit StarCase(uint32_t seed)
    {
        std::mt19937 random(seed);
        radio = DrawTruth(Topology::STAR, 0, seed);
        const uint32_t clusters = 1 + random() % 8;
        const double decades = Draw(random, 0.3, 5);
        for (uint32_t j = 0; j < clusters; ++j)
        {
            signal.push_back(std::pow(10, Draw(random, -1.4, decades - 1.4)));
            power.push_back(signal.back() * (seed % 2 == 0 ? 1 : Draw(random, 0.5, 2)));
            prices.emplace_back(1 + random() % (clusters > 4 ? 2 : 9));
            double price = Draw(random, 0.3, 1) / radio.GetRate(std::min(signal.back(), 3.0));
            for (double& own : prices.back())
            {
                own = price *= random() % 2 == 0 ? 1 : Draw(random, 0.6, 1);
            }
        }
    }

    double GetHighestValue(std::vector<uint32_t> profile = {}) const
    {
        double most = 0;
        if (profile.size() < prices.size())
        {
            for (profile.push_back(0); profile.back() <= prices[profile.size() - 1].size();
                 ++profile.back())
            {
                most = std::max(most, GetHighestValue(profile));
            }
            return most;
        }
        for (std::size_t j = 0; j < profile.size(); ++j)
        {
            double heard = 1;
            for (std::size_t m = 0; m < profile.size() && profile[j] > 0; ++m)
            {
                heard += power[m] * (profile[m] - (m == j ? 1 : 0));
            }
            most += radio.GetRate(signal[j] / heard) *
                    std::accumulate(prices[j].begin(), prices[j].begin() + profile[j], 0.0);
        }
        return most;
    }

    Truth radio;
    std::vector<double> signal;
    std::vector<double> power;
    std::vector<std::vector<double>> prices;
};

Prices
ToPrices(const std::vector<std::vector<double>>& byCluster)
{
    Prices prices(byCluster.size());
    for (uint32_t j = 0; j < byCluster.size(); ++j)
    {
        for (uint32_t rank = 0; rank < byCluster[j].size(); ++rank)
        {
            if (rank + 1 == byCluster[j].size() || byCluster[j][rank + 1] != byCluster[j][rank])
            {
                prices.Append(j, rank + 1, byCluster[j][rank]);
            }
        }
    }
    return prices;
}

/// Checks a pricer against the true maximum, in full and when cut short.
std::string
FindFault(Pricer& pricer, const Prices& prices, double most)
{
    for (uint64_t work : {0, 1, 300, 3000})
    {
        // Also with a threshold just below the maximum, where pruning is at its boldest.
        for (double threshold : {0.0, most * (1 - 1e-6)})
        {
            Options options;
            options.workLimit = work;
            Budget budget(options);
            BestColumns best(threshold, 3);
            const double bound = pricer.Prove(prices, best, 0, budget);
            if (!(bound >= most * (1 - 1e-11)) || best.GetBest() > most * (1 + 1e-11))
            {
                return "the bound is below the maximum, or a column above it";
            }
            if (work == 0 && (bound > most * (1 + 1e-9) || best.GetBest() < most * (1 - 1e-9)))
            {
                return "the full search is not exact";
            }
        }
    }
    return "";
}

} // namespace

MCCR_TEST(OneReceiverMatchesEnumeration)
{
    for (uint32_t seed = 0; seed < 600; ++seed)
    {
        SetContext(seed);
        const StarCase star(seed);
        std::vector<uint32_t> clusterOf;
        for (uint32_t j = 0; j < star.prices.size(); ++j)
        {
            clusterOf.insert(clusterOf.end(), star.prices[j].size(), j);
        }
        const auto rates = std::make_shared<StarRates>(star.signal,
                                                       star.power,
                                                       star.radio.ToProblem().GetRateFunction());
        const Model model(clusterOf,
                          star.prices.size(),
                          std::vector<double>(clusterOf.size(), 1),
                          rates);
        Budget budget({});
        const double most = star.GetHighestValue();
        EXPECT_THAT(FindFault(*MakePricer(model, budget), ToPrices(star.prices), most), ==, "");
        ProfileTable table(model, budget);
        EXPECT_THAT(FindFault(table, ToPrices(star.prices), most), ==, "");
    }
}

MCCR_TEST(AnyTopologyMatchesBruteForce)
{
    for (auto topology : TOPOLOGIES)
    {
        for (uint32_t seed = 0; seed < 24; ++seed)
        {
            SetContext(static_cast<int>(topology), seed);
            Truth truth = DrawTruth(topology, 10, seed);
            truth.singleReception = seed % 4 == 3;
            std::mt19937 random(seed);
            std::vector<double> byLink;
            std::vector<std::vector<double>> byCluster;
            for (uint32_t i = 0; i < 10; ++i)
            {
                byLink.push_back(Draw(random, 0.2, 1) / truth.GetRate(i, {i}));
                byCluster.push_back({byLink.back()});
            }
            const Problem problem = truth.ToProblem();
            const Model model = MakeLinkModel(problem, GetLinksWithDemand(problem));
            Budget budget({});
            EXPECT_THAT(FindFault(*MakePricer(model, budget),
                                  ToPrices(byCluster),
                                  truth.GetHighestValue(byLink)),
                        ==,
                        "");
        }
    }
}

MCCR_TEST(RecoveryDeliversWithinTheMachines)
{
    for (uint32_t seed = 0; seed < 100; ++seed)
    {
        SetContext(seed);
        std::mt19937 random(seed);
        const uint32_t count = 1 + random() % 20;
        std::vector<double> demands(count);
        std::generate(demands.begin(), demands.end(), [&] {
            return std::ceil(Draw(random, 0, seed % 2 == 0 ? 3 : 100));
        });
        const Model model(std::vector<uint32_t>(count),
                          1,
                          demands,
                          std::make_shared<StarRates>(std::vector{1.0},
                                                      std::vector{1.0},
                                                      RateFunction::Shannon(1)));
        std::vector<Phase> phases(2);
        for (auto& phase : phases)
        {
            phase = {{{0, static_cast<uint32_t>(1 + random() % count), Draw(random, 0.5, 1)}},
                     Draw(random, 0.1, 1)};
        }
        Cover(model, phases);
        const Schedule schedule = Recover(model, phases);

        std::size_t machines = 0;
        for (const auto& phase : phases)
        {
            machines += phase.column[0].count;
        }
        EXPECT_THAT(schedule.size(), <=, machines + 2 * std::size_t{count});
        std::vector<double> sent(count);
        for (const auto& t : schedule)
        {
            sent[t.link] += t.rate * t.duration;
            // Each phase has a rate of its own, which tells how many machines there are.
            const auto phase = std::find_if(phases.begin(), phases.end(), [&](auto& p) {
                return p.column[0].rate == t.rate;
            });
            auto isOn = [&](const Transmission& u) {
                return u.start <= t.start + 1e-9 && t.start + 1e-9 < u.start + u.duration;
            };
            EXPECT(t.duration < 1e-8 ||
                   std::count_if(schedule.begin(), schedule.end(), isOn) <= phase->column[0].count);
            EXPECT(std::count_if(schedule.begin(), schedule.end(), [&](auto& u) {
                       return u.link == t.link && isOn(u);
                   }) <= 1);
        }
        for (uint32_t i = 0; i < count; ++i)
        {
            EXPECT_NEAR(sent[i], demands[i], 1e-9);
        }
    }
}

MCCR_TEST(LargeCertificatesSurviveAnIndependentSearch)
{
    for (const auto& [topology, links] : {std::pair(Topology::STAR, 40U),
                                          {Topology::STAR, 200},
                                          {Topology::PAIRS, 30},
                                          {Topology::PAIRS, 80},
                                          {Topology::UPLINK, 30},
                                          {Topology::DOWNLINK, 60},
                                          {Topology::MESH, 40}})
    {
        for (uint32_t seed = 0; seed < 3; ++seed)
        {
            SetContext(static_cast<int>(topology), links, seed);
            const Truth truth = DrawTruth(topology, links, seed);
            Options options = GetOptions(Method::AUTO, 0, 1e-4);
            options.workLimit = 20000000;
            const Solution solution = Solve(truth.ToProblem(), options);
            const double most = truth.SearchHighestValue(solution.prices, 5);
            EXPECT_THAT(most, <=, 1 + 1e-9);
            // Some group of the schedule has the value of the bound over the length, so the search
            // is not blind.
            EXPECT_THAT(most, >, 0.98 * solution.lowerBound / solution.length);
        }
    }
}

MCCR_TEST(ColumnsAndWarmStartsKeepTheWholeMode)
{
    const Problem problem = DrawTruth(Topology::PAIRS, 3, 0).ToProblem().With(MakeChoices(4, 6));
    const Model model = MakeLinkModel(problem, {2, 1});
    const auto columns =
        model.ToColumns({{{1}, {2}}, {{1, 3, 0}, {2}}, {{1}, {2, 0, 5}}, {{2}, {0}, {1}}});
    RestrictedMaster master(1);
    master.AddRow({0, 1, 1});
    master.AddRow({1, 1, 1});
    EXPECT(master.AddColumn(columns[0]) && master.AddColumn(columns[1]) &&
           master.AddColumn(columns[2]) && !master.AddColumn(columns[3]));
    const auto groups = GetGroups(model, {{columns[1], 1}, {columns[2], 1}});
    EXPECT(groups[0][1].link == 1 && groups[0][1].level == 3 && groups[1][0].link == 2 &&
           groups[1][0].channel == 5);
}

MCCR_TEST(PowerFractionsBoundEveryGroup)
{
    for (uint32_t seed = 0; seed < 20; ++seed)
    {
        SetContext(seed);
        Truth truth = DrawTruth(Topology::STAR, 10, seed);
        truth.table = {{-3, 1e6}, {0, 3e6}, {6, 4e6}};
        truth.spreadingGain = 1 + seed;
        truth.txPowerDbm += 20;
        EXPECT_THAT(truth.GetHighestValue(PricePowerFractions(truth.ToProblem())), <=, 1);
    }
    // Five equal senders each have a fifth of the power, which is just what 0 dB needs at a gain
    // of 4.
    const Problem equal(
        {{1, 0, 1}, {2, 0, 1}, {3, 0, 1}, {4, 0, 1}, {5, 0, 1}},
        [](uint32_t, uint32_t) { return 1e6; },
        RateFunction::Table({{-3, 1e6}, {0, 3e6}, {6, 4e6}}, 4));
    EXPECT_NEAR(PricePowerFractions(equal)[0], 1 / (5 * 3e6), 1e-9);
}
