// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-text.h"

#include <array>
#include <charconv>
#include <cmath>
#include <iomanip>

namespace ns3::mccr
{

std::string
FormatSeconds(double seconds)
{
    if (seconds >= 9999)
    {
        return Join(std::setprecision(7), seconds, " s");
    }
    return seconds >= 1 ? Join(std::setprecision(4), seconds, " s") : FormatQuantity(seconds, "s");
}

std::string
FormatQuantity(double value, const std::string& unit)
{
    const std::array prefixes{"n", "u", "m", "", "k", "M", "G", "T"};
    std::size_t prefix = 3;
    while (std::abs(value) >= 1000 && prefix + 1 < prefixes.size())
    {
        value /= 1000;
        ++prefix;
    }
    while (value != 0 && std::abs(value) < 1 && prefix > 0)
    {
        value *= 1000;
        --prefix;
    }
    return Join(std::setprecision(4), value, ' ', prefixes[prefix], unit);
}

std::string
FormatPercent(double fraction)
{
    if (fraction >= 9.99)
    {
        return Join(std::fixed, std::setprecision(0), 100 * fraction, '%');
    }
    return Join(std::setprecision(3), std::abs(fraction) < 1e-11 ? 0 : 100 * fraction, '%');
}

std::string
FormatExactly(double value)
{
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

} // namespace ns3::mccr
