// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DECIBELS_H
#define MCCR_DECIBELS_H

#include <cmath>

namespace ns3::mccr
{

inline double
FromDb(double db)
{
    return std::pow(10.0, db / 10);
}

inline double
ToDb(double ratio)
{
    return 10 * std::log10(ratio);
}

} // namespace ns3::mccr

#endif // MCCR_DECIBELS_H
