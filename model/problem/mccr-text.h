// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TEXT_H
#define MCCR_TEXT_H

#include <locale>
#include <sstream>
#include <string>

namespace ns3::mccr
{

/// The parts as a stream would print them in the classic locale, whatever the process's is.
template <typename... Parts>
std::string
Join(const Parts&... parts)
{
    std::ostringstream text;
    text.imbue(std::locale::classic());
    (text << ... << parts);
    return text.str();
}

/// Four significant digits in s, ms, us or ns.
std::string FormatSeconds(double seconds);

/// Four significant digits with a decimal prefix, such as "1.5 Mbit".
std::string FormatQuantity(double value, const std::string& unit);

/// A fraction as a percentage with three significant digits.
std::string FormatPercent(double fraction);

/// The shortest text that reads back as the same double.
std::string FormatExactly(double value);

} // namespace ns3::mccr

#endif // MCCR_TEXT_H
