// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-scenario.h"

#include "../../problem/mccr-routed-flows.h"
#include "../../problem/mccr-text.h"
#include "../text/mccr-text-file.h"
#include "mccr-scenario-parts.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>

namespace ns3::mccr
{

namespace
{

Problem
WithChoices(Problem problem, const RadioParameters& radio)
{
    return HasChoices(radio) ? problem.With(GetChoices(radio)) : std::move(problem);
}

std::string
NameEnds(const Network& network, const Link& link)
{
    return Join(Quote(network.nodes[link.sender].name),
                " to ",
                Quote(network.nodes[link.receiver].name),
                ": ");
}

/// The settings that may have kept a pair with a rate from being a hop, to end a message.
std::string
NameRulesOnHops(const RadioParameters& radio)
{
    std::string names;
    for (const auto& [isSet, name] : {std::pair(radio.sensitivityDbm.has_value(), "sensitivityDbm"),
                                      {radio.ackSinrDb.has_value(), "ackSinrDb"},
                                      {radio.minPdr > 0, "minPdr"}})
    {
        if (isSet)
        {
            names +=
                Join(names.empty() ? "; a hop must also meet" : " and", " RadioParameters::", name);
        }
    }
    return names;
}

/// The line and the nodes of a link or a flow.
std::string
NameRow(const Network& network, std::size_t row)
{
    return (row < network.origins.size() ? network.origins[row] + ": " : "") +
           NameEnds(network, network.links[row]);
}

} // namespace

void
RadioParameters::SetPowerLevels(std::vector<double> dbm)
{
    std::sort(dbm.begin(), dbm.end(), std::greater<>());
    dbm.erase(std::unique(dbm.begin(), dbm.end()), dbm.end());
    txPowerDbm = dbm.empty() ? txPowerDbm : dbm.front();
    powerLevelsDbm = std::move(dbm);
}

double
RadioParameters::GetPowerDbm(uint16_t level) const
{
    return powerLevelsDbm.empty() ? txPowerDbm : powerLevelsDbm[level];
}

Problem
MakeProblem(const NetworkScenario& scenario)
{
    RequireValid(scenario);
    const auto& [network, radio] = scenario;
    try
    {
        if (radio.routing == Routing::DIRECT)
        {
            return WithChoices(
                {network.links, MakeSnr(scenario), MakeRate(radio), MakeReceiverRules(scenario)},
                radio);
        }
        return WithChoices({MakeFlowSet(network.links, network.nodes.size()),
                            radio.routing,
                            MakeSnr(scenario),
                            MakeRate(radio),
                            MakeReceiverRules(scenario)},
                           radio);
    }
    catch (const FlowError& error)
    {
        throw Error(NameRow(network, error.GetFlow()) + error.what() + NameRulesOnHops(radio));
    }
    catch (const LinkError& error)
    {
        throw Error((radio.routing == Routing::DIRECT ? NameRow(network, error.GetLink()) : "") +
                    error.what());
    }
}

Problem
MakeProblemOfHops(const NetworkScenario& scenario, const std::vector<Link>& hops)
{
    const auto& [network, radio] = scenario;
    try
    {
        return WithChoices({hops, MakeSnr(scenario), MakeRate(radio), MakeReceiverRules(scenario)},
                           radio);
    }
    catch (const LinkError& error)
    {
        // These links are a saved route's hops, so relays are no remedy.
        throw Error(Join(network.origins.empty() ? "" : network.origins.front() + ": ",
                         NameEnds(network, hops[error.GetLink()]),
                         boost::replace_last_copy(std::string(error.what()),
                                                  "To go through relays, use AddFlow",
                                                  "For routes without this hop, solve again")));
    }
}

} // namespace ns3::mccr
