// SPDX-License-Identifier: GPL-2.0-or-later

// Measured and computed gains, as tables and as matrices.

#include "mccr-reading.h"
#include "mccr-test.h"

#include <filesystem>
#include <fstream>

using namespace ns3;
using namespace ns3::mccr;
using namespace std::string_literals;

static Suite g_suite("mccr-gains");

MCCR_TEST(EveryFormOfGainsReadsTheSame)
{
    for (const char* text :
         {"tx,rx,gain,rssi\n1,2,2,-60.5\n2,1,2,-70\n1,3,0,-80\n",
          "tx,rx,gain (dBi),loss (%),rssi\n1,2,2,50,-60.5\n2,1,2,60,-70\n1,3,0,70,-80\n",
          "tx,rx,loss,rssi\n1,2,0.1,-60.5\n2,1,0.3,-70\n1,3,0,-80\n",
          "tx,rx,loss,rssi\n1,2,0,-60.5\n2,1,30,-70\n1,3,90,-80\n",
          "tx,rx,loss,rssi\n1,2,60.5,-40.5\n2,1,70,-50\n1,3,80,-60\n",
          "tx,rx,gain,pathloss\n1,2,3,60.5\n2,1,3,70\n1,3,3,80\n",
          "tx,rx,rssi,tx_power_dbm\n1,2,-50.5,10\n2,1,-75,-5\n1,3,-80,0\n2,3,0,0\n1,3,-999,0\n",
          ("{\"channels\": [11, 12]}\ndatetime,src,dst,channel,mean_rssi,pdr\n"
           "x,1,2,11,-60,1\nx,1,2,12,-61,1\nx,2,1,,-70,1\nx,2,3,11,,0\nx,1,,11,-9,1\nx,1,3,11,-80,"
           "1\n"),
          ",1,2,3\n1,,-60.5,-80\n2,-70,0,NaN\n3,0,,\n",
          "Path loss\nrx\\tx;3;2;1\n1;;70;-\n2;;;60,5\n3;;;80\n",
          "dst,X1,X2\n1,,-70\n2,-60.5,\n3,-80,\n",
          "  1 2 3\n1 0 -60.5 -80\n2 -70 0 -inf\n",
          ("# a scene\n-Inf nem:1 pathloss nem:2,9 nem:3,80\n0.0 nem:1 location gps 1,2,3\n"
           "0.0 nem:2 pathloss nem:1,70,60.5 # later wins\n5 nem:2 pathloss nem:3,50\n")})
    {
        SetContext(text);
        EXPECT_THAT(ReadGains(text), ==, "1>2 -60.5;1>3 -80;2>1 -70;3>1 -80;");
    }
    EXPECT_THAT(ReadGains(",hub\na,-60\n"), ==, "a>hub -60;hub>a -60;");
    EXPECT_THAT(ReadGains(R"([{"tx": "a", "rx": "b", "gain": -1})" + std::string(70000, ' ') + "]"),
                ==,
                "a>b -1;b>a -1;");
    // Rows that happen to start like a matrix.
    EXPECT_THAT(ReadGains("0 1 -65\n1 0 -92\n"), ==, "0>1 -65;1>0 -92;");
}

MCCR_TEST(LinearUnitsAreReadWhereDecibelsAre)
{
    // Of 1 mW sent, 1e-9 W is a millionth.
    for (const char* text : {"tx,rx,rss (W)\na,b,1e-9\nb,a,1e-10\n",
                             "tx,rx,received_power_watts\na,b,1e-9\nb,a,1e-10\n",
                             "tx,rx,rx_power_mw\na,b,1e-6\nb,a,1e-7\n",
                             "tx,rx,RSSI [µW]\na,b,0.001\nb,a,0.0001\n",
                             "tx,rx,rssi\n,,nW\na,b,1\nb,a,0.1\n",
                             "tx,rx,rssi\na,b,1 nW\nb,a,-70 dBm\n",
                             "tx,rx,rssi_dbw\na,b,-90\nb,a,-100\n",
                             "tx,rx,rssi_mw,tx_power_w\na,b,1e-3,1\nb,a,1e-5,0.1\n",
                             "tx,rx,rssi,tx_power_mw\na,b,-40,100\nb,a,-70,1\n",
                             "tx,rx,gain (linear)\na,b,1e-6\nb,a,1e-7\n",
                             "tx,rx,gain\na,b,1e-6\nb,a,1e-7\n",
                             "a b 1e-6\nb a 1e-7\n",
                             "tx,rx,path_loss_linear\na,b,1e6\nb,a,1e7\n",
                             ",a,b\na,0,1e-6\nb,1e-7,0\n",
                             "power (W),a,b\na,,1e-9\nb,1e-10,\n",
                             "RSS in mW, at 1 mW\n,a,b\na,,1e-6\nb,1e-7,\n",
                             "rssi,a,b\na,,1 nW\nb,100 pW,\n",
                             "loss_linear,a,b\na,,1e6\nb,1e7,\n",
                             "tx,rx,rss (W),Pt (W)\na,b,1e-7,0.1\nb,a,1e-8,0.1\n",
                             // A title's other units are not those of the cells.
                             "# Linear topology\nloss,a,b\na,,60\nb,70,\n",
                             "# Tx power in dBW: -30\nrssi,a,b\na,,-60\nb,-70,\n"})
    {
        SetContext(text);
        EXPECT_THAT(ReadGains(text), ==, "a>b -60;b>a -70;");
    }
}

