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
    bool areCounts{true}; //!< All its numbers are whole, and none is negative
    std::string doubt;    //!< Of the first cell that is spelled like a coordinate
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
        if (column.doubt.empty() && cell.find_first_of(".,-") != std::string::npos)
        {
            column.doubt = table.GetPlace() + ": " + Quote(cell) +
                           " could be a name or a coordinate; name the columns in a header";
        }
    }
    table.Restart();
    return column;
}

/// Unnamed columns of pandas are headed 0, 1 and so on, which would pass for a node.
void
RefuseNumberedHeader(Table& table)
{
    table.Next();
    const std::string cells =
        table.GetCell("name") + table.GetCell("x") + table.GetCell("y") + table.GetCell("z");
    const std::string place = table.GetPlace();
    if ((cells == "01" || cells == "012") && table.Next() &&
        table.GetCell("x").find('.') != std::string::npos)
    {
        throw Error(
            place +
            ": this looks like a header that only numbers the columns; name them x, y and so on");
    }
    table.Restart();
}

} // namespace

Schema::Keys
ChoosePositionColumns(Table& table, const std::string& sink, bool needsNames)
{
    RefuseNumberedHeader(table);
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
    const bool hasRepeats = first.numbers.size() < first.rows;
    const bool areNames = first.areCounts && !hasRepeats &&
                          (areSerial || (mayBeNames && (first.hasSink || needsNames)));
    if (mayBeX && !areNames)
    {
        // Serial numbers that repeat may be a grid, or the same nodes at several times.
        if (!areSerial && (!mayBeNames || hasRepeats))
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
