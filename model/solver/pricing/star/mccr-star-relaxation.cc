// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-star-relaxation.h"

#include <cmath>
#include <utility>

namespace ns3::mccr
{

namespace
{

/// Sums of powers are compared with this much room for rounding.
constexpr double ROUNDING = 1e-12;

/// Rates change with the ratio of noise plus interference, so wide intervals are cut by ratio.
double
GetMiddle(double low, double high)
{
    return 1 + high > 2 * (1 + low) ? std::sqrt((1 + low) * (1 + high)) - 1 : (low + high) / 2;
}

StarRegion::Limit&
GetLimit(StarRegion& region, uint32_t place)
{
    auto limit = std::partition_point(region.limits.begin(),
                                      region.limits.end(),
                                      [place](const auto& l) { return l.place < place; });
    if (limit == region.limits.end() || limit->place != place)
    {
        limit = region.limits.insert(limit, {place, 0, UINT32_MAX});
    }
    return *limit;
}

} // namespace

StarRelaxation::StarRelaxation(const StarRates& rates,
                               const Prices& prices,
                               std::vector<uint32_t> clusters)
    : m_rates(rates),
      m_prices(prices),
      m_clusters(std::move(clusters))
{
}

StarRegion
StarRelaxation::GetEverything() const
{
    return {NO_BOUND, 0, static_cast<uint32_t>(m_clusters.size() - 1), 0, NO_BOUND, 0, {}};
}

double
StarRelaxation::TakeWork()
{
    return std::exchange(m_work, 0);
}

std::vector<StarRegion>
StarRelaxation::Explore(StarRegion& region, BestColumns& best, double looseness)
{
    if (!ListItems(region))
    {
        region.bound = 0;
        return {};
    }
    auto isClosedBy = [&](double bound) {
        region.bound = std::min(region.bound, bound);
        return region.bound <= best.GetPruningLevel(looseness);
    };
    SetRates(region, region.low, m_low);
    SetRates(region, region.high, m_high);
    if (isClosedBy(GetBound(region.slope)))
    {
        return {};
    }

    const double middle = GetMiddle(region.low, region.high);
    SetRates(region, middle, m_middle);
    Knapsack* peak = &m_middle;
    for (Knapsack* knapsack : {&m_middle, &m_low, &m_high})
    {
        Pack(*knapsack);
        peak = knapsack->value > peak->value ? knapsack : peak;
    }
    OfferRounded(*peak, best);
    region.slope = m_middle.slope;
    double bound =
        std::min({GetBound(m_low.slope), GetBound(m_middle.slope), GetBound(m_high.slope)});
    if (m_rates.rate.IsShannon())
    {
        // With m running linearly from one end's best to the other's, m W adds this parabola.
        const double bulge = std::max(0.0, m_low.slope - m_high.slope) * (region.high - region.low);
        const double rise = m_high.value - m_low.value;
        const double at = bulge > std::abs(rise) ? (1 + rise / bulge) / 2 : (rise > 0 ? 1 : 0);
        bound = std::min(bound, m_low.value + at * rise + at * (1 - at) * bulge);
    }
    if (isClosedBy(bound))
    {
        return {};
    }

    // No narrower interval gets the bound below the best single W.
    const double level = best.GetPruningLevel(looseness);
    const bool isNarrow = region.high - region.low <= 10 * ROUNDING * region.high;
    std::vector<StarRegion> parts{region, region};
    if (isNarrow || peak->value - level > 0.3 * (region.bound - level))
    {
        if (region.firstLeader < region.lastLeader)
        {
            parts[0].lastLeader = (region.firstLeader + region.lastLeader) / 2;
            parts[1].firstLeader = parts[0].lastLeader + 1;
            return parts;
        }
        if (peak->whole < peak->order.size())
        {
            return SplitItem(region, *peak);
        }
    }
    parts[0].high = parts[1].low = middle;
    return isNarrow ? std::vector<StarRegion>{} : parts;
}

bool
StarRelaxation::ListItems(StarRegion& region)
{
    m_items.clear();
    m_required.clear();
    m_requiredPower = 0;
    for (const auto& limit : region.limits)
    {
        if (limit.least > 0)
        {
            m_required.push_back(limit);
            m_requiredPower += limit.least * m_rates.power[m_clusters[limit.place]];
        }
    }
    const double room = region.high * (1 + ROUNDING) - m_requiredPower;
    double reach = m_requiredPower;
    auto limit = region.limits.begin();
    for (uint32_t place = region.firstLeader; place < m_clusters.size() && room >= 0; ++place)
    {
        const uint32_t j = m_clusters[place];
        const double power = m_rates.power[j];
        const auto [_, least, most] = limit != region.limits.end() && limit->place == place
                                          ? *limit++
                                          : StarRegion::Limit{place, 0, UINT32_MAX};
        // While the leader is one of several, it may be counted as a follower too.
        const uint32_t lead = place == region.lastLeader && place == region.firstLeader ? 1 : 0;
        const double fitting = power > 0 ? least + std::floor(room / power) : most;
        const auto end = lead + static_cast<uint32_t>(std::min<double>(
                                    {fitting, 1.0 * most, 1.0 * m_prices.CountPriced(j) - lead}));
        for (const auto& step : m_prices.GetSteps(j))
        {
            const uint32_t from = std::max(step.begin, lead + least);
            if (const uint32_t to = std::min(step.end, end); to > from)
            {
                m_items.push_back({place, to - from, step.price, power});
                reach += (to - from) * power;
            }
        }
    }
    m_work += static_cast<double>(m_clusters.size() - region.firstLeader) / 2 + 20;
    region.low = std::max(region.low, m_requiredPower);
    region.high = std::min(region.high, reach);
    const bool isReachable = room >= 0 && region.low <= region.high * (1 + ROUNDING);
    region.low = std::min(region.low, region.high);
    return isReachable;
}

void
StarRelaxation::SetRates(const StarRegion& region, double followers, Knapsack& knapsack)
{
    knapsack.capacity = std::max(0.0, followers - m_requiredPower);
    knapsack.base = -1;
    for (uint32_t place = region.firstLeader; place <= region.lastLeader; ++place)
    {
        const double value =
            m_prices.Sum(m_clusters[place], 1) * m_rates.GetRate(m_clusters[place], followers);
        knapsack.leader = value > knapsack.base ? place : knapsack.leader;
        knapsack.base = std::max(knapsack.base, value);
    }
    // A follower hears W, less itself, plus a leader that is at least as strong as itself.
    const double weakestLeader = m_rates.power[m_clusters[region.lastLeader]];
    auto getRate = [&](uint32_t j) {
        return m_rates.GetRate(j, followers + std::max(0.0, weakestLeader - m_rates.power[j]));
    };
    for (const auto& limit : m_required)
    {
        const uint32_t j = m_clusters[limit.place];
        const uint32_t lead = limit.place == region.firstLeader ? 1 : 0;
        knapsack.base += (m_prices.Sum(j, lead + limit.least) - m_prices.Sum(j, lead)) * getRate(j);
    }
    knapsack.values.resize(m_items.size());
    double rate = 0;
    for (std::size_t i = 0; i < m_items.size(); ++i)
    {
        const uint32_t place = m_items[i].place;
        rate = i > 0 && place == m_items[i - 1].place ? rate : getRate(m_clusters[place]);
        knapsack.values[i] = m_items[i].price * rate;
    }
    m_work += static_cast<double>(m_items.size() + m_required.size() + region.lastLeader -
                                  region.firstLeader);
}

void
StarRelaxation::Pack(Knapsack& knapsack)
{
    auto& order = knapsack.order;
    order.clear();
    for (uint32_t i = 0; i < m_items.size(); ++i)
    {
        order.emplace_back(m_items[i].power > 0 ? knapsack.values[i] / m_items[i].power : NO_BOUND,
                           i);
    }
    // The first item that does not fit is a weighted median, which needs no full sort.
    auto isBetter = [](const auto& a, const auto& b) {
        return a.first > b.first || (a.first == b.first && a.second < b.second);
    };
    double room = knapsack.capacity;
    auto from = order.begin();
    for (auto to = order.end(); from < to;)
    {
        const auto pivot = from + (to - from) / 2;
        std::nth_element(from, pivot, to, isBetter);
        double power = 0;
        for (auto entry = from; entry <= pivot; ++entry)
        {
            power += m_items[entry->second].count * m_items[entry->second].power;
        }
        if (power <= room)
        {
            room -= power;
            from = pivot + 1;
        }
        else
        {
            to = pivot;
        }
    }
    knapsack.whole = from - order.begin();
    knapsack.part = from == order.end() ? 0 : room / m_items[from->second].power;
    knapsack.slope = from == order.end() ? 0 : from->first;
    knapsack.value = Evaluate(knapsack, knapsack.capacity, knapsack.slope);
    m_work += 2.0 * static_cast<double>(order.size());
}

double
StarRelaxation::Evaluate(const Knapsack& knapsack, double capacity, double slope) const
{
    double value = knapsack.base + slope * capacity;
    for (std::size_t i = 0; i < m_items.size(); ++i)
    {
        value += m_items[i].count * std::max(0.0, knapsack.values[i] - slope * m_items[i].power);
    }
    return value;
}

double
StarRelaxation::GetBound(double slope) const
{
    if (!m_rates.rate.IsShannon())
    {
        return Evaluate(m_low, m_high.capacity, slope);
    }
    return std::max(Evaluate(m_low, m_low.capacity, slope),
                    Evaluate(m_high, m_high.capacity, slope));
}

void
StarRelaxation::OfferRounded(const Knapsack& knapsack, BestColumns& best)
{
    if (knapsack.value <= best.GetBest())
    {
        return;
    }
    std::vector<uint32_t> counts(m_rates.power.size());
    counts[m_clusters[knapsack.leader]] = 1;
    for (const auto& limit : m_required)
    {
        counts[m_clusters[limit.place]] += limit.least;
    }
    for (std::size_t i = 0; i < knapsack.whole; ++i)
    {
        const Item& item = m_items[knapsack.order[i].second];
        counts[m_clusters[item.place]] += item.count;
    }
    auto offer = [&] {
        Column column;
        for (uint32_t j = 0; j < counts.size(); ++j)
        {
            if (counts[j] > 0)
            {
                column.push_back({j, std::min(counts[j], m_prices.CountPriced(j)), 0});
            }
        }
        m_rates.Fill(column);
        best.Offer(column, m_prices.GetValue(column));
        m_work += 2.0 * static_cast<double>(column.size());
    };
    if (knapsack.whole < knapsack.order.size())
    {
        uint32_t& count = counts[m_clusters[m_items[knapsack.order[knapsack.whole].second].place]];
        count += static_cast<uint32_t>(knapsack.part);
        offer();
        ++count;
    }
    offer();
}

std::vector<StarRegion>
StarRelaxation::SplitItem(const StarRegion& region, const Knapsack& knapsack) const
{
    const uint32_t index = knapsack.order[knapsack.whole].second;
    const uint32_t place = m_items[index].place;
    std::vector<StarRegion> parts{region, region};
    uint32_t fitting = GetLimit(parts[0], place).least;
    fitting += std::min(static_cast<uint32_t>(knapsack.part), m_items[index].count - 1);
    for (uint32_t i = index; i > 0 && m_items[i - 1].place == place; --i)
    {
        fitting += m_items[i - 1].count;
    }
    GetLimit(parts[0], place).most = fitting;
    GetLimit(parts[1], place).least = fitting + 1;
    return parts;
}

} // namespace ns3::mccr