MCCR_TEST(NumbersThatCannotBeDecibelsAreRefused)
{
    // At 20 dBm, a billionth of a dBm would pass for a gain of -20 dB.
    NetworkFiles options;
    options.rssiPowerDbm = 20;
    for (const auto& refusal : {std::pair("tx,rx,rx_power\na,b,1e-9\nb,a,0\n",
                                          "g: 'rx_power' has values from 0 to 1e-09"),
                                {"tx,rx,rssi_dbm\na,b,1e-9\nb,a,-999\n", "rssi_w or rssi_mw"},
                                {"tx,rx,gain_db\na,b,1e-6\n", "gain_linear"},
                                {"tx,rx,gain\na,b,0.93\n", "no gains in dB"},
                                {"tx,rx,pathloss\na,b,1e-6\n", "no losses in dB"},
                                {"tx,rx,pathloss\na,b,1e6\nb,a,1e7\n", "loss_linear"},
                                {"rss,a,b\na,,1e-9\nb,1e-10,\n", "rssi_w or rssi_mw"},
                                {"path loss,a,b\na,,1e6\nb,1e7,\n", "loss_linear"},
                                {"0 nem:1 pathloss nem:2,1e-9\n", "no losses in dB"},
                                {"tx,rx,rssi_w\na,b,-60\n", "g:2: '-60' is negative"}})
    {
        EXPECT_ERROR(refusal.second, ReadGains(refusal.first, options));
    }
    // One large loss stands for no path.
    EXPECT_THAT(ReadGains("tx,rx,loss_db\na,b,60\nb,a,9999\n"), ==, "a>b -60;b>a -9999;");
}

MCCR_TEST(ADirectionThatHeardNothingHasNoSignal)
{
    for (const char* text : {"src,dst,mean_rssi,pdr\na,b,-60,1\nb,a,,0.0\n",
                             "src,dst,rssi,PDR (%)\na,b,-60,100%\nb,a,NaN,0%\n",
                             "tx,rx,rssi\na,b,-60\nb,a,-999\n",
                             "tx,rx,rssi\na,b,-60\nb,a,0\n",
                             "tx,rx,rssi_mw\na,b,1e-6\nb,a,0\n",
                             "tx,rx,loss_db\na,b,60\nb,a,inf\n",
                             ",a,b\na,,-60\nb,-inf,\n"})
    {
        SetContext(text);
        EXPECT_THAT(ReadGains(text), ==, "a>b -60;");
    }
    // Where each direction is measured by itself, a blank says the same.
    for (const char* text : {"tx,rx,rssi\na,b,-60\nb,a,\na,c,-70\nc,a,-80\n",
                             ",a,b,c\na,0,1e-6,1e-7\nb,0,0,0\nc,1e-8,0,0\n"})
    {
        SetContext(text);
        EXPECT_THAT(ReadGains(text), ==, "a>b -60;a>c -70;c>a -80;");
    }
    // Not so in a triangle, where packets arrived, or where another sample has a reading.
    for (const char* text : {"tx,rx,rssi\na,b,-60\nb,a,\n",
                             ",a,b\na,0,1e-6\nb,0,0\n",
                             "tx,rx,rssi,pdr\na,b,-60,1\nb,a,0,0.9\n",
                             "tx,rx,rssi,pdr\na,b,-60,1\nb,a,,0\nb,a,-60,1\n"})
    {
        SetContext(text);
        EXPECT_THAT(ReadGains(text), ==, "a>b -60;b>a -60;");
    }
    const std::string fading = "tx,rx,time,rssi,pdr\na,b,0,-60,1\nb,a,0,-70,1\nb,a,5,,0\n";
    NetworkFiles options;
    options.gainTime = "4";
    EXPECT_THAT(ReadGains(fading, options), ==, "a>b -60;b>a -70;");
    options.gainTime = "5";
    EXPECT_THAT(ReadGains(fading, options), ==, "a>b -60;");
}

