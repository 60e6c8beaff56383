// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-star-ascent.h"

namespace ns3::mccr
{

namespace
{

/// Later sweeps of the ascent at one receiver hardly ever gain.
constexpr int MAX_SWEEPS = 6;
/// Moves of each kind that are tried, alone and as swaps, although they promise no gain.
constexpr std::size_t MOST_MISSES = 3;

/// One link more or fewer in a cluster.
struct Move
{
    double promise; //!< An estimate of the gain
    uint32_t cluster;
};

class StarAscent
{
  public:
    StarAscent(const StarRates& rates, const Prices& prices, const Column& seed)
        : m_rates(rates),
          m_prices(prices)
    {
        for (const auto& entry : seed)
        {
            SetCount(m_trial,
                     entry.cluster,
                     std::min(entry.count, prices.CountPriced(entry.cluster)));
        }
        KeepTrialIfBetter();
    }

    /// Returns whether the column improved.
    bool Sweep()
    {
        const double before = m_value;
        RankMoves();
        for (const auto& [moves, direction] : {std::pair(&m_adds, 1), std::pair(&m_drops, -1)})
        {
            std::size_t misses = 0;
            for (auto move = moves->begin(); move != moves->end() && misses < MOST_MISSES; ++move)
            {
                misses += Stride(move->cluster, direction, move->cluster, 0) ? 0 : 1;
            }
        }
        for (std::size_t a = 0; a < std::min(MOST_MISSES, m_adds.size()); ++a)
        {
            for (std::size_t d = 0; d < std::min(MOST_MISSES, m_drops.size()); ++d)
            {
                Stride(m_adds[a].cluster, 1, m_drops[d].cluster, -1);
            }
        }
        return m_value > before;
    }

    Column column;
    double work{0};

  private:
    /// Estimates every move from the slope of the value in the total power, in O(K) altogether.
    void RankMoves()
    {
        const auto interference = m_rates.GetInterference(column);
        const double total =
            column.empty() ? 0 : interference[0] + m_rates.power[column[0].cluster];
        const double least =
            column.empty() ? 0 : *std::min_element(interference.begin(), interference.end());
        const double step = (m_rates.rate.IsShannon() ? 1e-3 : 0.3) * (1 + least);
        double disturbed = 0;
        for (std::size_t i = 0; i < column.size(); ++i)
        {
            disturbed += m_prices.Sum(column[i].cluster, column[i].count) *
                         m_rates.GetRate(column[i].cluster, interference[i] + step);
        }
        const double decay = disturbed > 0 ? (m_value / disturbed - 1) / step : 0;

        m_adds.clear();
        m_drops.clear();
        auto entry = column.begin();
        for (uint32_t j = 0; j < m_rates.power.size(); ++j)
        {
            const bool active = entry != column.end() && entry->cluster == j;
            const uint32_t count = active ? entry->count : 0;
            const double harm = decay * m_rates.power[j];
            if (count < m_prices.CountPriced(j))
            {
                const double price = m_prices.Sum(j, count + 1) - m_prices.Sum(j, count);
                m_adds.push_back(
                    {price * m_rates.GetRate(j, total) - m_value * harm / (1 + harm), j});
            }
            if (active)
            {
                const double own =
                    (m_prices.Sum(j, count) - m_prices.Sum(j, count - 1)) * (entry++)->rate;
                m_drops.push_back({(m_value - own) / std::max(0.1, 1 - harm) - m_value, j});
            }
        }
        for (auto* moves : {&m_adds, &m_drops})
        {
            std::sort(moves->begin(), moves->end(), [](auto a, auto b) {
                return a.promise > b.promise;
            });
        }
        work += 3.0 * static_cast<double>(m_rates.power.size());
    }

    /// Changes up to two counts in given directions, by steps that double while they pay.
    bool Stride(uint32_t first, int firstDirection, uint32_t second, int secondDirection)
    {
        for (int64_t step = 1;; step *= 2)
        {
            m_trial = column;
            Shift(first, firstDirection * step);
            Shift(second, secondDirection * step);
            if (!KeepTrialIfBetter())
            {
                return step > 1;
            }
        }
    }

    void Shift(uint32_t cluster, int64_t links)
    {
        SetCount(m_trial,
                 cluster,
                 std::clamp<int64_t>(GetCount(m_trial, cluster) + links,
                                     0,
                                     m_prices.CountPriced(cluster)));
    }

    bool KeepTrialIfBetter()
    {
        m_rates.Fill(m_trial);
        work += 2.0 * static_cast<double>(m_trial.size() + 1);
        const double value = m_prices.GetValue(m_trial);
        if (value <= m_value)
        {
            return false;
        }
        std::swap(column, m_trial);
        m_value = value;
        return true;
    }

    const StarRates& m_rates;
    const Prices& m_prices;
    double m_value{0};
    Column m_trial;
    std::vector<Move> m_adds;
    std::vector<Move> m_drops;
};

} // namespace

Column
AscendStar(const StarRates& rates, const Prices& prices, const Column& seed, Budget& budget)
{
    StarAscent ascent(rates, prices, seed);
    int sweeps = 0;
    while (sweeps < MAX_SWEEPS && ascent.Sweep())
    {
        ++sweeps;
    }
    budget.Spend(ascent.work);
    return std::move(ascent.column);
}

} // namespace ns3::mccr
