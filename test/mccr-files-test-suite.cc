// SPDX-License-Identifier: GPL-2.0-or-later

// Files as testbeds, surveys and data sheets have them.

#include "../model/io/text/mccr-input-bytes.h"
#include "mccr-reading.h"
#include "mccr-test.h"

using namespace ns3;
using namespace ns3::mccr;
using namespace std::string_literals;

static Suite g_suite("mccr-files");

namespace
{

std::string
Unpack(const std::string& bytes, std::size_t limit = 1 << 20)
{
    return InputBytes("z", std::make_unique<std::istringstream>(bytes), limit).TakeRest();
}

} // namespace

MCCR_TEST(GzipIsUnpackedWholeAndWithinTheLimit)
{
    // From gzip -n, of "a,1,2\n".
    const std::string packed = "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03\x4b\xd4\x31\xd4\x31"
                               "\xe2\x02\x00\x76\x22\x3e\x02\x06\x00\x00\x00"s;
    EXPECT_THAT(Unpack(packed), ==, "a,1,2\n");
    EXPECT_THAT(Unpack(packed + packed + "\0\0"s), ==, "a,1,2\na,1,2\n");
    EXPECT_THAT(Unpack("plain"), ==, "plain");
    EXPECT_ERROR("z: the gzip data is cut short", Unpack(packed.substr(0, packed.size() - 1)));
    EXPECT_ERROR("z: the gzip data is followed by", Unpack(packed + "b,3,4\n"));
    std::string damaged = packed;
    damaged[12] ^= 1;
    EXPECT_ERROR("z: the gzip data is damaged", Unpack(damaged));
    // And of 1,000 letters a.
    const std::string dense = "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03\x4b\x4c\x1c\x05\xa3"
                              "\x60\x14\x0c\x77\x00\x00\x03\xda\x38\x9a\xe8\x03\x00\x00"s;
    EXPECT_THAT(Unpack(dense, 1000), ==, std::string(1000, 'a'));
    EXPECT_ERROR("once unpacked", Unpack(dense, 999));
}

MCCR_TEST(OtherFilesAreNamedForWhatTheyAre)
{
    EXPECT_ERROR("f: this is an Excel spreadsheet", Decode("f", "PK\3\4\0\0xl/workbook.xml"s));
    EXPECT_ERROR("f: this is a KMZ file", Decode("f", "PK\3\4\0\0doc.kml"s));
    EXPECT_ERROR("f: this is packed with xz", Decode("f", "\3757zXZ\0"s));
    EXPECT_ERROR("f: this is a tar archive", Decode("f", "a" + std::string(256, 0) + "ustar"));
    EXPECT_ERROR("f: this is a web page", Decode("f", "\n<!DOCTYPE html>"));
    EXPECT_ERROR("f: this is not text, but a binary file", Decode("f", "\1\2\3\0"s));
    EXPECT_THAT(Decode("f", "BZh,1,2").text, ==, "BZh,1,2");
}

MCCR_TEST(NamesInOtherCodePages)
{
    const std::string cyrillic = "\xd3\xe7\xe5\xeb,1,2";
    EXPECT_THAT(Decode("f", cyrillic, "CP1251").text, ==, "Узел,1,2");
    EXPECT(Decode("f", cyrillic, "CP1251").note.empty());
    EXPECT_CONTAINS(Decode("f", cyrillic).note, "if 'Óçåë' is garbled, name the encoding");
    EXPECT_THAT(Decode("f", "\xef\xbb\xbfУзел", "CP1251").text, ==, "Узел");
    EXPECT_CONTAINS(Decode("f", "é", "CP1251").note, "it looks like UTF-8");
    EXPECT_THAT(Decode("f", "1,2", "CP1258").text, ==, "1,2");
    EXPECT_CONTAINS(Decode("f", "<?xml version='1.0' encoding='cp1251'?>" + cyrillic).text, "Узел");
    EXPECT_ERROR("f: the encoding 'klingon' is not known", Decode("f", "a", "klingon"));
    EXPECT_ERROR("f: this is not text in UTF-8", Decode("f", cyrillic, "UTF-8"));
}

