// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/io/report/mccr-report.h"
#include "../model/io/result/mccr-result-reader.h"
#include "../model/io/text/mccr-output-file.h"
#include "mccr-reading.h"
#include "mccr-stage.h"
#include "mccr-test.h"

#include "ns3/single-model-spectrum-channel.h"

#include <clocale>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <set>
#include <unistd.h>

using namespace ns3;
using namespace ns3::mccr;
using namespace std::string_literals;

static Suite g_suite("mccr-io");

namespace
{

ScheduleResult
Parse(const std::string& text)
{
    std::istringstream in(text);
    return ParseResult(in, "r");
}

/// One link, with these keys in its radio and in the second of its two transmissions.
ScheduleResult
ParseTuned(const std::string& radio, const std::string& tuning, int version = 2)
{
    const std::string sending = R"({"link": 0, "duration_s": 1, "rate_bps": 1, "start_s": )";
    return Parse(R"({"transmissions": [)" + sending + "0}, " + sending + "1, " + tuning + R"(}],
        "nodes": [{"name": "a", "x": 0, "y": 0}, {"name": "b", "x": 1, "y": 0}],
        "links": [{"tx": "a", "rx": "b", "demand_bits": 2}], "format": "mccr-result",
        "radio": {)" +
                 radio + R"(}, "version": )" + std::to_string(version) + "}");
}

std::string
Print(void (*write)(std::ostream&, const ScheduleResult&), const ScheduleResult& result)
{
    std::ostringstream text;
    write(text, result);
    return text.str();
}

/// Numbers as in German, which needs no locale to be installed.
struct DecimalComma : std::numpunct<char>
{
    char do_decimal_point() const override
    {
        return ',';
    }

    char do_thousands_sep() const override
    {
        return '.';
    }

    std::string do_grouping() const override
    {
        return "\3";
    }
};

} // namespace

MCCR_TEST(EveryWayOfSavingATableReadsTheSame)
{
    const std::string clean = "name,x,y\né,1.5,-2\nb,3,4000\n";
    std::string utf16 = "\xff\xfe";
    for (char c : "name\tx\ty\r\n\xe9\t1.5\t-2\r\nb\t3\t4000"s)
    {
        utf16 += {c, '\0'};
    }
    for (
        const std::string& text :
        {clean,
         "\xef\xbb\xbf" + clean,
         utf16,
         utf16.substr(2),
         "name,x,y\r\xe9,1.5,-2\rb,3,4000\r"s,
         "ID;X;Y;\r\né;1,5;-2;\r\n;;;\r\nb;3;4 000;\r\n"s,
         "Survey of 2024\n\n# a comment\nnode  x (m)  y (km)\né 1.5 -0.002 # roof\nb 3 4\n"s,
         "é,1.5,-2\nb,3,4e3"s,
         "é 1,5 −2\nb\t3  4000"s,
         "# id x y\né 1.5 -2\nb 3 4000\n"s,
         "\"y_location\",note,MAC,x_location\n-2,\"a, \"\"b\"\"\nc\",é,\"1.5\"\n 4000 ,,b,+3\n"s,
         "name,x,y\né,1.5,-2\nname,x,y\nb,3,4000\n"s,
         "Knoten,X [cm],Y\né,150,-2\nb,300,4000\n"s,
         R"([{"id": "é", "x": "1.50", "y": -2}, {"y": 4000, "x": 3, "id": "b", "state": {"up": true}}])"s,
         R"({"nodes": [{"name": "é", "x": 1.5, "y": -2}, {"name": "b", "x": 3, "y": 4000}]})"s})
    {
        SetContext(text);
        EXPECT_THAT(Describe(ReadPositions(text)),
                    ==,
                    "é@1.5:-2:0 sink@0:0:0 1e+06;b@3:4000:0 sink@0:0:0 1e+06;");
    }
}

