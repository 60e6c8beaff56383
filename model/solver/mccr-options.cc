// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-options.h"

#include "ns3/mccr-error.h"

#include <map>

namespace ns3::mccr
{

namespace
{

const std::map<Method, std::string>&
GetNames()
{
    static const std::map<Method, std::string> names{
        {Method::AUTO, "auto"},
        {Method::EXACT, "exact"},
        {Method::MCCR, "mccr"},
        {Method::FULL_LP, "full-lp"},
        {Method::PAPER_DUAL, "paper-dual"},
        {Method::PAPER_CG, "paper-cg"},
        {Method::TDMA, "tdma"},
        {Method::ALL_AT_ONCE, "all-at-once"},
        {Method::GREEDY, "greedy"},
    };
    return names;
}

} // namespace

std::string
GetName(Method method)
{
    return GetNames().at(method);
}

Method
ParseMethod(const std::string& name)
{
    std::string known;
    for (const auto& [method, text] : GetNames())
    {
        if (text == name)
        {
            return method;
        }
        known += (known.empty() ? "" : ", ") + text;
    }
    throw Error("there is no method '" + name + "'; the methods are " + known);
}

} // namespace ns3::mccr