MCCR_TEST(BadJsonIsExplainedInPlainWords)
{
    EXPECT_ERROR("p: line 2, column 8: the JSON ends too early", ReadPositions("[\n{\"x\": 1"));
    EXPECT_ERROR("no NaN", ReadPositions(R"([{"x": NaN}])"));
    EXPECT_ERROR("a comma or a bracket too many", ReadPositions(R"([{"x": 1},])"));
    EXPECT_ERROR("one list or object", ReadPositions("{\"x\": 1}\n{\"x\": 2}"));
    EXPECT_ERROR("p: a number is too large", ReadPositions(R"([{"x": 1e999}])"));
}

MCCR_TEST(NoRowVanishesAsAComment)
{
    EXPECT_THAT(ListNames(ReadPositions("id,x,y\na,1,2\n#4,3,4\n")), ==, "a;#4;sink;");
    EXPECT_THAT(ListNames(ReadPositions("#1 1 2\n#2 3 4\n")), ==, "#1;#2;sink;");
    EXPECT_THAT(ListNames(ReadPositions("#1,1,2\nb,3,4\n")), ==, "#1;b;sink;");
    for (const char* text : {"id,x,y\n3,1,2\n#4,3,4\n", "id,x,y\n3,1,2\n# b,3,4\n"})
    {
        SetContext(text);
        const Network network = ReadPositions(text);
        EXPECT_THAT(ListNames(network), ==, "3;sink;");
        EXPECT_CONTAINS(GetNotes(network), "p: line 3");
    }
    EXPECT(ReadPositions("id,x,y\n3,1,2\n# the roof, at last\n#N/A is none\n").notes.empty());
    EXPECT_ERROR("p:3: name is '#N/A'", ReadPositions("id,x,y\na,1,2\n#N/A,3,4\n"));
    EXPECT_ERROR("l:2: rx is '#REF!'", ReadLinks("a,b,0,0,1,1\na,#REF!,0,0,1,1\n"));
    EXPECT_CONTAINS(GetNotes(ReadPositions("85 227 19\n")), "read as name, x, y;");
}

MCCR_TEST(ThreeBareColumnsAreToldByTheFirst)
{
    auto getFirst = [](const std::string& text, const std::string& sink = "0,0") {
        const Site site = ReadPositions(text, sink).nodes.at(0);
        return Join(site.name, "@", site.position);
    };
    EXPECT_THAT(getFirst("84.5 20 3\n75 30 4\n"), ==, "1@84.5:20:3");
    EXPECT_THAT(getFirst("80;20;3\n7,5;30;4\n"), ==, "1@80:20:3");
    EXPECT_THAT(getFirst("80 20 3\n-75 30 4\n"), ==, "1@80:20:3");
    EXPECT_THAT(getFirst("8.0e+01 2.0e+01 3\n1.0e+01 3.0e+01 4\n"), ==, "1@80:20:3");
    EXPECT_THAT(getFirst("80 20 3\n80 30 3\n10 20 3\n"), ==, "1@80:20:3");
    EXPECT_THAT(getFirst("3 20 5\n1 30 4\n4 9 9\n"), ==, "3@20:5:0");
    EXPECT_ERROR("could be x, y, z or", getFirst("50 20.5 1.5\n100 30 1.5\n"));
    EXPECT_ERROR("could be x, y, z or", getFirst("0 0 2\n0 1 2\n1 0 2\n1 1 2\n"));
    EXPECT_ERROR("p:1: this looks like a header", getFirst("0,1\n37.0,52.0\n"));
    EXPECT_ERROR("p:1: this looks like a header", getFirst(",0,1\n0,37.0,52.0\n"));
    EXPECT_THAT(getFirst("101 20 3\n205 30 4\n", "205"), ==, "101@20:3:0");
    EXPECT_THAT(Read({"101,205\n", "101 20 3\n205 30 4\n", ""}).nodes.at(1).position.x, ==, 30);
    EXPECT_ERROR("p: its three columns could be x, y, z or name, x, y",
                 getFirst("0 0 2\n100 0 2\n200 0 2\n"));
    EXPECT_ERROR("p:1: '1.0' could be a name or a coordinate", getFirst("1.0 5 6\n2.0 7 8\n"));
}

