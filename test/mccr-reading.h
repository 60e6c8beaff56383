// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_READING_H
#define MCCR_READING_H

#include "../model/io/network/mccr-network-builder.h"
#include "../model/io/network/mccr-rate-table.h"
#include "../model/problem/mccr-text.h"

#include <boost/algorithm/string/join.hpp>
#include <set>
#include <sstream>

namespace ns3::mccr
{

struct Texts
{
    std::string links;
    std::string positions;
    std::string gains;
};

inline Network
Read(const Texts& texts, NetworkFiles options = {})
{
    options.positions = texts.positions.empty() ? "" : "p";
    options.gains = texts.gains.empty() ? "" : "g";
    options.links = texts.links.empty() ? "" : "l";
    NetworkBuilder builder(options);
    for (const auto& [text, name, add] :
         {std::tuple(texts.positions, "p", &NetworkBuilder::AddPositions),
          {texts.gains, "g", &NetworkBuilder::AddGains},
          {texts.links, "l", &NetworkBuilder::AddLinks}})
    {
        if (!text.empty())
        {
            (builder.*add)(Decode(name, text));
        }
    }
    return builder.Finish();
}

inline Network
ReadPositions(const std::string& text, const std::string& sink = "0,0", double time = 0)
{
    NetworkFiles options;
    options.sink = sink;
    options.traceTime = time;
    return Read({"", text, ""}, options);
}

inline Network
ReadLinks(const std::string& text)
{
    return Read({text, "", ""});
}

inline std::string
Describe(const Network& network)
{
    std::ostringstream text;
    for (const auto& link : network.links)
    {
        for (auto node : {link.sender, link.receiver})
        {
            text << network.nodes[node].name << '@' << network.nodes[node].position << ' ';
        }
        text << link.demand << ';';
    }
    return text.str();
}

inline std::string
GetNotes(const Network& network)
{
    return boost::join(network.notes, "\n");
}

inline std::string
ListNames(const Network& network)
{
    std::string names;
    for (const auto& node : network.nodes)
    {
        names += node.name + ";";
    }
    return names;
}

/// Such as "a>b -60;", in the order of the names.
inline std::string
ListGains(const Network& network)
{
    std::set<std::string> gains;
    for (const auto& [pair, db] : network.gains)
    {
        gains.insert(Join(network.nodes[pair.first].name,
                          ">",
                          network.nodes[pair.second].name,
                          " ",
                          db,
                          ";"));
    }
    return boost::join(gains, "");
}

inline std::string
ReadGains(const std::string& text, const NetworkFiles& options = {})
{
    return ListGains(Read({"", "", text}, options));
}

} // namespace ns3::mccr

#endif // MCCR_READING_H
