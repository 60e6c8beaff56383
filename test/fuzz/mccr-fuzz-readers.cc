// SPDX-License-Identifier: GPL-2.0-or-later

// libFuzzer's entry to every reader: each must return or throw Error. utils/fuzz runs it.

#include "../../model/io/network/mccr-network-builder.h"
#include "../../model/io/network/mccr-rate-table.h"
#include "../../model/io/result/mccr-result-reader.h"
#include "../../model/io/text/mccr-input-bytes.h"

#include "ns3/mccr-error.h"

#include <sstream>

using namespace ns3::mccr;

static void
Read(char reader, const std::string& packed)
{
    constexpr std::size_t MOST_BYTES = 1 << 16;
    const std::string bytes =
        InputBytes("input", std::make_unique<std::istringstream>(packed), MOST_BYTES).TakeRest();
    if (reader == 'j')
    {
        std::istringstream in(bytes);
        std::ostringstream out;
        WriteResult(out, ParseResult(in, "result"));
        return;
    }
    if (reader == 'r')
    {
        ParseRateTable(Decode("rates", bytes), {"", "", -100, 1});
        return;
    }
    NetworkFiles options;
    options.traceTime = 5;
    options.onlyActiveNodes = reader == 'a';
    options.sink = reader == 's' ? "1,2" : "";
    options.gainChannel = reader == 'c' ? "11" : "";
    options.gainTime = reader == 't' ? "5" : "";
    options.linkGainRows = "rx";
    NetworkBuilder builder(options);
    if (reader == 'm')
    {
        builder.AddLinkGains("matrix", bytes);
        builder.Finish();
        return;
    }
    const bool areGains = reader == 'g' || reader == 'c' || reader == 't';
    auto add = areGains ? &NetworkBuilder::AddGains : &NetworkBuilder::AddPositions;
    (builder.*(reader == 'l' ? &NetworkBuilder::AddLinks : add))(
        Decode("network", bytes, reader == 'e' ? "SHIFT_JIS" : ""));
    builder.Finish();
}

/// The first byte chooses the reader.
extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, std::size_t size)
{
    const std::string input(data, data + size);
    try
    {
        Read(input[0], input.substr(size > 0 ? 1 : 0));
    }
    catch (const Error&)
    {
        // A refusal is a right answer.
    }
    return 0;
}
