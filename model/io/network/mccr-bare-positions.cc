// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-bare-positions.h"

#include "../text/mccr-number.h"

#include "ns3/mccr-error.h"

#include <cmath>
#include <set>

namespace ns3::mccr
{

namespace
{

/// What the first column looks like.
struct FirstColumn
{
    std::size_t rows{0};
    std::set<double> numbers;
    bool hasText{false};
    bool hasSink{false};
    bool areCounts{true};    //!< All its numbers are whole, and none is negative
    bool nextIsFiner{false}; //!< The second column has fractions
    std::string doubt;       //!< Of the first cell that is spelled like a coordinate
};

FirstColumn
Survey(Table& table, const std::string& sink)
{
    FirstColumn column;
    while (table.Next())
    {
        ++column.rows;
        const std::string& cell = table.GetText("name");
        const Readings readings = ReadNumber(cell);
        column.hasSink |= cell == sink;
        column.hasText |= !readings.IsNumber();
        if (!readings.IsNumber())
        {
            continue;
        }
        const double number = readings.withPoint.value_or(readings.withComma.value_or(0));
        column.numbers.insert(number);
        column.areCounts &= number >= 0 && number == std::floor(number) && !readings.IsAmbiguous();
        column.nextIsFiner |= table.GetCell("x").find_first_of(".,") != std::string::npos;
        if (column.doubt.empty() && cell.find_first_of(".,-") != std::string::npos)
        {
            column.doubt = table.GetPlace() + ": " + Quote(cell) +
                           " could be a name or a coordinate; name the columns in a header";
        }
    }
    table.Restart();
    return column;
}

} // namespace

Schema::Keys
ChoosePositionColumns(Table& table, const std::string& sink, bool needsNames)
{
    if (!table.Has("name"))
    {
        return {};
    }
    const FirstColumn first = Survey(table, sink);
    const bool mayBeX = !table.Has("z") && !first.hasText;
    // Nodes are numbered one after another, though a few may be missing.
    const bool areSerial = mayBeX && first.areCounts &&
                           *first.numbers.rbegin() - *first.numbers.begin() <
                               2 * static_cast<double>(first.numbers.size());
    const bool mayBeNames = first.doubt.empty() && first.areCounts;
    const bool areNames =
        mayBeNames && (areSerial || first.nextIsFiner || first.hasSink || needsNames);
    if (mayBeX && !areSerial && !areNames)
    {
        if (!mayBeNames || first.numbers.size() < first.rows)
        {
            return {"x", "y", "z"};
        }
        throw Error(table.GetFile() +
                    ": its three columns could be x, y, z or name, x, y; name them in a header");
    }
    if (!first.doubt.empty())
    {
        throw Error(first.doubt);
    }
    return {};
}

} // namespace ns3::mccr
