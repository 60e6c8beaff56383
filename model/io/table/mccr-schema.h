// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SCHEMA_H
#define MCCR_SCHEMA_H

#include "mccr-unit.h"

#include <vector>

namespace ns3::mccr
{

/// The columns that one kind of table can have.
struct Schema
{
    struct Field
    {
        std::string key;
        Quantity quantity;
        std::vector<std::string> aliases;    //!< In lower case without punctuation, the best first
        std::vector<std::string> keywords{}; //!< If no alias fits, a heading need only contain one
        bool isIncidental{false};            //!< Never a reason to refuse a header or a row
    };

    using Keys = std::vector<std::string>;

    std::vector<Field> fields;
    std::vector<Keys> required; //!< A header must name all of one of these
    std::vector<Keys> layouts;  //!< The columns of a file without a header, by their number
};

/// Where a field stands in a table.
struct Binding
{
    const Schema::Field* field;
    std::size_t cell;
    Unit unit{};
    bool hasUnit{false}; //!< Whether the heading names one
    std::string doubt{}; //!< Why an incidental column cannot be relied on
};

/// What a row would mean as a header.
struct HeaderMatch
{
    std::vector<Binding> bindings;
    std::vector<std::string> headings;
    std::vector<std::string> ignored; //!< The other headings
    std::size_t width{0};
    bool isComplete{false}; //!< Whether it has the required columns
    std::string fault;      //!< Why it cannot be used all the same
};

/// How a heading names a field.
struct Naming
{
    std::size_t rank;         //!< Of the alias
    std::optional<Unit> unit; //!< Nothing if it is unknown
    bool hasUnit{false};
};

std::optional<Naming> Recognise(const Schema::Field& field, const std::string& heading);

HeaderMatch MatchHeader(const Schema& schema, const std::vector<std::string>& cells);

/// The bindings of columns that have these keys.
std::vector<Binding> BindInOrder(const Schema& schema, const Schema::Keys& keys);

/// The bindings of the layout that a row of data fits, if any.
std::optional<std::vector<Binding>> MatchLayout(const Schema& schema,
                                                const std::vector<std::string>& cells);

} // namespace ns3::mccr

#endif // MCCR_SCHEMA_H