MCCR_TEST(LinksDemandsAndSinks)
{
    EXPECT_THAT(Describe(ReadLinks(
                    "dst,src,demand_bytes,src_x,src_y,src_z,dst_x,dst_y\nb,a,10,1,2,3,4,5\n")),
                ==,
                "a@1:2:3 b@4:5:0 80;");
    EXPECT_THAT(Describe(ReadLinks("a,b,1,2,4,5,0\n")), ==, "a@1:2:0 b@4:5:0 0;");
    const std::string nodes = "id,x,y,demand (kbit)\n1,0,0,5\n2,4,2,\n";
    EXPECT_THAT(Describe(ReadPositions(nodes, "")),
                ==,
                "1@0:0:0 sink@2:1:0 5000;2@4:2:0 sink@2:1:0 1e+06;");
    EXPECT_THAT(Describe(ReadPositions(nodes, "2")), ==, "1@0:0:0 2@4:2:0 5000;");
    EXPECT_THAT(Describe(Read({"from,to\n1,2\n", nodes, ""})), ==, "1@0:0:0 2@4:2:0 5000;");
    EXPECT_THAT(Describe(ReadPositions("id;x;y;demand\n1;0,5;1,234;1.000\n")),
                ==,
                "1@0.5:1.234:0 sink@0:0:0 1000;");
    EXPECT_CONTAINS(ReadPositions("id,x,y,colour\n1,2,3,red\n").notes.at(0), "not used: 'colour'");
    EXPECT_THAT(ParseRateTable(Decode("t", "Rate (Mbit/s);SNR (dB)\n5,5;-3\n")).steps.at(0).rate,
                ==,
                5.5e6);
}

MCCR_TEST(BadTablesNameTheLineAndTheCause)
{
    const std::string head = "tx,rx,tx_x,tx_y,rx_x,rx_y,demand_bits\na,b,0,0,1,1,5\n";
    EXPECT_ERROR("l:3: the row has 4 cells", ReadLinks(head + "c,b,0,0\n"));
    EXPECT_ERROR("l:3: the row has 8 cells", ReadLinks(head + "c,b,0,5,0,1,1,5\n"));
    EXPECT_ERROR("l:3: tx_x is 'nan'", ReadLinks(head + "c,b,nan,0,1,1,5\n"));
    EXPECT_ERROR("l:3: tx_y is missing", ReadLinks(head + "c,b,1,,1,1,5\n"));
    EXPECT_ERROR("l:4: the demand is -5", ReadLinks(head + "\nc,b,0,0,1,1,-5\n"));
    EXPECT_ERROR("l:3: node 'b' is at 1:2:0 here, but at 1:1:0 in l:2",
                 ReadLinks(head + "c,b,0,0,1,2,5\n"));
    EXPECT_ERROR("l:3: the link goes from node 'c' to itself", ReadLinks(head + "c,c,0,0,0,0,5\n"));
    EXPECT_ERROR("l:3: a quoted cell", ReadLinks(head + "\"c,b,0,0,1,1,5\n"));
    EXPECT_ERROR("l:3: the line is longer", ReadLinks(head + std::string(70000, 'x')));
    EXPECT_ERROR("l:2: node 'a' has no position", ReadLinks("tx,rx\na,b\n"));
    EXPECT_ERROR("p:2: x is '1,234', in which ',' could mark",
                 ReadPositions("id\tx\ty\n1\t1,234\t2\n"));
    EXPECT_ERROR("p:1: '1.5' could be a name or a coordinate", ReadPositions("1.5,2,3,4\n"));
    EXPECT_ERROR("p:1: this is neither", ReadPositions("id,north,east\n1,2,3\n"));
    EXPECT_ERROR("p:1: this is neither", ReadPositions("1,2,x3\n2,2,3\n"));
    EXPECT_ERROR("p:1: the unit of 'demand_kB'", ReadPositions("id,x,y,demand_kB\n1,2,3,4\n"));
    EXPECT_ERROR("p:1: both 'x' and 'X'", ReadPositions("id,x,y,X\n1,2,3,4\n"));
    EXPECT_ERROR("p:3: node '1' is listed already", ReadPositions("id,x,y\n1,2,3\n1,2,3\n"));
    EXPECT_ERROR("p: entry 2: y is missing",
                 ReadPositions(R"([{"x": 1, "y": 2, "z": 0}, {"x": 1, "z": 0}])"));
    EXPECT_ERROR("p:3: 'Total' looks like", ReadPositions("id,x,y\n1,2,3\nTotal,2,3\n"));
    EXPECT_ERROR("mixes UTF-8", ReadLinks("é,b,0,0,1,1\n\xe9,b,0,0,1,1\n"));
    EXPECT_ERROR("unit of 'rate (kBps)'", ParseRateTable(Decode("t", "sinr,rate (kBps)\n1,2\n")));
    EXPECT_ERROR("p: the table has no rows", ReadPositions("id,x,y\n"));
    EXPECT_ERROR("p: this is a zip archive", ReadPositions("PK\3\4\0\0"s));
    EXPECT_ERROR("the sink 'roof'", ReadPositions("id,x,y\n1,2,3\n", "roof"));
    EXPECT_ERROR("no-such.csv: cannot read it", ReadRateTable("no-such.csv"));
}

