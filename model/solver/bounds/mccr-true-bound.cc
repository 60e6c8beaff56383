// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-true-bound.h"

#include "../../problem/radio/mccr-radio-model.h"
#include "../pricing/star/mccr-star-pricer.h"

#include "ns3/mccr-platform.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrTrueBound");

namespace
{

/// Local search finds overpriced groups far more cheaply than a proof does.
constexpr int REPAIRS_PER_PROOF = 20;
/// More at once would lower the prices of links that the first few have already mended.
constexpr std::size_t COLUMNS_PER_REPAIR = 5;

Prices
ToPrices(const std::vector<double>& byLink)
{
    Prices prices(byLink.size());
    for (uint32_t i = 0; i < byLink.size(); ++i)
    {
        prices.Append(i, 1, byLink[i]);
    }
    return prices;
}

void
ScaleDown(const std::vector<Column>& columns, std::vector<double>& prices)
{
    for (const auto& column : columns)
    {
        double value = 0;
        for (const auto& entry : column)
        {
            value += entry.rate * prices[entry.cluster];
        }
        for (const auto& entry : column)
        {
            prices[entry.cluster] /= std::max(1.0, value);
        }
    }
}

} // namespace

void
OfferTrueBound(const Problem& problem,
               std::vector<double> prices,
               double tolerance,
               Budget& budget,
               Incumbent& incumbent)
{
    std::vector<double> powers;
    for (uint32_t i = 0; i < prices.size(); ++i)
    {
        powers.push_back(problem.GetRadioModel().GetSignal({i}));
    }
    const StarRates rates(powers, powers, problem.GetRateFunction());
    StarPricer pricer(rates);
    for (bool goesOn = true; goesOn;)
    {
        BestColumns best(1 + tolerance, COLUMNS_PER_REPAIR);
        const double most = pricer.Prove(ToPrices(prices), best, 0.3, budget);
        auto proven = prices;
        for (double& price : proven)
        {
            price = most > 0 ? price / most : 0;
        }
        const double bound = incumbent.OfferPrices(std::move(proven));
        NS_LOG_DEBUG("value " << best.GetBest() << " to " << most << " bound " << bound << " at "
                              << budget.GetCost().seconds);
        // Prices only fall, so they can never prove more than demand times price is now.
        goesOn = best.GetSize() > 0 &&
                 bound * most > incumbent.solution.lowerBound * (1 + tolerance) &&
                 !incumbent.IsWithinGap();
        for (int repairs = 0; goesOn && repairs < REPAIRS_PER_PROOF && best.GetSize() > 0;
             ++repairs)
        {
            const auto columns = best.GetColumns();
            ScaleDown(columns, prices);
            best = BestColumns(1 + tolerance, COLUMNS_PER_REPAIR);
            pricer.Improve(ToPrices(prices), columns, best, budget);
            goesOn = budget.Spend(5.0 * static_cast<double>(prices.size()));
        }
    }
}

} // namespace ns3::mccr
