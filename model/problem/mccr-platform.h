// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PLATFORM_H
#define MCCR_PLATFORM_H

// All that the problem, the solver and the files take from ns-3: logging, assertions, Vector and a
// random stream. With MCCR_WITHOUT_NS3 defined, they are a plain C++ library.

#include <cstdint>
#include <functional>

#ifndef MCCR_WITHOUT_NS3

#include "ns3/assert.h"
#include "ns3/log.h"
#include "ns3/vector.h"

#else

#include <cassert>
#include <cmath>
#include <iostream>

#define NS_ASSERT(condition) assert(condition)
#define NS_LOG_COMPONENT_DEFINE(name) static_assert(sizeof(name) > 1)
// A message is compiled, so that what it names counts as used, but never printed.
// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define NS_LOG_INFO(message) static_cast<void>(false && std::clog << message)
#define NS_LOG_DEBUG(message) NS_LOG_INFO(message)

namespace ns3::mccr
{

/**
 * @ingroup mccr-files
 * A position in metres, with as much of ns-3's Vector as we use.
 */
struct Vector
{
    Vector() = default;

    Vector(double east, double north, double up)
        : x(east),
          y(north),
          z(up)
    {
    }

    double x{0};
    double y{0};
    double z{0};
};

inline Vector
operator+(const Vector& a, const Vector& b)
{
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

inline Vector
operator-(const Vector& a, const Vector& b)
{
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

inline double
CalculateDistance(const Vector& a, const Vector& b)
{
    const Vector d = b - a;
    return std::sqrt(d.x * d.x + d.y * d.y + d.z * d.z);
}

inline std::ostream&
operator<<(std::ostream& os, const Vector& v)
{
    return os << v.x << ':' << v.y << ':' << v.z;
}

} // namespace ns3::mccr

#endif // MCCR_WITHOUT_NS3

namespace ns3::mccr
{

/**
 * For the module's own use: a source of random numbers.
 * @param stream the number of ns-3's stream, or -1 for the next; without ns-3, a seed
 * @return a function that draws uniformly from 0 to below 1
 */
std::function<double()> MakeUniformStream(int64_t stream);

} // namespace ns3::mccr

#endif // MCCR_PLATFORM_H