MCCR_TEST(DoubtfulGainsAreRefused)
{
    EXPECT_ERROR("g: there are both 'loss' and 'rssi', and they disagree",
                 ReadGains("tx,rx,loss,rssi\n1,2,90,-60\n1,3,20,-70\n"));
    EXPECT_ERROR("g: 'loss' may be a loss of packets", ReadGains("tx,rx,loss\n1,2,0.3\n"));
    // Packets are lost where the signal is weak, but not one percent for each dB.
    EXPECT_ERROR("they disagree",
                 ReadGains("tx,rx,loss,rssi\n1,2,20,-60\n1,3,35,-70\n2,3,50,-80\n"));
    EXPECT_ERROR("they disagree", ReadGains("tx,rx,attenuation,rssi\n1,2,30,-60\n1,3,30,-70\n"));
    EXPECT_ERROR("may be a loss of packets", ReadGains("tx,rx,loss\n1,2,0\n1,3,70\n"));
    EXPECT_ERROR("RSSI must be in dBm", ReadGains("tx,rx,rssi\n1,2,45\n"));
    EXPECT_CONTAINS(GetNotes(Read({"", "", "tx,rx,rssi\n1,2,-128\n"})), "1 readings of -128");
    EXPECT_CONTAINS(GetNotes(Read({"", "", "tx,rx,rssi\n1,2,-60\n"})),
                    "taken as measured at 0 dBm");
    EXPECT_ERROR("which are no gains in dB", ReadGains(",a,b\na,,0.9\nb,1,\n"));
    EXPECT_ERROR("look like no gains or losses", ReadGains("PDR,a,b\na,,90\nb,100,\n"));
    EXPECT_ERROR("look like no gains or losses", ReadGains("PDR (%)\n,a,b\na,,90\nb,100,\n"));
    EXPECT_ERROR("the label 'Mean'", ReadGains(",a,b,Mean\na,,-60,-60\nb,-70,,-70\n"));
    EXPECT_CONTAINS(GetNotes(Read({"", "", ",a,b,k\na,,-6,-6\nb,-7,,-7\nc,-8,-8,\n"})),
                    "'c', 'k': a row");
    EXPECT_ERROR("g:3: the value for 'a' is 'weak'", ReadGains(",a,b\na,,-60\nb,weak,\n"));
    EXPECT_ERROR("g:2: the row has 2 values", ReadGains("x a b c\na -60 -70\nb -60 -70\n"));
    EXPECT_ERROR("g:1: 'nem:2' is not nem:ID,LOSS", ReadGains("0 nem:1 pathloss nem:2\n"));
    EXPECT_ERROR("has no pathloss events", ReadGains("0 nem:1 location gps 1,2,3\n"));
}

MCCR_TEST(AMatrixOfLinksIsNotTakenForNodes)
{
    for (const char* text : {",0,1\n0,-60,-90\n1,-80,-70\n",
                             ",a,b\na,1e-6,1e-9\nb,1e-8,1e-7\n",
                             ",a,b\na,1,0.002\nb,0.001,1\n",
                             ",a,b\na,-15,-90\nb,-80,-40\n",
                             "0,-60,-90,-85\n1,-80,-62,-88\n2,-95,-91,-65\n",
                             "-60 -90 -90\n-80 -70 -90\n-95 -85 -65\n",
                             "60,90,90\n80,70,90\n95,85,65\n",
                             "0,60,70\n60,0,80\n70,80,0\n",
                             "0 -9 -9 -9\n-9 0 -9 -9\n-9 -9 0 -9\n-9 -9 -9 0\n"})
    {
        SetContext(text);
        EXPECT_ERROR("NetworkFiles::linkGains", ReadGains(text));
    }
    EXPECT_ERROR("g: this is a matrix of 2 by 2 without labels", ReadGains("1e-6 0\n0 1e-6\n"));
    EXPECT_CONTAINS(GetNotes(Read({"", "", ",a,b\na,-99,-60\nb,-70,-99\n"})),
                    "NetworkFiles::linkGains");
    EXPECT_THAT(ReadGains("0 1 -60\n1 0 -70\n1 0 -70\n"), ==, "0>1 -60;1>0 -70;");
    EXPECT_THAT(ReadGains("0,1,2\n1,0,60\n2,70,0\n"), ==, "1>2 -60;2>1 -70;");
    EXPECT_ERROR("g:1: cannot tell what these four columns are", ReadGains("a b 11 -60\n"));
}