MCCR_TEST(DegreesBecomeMetres)
{
    // On WGS 84 a hundredth of a degree at 45 degrees north is 1,111.3 m north and 788.5 m east.
    const Network network =
        ReadPositions("id,lat,lon\na,45.01,179.995\nb,45,-179.995\n", "45,179.995");
    EXPECT_NEAR(network.nodes[0].position.y - network.nodes[2].position.y, 1111.3, 1e-4);
    EXPECT_NEAR(network.nodes[1].position.x - network.nodes[2].position.x, 788.5, 1e-4);
    EXPECT_ERROR("p:2: latitude 95", ReadPositions("id,lat,lon\na,95,0\n"));
    EXPECT_ERROR("flat map", ReadPositions("id,lat,lon\na,40,0\nb,50,0\n", ""));
}

MCCR_TEST(AnNs2TraceIsReadAtAChosenTime)
{
    const std::string trace = "$node_(7) set X_ 10\n$node_(7) set Y_ 0\n$ns_ at 9 \"$node_(7) set "
                              "X_ 500\"\n$ns_ at 1 \"$node_(7) setdest 10 100 20\" ;# north\n";
    for (const auto& [time, y] : {std::pair(0.0, 0.0), {3, 40}, {8, 100}})
    {
        const Site site = ReadPositions(trace, "0,0", time).nodes.at(0);
        EXPECT(site.name == "7" && CalculateDistance(site.position, {10, y, 0}) < 1e-6);
    }
    EXPECT_ERROR("p:5: ", ReadPositions(trace + "$ns_ at 2 \"$node_(7) setdest 1 one 3\"\n"));
    // The jump keeps the y that the node has reached.
    EXPECT(ReadPositions(trace, "0,0", 9).nodes.at(0).position == Vector(500, 100, 0));
    // It turns east half way, and stops when told to.
    const std::string turn =
        trace + "$ns_ at 3 \"$node_(7) setdest 99 40 2\"\n$ns_ at 5 \"$node_(7) setdest 0 0 0\"\n";
    EXPECT(CalculateDistance(ReadPositions(turn, "0,0", 8).nodes.at(0).position, {14, 40, 0}) <
           1e-9);
}

MCCR_TEST(ReadingATraceLeavesTheSimulationAlone)
{
    const auto channel = CreateObject<SingleModelSpectrumChannel>();
    channel->AddPropagationLossModel(CreateObject<FriisPropagationLossModel>());
    const std::string trace = "$node_(0) set X_ 1\n$ns_ at 0 \"$node_(0) setdest 9 0 1\"\n";
    ReadPositions(trace, "0,0", 2);
    EXPECT(channel->GetPropagationLossModel() != nullptr && Simulator::Now().IsZero());
    double x = 0;
    Simulator::Schedule(Seconds(7),
                        [&] { x = ReadPositions(trace, "0,0", 2).nodes.at(0).position.x; });
    Simulator::Run();
    EXPECT(x == 3 && Simulator::Now() == Seconds(7));
}

