// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PRICER_H
#define MCCR_PRICER_H

#include "mccr-budget.h"
#include "mccr-prices.h"

#include <limits>
#include <map>

namespace ns3::mccr
{

/// The few columns of the highest value, of those offered whose value is above a threshold. A
/// column's value is its sum of rate times dual price, so its reduced cost is 1 - value.
class BestColumns
{
  public:
    BestColumns(double threshold, std::size_t capacity)
        : m_threshold(threshold),
          m_capacity(capacity)
    {
    }

    /// The value that a column must exceed to be kept.
    double GetThreshold() const
    {
        return m_columns.size() < m_capacity ? m_threshold : m_columns.rbegin()->first;
    }

    /// The highest value offered, kept or not.
    double GetBest() const
    {
        return m_best;
    }

    /**
     * A search may skip columns whose value is at most this. Once a column beats the threshold, the
     * exact maximum matters less than the time saved.
     */
    double GetPruningLevel(double looseness) const
    {
        return m_best > m_threshold ? m_best + looseness * std::max(0.0, m_best - 1) : m_threshold;
    }

    std::size_t GetCapacity() const
    {
        return m_capacity;
    }

    std::size_t GetSize() const
    {
        return m_columns.size();
    }

    void Offer(const Column& column, double value)
    {
        m_best = std::max(m_best, value);
        if (value > GetThreshold())
        {
            m_columns.emplace(value, column);
            if (m_columns.size() > m_capacity)
            {
                m_columns.erase(std::prev(m_columns.end()));
            }
        }
    }

    /// Best first.
    std::vector<Column> GetColumns() const
    {
        std::vector<Column> columns;
        columns.reserve(m_columns.size());
        for (const auto& entry : m_columns)
        {
            columns.push_back(entry.second);
        }
        return columns;
    }

  private:
    double m_threshold;
    std::size_t m_capacity;
    double m_best{0};
    std::map<double, Column, std::greater<>> m_columns; //!< One for each value, so no repeats
};

/// How many columns to add at once. A larger master costs more to solve again.
inline std::size_t
CountWantedColumns(std::size_t rows)
{
    return 10 + rows / 4;
}

/// The bound of a search that was stopped before it knew anything.
constexpr double NO_BOUND = std::numeric_limits<double>::infinity();

/// Solves the pricing problem, the paper's (10): the column of the highest value at given prices.
class Pricer
{
  public:
    virtual ~Pricer() = default;

    /// Offers the columns that a quick search from the seeds finds. It may miss the best.
    virtual void Improve(const Prices& /* prices */,
                         const std::vector<Column>& /* seeds */,
                         BestColumns& /* best */,
                         Budget& /* budget */)
    {
    }

    /**
     * Searches all columns, and offers good ones.
     *
     * @param looseness see BestColumns::GetPruningLevel
     * @return a value that no column exceeds, even if the budget ran out
     */
    virtual double Prove(const Prices& prices,
                         BestColumns& best,
                         double looseness,
                         Budget& budget) = 0;
};

} // namespace ns3::mccr

#endif // MCCR_PRICER_H
