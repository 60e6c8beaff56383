// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-emane-receiver.h"

#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"
#include "../text/mccr-text-file.h"

#include "ns3/mccr-error.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

/// A capture window that no signal meets, so that any other above the noise takes the receiver.
constexpr const char* NO_CAPTURE = "RadioParameters::captureWindow=-1";

[[noreturn]] void
RefuseForReceiver(const RadioParameters& radio, const std::string& cause)
{
    const std::string noise = FormatExactly(radio.noiseDbm);
    throw Error(Join(cause,
                     "; solve with RadioParameters::sensitivityDbm=",
                     noise,
                     " RadioParameters::lockDbm=",
                     noise,
                     ' ',
                     NO_CAPTURE,
                     radio.rateTable.empty() ? " and a RadioParameters::rateTable" : ""));
}

/// What is wrong with a hop at this power, or nothing.
std::optional<std::string>
FindInaudible(const NetworkScenario& scenario, uint32_t sender, uint32_t receiver, double dbm)
{
    const double snrDb =
        ToDb(MakeSnr(scenario)(sender, receiver)) + dbm - scenario.radio.GetPowerDbm();
    if (snrDb >= -1e-9)
    {
        return std::nullopt;
    }
    return Join("the signal from ",
                Quote(scenario.network.nodes[sender].name),
                " to ",
                Quote(scenario.network.nodes[receiver].name),
                " is under the noise, where EMANE drops it");
}

/// The faults of the schedule where receivers lock, with EMANE's delays or with none.
std::vector<std::string>
FindLockFaults(const ScheduleResult& result, bool hasDelays)
{
    const auto& nodes = result.scenario.network.nodes;
    ReceiverRules rules;
    rules.lockSnr = [](uint32_t) { return 1.0; };
    rules.delay = [&](uint32_t from, uint32_t to) {
        const double seconds = GetFlightTime(nodes[from].position, nodes[to].position);
        return hasDelays ? std::round(seconds * 1e6) / 1e6 : 0;
    };
    // Of two frames in one microsecond, either may win.
    rules.captureWindow = -0.5e-6;
    // The SINRs have passed their check, so one step that allows every rate leaves only the lock.
    RateStep any{-100, 0};
    for (const auto& transmission : result.solution.schedule)
    {
        any.rate = std::max(any.rate, transmission.rate);
    }
    auto links = GetScheduledLinks(result);
    for (auto& link : links)
    {
        link.demand = 0;
    }
    const Problem problem(links, MakeSnr(result.scenario), RateFunction::Table({any}), rules);
    return CheckSchedule(problem.With(GetChoices(result.scenario.radio)), result.solution.schedule);
}

/// A fault starts with its place, as in "link 3 at 0.1 s: ", and goes on to blame the SINR.
std::string
DescribeLockFault(const ScheduleResult& result, const std::string& fault)
{
    std::string place = fault.substr(0, fault.find(':'));
    std::string word;
    std::size_t link = 0;
    const auto& links = GetScheduledLinks(result);
    if (std::istringstream words(place); words >> word >> link && link < links.size())
    {
        const auto& nodes = result.scenario.network.nodes;
        place += Join(", from ",
                      Quote(nodes[links[link].sender].name),
                      " to ",
                      Quote(nodes[links[link].receiver].name));
    }
    return place + ": in EMANE its receiver would lock on to another sender's frame";
}

} // namespace

void
RequireAudibleLinks(const NetworkScenario& scenario)
{
    const auto& [network, radio] = scenario;
    for (const auto& [sender, receiver, demand] : network.links)
    {
        if (radio.routing != Routing::DIRECT || demand == 0)
        {
            continue;
        }
        if (const auto fault = FindInaudible(scenario, sender, receiver, radio.GetPowerDbm()))
        {
            throw Error(*fault + "; raise RadioParameters::txPowerDbm, or relay with "
                                 "RadioParameters::routing=shortest");
        }
    }
}

void
CheckEmaneReceivers(const ScheduleResult& result, const Roster& roster, ExportMessages& messages)
{
    const auto& [network, radio] = result.scenario;
    if (const auto node = roster.FindSharedReceiver())
    {
        RefuseForReceiver(radio,
                          Quote(network.nodes[*node].name) +
                              " receives from several nodes in one slot, which EMANE cannot do");
    }
    for (uint32_t node = 0; node < roster.duties.size(); ++node)
    {
        for (const auto& duty : roster.duties[node])
        {
            if (const auto fault =
                    duty.sends ? FindInaudible(result.scenario, node, duty.neighbour, duty.powerDbm)
                               : std::nullopt)
            {
                RefuseForReceiver(radio, *fault);
            }
        }
    }
    if (FindLockFaults(result, false).empty())
    {
        return;
    }
    if (const auto faults = FindLockFaults(result, true); !faults.empty())
    {
        RefuseForReceiver(radio, DescribeLockFault(result, faults.front()));
    }
    messages.warnings.push_back(
        Join("some frames are received only because they arrive first, so EMANE needs the nodes' "
             "locations; for path losses alone, solve with RadioParameters::lockDbm=",
             FormatExactly(radio.noiseDbm),
             ' ',
             NO_CAPTURE));
}

} // namespace ns3::mccr
