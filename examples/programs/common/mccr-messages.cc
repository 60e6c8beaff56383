// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-messages.h"

#include <boost/algorithm/string/replace.hpp>
#include <iostream>

namespace ns3::mccr
{

std::string
NameFlags(std::string message)
{
    // But for the first four, a flag has the name of its member.
    for (const auto& [inScripts, flag] :
         {std::pair("NetworkFiles::onlyActiveNodes=true", "--traceNodes=active"),
          {"NetworkFiles::onlyActiveNodes=false", "--traceNodes=all"},
          {"NetworkFiles::onlyActiveNodes", "--traceNodes"},
          {"use AddFlow", "use --routing"},
          {"NetworkFiles::", "--"},
          {"RadioParameters::", "--"},
          {"ExportSettings::", "--"},
          {"Options::", "--"}})
    {
        boost::replace_all(message, inScripts, flag);
    }
    return message;
}

void
PrintMessages(const char* kind, const std::vector<std::string>& messages)
{
    for (const auto& message : messages)
    {
        std::cerr << kind << ": " << NameFlags(message) << '\n';
    }
}

} // namespace ns3::mccr
