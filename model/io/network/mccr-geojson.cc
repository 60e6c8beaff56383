// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-geojson.h"

#include "../../problem/mccr-text.h"
#include "../table/mccr-json-table.h"
#include "../table/mccr-unit.h"
#include "../text/mccr-json-text.h"
#include "../text/mccr-number.h"

#include "ns3/mccr-error.h"

#include <boost/algorithm/string/predicate.hpp>
#include <cmath>
#include <nlohmann/json.hpp>

namespace ns3::mccr
{

namespace
{

using Json = nlohmann::json;

/// Null if it has none.
const Json&
GetMember(const Json& object, const char* key)
{
    static const Json none;
    return object.contains(key) ? object[key] : none;
}

std::string
ToText(const Json& value)
{
    return value.is_string() ? value.get<std::string>() : (value.is_null() ? "" : value.dump());
}

/// Before RFC 7946 a file could name a projection.
void
RequireDegrees(const Json& document, const std::string& name)
{
    const Json& properties = GetMember(GetMember(document, "crs"), "properties");
    const std::string system =
        ToText(GetMember(properties, properties.contains("name") ? "name" : "code"));
    // WGS 84, and the datums of Europe, North America and Australia that are within metres of it.
    const auto known = {"CRS84", "CRS83", "4326", "4979", "4258", "4269", "4283", "7844"};
    if (!system.empty() && std::none_of(known.begin(), known.end(), [&](auto* code) {
            return boost::iends_with(system, code);
        }))
    {
        throw Error(Join(name,
                         ": its coordinates are in ",
                         Quote(system),
                         "; export it in WGS 84 (EPSG:4326)"));
    }
}

Vector
ReadPosition(const Json& coordinates, const std::string& place)
{
    if (!coordinates.is_array() || coordinates.size() < 2)
    {
        throw Error(place + ": a point's coordinates must be a list of longitude and latitude");
    }
    auto get = [&](std::size_t i) {
        const auto number = ParseNumber(ToText(coordinates[i]));
        if (!number)
        {
            throw Error(
                Join(place, ": the coordinate ", Quote(coordinates[i].dump()), " is not a number"));
        }
        return *number;
    };
    return {get(1), get(0), coordinates.size() > 2 && !coordinates[2].is_null() ? get(2) : NAN};
}

std::vector<Vector>
ReadPositions(const Json& list, const std::string& place)
{
    std::vector<Vector> positions;
    for (const auto& coordinates : list)
    {
        positions.push_back(ReadPosition(coordinates, place));
    }
    return positions;
}

/// Adds a geometry's points and lines to a feature.
void
Collect(const Json& geometry, bool withLines, MapFeature& feature)
{
    std::vector<const Json*> parts{&geometry};
    for (std::size_t i = 0; i < parts.size(); ++i)
    {
        const Json& type = GetMember(*parts[i], "type");
        const Json& coordinates = GetMember(*parts[i], "coordinates");
        if (type == "Point" && !coordinates.empty())
        {
            feature.points.push_back(ReadPosition(coordinates, feature.place));
        }
        else if (type == "MultiPoint")
        {
            const auto points = ReadPositions(coordinates, feature.place);
            feature.points.insert(feature.points.end(), points.begin(), points.end());
        }
        else if (type == "LineString" && withLines)
        {
            feature.lines.push_back(ReadPositions(coordinates, feature.place));
        }
        else if (type == "MultiLineString" && withLines)
        {
            for (const auto& line : coordinates)
            {
                feature.lines.push_back(ReadPositions(line, feature.place));
            }
        }
        for (const auto& part : GetMember(*parts[i], "geometries"))
        {
            parts.push_back(&part);
        }
    }
}

Properties
ReadProperties(const Json& feature)
{
    Properties properties;
    const Json& listed = GetMember(feature, "properties");
    for (auto item = listed.begin(); listed.is_object() && item != listed.end(); ++item)
    {
        properties.emplace(item.key(), ToText(*item));
    }
    if (feature.contains("id"))
    {
        properties.emplace("id", ToText(feature["id"]));
    }
    return properties;
}

} // namespace

std::optional<std::vector<MapFeature>>
ReadGeoJson(const TextFile& file, bool withLines)
{
    if (!LooksLikeJson(file) || !(boost::contains(file.text, "\"coordinates\"") ||
                                  boost::contains(file.text, "\"FeatureCollection\"")))
    {
        return std::nullopt;
    }
    Json document = ParseJson(file);
    RequireDegrees(document, file.name);
    const Json& first = document.is_array() && !document.empty() ? document[0] : document;
    const Json& type = GetMember(first, "type");
    Json features;
    if (document.contains("features") && type == "FeatureCollection")
    {
        features = std::move(document["features"]);
    }
    else if ((type == "Feature" && first.contains("geometry")) ||
             (!document.is_array() &&
              (type == "MultiPoint" || type == "GeometryCollection" || type == "Point" ||
               type == "LineString" || type == "MultiLineString")))
    {
        features = document.is_array() ? std::move(document) : Json::array({std::move(document)});
    }
    else
    {
        return std::nullopt;
    }
    std::vector<MapFeature> map;
    for (const auto& json : features)
    {
        const std::string row = Join("feature ", map.size() + 1);
        MapFeature feature{row, file.name + ": " + row, ReadProperties(json)};
        Collect(json.contains("geometry") ? json["geometry"] : json, withLines, feature);
        for (const auto& [key, value] : feature.properties)
        {
            if ((Simplify(key) == "layer" || Simplify(key) == "folder") && !value.empty())
            {
                feature.layers = {value};
            }
        }
        map.push_back(std::move(feature));
    }
    return map;
}

} // namespace ns3::mccr
