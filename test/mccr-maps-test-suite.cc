// SPDX-License-Identifier: GPL-2.0-or-later

// Nodes and links from GeoJSON, KML and GPX.

#include "mccr-reading.h"
#include "mccr-test.h"

using namespace ns3;
using namespace ns3::mccr;
using namespace std::string_literals;

static Suite g_suite("mccr-maps");

MCCR_TEST(MapsReadLikeTheirTable)
{
    const std::string table =
        Describe(ReadPositions("id,lat,lon,alt\na&b,47,8,400\n2,47.01,8.02,400\n", "2"));
    for (
        const char* text : {
            R"({"type": "FeatureCollection", "features": [
            {"properties": {"Name": "a&b", "lat": 0}, "geometry": {"type": "Point", "coordinates": [8, 47, 400]}},
            {"properties": null, "geometry": {"type": "MultiPoint", "coordinates": [[8.02, 47.01]]}},
            {"geometry": {"type": "LineString", "coordinates": [[1, 2], [3, 4]]}}, {"geometry": null}]})",
            R"([{"type": "Feature", "id": "a&b", "properties": {"ele": "400"}, "geometry": {"type": "Point", "coordinates": [8, 47]}},
            {"type": "Feature", "id": 2, "geometry": {"type": "Point", "coordinates": [8.02, 47.01]}}])",
            R"( <?xml version="1.0" encoding="UTF-16"?><k:kml xmlns:k="k"><k:Folder><k:name>all</k:name>
            <k:Placemark><k:name><![CDATA[a&b]]></k:name><k:Point><k:coordinates>
            8, 47, 400 </k:coordinates></k:Point></k:Placemark></k:Folder><k:Placemark><k:MultiGeometry>
            <k:Point><k:coordinates>8.02,47.01,0</k:coordinates></k:Point></k:MultiGeometry></k:Placemark></k:kml>)",
            R"(<gpx><wpt lon="8" lat="47"><ele>400</ele><name>a&amp;b</name></wpt><wpt lat="47.01" lon="8.02"/>
            <trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>)"})
    {
        SetContext(text);
        EXPECT_THAT(Describe(ReadPositions(text, "2")), ==, table);
    }
    const std::string point =
        "<Placemark><name>a</name><Point><coordinates>8,47</coordinates></Point>";
    const Network twice = ReadPositions("<kml>" + point + "</Placemark>" + point + R"(<ExtendedData>
        <Data name="demand_bytes"><value>5</value></Data></ExtendedData></Placemark></kml>)",
                                        "a");
    EXPECT_THAT(ListNames(twice), ==, "a;a (2);");
    EXPECT_THAT(twice.links.at(0).demand, ==, 40);
}

MCCR_TEST(BadMapsNameThePlaceAndTheCause)
{
    EXPECT_ERROR("p:2: the latitude is 'north'",
                 ReadPositions("<gpx>\n<wpt lat='north' lon='1'/></gpx>"));
    EXPECT_ERROR("p:1: latitude 95", ReadPositions("<gpx><wpt lat='95' lon='1'/></gpx>"));
    EXPECT_ERROR("p:3: the XML ends too early", ReadPositions("\n<gpx>\n<wpt"));
    EXPECT_ERROR("p: the map has no points", ReadPositions("<kml/>"));
    EXPECT_ERROR("SUMO's floating car data", ReadPositions("<?xml version='1.0'?><fcd-export/>"));
    EXPECT_ERROR("l: this is XML", ReadLinks("<kml/>"));
    for (const char* doctype :
         {"[<!ENTITY e SYSTEM 'other.txt'>]", "[<!ENTITY e 'long'>]", "SYSTEM 'other.dtd'"})
    {
        EXPECT_ERROR("entities", ReadPositions("<!DOCTYPE gpx "s + doctype + "><gpx>&e;</gpx>"));
    }
    std::string deep = "<kml>";
    for (int level = 0; level < 1000; ++level)
    {
        deep += "<a>";
    }
    EXPECT_ERROR("in 100 levels", ReadPositions(deep));
    EXPECT_ERROR("p: feature 1: the coordinate",
                 ReadPositions(R"({"type": "Point", "coordinates": [1, true]})"));
    EXPECT_ERROR("in 'EPSG:3857'", ReadPositions(R"({"type": "FeatureCollection", "features": [],
        "crs": {"properties": {"name": "EPSG:3857"}}})"));
}
