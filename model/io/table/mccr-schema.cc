// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-schema.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-number.h"
#include "../text/mccr-text-file.h"

#include <algorithm>
#include <set>

namespace ns3::mccr
{

namespace
{

/// The fraction of lost packets and an antenna's gain have the names of path losses and gains.
bool
IsOtherQuantity(const Schema::Field& field, const std::string& heading, const std::string& unit)
{
    static const std::set<std::string> others{"dbi", "dbd", "pct", "percent", "ratio", "packets"};
    return IsInDecibels(field.quantity) &&
           (heading.find('%') != std::string::npos || others.count(unit) != 0);
}

/// For headings such as "Required SNR at 10% PER (dB)" and "20 MHz, long GI (Mbit/s)".
std::optional<Naming>
RecogniseByKeyword(const Schema::Field& field, const std::string& heading)
{
    const std::string simple = Simplify(heading);
    auto has = [&](const std::string& word) { return simple.find(word) != std::string::npos; };
    const auto keyword = std::find_if(field.keywords.begin(), field.keywords.end(), has);
    if (keyword == field.keywords.end() ||
        (IsInDecibels(field.quantity) && (has("margin") || has("max"))))
    {
        return std::nullopt;
    }
    const std::size_t rank = field.aliases.size() + (keyword - field.keywords.begin());
    for (std::size_t at = 0; at != std::string::npos; at = heading.find_first_of(" _([,", at + 1))
    {
        const std::string unit = heading.substr(at, heading.find_first_of(")]", at) - at);
        const bool isRate =
            unit.find('/') != std::string::npos || Simplify(unit).find("ps") != std::string::npos;
        if (const auto known = FindUnit(field.quantity, unit);
            known && (isRate || field.quantity != Quantity::BIT_RATE))
        {
            return Naming{rank, known, true};
        }
    }
    const bool mayBeOther =
        heading.find_first_of("([") != std::string::npos || simple.find("lin") != std::string::npos;
    return IsInDecibels(field.quantity) && !mayBeOther ? std::optional(Naming{rank, Unit()})
                                                       : std::nullopt;
}

/// "x (m)" falls apart where blanks delimit.
std::vector<std::string>
JoinUnits(const std::vector<std::string>& cells)
{
    std::vector<std::string> headings;
    for (const auto& cell : cells)
    {
        if (!headings.empty() && !cell.empty() && (cell[0] == '(' || cell[0] == '['))
        {
            headings.back() += " " + cell;
        }
        else
        {
            headings.push_back(cell);
        }
    }
    return headings;
}

void
Bind(const Schema::Field& field, const std::vector<std::string>& headings, HeaderMatch& match)
{
    std::vector<std::pair<Naming, std::size_t>> found;
    for (std::size_t cell = 0; cell < headings.size(); ++cell)
    {
        // Under the wrong delimiter a whole line is one cell, with the keywords of every field.
        const bool isTaken = std::any_of(match.bindings.begin(),
                                         match.bindings.end(),
                                         [&](auto& b) { return b.cell == cell; });
        if (const auto naming = Recognise(field, headings[cell]); naming && !isTaken)
        {
            found.emplace_back(*naming, cell);
        }
    }
    if (found.empty())
    {
        return;
    }
    std::stable_sort(found.begin(), found.end(), [](auto& a, auto& b) {
        return a.first.rank < b.first.rank;
    });
    // Beside "Mbit/s", a bare "Rate" is that of the code.
    if (field.quantity == Quantity::BIT_RATE && found.size() > 1 && !found[0].first.hasUnit &&
        found[1].first.hasUnit)
    {
        found.erase(found.begin());
    }
    const auto& [naming, cell] = found.front();
    // A node may have several names, but two columns of numbers would disagree.
    const bool isAlias = found.size() > 1 && found[1].first.rank < field.aliases.size();
    std::string doubt;
    if (found.size() > 1 && found[1].first.unit &&
        ((field.quantity != Quantity::NAME && isAlias) || found[1].first.rank == naming.rank))
    {
        doubt = Join("both ",
                     Quote(headings[cell]),
                     " and ",
                     Quote(headings[found[1].second]),
                     " could be the column ",
                     field.key,
                     "; remove or rename one");
        match.fault = field.isIncidental ? match.fault : doubt;
    }
    if (!naming.unit && field.isIncidental)
    {
        return;
    }
    if (!naming.unit)
    {
        match.fault = Join("the unit of ",
                           Quote(headings[cell]),
                           " is not one of ",
                           ListUnits(field.quantity));
    }
    match.bindings.push_back({&field, cell, naming.unit.value_or(Unit()), naming.hasUnit, doubt});
}

} // namespace

std::optional<Naming>
Recognise(const Schema::Field& field, const std::string& heading)
{
    const std::string simple = Simplify(heading);
    const std::string stem = Simplify(heading.substr(0, heading.find_first_of("([")));
    std::optional<Naming> unknownUnit;
    for (std::size_t rank = 0; rank < field.aliases.size(); ++rank)
    {
        const std::string& alias = field.aliases[rank];
        if (simple.compare(0, alias.size(), alias) != 0)
        {
            continue;
        }
        const std::string unit = simple.substr(alias.size());
        if (IsOtherQuantity(field, heading, unit))
        {
            continue;
        }
        if (unit.empty() || (field.quantity == Quantity::NAME && stem == alias))
        {
            return Naming{rank, Unit()};
        }
        if (const auto known = FindUnit(field.quantity, unit); known && !MeansBytes(heading))
        {
            return Naming{rank, known, true};
        }
        // Ignoring "demand_kB" would silently give every link the default.
        if (stem == alias || alias == "demand" || alias == "rate")
        {
            unknownUnit = Naming{SIZE_MAX, std::nullopt};
        }
    }
    const auto byKeyword = RecogniseByKeyword(field, heading);
    return byKeyword ? byKeyword : unknownUnit;
}

HeaderMatch
MatchHeader(const Schema& schema, const std::vector<std::string>& cells)
{
    HeaderMatch match;
    const auto headings = JoinUnits(cells);
    match.headings = headings;
    match.width = headings.size();
    for (const auto& field : schema.fields)
    {
        Bind(field, headings, match);
    }
    auto has = [&](const std::string& key) {
        return std::any_of(match.bindings.begin(), match.bindings.end(), [&](auto& b) {
            return b.field->key == key;
        });
    };
    match.isComplete = std::any_of(schema.required.begin(), schema.required.end(), [&](auto& keys) {
        return std::all_of(keys.begin(), keys.end(), has);
    });
    for (std::size_t cell = 0; cell < headings.size(); ++cell)
    {
        if (std::any_of(match.bindings.begin(), match.bindings.end(), [&](auto& b) {
                return b.cell == cell;
            }))
        {
            continue;
        }
        // Names go by more headings than can be listed, but they come first.
        if (cell == 0 && schema.fields.front().key == "name" && !has("name"))
        {
            match.bindings.push_back({&schema.fields.front(), 0});
        }
        else
        {
            match.ignored.push_back(headings[cell]);
        }
    }
    return match;
}

std::vector<Binding>
BindInOrder(const Schema& schema, const Schema::Keys& keys)
{
    std::vector<Binding> bindings;
    for (const auto& key : keys)
    {
        const auto field = std::find_if(schema.fields.begin(), schema.fields.end(), [&](auto& f) {
            return f.key == key;
        });
        bindings.push_back({&*field, bindings.size()});
    }
    return bindings;
}

std::optional<std::vector<Binding>>
MatchLayout(const Schema& schema, const std::vector<std::string>& cells)
{
    const auto layout = std::find_if(schema.layouts.begin(), schema.layouts.end(), [&](auto& keys) {
        return keys.size() == cells.size();
    });
    if (layout == schema.layouts.end())
    {
        return std::nullopt;
    }
    auto bindings = BindInOrder(schema, *layout);
    for (const auto& binding : bindings)
    {
        if (binding.field->quantity != Quantity::NAME &&
            !ReadNumber(cells[binding.cell]).IsNumber())
        {
            return std::nullopt;
        }
    }
    return bindings;
}

} // namespace ns3::mccr
