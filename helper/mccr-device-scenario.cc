// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-device-scenario.h"

#include "../model/io/network/mccr-gain-samples.h"
#include "../model/problem/mccr-decibels.h"
#include "../model/problem/mccr-rate-shape.h"
#include "../model/problem/mccr-text.h"

#include "ns3/mobility-model.h"
#include "ns3/names.h"
#include "ns3/node.h"

namespace ns3::mccr
{

namespace
{

/// By their names in ns3::Names, or else by their ids.
std::vector<Site>
ListSites(const Devices& devices)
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
                         device->GetPhy()->GetMobility()->GetPosition()});
    }
    return sites;
}

void
SetRates(RadioParameters& radio, const MccrPhy& phy, double marginDb)
{
    const RateFunction rate = phy.GetRateFunction();
    const RateShape* shape = rate.GetShape();
    if (!shape)
    {
        throw Error("a result holds Shannon's rate or a table of rates, and the radios' error "
                    "model has neither");
    }
    radio.bandwidthHz = phy.GetTransceiver().GetSettings().bandwidth;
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
DescribeRadio(const Devices& devices,
              const std::set<uint32_t>& senders,
              const std::set<uint32_t>& receivers,
              double marginDb)
{
    const RadioSettings& sending = GetRadioSettings(devices[*senders.begin()]);
    RadioParameters radio;
    radio.txPowerDbm = sending.GetPowerDbm(0);
    radio.powerLevelsDbm = sending.levelsDbm;
    radio.noiseDbm = GetRadioSettings(devices[*receivers.begin()]).noiseDbm;
    radio.singleReception = sending.singleReception;
    radio.channels = sending.channels;
    radio.framed = GetStation(devices.front()).settings.framed;
    SetRates(radio, *devices.front()->GetPhy(), marginDb);
    for (uint32_t i = 0; i < devices.size(); ++i)
    {
        const RadioSettings& own = GetRadioSettings(devices[i]);
        const bool hasOtherPower =
            own.GetPowerDbm(0) != radio.txPowerDbm || own.levelsDbm != sending.levelsDbm;
        if ((senders.count(i) != 0 && hasOtherPower) ||
            (receivers.count(i) != 0 && own.noiseDbm != radio.noiseDbm))
        {
            throw Error(Join("a result holds one radio for all nodes, but that of node ",
                             devices[i]->GetNode()->GetId(),
                             " differs from the others in its power or noise"));
        }
    }
    return radio;
}

} // namespace

NetworkScenario
DescribeDevices(const Devices& devices,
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
    if (senders.size() * receivers.size() > GainSamples::MAX_PAIRS)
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
    radio = DescribeRadio(devices, senders, receivers, marginDb);
    radio.routing = routing;
    network.nodes = ListSites(devices);
    network.links = links;
    for (uint32_t sender : senders)
    {
        for (uint32_t receiver : receivers)
        {
            const double snr = sender == receiver ? 0 : reader.GetSnr(sender, receiver);
            if (snr > 0)
            {
                network.gains[{sender, receiver}] = ToDb(snr) + radio.noiseDbm - radio.txPowerDbm;
            }
        }
    }
    return scenario;
}

} // namespace ns3::mccr