MCCR_TEST(DataSheetsBecomeThresholds)
{
    RateFile radio;
    radio.noiseDbm = -100;
    auto read = [&](const std::string& text) { return ParseRateTable(Decode("t", text), radio); };
    for (const char* text :
         {"Rate (Mbps),Sensitivity (dBm)\n6.5,-95\n",
          "threshold_dbm,rate_bps\n-95,6500000\n",
          "Data rate;Min. RX sensitivity\n6,5 Mbit/s;-95 dBm\nN/A;-60 dBm\n",
          ("| Rate | Mbps | SNR margin (dB) | Max RSSI | Sensitivity |\n|---|--:|---|---|---|\n"
           "| 1/2 | ~6.5 | 9 | -3 | ≤ -95 |\n"),
          "threshold,rate\ndBm,[Mbit/s]\n-95,6.5\n",
          "cqi,snr,mbps\n0,-999,0\n1,5,6.5\n2,40,0.0\n",
          "threshold,rate\n-95dBm,6500kbps\n",
          "MCS,Coding rate,Data rate (Mb/s),Min. SNR (dB)\n0,1/2,6.5,5\n",
          "Rate at 20 MHz [Mbit/s],Required SINR at 10% PER,RSSI\n6.5,5,-82\n"})
    {
        SetContext(text);
        const auto steps = read(text).steps;
        EXPECT(steps.size() == 1 && steps[0].sinrDb == 5 && steps[0].rate == 6.5e6);
    }
    EXPECT_ERROR("t: no row has both a rate and a threshold", read("snr,rate\n1,0\n"));
    radio.spreadingGain = 100;
    EXPECT_NEAR(read("sensitivity,rate\n-95,1e6\n").steps.at(0).sinrDb, 25, 1e-12);
    EXPECT_ERROR("t: 'threshold': values of -72", read("threshold,rate\n-95,1\n-72,2\n"));
    EXPECT_ERROR("look like sensitivities in dBm", read("-95,1\n"));
    EXPECT_THAT(read("sinr_db,rate_bps\n-45,1\n").steps.at(0).sinrDb, ==, -45);
    EXPECT_ERROR("both '20 MHz (Mbps)' and '40", read("snr,20 MHz (Mbps),40 MHz (Mbps)\n1,2,3\n"));
    EXPECT_ERROR("both 'Sensitivity A' and", read("rate,Sensitivity A,Sensitivity B\n1,-90,-87\n"));
    EXPECT_ERROR("unit of 'snr (Np)'", read("snr (Np),rate\n1,2\n"));
    EXPECT_ERROR("unit of 'rate (MB/s)'", read("snr,rate (MB/s)\n1,2\n"));
    EXPECT_CONTAINS(read("snr,rate\n5,6.5\n").notes.at(0), "read as 6.5 bit/s");
    EXPECT_ERROR("give ReadRateSheet the noise", ParseRateTable(Decode("t", "rssi,rate\n-95,1\n")));
}

