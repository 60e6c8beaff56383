// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_GAIN_UNIT_H
#define MCCR_GAIN_UNIT_H

#include "../table/mccr-unit.h"

#include <set>
#include <vector>

namespace ns3::mccr
{

/// Radios a hand apart lose this much, in dB. Antennas' gains and fractions of packets are mostly
/// less.
constexpr double LEAST_PATH_LOSS = 20;
/// No receiver reads this little, in dBm. Loggers write it where they have no reading.
constexpr double NO_READING = -200;

/// What a file gives for a path.
enum class PathValue
{
    GAIN,
    LOSS,
    RECEIVED_POWER,
};

/// Tells from the numbers of a column or a matrix whether they can be decibels.
class UnitCheck
{
  public:
    /// A number as it is written.
    void Add(double value);

    /// Whether a negative number has shown that these are no linear values.
    bool HasNegative() const;

    /**
     * Decibels, or LINEAR for gains that can be nothing else. Throws Error if the numbers cannot
     * be decibels and their unit is open.
     * @param saysDecibels whether the file names that unit
     * @param subject the start of a message, such as "gains.csv: 'rssi'"
     */
    Unit Choose(PathValue kind,
                bool saysDecibels,
                const std::string& subject,
                std::vector<std::string>& notes) const;

  private:
    bool m_hasNegative{false};
    std::size_t m_positives{0};
    double m_most{0};
    double m_sumDb{0};       //!< Of the positive numbers, taken as linear
    std::set<double> m_huge; //!< Up to two that are too large for decibels
};

} // namespace ns3::mccr

#endif // MCCR_GAIN_UNIT_H