MCCR_TEST(MeasuredGainsDriveTheChannel)
{
    NetworkFiles options;
    options.rssiPowerDbm = -5;
    options.sink = "s";
    const Network network =
        Read({"", "", "src,dst,rssi\na,s,-70\na,s,-80\ns,a,-60\ns,b,-90\n"}, options);
    using Gains = decltype(network.gains);
    EXPECT(network.gains == Gains{{{0, 1}, -70}, {{1, 0}, -55}, {{1, 2}, -85}, {{2, 1}, -85}});
    EXPECT(Read({"", "", "gain\t0\t1\t-64.5\nnoise\t0\t-100\t4\n"}).gains ==
           Gains{{{0, 1}, -64.5}, {{1, 0}, -64.5}});
    EXPECT_THAT(Read({"", "", "from,to,path loss (dB)\na,b,70\n"}).gains.at({0, 1}), ==, -70);
    EXPECT_ERROR("g:1: this is a gain of +70", Read({"", "", "a,b,70\n"}));

    const NodeContainer nodes = CreateNodes(network);
    const auto loss = CreateMeasuredLossModel(network, nodes);
    auto getGain = [&](uint32_t a, uint32_t b) {
        return loss->CalcRxPower(0,
                                 nodes.Get(a)->GetObject<MobilityModel>(),
                                 nodes.Get(b)->GetObject<MobilityModel>());
    };
    EXPECT(getGain(0, 1) == -70 && getGain(1, 0) == -55 && getGain(0, 2) < -1e6);
}

MCCR_TEST(AResultOfVersion1StillOpensWhole)
{
    const auto result = ReadResult(MCCR_TEST_DATA "/result-v1.json");
    EXPECT_THAT(Describe(result.scenario.network),
                ==,
                "a@0:0:0 s@0:0:0 4e+06;<b>@0:0:0 s@0:0:0 3e+06;");
    EXPECT(result.scenario.network.gains.at({0, 1}) == -90 &&
           result.scenario.radio.rateTable.size() == 2 && result.scenario.radio.framed);
    EXPECT_THAT(result.fingerprint, ==, GetFingerprint(result));
    EXPECT(result.method == "mccr" && result.solution.GetStatus() == Status::OPTIMAL &&
           result.solution.mccr->cluster.size() == 2);
    EXPECT_NEAR(GetLength(result.solution.schedule), 3 / 2.0 + 1 / 3.0, 1e-9);

    std::ostringstream text;
    WriteResult(text, result);
    std::ostringstream again;
    WriteResult(again, Parse(text.str()));
    EXPECT_THAT(again.str(), ==, text.str());
}

MCCR_TEST(BadResultsAreRefusedByName)
{
    const std::string start =
        R"({"format": "mccr-result", "version": 1, "nodes": [{"name": "a", "x": 0, "y": 0}, {"name": 7, "x": 1, "y": 0}], )";
    const std::string links = R"("links": [{"tx": "a", "rx": "7", "demand_bits": 1}], )";
    EXPECT_THAT(Parse(start + links + R"("transmissions": []})").scenario.radio.txPowerDbm, ==, 30);
    EXPECT_ERROR(
        "r: it is an mccr-result of version '4'",
        Parse(R"({"transmissions": [{"new": 1}], "format": "mccr-result", "version": 4})"));
    EXPECT_ERROR("version must be a number", Parse(R"({"format": "mccr-result", "version": "2"})"));
    EXPECT_ERROR("not a result", Parse("[]"));
    EXPECT_ERROR(
        "r: transmissions[0]: rate_bps must be a number",
        Parse(start + links + R"("transmissions": [{"link": 0, "start_s": 0, "duration_s": 1}]})"));
    EXPECT_ERROR("must be a list of objects",
                 Parse(start + links + R"("transmissions": [[0, 0, 1, 1]]})"));
    EXPECT_ERROR("links[0]: there is no node 'c'",
                 Parse(start + R"("links": [{"tx": "a", "rx": "c"}], "transmissions": []})"));
    EXPECT_ERROR("line 1", Parse(start));
    EXPECT_ERROR("nested", Parse(std::string(100000, '[')));
}

