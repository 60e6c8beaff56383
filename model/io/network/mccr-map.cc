// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-map.h"

#include "../table/mccr-dressed-number.h"
#include "../table/mccr-records.h"
#include "../text/mccr-number.h"
#include "../text/mccr-tally.h"
#include "../text/mccr-xml.h"
#include "mccr-formats.h"
#include "mccr-geojson.h"
#include "mccr-xml-maps.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace ns3::mccr
{

namespace
{

/// A name longer than this is a description.
constexpr std::size_t MAX_NAME_BYTES = 256;

/// The keys that stand for one column of a table of positions, the best first.
class Column
{
  public:
    Column(Schema::Field field, const std::set<std::string>& keys)
        : m_field(std::move(field))
    {
        for (const auto& heading : keys)
        {
            if (const auto naming = Recognise(m_field, heading))
            {
                m_keys.emplace(naming->rank, std::pair(heading, naming->unit));
            }
        }
    }

    /// The first value that the point has, on one line; or empty.
    std::string GetText(const MapPoint& point) const
    {
        for (const auto& [rank, key] : m_keys)
        {
            const auto value = point.properties->find(key.first);
            if (value != point.properties->end() && value->second.size() <= MAX_NAME_BYTES &&
                !Trim(value->second).empty())
            {
                std::string text(Trim(value->second));
                std::replace(text.begin(), text.end(), '\n', ' ');
                return text;
            }
        }
        return "";
    }

    /// Under the best key alone, as two might disagree. NaN if it is there, but not a number.
    std::optional<double> GetNumber(const MapPoint& point) const
    {
        const auto value = point.properties->find(GetKey());
        if (m_keys.empty() || value == point.properties->end() ||
            MeansNothing(std::string(Trim(value->second))))
        {
            return std::nullopt;
        }
        const std::string text(Trim(value->second));
        const auto plain = ReadNumber(text);
        const Unit ofKey = m_keys.begin()->second.second.value_or(Unit{NAN});
        const auto [readings, unit] =
            plain.IsNumber() ? std::pair(plain, ofKey) : ReadDressedNumber(m_field, text, ofKey);
        const bool isDoubtful = readings.IsAmbiguous() && text.find(',') != std::string::npos;
        return isDoubtful
                   ? NAN
                   : unit.Convert(readings.withPoint.value_or(readings.withComma.value_or(NAN)));
    }

    std::string GetKey() const
    {
        return m_keys.empty() ? "" : m_keys.begin()->second.first;
    }

  private:
    Schema::Field m_field;
    std::multimap<std::size_t, std::pair<std::string, std::optional<Unit>>> m_keys;
};

std::set<std::string>
ListKeys(const std::vector<MapPoint>& points)
{
    std::set<std::string> keys;
    const Properties* previous = nullptr;
    for (const auto& point : points)
    {
        if (std::exchange(previous, point.properties.get()) != point.properties.get())
        {
            for (const auto& property : *point.properties)
            {
                keys.insert(property.first);
            }
        }
    }
    return keys;
}

/// A map's names are labels, which may be missing or repeat.
void
MakeNamesUnique(std::vector<MapNode>& nodes,
                const std::string& file,
                std::vector<std::string>& notes)
{
    std::map<std::string, std::size_t> uses;
    for (const auto& node : nodes)
    {
        uses.emplace(node.name, 0);
    }
    Tally renamed;
    for (std::size_t i = 0; i < nodes.size(); ++i)
    {
        std::string& name = nodes[i].name;
        if (!name.empty() && ++uses[name] == 1)
        {
            continue;
        }
        const bool isRepeat = !name.empty();
        name = isRepeat ? Join(name, " (", uses[name], ")") : std::to_string(i + 1);
        while (!uses.emplace(name, 1).second)
        {
            name += "'";
        }
        if (isRepeat)
        {
            renamed.Add(Quote(name));
        }
    }
    renamed.Note(notes, file, " numbered, as an earlier point has the same name");
}

} // namespace

std::optional<std::vector<MapNode>>
ReadMap(const TextFile& file, std::vector<std::string>& notes)
{
    const auto points = LooksLikeXml(file) ? ReadXmlMap(file, notes) : ReadGeoJson(file, notes);
    if (!points)
    {
        return std::nullopt;
    }
    if (points->empty())
    {
        throw Error(file.name + ": the map has no points");
    }
    const auto keys = ListKeys(*points);
    Schema::Field names = GetPositionSchema().fields[0];
    names.aliases.insert(names.aliases.end(), {"title", "ref"});
    const Column name(names, keys);
    const Column demand(GetPositionSchema().fields[1], keys);
    // On a map, "height" is more likely that of a mast.
    const Column height(
        {"z", Quantity::METRES, {"z", "ele", "elev", "elevation", "altitude", "alt", "height"}},
        keys);
    std::vector<MapNode> nodes;
    bool usesHeights = false;
    Tally unread;
    for (const auto& point : *points)
    {
        nodes.push_back(
            {name.GetText(point), point.place, point.position, demand.GetNumber(point)});
        if (const double bits = nodes.back().demand.value_or(0); !(bits >= 0) || std::isinf(bits))
        {
            throw Error(Join(
                point.place,
                ": ",
                Quote(demand.GetKey()),
                " is not a demand of 0 or more in a known unit; mend it, or rename the property"));
        }
        const auto metres = std::abs(point.position.z) > 0 ? std::nullopt : height.GetNumber(point);
        if (metres && std::isfinite(*metres))
        {
            nodes.back().position.z = *metres;
            usesHeights = true;
        }
        else if (metres)
        {
            unread.Add(Quote(point.properties->at(height.GetKey())));
        }
    }
    unread.Note(notes, file.name, " not understood as heights, and not used");
    for (const auto& [key, what] :
         {std::pair(demand.GetKey(), "demands"), {usesHeights ? height.GetKey() : "", "heights"}})
    {
        if (!key.empty())
        {
            notes.push_back(Join(file.name, ": the property ", Quote(key), " gives the ", what));
        }
    }
    MakeNamesUnique(nodes, file.name, notes);
    return nodes;
}

} // namespace ns3::mccr
