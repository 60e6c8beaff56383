// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-unit.h"

#include "../../problem/mccr-decibels.h"

#include <map>

namespace ns3::mccr
{

namespace
{

using Units = std::map<std::string, Unit>;

constexpr Unit DBM{1, false, true};

constexpr Unit
Milliwatts(double count)
{
    return {count, true, true};
}

Units
Unite(Units some, const Units& others)
{
    some.insert(others.begin(), others.end());
    return some;
}

const Units&
GetUnits(Quantity quantity)
{
    // Files often have dB for dBm, and the reverse.
    static const Units ratios{{"db", {}}, {"dbm", DBM}, {"lin", LINEAR}, {"linear", LINEAR}};
    static const Units powers{{"db", {}},
                              {"dbm", DBM},
                              {"dbw", {1, false, true, 30}},
                              {"w", Milliwatts(1e3)},
                              {"watt", Milliwatts(1e3)},
                              {"watts", Milliwatts(1e3)},
                              {"mw", Milliwatts(1)},
                              {"milliwatt", Milliwatts(1)},
                              {"milliwatts", Milliwatts(1)},
                              {"uw", Milliwatts(1e-3)},
                              {"nw", Milliwatts(1e-6)},
                              {"pw", Milliwatts(1e-9)}};
    static const std::map<Quantity, Units> units{
        {Quantity::NAME, {}},
        {Quantity::NUMBER, {}},
        {Quantity::METRES,
         {{"m", {1}},
          {"meter", {1}},
          {"meters", {1}},
          {"metre", {1}},
          {"metres", {1}},
          {"mmsl", {1}},
          {"mamsl", {1}},
          {"masl", {1}},
          {"km", {1e3}},
          {"cm", {1e-2}},
          {"mm", {1e-3}},
          {"ft", {0.3048}},
          {"feet", {0.3048}}}},
        {Quantity::DEGREES,
         {{"deg", {1}}, {"degree", {1}}, {"degrees", {1}}, {"dd", {1}}, {"wgs84", {1}}}},
        // "kb" and "kB" are left out: lower case cannot tell them apart, nor can many writers.
        {Quantity::BITS,
         {{"bit", {1}},
          {"bits", {1}},
          {"kbit", {1e3}},
          {"kbits", {1e3}},
          {"mbit", {1e6}},
          {"mbits", {1e6}},
          {"gbit", {1e9}},
          {"byte", {8}},
          {"bytes", {8}}}},
        {Quantity::BIT_RATE,
         {{"bps", {1}},
          {"bits", {1}},
          {"kbps", {1e3}},
          {"kbits", {1e3}},
          {"mbps", {1e6}},
          {"mbits", {1e6}},
          {"gbps", {1e9}},
          {"gbits", {1e9}},
          {"bs", {1}},
          {"kbs", {1e3}},
          {"mbs", {1e6}},
          {"gbs", {1e9}},
          {"kbit", {1e3}},
          {"mbit", {1e6}},
          {"kbitsec", {1e3}},
          {"mbitsec", {1e6}}}},
        {Quantity::RATIO, ratios},
        {Quantity::POWER, powers},
        {Quantity::THRESHOLD, Unite(ratios, powers)},
        {Quantity::SECONDS,
         {{"s", {1}}, {"sec", {1}}, {"seconds", {1}}, {"ms", {1e-3}}, {"us", {1e-6}}}},
    };
    return units.at(quantity);
}

} // namespace

bool
IsInDecibels(Quantity quantity)
{
    return quantity == Quantity::RATIO || quantity == Quantity::POWER ||
           quantity == Quantity::THRESHOLD;
}

double
Unit::Convert(double value) const
{
    return (isLinear ? ToDb(value * scale) : value * scale) + offset;
}

std::string
Simplify(const std::string& heading)
{
    std::string simple;
    for (std::size_t at = 0; at < heading.size(); ++at)
    {
        const char c = heading[at];
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))
        {
            simple += c;
        }
        else if (c >= 'A' && c <= 'Z')
        {
            simple += static_cast<char>(c - 'A' + 'a');
        }
        else if (heading.compare(at, 2, "\u00b5") == 0 || heading.compare(at, 2, "\u03bc") == 0)
        {
            simple += 'u';
        }
    }
    return simple;
}

bool
MeansBytes(const std::string& text)
{
    const std::size_t bps = text.find("Bps");
    return text.find("B/s") != std::string::npos ||
           (bps != std::string::npos && bps > 0 && text[bps - 1] != ' ' && text[bps - 1] != '_');
}

std::optional<Unit>
FindUnit(Quantity quantity, const std::string& name)
{
    const Units& units = GetUnits(quantity);
    const auto known = units.find(Simplify(name));
    return known == units.end() || MeansBytes(name) ? std::nullopt : std::optional(known->second);
}

std::string
ListUnits(Quantity quantity)
{
    std::string names;
    for (const auto& unit : GetUnits(quantity))
    {
        names += (names.empty() ? "" : " ") + unit.first;
    }
    return names;
}

} // namespace ns3::mccr