MCCR_TEST(ThresholdsMayBeLinear)
{
    auto read = [](const std::string& text) {
        return ParseRateTable(Decode("t", text), {"", "", -100, 1}).steps.at(0).sinrDb;
    };
    // 1e-8 mW is -80 dBm, and so 20 dB over the noise.
    for (const char* text : {"snr (linear),rate\n100,1e6\n",
                             "sinr_lin,rate\n100,1e6\n",
                             "Required SINR [linear],rate\n100,1e6\n",
                             "sensitivity (mW),rate\n1e-8,1e6\n",
                             "sensitivity_w,rate\n1e-11,1e6\n",
                             "sensitivity,rate\n10 pW,1e6\n",
                             "threshold,rate\nµW,bit/s\n1e-5,1e6\n",
                             "sensitivity (dBW),rate\n-110,1e6\n"})
    {
        SetContext(text);
        EXPECT_NEAR(read(text), 20, 1e-12);
    }
    EXPECT_ERROR("t: 'snr' goes up to 158, which is no SINR in dB", read("snr,rate\n3,1\n158,2\n"));
    EXPECT_ERROR("looks like a linear power", read("threshold,rate\n1e-12,1\n1e-10,2\n"));
    EXPECT_ERROR("sensitivity_w or", read("sensitivity,rate\n1e-11,1e6\n"));
    EXPECT_ERROR("t:2: '-3' is negative", read("snr_linear,rate\n-3,1e6\n"));
}

MCCR_TEST(DegreesAreNotTakenForMetres)
{
    const std::string rows = "\na,-71.0912,42.3601\nb,-71.0934,42.3587\n";
    EXPECT_ERROR("p: x and y look like degrees", ReadPositions("id,x,y" + rows, "a"));
    EXPECT_ERROR("look like degrees", ReadPositions(rows, ""));
    EXPECT_CONTAINS(GetNotes(ReadPositions("id,x,y" + rows)), "look like degrees");
    EXPECT(ReadPositions("id,x (m),y (m)" + rows, "a").notes.empty());
    // On a body, and on a desk.
    EXPECT(ReadPositions("id,x,y\na,0.125,0.3\nb,0.4,0.875\n", "a").notes.empty());
    EXPECT(ReadPositions("id,x,y\na,20.5,30\nb,21,31.25\n", "a").notes.empty());
}

MCCR_TEST(AMissingHeightIsThatOfTheNearestNode)
{
    const std::string rows = "\na,47,8,400\nb,47.01,8,500\nc,47.009,8,\nd,47.001,8,N/A\n";
    const Network hill = ReadPositions("id,lat,lon,z" + rows, "47.011,8");
    EXPECT(hill.nodes[2].position.z == 500 && hill.nodes[3].position.z == 400);
    EXPECT_THAT(hill.nodes[4].position.z, ==, 500);
    EXPECT_CONTAINS(GetNotes(hill), "p: 'c', 'd': no height");
    EXPECT_THAT(ReadPositions("id,lat,lon,z" + rows, "").nodes[4].position.z, ==, 450);
    EXPECT_THAT(ReadPositions("id,lat,lon,z" + rows, "47,8,0").nodes[4].position.z, ==, 0);
    EXPECT_THAT(ReadPositions("id,lat,lon,alt\na,47,8,9\n", "47,8.1").nodes[1].position.z, ==, 9);
    // Masts, and metres, leave the sink on the ground.
    for (const char* text : {"id,lat,lon,height\na,47,8,9\n", "id,x,y,z\na,47,8,400\n"})
    {
        const Network network = ReadPositions(text, "47,8.1");
        EXPECT_THAT(network.nodes[1].position.z, ==, 0);
        EXPECT_CONTAINS(GetNotes(network), "the sink is at a height of 0");
    }
    EXPECT_THAT(Describe(ReadLinks(
                    "tx,rx,tx_x,tx_y,tx_z,rx_x,rx_y,rx_z\na,b,0,0,1,9,9,\nb,a,9,9,7,0,0,\n")),
                ==,
                "a@0:0:1 b@9:9:7 1e+06;b@9:9:7 a@0:0:1 1e+06;");
}