MCCR_TEST(AChannelAndAMomentCanBePicked)
{
    const std::string trace = "datetime,src,dst,channel,rssi\n"
                              "2020-02-29T23:59:00.0,a,b,11,-60\n"
                              "2020-02-29 23:59:10,a,b,12,-70\n"
                              "2020-03-01T01:01:00+01:00,a,b,11,-80\n"
                              "2020-03-01T00:02:00Z,a,b,[11;13],-90\n"
                              "2020-03-01T00:03:00,a,b,12,\n";
    auto read = [&](const std::string& text, const char* channel, const char* time) {
        NetworkFiles options;
        options.gainChannel = channel;
        options.gainTime = time;
        return Read({"", "", text}, options).gains.at({0, 1});
    };
    EXPECT_THAT(read(trace, "", ""), ==, -75);
    EXPECT_THAT(read(trace, "13", ""), ==, -90);
    EXPECT_THAT(read(trace, "12", "0"), ==, -70);
    EXPECT_THAT(read(trace, "11", "119"), ==, -60);
    EXPECT_THAT(read(trace, "11", "120"), ==, -80);
    EXPECT_THAT(read(trace, "11", "2020-03-01 00:01"), ==, -80);
    EXPECT_THAT(read(trace, "11", "180"), ==, -90);
    EXPECT_ERROR("there are no gains", read(trace, "12", "240"));
    EXPECT_ERROR("no row is on channel '26'; it has 11, 12, 13", read(trace, "26", ""));
    const std::string mixed = "tx,rx,channel,rssi\na,b,,-50\na,b,11,-60\na,a,12,-9\nc,b,12,-70\n";
    EXPECT(read(mixed, "11", "") == -60 && read(mixed, "12", "") == -50);
    EXPECT_ERROR("no row is on channel '13'", read(mixed, "13", ""));
    EXPECT_ERROR("NetworkFiles::gainTime must be", read(trace, "", "2020-02-30"));
    EXPECT_ERROR("needs a column named channel", read("a,b,-60\n", "11", ""));
    const std::string events = "5 nem:1 pathloss nem:2,70\n1 nem:2 pathloss nem:1,60\n";
    EXPECT(read(events, "", "") == -60 && read(events, "", "4") == -60 &&
           read(events, "", "5") == -70);
    EXPECT_ERROR("the first pathloss event is at 1 s", read(events, "", "0"));
}

MCCR_TEST(SeveralFilesOfGainsAreOneSurvey)
{
    const std::string folder = CreateTempDirFilename("survey");
    std::filesystem::create_directories(folder);
    std::ofstream(folder + "/1.csv") << "tx,rx,rssi\na,b,-60\n";
    std::ofstream(folder + "/2.csv") << "rx;tx;loss_db\nb;a;70\nb;c;80\n";
    std::ofstream(folder + "/README") << "Measured on the roof.\n";
    for (const std::string& path : {folder, Join(folder, "/1.csv,", folder, "/2.csv")})
    {
        NetworkFiles files;
        files.gains = path;
        const Network network = ReadNetwork(files);
        EXPECT(network.gains.at({0, 1}) == -65 && network.gains.at({2, 1}) == -80);
    }
}

MCCR_TEST(AMomentIsOneForAllFiles)
{
    NetworkFiles options;
    options.gainTime = "86400";
    NetworkBuilder builder(options);
    for (const char* row : {"2020-01-03,-70", "2020-01-01,-50", "2020-01-02,-60"})
    {
        builder.AddGains(Decode("g", "tx,rx,date,rssi\na,b,"s + row));
    }
    EXPECT_THAT(builder.Finish().gains.at({0, 1}), ==, -60);
}
