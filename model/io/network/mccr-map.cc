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

    /// The first value that the feature has, on one line; or empty.
    std::string GetText(const MapFeature& feature) const
    {
        for (const auto& [rank, key] : m_keys)
        {
            const auto value = feature.properties.find(key.first);
            if (value != feature.properties.end() && value->second.size() <= MAX_NAME_BYTES &&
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
    std::optional<double> GetNumber(const MapFeature& feature) const
    {
        const auto value = feature.properties.find(GetKey());
        if (m_keys.empty() || value == feature.properties.end() ||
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

/// Of the features that have lines, or of those that have points.
std::set<std::string>
ListKeys(const std::vector<MapFeature>& features, bool ofLines)
{
    std::set<std::string> keys;
    for (const auto& feature : features)
    {
        if (ofLines ? feature.lines.empty() : feature.points.empty())
        {
            continue;
        }
        for (const auto& property : feature.properties)
        {
            keys.insert(property.first);
        }
    }
    return keys;
}

std::optional<double>
ReadMapDemand(const Column& demand, const MapFeature& feature)
{
    const auto bits = demand.GetNumber(feature);
    if (bits && (!(*bits >= 0) || std::isinf(*bits)))
    {
        throw Error(
            Join(feature.place,
                 ": ",
                 Quote(demand.GetKey()),
                 " is not a demand of 0 or more in a known unit; mend it, or rename the property"));
    }
    return bits;
}

void
NoteProperty(const std::string& file,
             const Column& column,
             const char* what,
             std::vector<std::string>& notes)
{
    if (!column.GetKey().empty())
    {
        notes.push_back(Join(file, ": the property ", Quote(column.GetKey()), " gives the ", what));
    }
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

std::vector<MapNode>
ReadNodes(const std::vector<MapFeature>& features,
          const std::string& file,
          std::vector<std::string>& notes)
{
    const auto keys = ListKeys(features, false);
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
    for (const auto& feature : features)
    {
        for (const auto& point : feature.points)
        {
            nodes.push_back(
                {name.GetText(feature), feature.place, point, ReadMapDemand(demand, feature)});
            const auto metres = std::abs(point.z) > 0 ? std::nullopt : height.GetNumber(feature);
            if (metres && std::isfinite(*metres))
            {
                nodes.back().position.z = *metres;
                usesHeights = true;
            }
            else if (metres)
            {
                unread.Add(Quote(feature.properties.at(height.GetKey())));
            }
        }
    }
    unread.Note(notes, file, " not understood as heights, and not used");
    NoteProperty(file, demand, "demands", notes);
    if (usesHeights)
    {
        NoteProperty(file, height, "heights", notes);
    }
    MakeNamesUnique(nodes, file, notes);
    return nodes;
}

std::vector<MapLine>
ReadLines(const std::vector<MapFeature>& features,
          const std::string& file,
          std::vector<std::string>& notes)
{
    const auto keys = ListKeys(features, true);
    const auto& fields = GetLinkSchema().fields;
    const Column sender(fields[0], keys);
    const Column receiver(fields[1], keys);
    const Column demand(fields[2], keys);
    std::vector<MapLine> lines;
    for (const auto& feature : features)
    {
        for (const auto& vertices : feature.lines)
        {
            if (vertices.size() < 2)
            {
                throw Error(feature.place + ": a line needs two positions or more");
            }
            lines.push_back({feature.place, vertices, "", "", ReadMapDemand(demand, feature)});
            // A "source" alone is more likely where the map's data came from.
            if (feature.lines.size() == 1 && !sender.GetText(feature).empty() &&
                !receiver.GetText(feature).empty())
            {
                lines.back().sender = sender.GetText(feature);
                lines.back().receiver = receiver.GetText(feature);
            }
        }
    }
    NoteProperty(file, demand, "demands of the lines", notes);
    return lines;
}

} // namespace

std::optional<Map>
ReadMap(const TextFile& file, LayerChoice& layers, bool withLines, std::vector<std::string>& notes)
{
    auto features =
        LooksLikeXml(file) ? ReadXmlMap(file, withLines, notes) : ReadGeoJson(file, withLines);
    if (!features)
    {
        return std::nullopt;
    }
    const std::size_t all = features->size();
    layers.Apply(*features, file.name, notes);
    Tally unused;
    for (const auto& feature : *features)
    {
        if (feature.points.empty() && feature.lines.empty())
        {
            unused.Add(feature.row);
        }
    }
    unused.Note(notes,
                file.name,
                Join(" not used, for want of a point", withLines ? " or a line" : ""));
    Map map{ReadNodes(*features, file.name, notes), ReadLines(*features, file.name, notes)};
    if (withLines ? map.lines.empty() : map.nodes.empty())
    {
        throw Error(Join(file.name,
                         ": the map has no ",
                         withLines ? "lines, and so no links" : "points",
                         features->size() == all ? "" : " in the chosen layers"));
    }
    return map;
}

} // namespace ns3::mccr