MCCR_TEST(PowersAndChannelsAreReadAndWritten)
{
    const std::string radio = R"("powerLevelsDbm": [-7.5, 3, 0, 3], "channels": 4, "slot": 0.5)";
    const std::string tuning = R"("power_dbm": -7.5, "channel": 3)";
    const auto result = ParseTuned(radio, tuning);
    const RadioChoices choices = GetChoices(result.scenario.radio);
    EXPECT(choices.backOffsDb == std::vector{0.0, 3.0, 10.5});
    EXPECT(choices.channels == 4 && choices.slot == 0.5 && result.scenario.radio.txPowerDbm == 3);
    const Schedule& schedule = result.solution.schedule;
    EXPECT(schedule.at(0).level == 0 && schedule.at(0).channel == 0);
    EXPECT(schedule.at(1).level == 2 && schedule.at(1).channel == 3);

    const std::string text = Print(WriteResult, result);
    EXPECT_CONTAINS(text, R"("version": 2)");
    EXPECT_CONTAINS(text, R"("powerLevelsDbm": [3, 0, -7.5], "channels": 4, "slot": 0.5)");
    EXPECT_CONTAINS(text, tuning);
    EXPECT_THAT(Print(WriteResult, Parse(text)), ==, text);
    EXPECT_THAT(Print(WriteTransmissionsCsv, result),
                ==,
                "link,tx,rx,start_s,duration_s,rate_bps,power_dbm,channel\n"
                "0,\"a\",\"b\",0,1,1,3,0\n0,\"a\",\"b\",1,1,1,-7.5,3\n");

    // A bound for one radio does not hold for another.
    std::set<std::string> fingerprints;
    for (const char* other : {R"("powerLevelsDbm": [30, 0])",
                              R"("powerLevelsDbm": [30, 1])",
                              R"("channels": 2)",
                              R"("slot": 0.5)",
                              ""})
    {
        EXPECT(fingerprints.insert(GetFingerprint(ParseTuned(other, R"("channel": 0)"))).second);
    }
}

MCCR_TEST(WhatIsAddedToVersion1IsUsedOrNamed)
{
    const auto tuned = ParseTuned(R"("powerLevelsDbm": [3, 0], "channels": 2)",
                                  R"("power_dbm": 0, "channel": 1)",
                                  1);
    EXPECT(tuned.solution.schedule.at(1).level == 1 && tuned.solution.schedule.at(1).channel == 1);
    EXPECT_ERROR("transmissions[1]: power_dbm is -20", ParseTuned("", R"("power_dbm": -20)", 1));
    EXPECT_ERROR("transmissions[1]: channel is 1", ParseTuned("", R"("channel": 1)", 1));
    // Other tools may add keys of their own.
    EXPECT_THAT(
        GetNotes(
            ParseTuned(R"("txPower": 3)", R"("channel": "north", "power": 1)", 1).scenario.network),
        ==,
        "r: 'txPower' of the radio is not used\nr: 'channel' of transmissions is not used\n"
        "r: 'power' of transmissions is not used");
}

