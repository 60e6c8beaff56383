// SPDX-License-Identifier: GPL-2.0-or-later

// Nodes and links from GeoJSON, KML and GPX.

#include "mccr-reading.h"
#include "mccr-test.h"

using namespace ns3;
using namespace ns3::mccr;
using namespace std::string_literals;

static Suite g_suite("mccr-maps");

namespace
{

std::string
MakeFeature(const std::string& type, const std::string& coordinates, const std::string& properties)
{
    return R"({"type": "Feature", "properties": {)" + properties + R"(}, "geometry": {"type": ")" +
           type + R"(", "coordinates": )" + coordinates + "}}";
}

std::string
MakeLine(const std::string& coordinates, const std::string& properties = "")
{
    return MakeFeature("LineString", coordinates, properties);
}

/// Three nodes about 1 km apart.
std::string
MakePoints()
{
    return MakeFeature("Point", "[8, 47]", R"("name": "a")") + "," +
           MakeFeature("Point", "[8, 47.01]", R"("name": "b")") + "," +
           MakeFeature("Point", "[8.01, 47.01]", R"("name": "c")");
}

std::string
MakePlacemark(const std::string& name, const std::string& shape, const std::string& coordinates)
{
    return Join("<Placemark><name>",
                name,
                "</name><",
                shape,
                "><coordinates>",
                coordinates,
                "</coordinates></",
                shape,
                "></Placemark>");
}

} // namespace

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
    EXPECT_ERROR("g: this is XML", ReadGains("<kml/>"));
    EXPECT_ERROR("l: the map has no lines", ReadLinks("<kml/>"));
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

MCCR_TEST(LayersAreNamedAndCanBeChosen)
{
    const std::string kml =
        "<kml><Document><name>Plan</name><Folder><name>Built</name>" +
        MakePlacemark("a", "Point", "8,47") + "<Folder><name>Masts, tall</name>" +
        MakePlacemark("b", "Point", "8,47.01") + "</Folder></Folder><Folder><name>Ideas</name>" +
        MakePlacemark("c", "Point", "8.01,47") + "</Folder></Document></kml>";
    NetworkFiles options;
    auto read = [&](const std::string& text, const char* layers) {
        options.mapLayers = layers;
        return Read({"", text, ""}, options);
    };
    EXPECT_CONTAINS(GetNotes(read(kml, "")),
                    "'Built' (1), 'Ideas' (1), 'Masts, tall' (1); to leave");
    EXPECT_THAT(ListNames(read(kml, "")), ==, "a;b;c;sink;");
    EXPECT_THAT(ListNames(read(kml, "Built")), ==, "a;b;sink;");
    EXPECT_THAT(ListNames(read(kml, "Masts, tall")), ==, "b;sink;");
    EXPECT_THAT(ListNames(read(kml, "Ideas, Built")), ==, "a;b;c;sink;");
    EXPECT_ERROR("names 'built', but the layers of the maps are 'Built'", read(kml, "built"));
    const std::string json = "[" + MakePoints() + "," +
                             MakeFeature("Point", "[8.02, 47]", R"("name": "d", "layer": "new")") +
                             "]";
    EXPECT_CONTAINS(GetNotes(read(json, "")), "none (3), 'new' (1)");
    EXPECT_THAT(ListNames(read(json, "new")), ==, "d;sink;");
    options.mapLayers = "Built";
    EXPECT_THAT(ListNames(Read({MakeLine("[[8, 47], [8, 47.01]]"), kml, ""}, options)), ==, "a;b;");
    EXPECT_ERROR("the layers of the maps are none", read("a,1,2\n", "new"));
}

MCCR_TEST(LinesAreLinks)
{
    const std::string nodes = "id,lat,lon\na,47,8\nb,47.01,8\nc,47.01,8.01\n";
    const std::string table = Describe(Read({"a,b\nb,c\n", nodes, ""}));
    const std::string lines =
        MakeLine("[[8, 47], [8, 47.01]]") + "," + MakeLine("[[8, 47.01], [8.01, 47.01]]");
    for (const std::string& features :
         {lines,
          // By hand, 4 m off; through a node and round a bend; drawn the other way but named, and
          // misnamed.
          MakeFeature("MultiLineString",
                      "[[[8, 47.00004], [8, 47.01]], [[8, 47.01], [8.01005, 47.01]]]",
                      ""),
          MakeLine("[[8, 47], [8, 47.01], [8.005, 47.02], [8.01, 47.01]]", R"("source": "survey")"),
          MakeLine("[[8, 47.01], [8, 47]]", R"("from": "a", "to": "b")") + "," +
              MakeLine("[[8, 47.01], [8.01, 47.01]]", R"("tx": "a", "rx": "b")")})
    {
        SetContext(features);
        EXPECT_THAT(Describe(ReadLinks("[" + features + "," + MakePoints() + "]")), ==, table);
        EXPECT_THAT(Describe(Read({"[" + features + "]", nodes, ""})), ==, table);
    }
    const std::string kml =
        "<kml>" + MakePlacemark("hops", "LineString", "\n8,47,0 8, 47.01\n8.01,47.01 ") + "</kml>";
    EXPECT_THAT(Describe(Read({kml, nodes, ""})), ==, table);
    // Without points, lines that meet still share a node.
    const Network bare = ReadLinks("[" + lines + "]");
    EXPECT(bare.nodes.size() == 3 && bare.links.at(0).receiver == bare.links.at(1).sender);
    const std::string close =
        MakeLine("[[8, 47], [8, 47.01]]") + "," + MakeLine("[[8.1, 47], [8.0004, 47]]");
    EXPECT_THAT(ReadLinks("[" + close + "]").nodes.size(), ==, 4U);
    const Network named =
        ReadLinks(MakeLine("[[8, 47], [8, 47.01]]", R"("tx": "x", "rx": "y", "demand_bytes": 5)"));
    EXPECT(ListNames(named) == "x;y;" && named.links.at(0).demand == 40);
}

MCCR_TEST(ALineMustShowItsNodes)
{
    auto read = [](const std::string& features) {
        return ReadLinks("[" + MakePoints() + "," + features + "]");
    };
    EXPECT_ERROR("l: feature 4: there is no node at the line's end; the nearest, 'b', is 111.2 m",
                 read(MakeLine("[[8, 47], [8, 47.009]]")));
    EXPECT_ERROR("from node 'a' to itself", read(MakeLine("[[8, 47], [8, 47]]")));
    EXPECT_ERROR("a line needs two positions", read(MakeLine("[[8, 47]]")));
    const std::string mast = MakeFeature("Point", "[8.02, 47, 10]", R"("name": "low")") + "," +
                             MakeFeature("Point", "[8.02, 47, 30]", R"("name": "high")") + ",";
    EXPECT_ERROR("meets both 'low' and 'high'", read(mast + MakeLine("[[8, 47], [8.02, 47]]")));
    EXPECT_THAT(read(mast + MakeLine("[[8, 47], [8.02, 47, 30]]")).links.at(0).receiver, ==, 4U);
    EXPECT_ERROR("the nodes have no latitudes",
                 Read({MakeLine("[[8, 47], [8, 48]]"), "a,1,2\n", ""}));
}
