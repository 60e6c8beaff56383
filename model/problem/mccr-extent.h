// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EXTENT_H
#define MCCR_EXTENT_H

#include "ns3/mccr-platform.h"

#include <algorithm>
#include <cmath>

namespace ns3::mccr
{

/// The box around some points. It is empty, with low above high, until it has one.
struct Extent
{
    void Add(const Vector& p)
    {
        low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
    }

    double GetDiagonal() const
    {
        return CalculateDistance(low, high);
    }

    Vector low{INFINITY, INFINITY, INFINITY};
    Vector high{-INFINITY, -INFINITY, -INFINITY};
};

} // namespace ns3::mccr

#endif // MCCR_EXTENT_H
