// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-projection.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-text-file.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/math/constants/constants.hpp>
#include <cmath>

namespace ns3::mccr
{

namespace
{

constexpr double MAX_RADIUS = 250e3;
constexpr double DEGREE = boost::math::double_constants::degree;
/// Of the ellipsoid of WGS 84, in metres.
constexpr double EQUATORIAL_RADIUS = 6378137;
constexpr double ECCENTRICITY = 0.0818191908426215;

double
Dot(const Vector& a, const Vector& b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

Vector
ToEarthCentred(double latitude, double longitude)
{
    const double sine = std::sin(latitude * DEGREE);
    const double cosine = std::cos(latitude * DEGREE);
    const double squared = ECCENTRICITY * ECCENTRICITY;
    const double radius = EQUATORIAL_RADIUS / std::sqrt(1 - squared * (sine * sine));
    return {radius * cosine * std::cos(longitude * DEGREE),
            radius * cosine * std::sin(longitude * DEGREE),
            (1 - squared) * radius * sine};
}

} // namespace

bool
IsOnEarth(const Vector& position)
{
    return std::abs(position.x) <= 90 && position.y >= -180 && position.y <= 360;
}

void
ProjectToMetres(std::vector<Site>& sites, const std::string& file)
{
    // Averaging the normals, and not the degrees, also works across the date line.
    Vector up;
    for (const auto& [name, p] : sites)
    {
        up = up + Vector(std::cos(p.x * DEGREE) * std::cos(p.y * DEGREE),
                         std::cos(p.x * DEGREE) * std::sin(p.y * DEGREE),
                         std::sin(p.x * DEGREE));
    }
    const double latitude = std::atan2(up.z, std::hypot(up.x, up.y));
    const double longitude = std::atan2(up.y, up.x);
    const Vector centre = ToEarthCentred(latitude / DEGREE, longitude / DEGREE);
    const Vector east(-std::sin(longitude), std::cos(longitude), 0);
    const Vector north(-std::sin(latitude) * std::cos(longitude),
                       -std::sin(latitude) * std::sin(longitude),
                       std::cos(latitude));
    auto getDistance = [&](const Site& site) {
        return CalculateDistance(ToEarthCentred(site.position.x, site.position.y), centre);
    };
    const Site& farthest = *std::max_element(sites.begin(), sites.end(), [&](auto& a, auto& b) {
        return getDistance(a) < getDistance(b);
    });
    if (getDistance(farthest) > MAX_RADIUS)
    {
        throw Error(Join(file,
                         ": node ",
                         Quote(farthest.name),
                         ", at latitude ",
                         farthest.position.x,
                         " and longitude ",
                         farthest.position.y,
                         ", is ",
                         std::round(getDistance(farthest) / 1e3),
                         " km from the centre, and a flat map holds only ",
                         MAX_RADIUS / 1e3,
                         " km"));
    }
    for (auto& [name, position] : sites)
    {
        const Vector offset = ToEarthCentred(position.x, position.y) - centre;
        position = {Dot(offset, east), Dot(offset, north), position.z};
    }
}

} // namespace ns3::mccr
