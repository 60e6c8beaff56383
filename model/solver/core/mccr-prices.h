// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PRICES_H
#define MCCR_PRICES_H

#include "mccr-column.h"

#include <algorithm>
#include <cmath>

namespace ns3::mccr
{

/// The dual price of one link.
struct LinkPrice
{
    uint32_t link;
    double price;         //!< Seconds per bit
    double cap{INFINITY}; //!< The rate beyond which the link gains nothing
};

/**
 * The links' dual prices, in seconds per bit. Within a cluster they fall with a link's rank, in a
 * few steps, so the best group of a profile takes the first links of each cluster.
 */
class Prices
{
  public:
    /// The ranks [begin, end) have one price.
    struct Step
    {
        uint32_t begin;
        uint32_t end;
        double price;
        double before; //!< The sum of the prices of the ranks below begin
    };

    explicit Prices(std::size_t clusters)
        : m_steps(clusters)
    {
    }

    /// Prices the ranks from the cluster's last step up to end, at no more than that step.
    void Append(uint32_t cluster, uint32_t end, double price)
    {
        const uint32_t begin = CountPriced(cluster);
        if (price > 0)
        {
            m_steps[cluster].push_back({begin, end, price, Sum(cluster, begin)});
        }
    }

    const std::vector<Step>& GetSteps(uint32_t cluster) const
    {
        return m_steps[cluster];
    }

    /// The links of a cluster whose price is not 0. No group gains from the others.
    uint32_t CountPriced(uint32_t cluster) const
    {
        return m_steps[cluster].empty() ? 0 : m_steps[cluster].back().end;
    }

    /// The sum of a cluster's count highest prices.
    double Sum(uint32_t cluster, uint32_t count) const
    {
        const auto& steps = m_steps[cluster];
        if (steps.empty())
        {
            return 0;
        }
        const Step& step = *std::partition_point(steps.begin(),
                                                 steps.end() - 1,
                                                 [count](const Step& s) { return s.end < count; });
        return step.before + step.price * (std::min(count, step.end) - step.begin);
    }

    /// The sum of rate times price of a column's best group.
    double GetValue(const Column& column) const
    {
        double value = 0;
        for (const auto& entry : column)
        {
            value += entry.rate * Sum(entry.cluster, entry.count);
        }
        return value;
    }

  private:
    std::vector<std::vector<Step>> m_steps;
};

} // namespace ns3::mccr

#endif // MCCR_PRICES_H
