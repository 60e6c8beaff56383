// SPDX-License-Identifier: GPL-2.0-or-later

// Matrices with a row and a column for each link.

#include "mccr-reading.h"
#include "mccr-test.h"

#include <cstring>

using namespace ns3;
using namespace ns3::mccr;
using namespace std::string_literals;

static Suite g_suite("mccr-link-gains");

namespace
{

/// From t0 to r1 it is -80 dB, and from t1 to r0 -90 dB.
constexpr const char* TWO_LINKS =
    "r0>t0 -60;r0>t1 -90;r1>t0 -80;r1>t1 -70;t0>r0 -60;t0>r1 -80;t1>r0 -90;t1>r1 -70;";

Network
ReadMatrix(const std::string& bytes,
           const std::string& rows = "rx",
           const std::string& unit = "",
           const std::string& links = "")
{
    NetworkFiles options;
    options.links = "l";
    options.linkGains = "m";
    options.linkGainRows = rows;
    options.linkGainUnit = unit;
    NetworkBuilder builder(options);
    if (!links.empty())
    {
        builder.AddLinks(Decode("l", links));
    }
    builder.AddLinkGains("m", bytes);
    return builder.Finish();
}

/// A file of NumPy's format 1.0, on a machine that puts the lowest byte first.
template <typename Number>
std::string
MakeNpy(const std::string& type, const std::string& rest, const std::vector<Number>& numbers)
{
    const std::string header = "{'descr': '" + type + "', " + rest + ", }\n";
    std::string bytes = "\x93NUMPY\1\0"s + static_cast<char>(header.size()) + '\0' + header;
    for (Number number : numbers)
    {
        std::string element(sizeof number, 0);
        std::memcpy(element.data(), &number, sizeof number);
        bytes += type[0] == '>' ? std::string(element.rbegin(), element.rend()) : element;
    }
    return bytes;
}

} // namespace

MCCR_TEST(EveryFormOfAMatrixReadsTheSame)
{
    const std::string square = "'fortran_order': False, 'shape': (2, 2)";
    for (const std::string& bytes :
         {"-60 -90\n-80 -70\n"s,
          "# gains\n-60,0;-90,0;\n-80;-70;\n"s,
          "-60,0 -90,0\n-80,0 -70,0\n"s,
          "1e-6,1e-9\n1e-8,1e-7\n"s,
          ",0,1\n0,-60,-90\n1,-80,-70\n"s,
          ",7,far\n0,-60,-90\n1,-80,-70\n"s,
          "0,1\n-60,-90\n-80,-70\n"s,
          "1\t-60\t-90\n2\t-80\t-70\n"s,
          "Gains of run 7\nlink,a,b\na,-60,-90\nb,-80,-70\n"s,
          "   t0  t1\nr0 -60 -90\nr1 -80 -70\n"s,
          "2\n-60 -90\n-80 -70\n"s,
          "[[-60, -90],\n [-80,\n -70]]\n"s,
          "G = [-60 -90; -80 -70];"s,
          "array([[-60, -90],\n       [-80, -70]], dtype=float32)"s,
          MakeNpy<double>("<f8", square, {1e-6, 1e-9, 1e-8, 1e-7}),
          MakeNpy<float>(">f4", square, {-60, -90, -80, -70}),
          MakeNpy<int16_t>("<i2",
                           "'fortran_order': False, 'shape': (1, 2, 2)",
                           {-60, -90, -80, -70}),
          MakeNpy<int64_t>("<i8", "'fortran_order': True, 'shape': (2, 2)", {-60, -80, -90, -70})})
    {
        SetContext(bytes);
        const Network network = ReadMatrix(bytes);
        EXPECT_THAT(ListGains(network), ==, TWO_LINKS);
        EXPECT_THAT(Describe(network), ==, "t0@0:0:0 r0@0:0:0 1e+06;t1@0:0:0 r1@0:0:0 1e+06;");
    }
    EXPECT_THAT(ListGains(ReadMatrix("60 80\n90 70\n", "tx", "loss-db")), ==, TWO_LINKS);
    EXPECT_THAT(ListGains(ReadMatrix("1 0\n0 1\n", "")), ==, "r0>t0 0;r1>t1 0;t0>r0 0;t1>r1 0;");
    EXPECT_THAT(ReadMatrix("-60 -inf\n-80 -70\n").gains.count({2, 1}), ==, 0U);
    EXPECT_THAT(ReadMatrix("100\n", "", "linear").gains.at({0, 1}), ==, 20);
}

MCCR_TEST(ATableOfLinksGivesNamesAndDemands)
{
    const Network pairs = ReadMatrix("-60 -90\n-80 -70\n", "rx", "", "tx,rx,bits\na,b,5\nc,d,7\n");
    EXPECT_THAT(Describe(pairs), ==, "a@0:0:0 b@0:0:0 5;c@0:0:0 d@0:0:0 7;");
    EXPECT(pairs.gains.at({0, 3}) == -80 && pairs.gains.at({2, 1}) == -90);
    // Links of one sender never meet, so their cells say nothing.
    const Network down = ReadMatrix("1e-6 1\n0 1e-7\n", "rx", "", "ap,a\nap,b\n");
    EXPECT_THAT(ListGains(down), ==, "a>ap -60;ap>a -60;ap>b -70;b>ap -70;");
    const std::string up = "a,ap\nb,ap\n";
    EXPECT_THAT(ListGains(ReadMatrix("-60 -70\n-60 -70\n", "rx", "", up)), ==, ListGains(down));
    EXPECT_ERROR("m:1: row 0, column 1: the gain from 'a' to 'ap' is -70 dB here, but -60",
                 ReadMatrix("-60 -70\n-60 -70\n", "tx", "", up));
    EXPECT_ERROR("m: the matrix is for 1 links, and l has 2", ReadMatrix("-60\n", "", "", up));
}

