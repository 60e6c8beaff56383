// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-star-rates.h"

#include "../../../problem/mccr-power-sum.h"

namespace ns3::mccr
{

namespace
{

PowerSum
GetTotal(const Column& column, const std::vector<double>& power)
{
    // Only the strongest link can be so far above the rest that a plain sum would lose them.
    double strongest = 0;
    double rest = 0;
    for (const auto& entry : column)
    {
        const double one = power[entry.cluster];
        rest += (entry.count - 1) * one + std::min(one, strongest);
        strongest = std::max(one, strongest);
    }
    PowerSum total;
    total.Add(strongest);
    total.Add(rest);
    return total;
}

} // namespace

StarRates::StarRates(std::vector<double> signals,
                     std::vector<double> powers,
                     RateFunction rateFunction)
    : signal(std::move(signals)),
      power(std::move(powers)),
      rate(std::move(rateFunction))
{
}

void
StarRates::Fill(Column& column) const
{
    const PowerSum total = GetTotal(column, power);
    for (auto& entry : column)
    {
        entry.rate = GetRate(entry.cluster, total.Without(power[entry.cluster]));
    }
}

std::vector<double>
StarRates::GetInterference(const Column& column) const
{
    const PowerSum total = GetTotal(column, power);
    std::vector<double> interference;
    interference.reserve(column.size());
    for (const auto& entry : column)
    {
        interference.push_back(total.Without(power[entry.cluster]));
    }
    return interference;
}

} // namespace ns3::mccr
