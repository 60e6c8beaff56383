// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-device-scenario.h"

#include "../model/io/network/mccr-gain-samples.h"
#include "../model/io/network/mccr-scenario-parts.h"
#include "../model/problem/mccr-decibels.h"
#include "../model/problem/mccr-rate-shape.h"
#include "../model/problem/mccr-text.h"

#include "ns3/mobility-model.h"
#include "ns3/names.h"
#include "ns3/net-device.h"
#include "ns3/node.h"

namespace ns3::mccr
{

namespace
{

/// By their names in ns3::Names, or else by their ids.
std::vector<Site>
ListSites(const std::vector<Ptr<NetDevice>>& devices, const DeviceAdapter& radios)
{
    std::map<uint32_t, uint32_t> radiosOfNode;
    for (const auto& device : devices)
    {
        ++radiosOfNode[device->GetNode()->GetId()];
    }
    std::vector<Site> sites;
    for (const auto& device : devices)
    {
        const uint32_t id = device->GetNode()->GetId();
        const std::string name = Names::FindName(device->GetNode());
        sites.push_back({(name.empty() ? Join(id) : name) +
                             (radiosOfNode[id] > 1 ? Join("/", device->GetIfIndex()) : ""),
                         radios.GetFrontEnd(sites.size()).mobility->GetPosition()});
    }
    return sites;
}

void
SetRates(RadioParameters& radio, const DeviceAdapter& devices, double marginDb)
{
    const RateFunction rate = devices.GetRateFunction(0);
    const RateShape* shape = rate.GetShape();
    if (!shape)
    {
        throw Error("a result holds Shannon's rate or a table of rates, and the radios' error "
                    "model has neither");
    }
    radio.bandwidthHz = devices.GetCommonRadio().bandwidthHz;
    radio.spreadingGain = shape->spreadingGain;
    if (rate.IsShannon())
    {
        if (marginDb != 0)
        {
            throw Error("a scenario can hold a margin only in a table of rates, and the radios "
                        "have Shannon's; set no margin, or a table");
        }
        if (shape->bitsPerNat != RateFunction::Shannon(radio.bandwidthHz).GetShape()->bitsPerNat)
        {
            radio.bandwidthHz = shape->bitsPerNat * std::log(2.0); // An error model's own
        }
    }
    for (std::size_t i = 0; i < shape->thresholds.size(); ++i)
    {
        // Rounding undoes the slack that a table gives its thresholds.
        const double sinrDb = std::round((ToDb(shape->thresholds[i]) + marginDb) * 1e10) / 1e10;
        radio.rateTable.push_back({sinrDb, shape->rates[i]});
    }
}

RadioParameters
DescribeRadio(const DeviceAdapter& devices,
              const std::set<uint32_t>& senders,
              const std::set<uint32_t>& receivers,
              double marginDb)
{
    const CommonRadio common = devices.GetCommonRadio();
    const FrontEnd hearing = devices.GetFrontEnd(*receivers.begin());
    RadioParameters radio;
    radio.txPowerDbm = devices.GetFrontEnd(*senders.begin()).txPowerDbm;
    radio.powerLevelsDbm = devices.GetLevelsDbm(*senders.begin());
    radio.noiseDbm = hearing.noiseDbm;
    radio.singleReception = common.singleReception;
    radio.channels = common.channels;
    if (common.ackSinrDb)
    {
        radio.ackSinrDb = *common.ackSinrDb + marginDb;
    }
    radio.framed = common.framed;
    SetRates(radio, devices, marginDb);
    for (uint32_t i = 0; i < devices.GetCount(); ++i)
    {
        const FrontEnd own = devices.GetFrontEnd(i);
        const bool hasOtherPower =
            own.txPowerDbm != radio.txPowerDbm || devices.GetLevelsDbm(i) != radio.powerLevelsDbm;
        const bool hearsOtherwise =
            own.noiseDbm != hearing.noiseDbm || own.sensitivityDbm != hearing.sensitivityDbm;
        const bool sends = senders.count(i) != 0 || (radio.ackSinrDb && receivers.count(i) != 0);
        const bool hears = receivers.count(i) != 0 || (radio.ackSinrDb && senders.count(i) != 0);
        if ((sends && hasOtherPower) || (hears && hearsOtherwise))
        {
            throw Error(
                Join("a result holds one radio for all nodes, but that of node ",
                     own.node->GetId(),
                     " differs from the others in its power or noise, or in its sensitivity"));
        }
    }
    return radio;
}

/// @param receiver any, since they are alike
void
SetReceiverRules(RadioParameters& radio, const ReceiverRules& rules, uint32_t receiver)
{
    if (rules.leastSnr)
    {
        radio.sensitivityDbm = radio.noiseDbm + ToDb(rules.leastSnr(receiver));
    }
    if (rules.lockSnr)
    {
        radio.lockDbm = radio.noiseDbm + ToDb(rules.lockSnr(receiver));
        radio.captureWindow = rules.captureWindow;
    }
}

/// Where it matters which signal arrives first, a result has only the positions to tell it by.
void
RequireSpeedOfLight(const ReceiverRules& rules, const Network& network)
{
    for (const auto& [pair, gainDb] : network.gains)
    {
        const auto [from, to] = pair;
        const double flight =
            GetFlightTime(network.nodes[from].position, network.nodes[to].position);
        if (rules.lockSnr && std::abs(rules.delay(from, to) - flight) > 1.5e-9)
        {
            throw Error("these receivers lock on to the first frame, and a result can say which "
                        "that is only if "
                        "signals travel at the speed of light; give the channel a "
                        "ConstantSpeedPropagationDelayModel");
        }
    }
}

void
AddGains(NetworkScenario& scenario,
         const MccrChannelReader& reader,
         const std::set<uint32_t>& from,
         const std::set<uint32_t>& to)
{
    auto& [network, radio] = scenario;
    for (uint32_t sender : from)
    {
        for (uint32_t receiver : to)
        {
            const double snr = sender == receiver ? 0 : reader.GetSnr(sender, receiver);
            if (snr > 0)
            {
                network.gains[{sender, receiver}] = ToDb(snr) + radio.noiseDbm - radio.txPowerDbm;
            }
        }
    }
}

} // namespace

NetworkScenario
DescribeDevices(const std::vector<Ptr<NetDevice>>& devices,
                const MccrChannelReader& reader,
                const std::vector<Link>& links,
                Routing routing,
                double marginDb)
{
    std::set<uint32_t> senders;
    std::set<uint32_t> receivers;
    for (const auto& link : links)
    {
        senders.insert(link.sender);
        receivers.insert(link.receiver);
    }
    for (uint32_t i = 0; i < devices.size() && routing != Routing::DIRECT; ++i)
    {
        senders.insert(i);
        receivers.insert(i);
    }
    const std::size_t ways =
        reader.GetDevices().GetCommonRadio().ackSinrDb && senders != receivers ? 2 : 1;
    if (ways * senders.size() * receivers.size() > GainSamples::MAX_PAIRS)
    {
        throw Error(Join("a result of devices lists their gains, and ",
                         senders.size(),
                         " senders and ",
                         receivers.size(),
                         " receivers have more than the limit of ",
                         GainSamples::MAX_PAIRS));
    }
    NetworkScenario scenario;
    auto& [network, radio] = scenario;
    radio = DescribeRadio(reader.GetDevices(), senders, receivers, marginDb);
    radio.routing = routing;
    network.nodes = ListSites(devices, reader.GetDevices());
    network.links = links;
    AddGains(scenario, reader, senders, receivers);
    if (radio.ackSinrDb && senders != receivers)
    {
        AddGains(scenario, reader, receivers, senders);
    }
    const ReceiverRules rules = reader.GetReceiverRules();
    SetReceiverRules(radio, rules, *receivers.begin());
    RequireSpeedOfLight(rules, network);
    return scenario;
}

} // namespace ns3::mccr
