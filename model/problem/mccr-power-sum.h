// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_POWER_SUM_H
#define MCCR_POWER_SUM_H

#include <algorithm>
#include <tuple>

namespace ns3::mccr
{

/**
 * A sum of powers in twice the precision of a double.
 *
 * A near sender can be 10^13 times as strong as the noise. Taking it out of a plain sum again
 * would leave an error as large as the weak senders that remain.
 */
class PowerSum
{
  public:
    /// Adds a power, or removes it if negative.
    void Add(double power)
    {
        const double sum = m_high + power;
        const double added = sum - m_high;
        const double low = m_low + ((m_high - (sum - added)) + (power - added));
        m_high = sum + low;
        m_low = low - (m_high - sum);
    }

    /// Adds another sum.
    void Add(const PowerSum& other)
    {
        Add(other.m_high);
        Add(other.m_low);
    }

    /// The sum less one of its terms.
    double Without(double power) const
    {
        return std::max(0.0, (m_high - power) + m_low);
    }

    bool operator<(const PowerSum& other) const
    {
        return std::tie(m_high, m_low) < std::tie(other.m_high, other.m_low);
    }

  private:
    double m_high{0};
    double m_low{0};
};

} // namespace ns3::mccr

#endif // MCCR_POWER_SUM_H