MCCR_TEST(WhatIsOpenIsRefused)
{
    EXPECT_ERROR("NetworkFiles::linkGainRows=rx if", ReadMatrix("-60 -90\n-80 -70\n", ""));
    EXPECT_ERROR("NetworkFiles::linkGainRows must be", ReadMatrix("-60\n", "receiver"));
    EXPECT_ERROR("from 60 to 90; name their unit with NetworkFiles::linkGainUnit",
                 ReadMatrix("60 90\n80 70\n"));
    EXPECT_ERROR("which are no decibels", ReadMatrix("1e-6\n", "", "db"));
    EXPECT_ERROR("which are no losses", ReadMatrix("-60\n", "", "loss-db"));
    EXPECT_ERROR("-60 is no gain with NetworkFiles::linkGainUnit=linear",
                 ReadMatrix("-60\n", "", "linear"));
    EXPECT_ERROR("m:2: row 1, column 1: the diagonal", ReadMatrix("1e-6 0\n0 0\n"));
    EXPECT_ERROR("m:2: row 1, column 0: 'NaN' is not",
                 ReadMatrix("-6,-9,-9\nNaN,-6,-9\n-9,-9,-6\n"));
    EXPECT_ERROR("m:1: the row has 1 cells, and the last has 2", ReadMatrix("-60\n-80 -70\n"));
    EXPECT_ERROR("2 rows and 3 columns", ReadMatrix("-60 -90 -90\n-80 -70 -90\n"));
    EXPECT_ERROR("3 rows and 2 columns", ReadMatrix("-60 -90\n-80 -70\n-80 -70\n"));
    EXPECT_ERROR("'1,250' is not a plain number", ReadMatrix("2,\"1,250\"\n3,4\n", "rx", "linear"));
    EXPECT_ERROR("common factor", ReadMatrix("G =\n\n  1.0e-07 *\n\n 0.5 0.1\n 0.1 0.5\n"));
    EXPECT_ERROR("a JSON object", ReadMatrix(R"({"G": [[1, 0], [0, 1]]})"));
    EXPECT_CONTAINS(GetNotes(ReadMatrix("-60 0\n0 -70\n")), "2 cells with 0 are 0 dB");
}

MCCR_TEST(LabelsMustNotSayOtherwise)
{
    const std::string up = ",-60,-90\n";
    const std::string down = ",-80,-70\n";
    EXPECT_ERROR("m:2: row 0, column 0: the diagonal is at 'b' and 'a'",
                 ReadMatrix(",a,b\nb" + down + "a" + up));
    EXPECT_ERROR("in one order", ReadMatrix(",0,1\n1" + down + "0" + up));
    EXPECT_ERROR("in one order", ReadMatrix(",bs1,bs2\nue2" + down + "ue1" + up));
    EXPECT_ERROR("'tx\\rx' says that its rows are senders",
                 ReadMatrix("tx\\rx,0,1\n0" + up + "1" + down));
    EXPECT_ERROR("'rx0' says that its rows are receivers",
                 ReadMatrix("rx0" + up + "rx1" + down, "tx"));
    EXPECT_ERROR("link 0 is 'r0', but its sender is 't0'",
                 ReadMatrix("r0" + up + "r1" + down, "tx"));
    const std::string named = ",bs1,bs2\nue2" + up + "ue1" + down;
    EXPECT_THAT(ReadMatrix(named, "rx", "", "bs1,ue2\nbs2,ue1\n").gains.at({0, 1}), ==, -60);
    EXPECT_ERROR("link 0 is 'ue2', but its receiver is 'ue1'",
                 ReadMatrix(named, "rx", "", "bs2,ue1\nbs1,ue2\n"));
}

MCCR_TEST(BadArraysAreNamedForWhatTheyAre)
{
    auto read = [](const char* type, const char* shape, const std::vector<double>& numbers) {
        ReadMatrix(MakeNpy(type, "'fortran_order': False, 'shape': "s + shape, numbers));
    };
    EXPECT_ERROR("save abs(h)**2", read("<c16", "(1, 1)", {1, 0}));
    EXPECT_ERROR("its type is '|O'", read("|O", "(1, 1)", {1}));
    EXPECT_ERROR("m: the array has 3 axes", read("<f8", "(2, 2, 2)", std::vector(8, 0.1)));
    EXPECT_ERROR("its shape needs 32 bytes, and it has 8", read("<f8", "(2, 2)", {1}));
    EXPECT_ERROR("m: row 0, column 1: it is NaN", read("<f8", "(2, 2)", {1, NAN, 0, 1}));
    EXPECT_ERROR("its header is cut short", ReadMatrix("\x93NUMPY\1\0\x76\0{"s));
}
