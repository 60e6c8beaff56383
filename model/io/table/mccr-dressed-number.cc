// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-dressed-number.h"

#include "mccr-records.h"

#include <boost/algorithm/string/predicate.hpp>
#include <regex>

namespace ns3::mccr
{

namespace
{

/// Degrees with minutes, seconds or a point of the compass.
std::optional<double>
ParseDegrees(std::string cell, bool isLatitude)
{
    static const std::regex form(
        R"((-|[NSEW])? ?([\d.]+) ?(?:°|º)? ?(?:([\d.]+) ?(?:'|′|’) ?(?:([\d.]+) ?(?:"|″|”|''))?)? ?([NSEW])?)");
    std::replace(cell.begin(), cell.end(), ',', '.');
    std::smatch match;
    if (cell.size() > 40 || !std::regex_match(cell, match, form) ||
        (match[1].matched && match[5].matched))
    {
        return std::nullopt;
    }
    const bool hasMinutes = match[3].matched;
    const auto degrees = ParseNumber(match.str(2));
    const auto minutes = hasMinutes ? ParseNumber(match.str(3)) : 0;
    const auto seconds = match[4].matched ? ParseNumber(match.str(4)) : 0;
    const std::string side = match.str(1) + match.str(5);
    if (!degrees || !minutes || !seconds || *minutes >= 60 || *seconds >= 60 ||
        (hasMinutes && match[2].second == match[3].first) ||
        side.find_first_of(isLatitude ? "EW" : "NS") != std::string::npos)
    {
        return std::nullopt;
    }
    return (side.find_first_of("-SW") == std::string::npos ? 1 : -1) *
           (*degrees + *minutes / 60 + *seconds / 3600);
}

} // namespace

std::pair<Readings, Unit>
ReadDressedNumber(const Schema::Field& field, std::string cell, const Unit& unit)
{
    if (field.quantity == Quantity::DEGREES)
    {
        return {{ParseDegrees(cell, boost::ends_with(field.key, "lat")), std::nullopt}, unit};
    }
    // A threshold is a bound anyway, and a rate is rounded. A reading of "< -100" is no value.
    const bool isOfSheet = field.quantity == Quantity::BIT_RATE || field.key == "sinr_db" ||
                           field.key == "sensitivity_dbm";
    for (std::string_view sign : {"~", "≈", "≥", "≤", ">=", "<=", ">", "<"})
    {
        cell = isOfSheet && boost::starts_with(cell, sign)
                   ? std::string(Trim(cell.substr(sign.size())))
                   : cell;
    }
    const std::size_t end = cell.find_last_of("0123456789") + 1;
    const auto own = FindUnit(field.quantity, cell.substr(end));
    return {ReadNumber(own ? cell.substr(0, end) : cell), own.value_or(unit)};
}

} // namespace ns3::mccr
