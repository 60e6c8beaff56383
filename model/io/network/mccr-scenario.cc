// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-scenario.h"

#include "../../problem/mccr-routed-flows.h"
#include "../../problem/mccr-text.h"
#include "../text/mccr-text-file.h"
#include "mccr-scenario-parts.h"

#include <algorithm>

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
        throw Error(NameRow(network, error.GetFlow()) + error.what());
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
        throw Error(Join(network.origins.empty() ? "" : network.origins.front() + ": ",
                         NameEnds(network, hops[error.GetLink()]),
                         error.what()));
    }
}

} // namespace ns3::mccr
