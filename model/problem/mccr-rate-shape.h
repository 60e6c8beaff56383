// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RATE_SHAPE_H
#define MCCR_RATE_SHAPE_H

#include <vector>

namespace ns3::mccr
{

/// The numbers behind Shannon's rate or a table, for code that evaluates many rates at once.
struct RateShape
{
    /// A table's rate at a SINR before despreading. Counting has no branch to mispredict.
    double LookUp(double sinr) const
    {
        std::size_t met = 0;
        for (double threshold : thresholds)
        {
            met += spreadingGain * sinr >= threshold ? 1 : 0;
        }
        return met > 0 ? rates[met - 1] : 0;
    }

    double spreadingGain{1};
    double bitsPerNat{0};           //!< 0 for a table
    std::vector<double> thresholds; //!< Ascending, after despreading
    std::vector<double> rates;      //!< From each threshold on
};

} // namespace ns3::mccr

#endif // MCCR_RATE_SHAPE_H
