// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-xml-maps.h"

#include "../table/mccr-records.h"
#include "../text/mccr-number.h"
#include "../text/mccr-tally.h"
#include "../text/mccr-xml.h"

#include "ns3/mccr-error.h"

#include <boost/algorithm/string.hpp>
#include <cmath>
#include <set>

namespace ns3::mccr
{

namespace
{

double
ReadCoordinate(const std::string& text, const char* what, const std::string& place)
{
    const auto number = ParseNumber(Trim(text));
    if (!number)
    {
        throw Error(Join(place, ": the ", what, " is ", Quote(text), ", which is not a number"));
    }
    return *number;
}

Vector
ReadKmlPosition(const std::string& text, const XmlElement& shape, const std::string& place)
{
    std::vector<std::string> parts;
    boost::split(parts, text, [](char c) { return c == ','; });
    if (parts.size() < 2 || parts.size() > 3)
    {
        throw Error(Join(place,
                         ": the coordinates ",
                         Quote(text),
                         " are not longitude,latitude[,altitude]"));
    }
    const double height = parts.size() == 3 && !Trim(parts[2]).empty()
                              ? ReadCoordinate(parts[2], "altitude", place)
                              : NAN;
    // A point on the ground is written with 0, however high the ground is.
    const bool isOnGround =
        height == 0 && (Trim(shape.GetChildText("altitudeMode")).substr(0, 5) == "clamp" ||
                        shape.GetChildText("altitudeMode").empty());
    return {ReadCoordinate(parts[1], "latitude", place),
            ReadCoordinate(parts[0], "longitude", place),
            isOnGround ? NAN : height};
}

Properties
ReadKmlProperties(const XmlElement& placemark)
{
    Properties properties;
    for (const auto* data : placemark.FindAll("Data"))
    {
        properties[data->GetAttribute("name")] = data->GetChildText("value");
    }
    for (const auto* data : placemark.FindAll("SimpleData"))
    {
        properties[data->GetAttribute("name")] = data->text;
    }
    if (const std::string name = placemark.GetChildText("name"); !Trim(name).empty())
    {
        properties.erase("Name");
        properties["name"] = name;
    }
    return properties;
}

std::vector<Vector>
ReadKmlLine(const XmlElement& line, const std::string& place)
{
    // Blanks are between positions, but some writers put one after each comma too.
    std::vector<std::string> words;
    boost::split(words,
                 boost::replace_all_copy(line.GetChildText("coordinates"), ", ", ","),
                 boost::is_any_of(" \t\n"));
    std::vector<Vector> positions;
    for (const auto& word : words)
    {
        if (!word.empty())
        {
            positions.push_back(ReadKmlPosition(word, line, place));
        }
    }
    return positions;
}

using Placemark = std::pair<const XmlElement*, std::vector<std::string>>;

/// Adds each placemark below an element, with the names of the folders and documents around it.
void
ListPlacemarks(const XmlElement& element,
               std::vector<std::string> folders,
               std::vector<Placemark>& placemarks)
{
    const std::string name(Trim(element.GetChildText("name")));
    if ((element.name == "Folder" || element.name == "Document") && !name.empty())
    {
        folders.push_back(name);
    }
    for (const auto& child : element.children)
    {
        if (child.name == "Placemark")
        {
            placemarks.emplace_back(&child, folders);
        }
        else if (!child.children.empty())
        {
            ListPlacemarks(child, folders, placemarks);
        }
    }
}

std::vector<MapFeature>
ReadKml(const XmlElement& root,
        const std::string& name,
        bool withLines,
        std::vector<std::string>& notes)
{
    std::vector<Placemark> placemarks;
    ListPlacemarks(root, {}, placemarks);
    std::vector<MapFeature> map;
    std::set<bool> aboveSea;
    for (auto& [placemark, folders] : placemarks)
    {
        MapFeature feature{Join("line ", placemark->line),
                           Join(name, ":", placemark->line),
                           ReadKmlProperties(*placemark)};
        feature.layers = std::move(folders);
        for (const auto* point : placemark->FindAll("Point"))
        {
            const std::string text = point->GetChildText("coordinates");
            if (Trim(text).empty())
            {
                continue;
            }
            feature.points.push_back(ReadKmlPosition(text, *point, feature.place));
            if (!std::isnan(feature.points.back().z))
            {
                aboveSea.insert(Trim(point->GetChildText("altitudeMode")) != "relativeToGround");
            }
        }
        for (const auto* line : placemark->FindAll("LineString"))
        {
            if (withLines)
            {
                feature.lines.push_back(ReadKmlLine(*line, feature.place));
            }
        }
        map.push_back(std::move(feature));
    }
    for (const auto* link : root.FindAll("NetworkLink"))
    {
        map.push_back({Join("line ", link->line, " (a link to another file)"), name});
    }
    if (aboveSea.size() > 1)
    {
        notes.push_back(name + ": some heights are above the sea and some above the ground, but "
                               "all are taken as they stand; give them one altitudeMode");
    }
    return map;
}

std::vector<MapFeature>
ReadGpx(const XmlElement& root, const std::string& name, std::vector<std::string>& notes)
{
    std::vector<MapFeature> points;
    for (const auto& [tag, kind] : {std::pair("wpt", ""), {"rtept", "routes"}, {"trkpt", "tracks"}})
    {
        const auto elements = root.FindAll(tag);
        if (!elements.empty() && *kind != 0)
        {
            notes.push_back(Join(name,
                                 ": the ",
                                 elements.size(),
                                 " points of its ",
                                 kind,
                                 points.empty() ? " are the nodes" : " are not used"));
        }
        for (std::size_t i = points.empty() ? 0 : elements.size(); i < elements.size(); ++i)
        {
            const XmlElement& point = *elements[i];
            const std::string place = Join(name, ":", point.line);
            const std::string height = point.GetChildText("ele");
            const Vector position(ReadCoordinate(point.GetAttribute("lat"), "latitude", place),
                                  ReadCoordinate(point.GetAttribute("lon"), "longitude", place),
                                  MeansNothing(std::string(Trim(height)))
                                      ? NAN
                                      : ReadCoordinate(height, "elevation", place));
            points.push_back({Join("line ", point.line),
                              place,
                              {{"name", point.GetChildText("name")}},
                              {position}});
        }
    }
    return points;
}

} // namespace

std::vector<MapFeature>
ReadXmlMap(const TextFile& file, bool withLines, std::vector<std::string>& notes)
{
    const XmlElement root = ParseXml(file);
    if (root.name == "kml" || root.name == "Document" || root.name == "Folder")
    {
        return ReadKml(root, file.name, withLines, notes);
    }
    if (root.name == "gpx")
    {
        return ReadGpx(root, file.name, notes);
    }
    const std::map<std::string, std::string> others{
        {"fcd-export",
         "SUMO's floating car data; turn it into an ns-2 trace with SUMO's traceExporter"},
        {"osm", "OpenStreetMap data; export its points as GeoJSON"},
        {"Workbook", "a spreadsheet; save the sheet as CSV"}};
    const auto other = others.find(root.name);
    throw Error(file.name + ": this is " +
                (other != others.end()
                     ? other->second
                     : "XML with the root " + Quote(root.name) + ", and neither KML nor GPX"));
}

} // namespace ns3::mccr
