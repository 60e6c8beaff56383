// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-diameter.h"

#include "../problem/mccr-extent.h"

#include "ns3/mobility-model.h"

namespace ns3::mccr
{

/// The longest distance between two points. It is quickest with a centre in their middle.
static double
GetDiameter(std::vector<Vector> points, const Vector& centre)
{
    auto getRadius = [&](const Vector& p) { return CalculateDistance(p, centre); };
    std::sort(points.begin(), points.end(), [&](const Vector& a, const Vector& b) {
        return getRadius(a) > getRadius(b);
    });
    double longest = 0;
    for (auto a = points.begin(); a != points.end(); ++a)
    {
        // Two points are no farther apart than the sum of their radii.
        for (auto b = a + 1; b != points.end() && getRadius(*a) + getRadius(*b) > longest; ++b)
        {
            longest = std::max(longest, CalculateDistance(*a, *b));
        }
    }
    return longest;
}

double
GetDistanceAcross(const DeviceAdapter& devices, Time ahead, double exactAbove)
{
    Extent box;
    std::vector<Vector> points;
    const double t = ahead.GetSeconds();
    for (uint32_t device = 0; device < devices.GetCount(); ++device)
    {
        const auto mobility = devices.GetFrontEnd(device).mobility;
        const Vector now = mobility->GetPosition();
        const Vector v = mobility->GetVelocity();
        for (const Vector& p : {now, now + Vector(v.x * t, v.y * t, v.z * t)})
        {
            box.Add(p);
            points.push_back(p);
        }
    }
    if (box.GetDiagonal() <= exactAbove)
    {
        return box.GetDiagonal();
    }
    const Vector sum = box.low + box.high;
    return GetDiameter(std::move(points), {sum.x / 2, sum.y / 2, sum.z / 2});
}

} // namespace ns3::mccr
