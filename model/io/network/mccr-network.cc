// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-network.h"

#include "../text/mccr-file-list.h"
#include "../text/mccr-input-bytes.h"
#include "mccr-network-builder.h"
#include "mccr-rate-table.h"

#include "ns3/mccr-error.h"

namespace ns3::mccr
{

namespace
{

void
RequireConsistent(const NetworkFiles& files)
{
    if (files.linkGains.empty() && !(files.linkGainRows + files.linkGainUnit).empty())
    {
        throw Error("NetworkFiles::linkGainRows and NetworkFiles::linkGainUnit need "
                    "NetworkFiles::linkGains");
    }
    if ((files.links + files.positions + files.gains + files.linkGains).empty())
    {
        throw Error("a network needs a file of links, positions or gains");
    }
    if (!files.linkGains.empty() && (!files.gains.empty() || files.rssiPowerDbm != 0))
    {
        throw Error("NetworkFiles::linkGains cannot be used together with NetworkFiles::gains or "
                    "NetworkFiles::rssiPowerDbm");
    }
}

} // namespace

Network
ReadNetwork(const NetworkFiles& files)
{
    RequireConsistent(files);
    NetworkBuilder builder(files);
    auto read = [&](const std::string& path) {
        TextFile file = ReadTextFile(path, files.encoding);
        builder.AddNote(file.note);
        return file;
    };
    if (!files.positions.empty())
    {
        builder.AddPositions(read(files.positions));
    }
    std::vector<std::string> skipped;
    const auto gainFiles = ListFiles(files.gains, skipped);
    if (gainFiles.empty() && !(files.gains + files.gainChannel + files.gainTime).empty())
    {
        throw Error("NetworkFiles::gainChannel, NetworkFiles::gainTime and NetworkFiles::gains "
                    "need the name of a file of gains");
    }
    for (const auto& note : skipped)
    {
        builder.AddNote(note);
    }
    for (const auto& path : gainFiles)
    {
        builder.AddGains(read(path));
    }
    if (!files.links.empty())
    {
        builder.AddLinks(read(files.links));
    }
    if (!files.linkGains.empty())
    {
        InputBytes bytes(files.linkGains, MAX_FILE_BYTES);
        builder.AddLinkGains(bytes.GetName(), bytes.TakeRest());
    }
    return builder.Finish();
}

std::vector<RateStep>
ReadRateTable(const std::string& path)
{
    RateFile file;
    file.path = path;
    return ReadRateSheet(file).steps;
}

RateSheet
ReadRateSheet(const RateFile& file)
{
    return ParseRateTable(ReadTextFile(file.path, file.encoding), file);
}

} // namespace ns3::mccr
