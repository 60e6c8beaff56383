// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-star-pricer.h"

#include "mccr-star-ascent.h"
#include "mccr-star-relaxation.h"

#include <numeric>
#include <queue>

namespace ns3::mccr
{

/// Open regions beyond this many would take too much memory.
static constexpr std::size_t MAX_OPEN_REGIONS = 2000000;

StarPricer::StarPricer(const StarRates& rates)
    : m_rates(rates),
      m_byPower(rates.power.size())
{
    std::iota(m_byPower.begin(), m_byPower.end(), 0);
    std::sort(m_byPower.begin(), m_byPower.end(), [&](uint32_t a, uint32_t b) {
        return std::pair(rates.power[a], b) > std::pair(rates.power[b], a);
    });
}

void
StarPricer::Improve(const Prices& prices,
                    const std::vector<Column>& seeds,
                    BestColumns& best,
                    Budget& budget)
{
    // It may stop early, so it must not always begin with the same seeds.
    const std::size_t first = m_rounds++ * 7919;
    for (std::size_t i = 0;
         i < seeds.size() && best.GetSize() < budget.context->tuning.ascentSeeds && budget.Spend(1);
         ++i)
    {
        const Column peak = AscendStar(m_rates, prices, seeds[(first + i) % seeds.size()], budget);
        best.Offer(peak, prices.GetValue(peak));
    }
}

double
StarPricer::Prove(const Prices& prices, BestColumns& best, double looseness, Budget& budget)
{
    std::vector<uint32_t> priced;
    std::copy_if(m_byPower.begin(), m_byPower.end(), std::back_inserter(priced), [&](uint32_t j) {
        return prices.CountPriced(j) > 0;
    });
    if (priced.empty())
    {
        return 0;
    }
    StarRelaxation relaxation(m_rates, prices, priced);

    // Highest bound first, so that the top of the queue is a bound whenever the search ends.
    auto isLower = [](const StarRegion& a, const StarRegion& b) { return a.bound < b.bound; };
    std::priority_queue<StarRegion, std::vector<StarRegion>, decltype(isLower)> open(isLower);
    open.push(relaxation.GetEverything());
    double closed = 0;
    while (!open.empty() && open.top().bound > best.GetPruningLevel(looseness) &&
           open.size() < MAX_OPEN_REGIONS)
    {
        StarRegion region = open.top();
        open.pop();
        const auto parts = relaxation.Explore(region, best, looseness);
        closed = parts.empty() ? std::max(closed, region.bound) : closed;
        for (const auto& part : parts)
        {
            open.push(part);
        }
        if (!budget.Spend(relaxation.TakeWork()))
        {
            break;
        }
    }
    return std::max({closed, best.GetBest(), open.empty() ? 0 : open.top().bound});
}

} // namespace ns3::mccr
