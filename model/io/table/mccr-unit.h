// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_UNIT_H
#define MCCR_UNIT_H

#include <optional>
#include <string>

namespace ns3::mccr
{

/// What a column holds, which decides the units that its heading may name.
enum class Quantity
{
    NAME,
    NUMBER,
    METRES,
    DEGREES,
    BITS,
    BIT_RATE,
    RATIO,     //!< Of two powers, read as dB
    POWER,     //!< Read as dBm
    THRESHOLD, //!< Either of those two
    SECONDS,
};

/// Whether we read it in dB or dBm.
bool IsInDecibels(Quantity quantity);

/// How a number in a file becomes one in our unit.
struct Unit
{
    double scale{1};      //!< The factor to our unit, or to mW for a linear power
    bool isLinear{false}; //!< Whether decibels are then taken of it
    bool isPower{false};  //!< Whether it is one of power, such as dBm or W
    double offset{0};     //!< Added at the end

    /// A linear 0 gives minus infinity, and a negative linear value NaN.
    double Convert(double value) const;
};

/// The unit of a ratio that is not in dB.
inline constexpr Unit LINEAR{1, true};

/// In lower case, with only its letters and digits. The prefix micro becomes "u".
std::string Simplify(const std::string& heading);

/// "kBps" and "MB/s" are bytes, but "Rate Bps" is only title case.
bool MeansBytes(const std::string& text);

/// The unit of this name, if the quantity has one.
std::optional<Unit> FindUnit(Quantity quantity, const std::string& name);

/// The names of a quantity's units, with blanks between them.
std::string ListUnits(Quantity quantity);

} // namespace ns3::mccr

#endif // MCCR_UNIT_H