MCCR_TEST(PowersAndChannelsMustBeTheRadios)
{
    const std::string levels = R"("powerLevelsDbm": [3, 0])";
    const std::string plain = R"("channel": 0)";
    EXPECT_ERROR("r: transmissions[1]: power_dbm is 1.5, which is not among",
                 ParseTuned(levels, R"("power_dbm": 1.5)"));
    EXPECT_ERROR("transmissions[1]: power_dbm is 3,", ParseTuned("", R"("power_dbm": 3)"));
    EXPECT_ERROR("transmissions[1]: power_dbm must be a number",
                 ParseTuned(levels, R"("power_dbm": "3")"));
    EXPECT_ERROR("transmissions[1]: channel is 2, but the radio's channels end at 1",
                 ParseTuned(R"("channels": 2)", R"("channel": 2)"));
    EXPECT_ERROR("transmissions[1]: channel must be a whole number",
                 ParseTuned(R"("channels": 2)", R"("channel": 65536)"));
    EXPECT_ERROR("radio: channels must be a whole number", ParseTuned(R"("channels": 0)", plain));
    EXPECT_ERROR("radio: slot must be within", ParseTuned(R"("slot": -1)", plain));
    EXPECT_ERROR("radio: powerLevelsDbm must be", ParseTuned(R"("powerLevelsDbm": [[]])", plain));
}

MCCR_TEST(NamesStayTextInCsv)
{
    ScheduleResult result;
    result.scenario.network = ReadLinks("=1+1,\"a \"\"b\"\", c\",0,0,1,1,5\n");
    result.solution.schedule = {{0, 0.1, 2, 2.5}};
    std::ostringstream text;
    WriteTransmissionsCsv(text, result);
    EXPECT_CONTAINS(text.str(), "\n0,\"'=1+1\",\"a \"\"b\"\", c\",0.1,2,2.5\n");
}

MCCR_TEST(FilesAreWrittenWholeOrNotAtAll)
{
    const std::string path = CreateTempDirFilename("out.txt");
    WriteFile(path, [](std::ostream& out) { out << "first"; });
    EXPECT_ERROR("halfway", WriteFile(path, [](std::ostream& out) {
                     out << "second" << std::flush;
                     throw Error("halfway");
                 }));
    EXPECT_THAT(ReadTextFile(path).text, ==, "first");
    const std::filesystem::directory_iterator files(std::filesystem::path(path).parent_path());
    EXPECT_THAT(std::distance(files, {}), ==, 1);
    EXPECT_ERROR("cannot write it", RequireWritable({path + "/below"}));
    EXPECT_ERROR("also reads", RequireWritable({path}, {path}));
}

MCCR_TEST(ASignalWaitsUntilTheFileIsWhole)
{
    static std::string path;
    static volatile std::sig_atomic_t sawFile = 0;
    path = CreateTempDirFilename("signalled.txt");
    const auto earlier =
        std::signal(SIGTERM, [](int) { sawFile = access(path.c_str(), F_OK) == 0; });
    WriteFile(path, [](std::ostream&) { std::raise(SIGTERM); });
    std::signal(SIGTERM, earlier);
    EXPECT(sawFile == 1);
}

MCCR_TEST(NumbersDoNotFollowTheLocaleOfTheProcess)
{
    const std::string path = CreateTempDirFilename("out.txt");
    auto readAndWrite = [&] {
        const auto result = ReadResult(MCCR_TEST_DATA "/result-v1.json");
        WriteFile(path, [](std::ostream& out) { out << 1234.5; });
        return Join(ReadPositions("id,x,y\na,+1234.5,1e-400\n").nodes.at(0).position,
                    " ",
                    ReadTextFile(path).text,
                    " ",
                    FormatSeconds(0.0015),
                    " ",
                    Print(WriteResult, result),
                    Print(WriteReport, result));
    };
    const std::string expected = readAndWrite();
    EXPECT_THAT(expected.substr(0, 25), ==, "1234.5:0:0 1234.5 1.5 ms ");
    const std::locale earlier = std::locale::global(std::locale(std::locale(), new DecimalComma));
    std::setlocale(LC_ALL, "de_DE.UTF-8"); // Where it is installed, for C's functions too
    const std::string error = GetError([&] { EXPECT(readAndWrite() == expected); });
    std::locale::global(earlier);
    EXPECT_THAT(error, ==, "(no error)");
}