MCCR_TEST(TheEndsOfALinkGoByManyNames)
{
    const std::string nodes = "id,x,y\na,1,2\nb,3,4\n";
    for (const std::string header : {"rx_site,tx_site",
                                     "Site B,Site A",
                                     "to_station,from_station",
                                     "dst_device_id,src_device_id",
                                     "B end,A end"})
    {
        SetContext(header);
        EXPECT_THAT(Describe(Read({header + "\nb,a\n", nodes, ""})), ==, "a@1:2:0 b@3:4:0 1e+06;");
    }
    EXPECT_THAT(
        Describe(ReadLinks("site_a,site_b,site_a_x,site_a_y,site_b_x,site_b_y\na,b,1,2,3,4\n")),
        ==,
        "a@1:2:0 b@3:4:0 1e+06;");
    EXPECT_ERROR("l:1: neither 'here' nor 'there' is a node of p; if this line is a header",
                 Read({"here,there\na,b\n", nodes, ""}));
}

MCCR_TEST(TwinNamesAreNoted)
{
    const std::string notes =
        GetNotes(Read({"", "", "tx,rx,gain\n1,Süd,-60\n1.0,SÜD,-60\n10,sud,-60\n"}));
    EXPECT_CONTAINS(notes, "'Süd' and 'SÜD'");
    EXPECT_CONTAINS(notes, "'1' and '1.0'");
    EXPECT(notes.find("'10'") == std::string::npos);
    EXPECT_ERROR("l:1: node 'HUB' is not in p; there is 'hub'",
                 Read({"a,HUB\n", "a,1,2\nhub,3,4\n", ""}));
}

MCCR_TEST(VehiclesAreThereFromTheirFirstLineToTheirLast)
{
    const std::string trace = R"($node_(0) set X_ 5
        $ns_ at 0 "$node_(1) setdest 0 0 0"
        $ns_ at 2 "$node_(1) setdest 9 0 1"
        $ns_ at 2 "$node_(2) setdest 0 0 0"
        $ns_ at 4 "$node_(2) setdest 0 9 1"
        $node_(3) set X_ 7
        $ns_ at 3 "$node_(3) switch OFF")";
    NetworkFiles options;
    options.sink = "0";
    EXPECT_CONTAINS(GetNotes(Read({"", trace, ""}, options)), "p: node 2: not in the trace at 0 s");
    options.onlyActiveNodes = true;
    for (const auto& [time, names] : {std::pair(1, "0;1;3;"), {2, "0;1;2;3;"}, {3, "0;2;"}})
    {
        options.traceTime = time;
        EXPECT_THAT(ListNames(Read({"", trace, ""}, options)), ==, names);
    }
    options.sink = "1";
    EXPECT_ERROR("it is not active at 3 s", Read({"", trace, ""}, options));
    EXPECT(ReadPositions(trace, "0", 2).notes.empty());
}

MCCR_TEST(DegreesAndHeightsAsSurveysWriteThem)
{
    const std::string plain =
        Describe(ReadPositions("id,lat,lon,z\na,-47.5,8.25,400\nb,-47.51,8.2,400\n", "a"));
    for (const char* text :
         {"id,gps_lat,gps_lon,ele\na,47.5°S,E 8.25,400\nb,47° 30' 36\" S,8°12',-9999\n",
          "X,Y,id,lat,lon,Alt (m "
          "MSL),elev\n8.25,-47.5,a,-47.5,8.25,400,1\n8.2,-47.51,b,-47.51,8.2,400,1\n",
          R"({"type": "FeatureCollection", "features": [
        {"properties": {"title": "a"}, "geometry": {"type": "Point", "coordinates": [8.25, -47.5, 400]}},
        {"properties": {"title": "b", "height": 9, "ele": "0,4 km"}, "geometry": {"type": "Point", "coordinates": [8.2, -47.51]}}]})"})
    {
        SetContext(text);
        EXPECT_THAT(Describe(ReadPositions(text, "a")), ==, plain);
    }
    EXPECT_ERROR("lat is '8°E'", ReadPositions("id,lat,lon\na,8°E,47°N\n"));
    EXPECT_CONTAINS(GetNotes(ReadPositions("id,lat,lon,z\na,1,1,0\nb,1,1,400\n", "a")),
                    "'a': at a height of 0");
    EXPECT_ERROR("node 'sink', at latitude 8",
                 ReadPositions("id,lat,lon\na,47,8\nb,47.1,8\n", "8,47"));
}
