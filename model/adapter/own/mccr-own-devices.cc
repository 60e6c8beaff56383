// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-own-devices.h"

#include "../../problem/mccr-text.h"
#include "../mccr-device-adapter.h"

#include "ns3/mccr-error.h"
#include "ns3/spectrum-channel.h"

namespace ns3::mccr
{

namespace
{

void
RequireAlike(const MccrPhy& phy, const MccrPhy& first, uint32_t nodeId)
{
    const RadioSettings& own = phy.GetTransceiver().GetSettings();
    const RadioSettings& model = first.GetTransceiver().GetSettings();
    RequireSame(own.bandwidth == model.bandwidth && own.spreadingGain == model.spreadingGain &&
                    own.frequency == model.frequency,
                nodeId,
                "Bandwidth, SpreadingGain or Frequency");
    RequireSame(own.channels == model.channels && own.GetSpacing() == model.GetSpacing(),
                nodeId,
                "Channels or ChannelSpacing");
    RequireSame(phy.GetChannel() == first.GetChannel(), nodeId, "channel");
    RequireSame(own.ackSinrDb == model.ackSinrDb, nodeId, "AckSinr");
    RequireSame(own.HasSingleReception() == model.HasSingleReception(), nodeId, "SingleReception");
    if (own.errorModel == model.errorModel)
    {
        return;
    }
    const auto rate = phy.GetRateFunction();
    const auto firstRate = first.GetRateFunction();
    const int steps = rate.IsShannon() && firstRate.IsShannon() ? 1 : 1500;
    for (int step = 0; step < steps; ++step)
    {
        const double sinr = FromDb(step / 10.0 - 60);
        RequireSame(rate(sinr) == firstRate(sinr), nodeId, "rates");
    }
}

} // namespace

Ptr<MccrNetDevice>
RequireMccrDevice(Ptr<NetDevice> device, const std::string& what)
{
    auto ours = DynamicCast<MccrNetDevice>(device);
    if (!ours || !ours->GetPhy())
    {
        throw Error(what + " is not an MccrNetDevice that MccrHelper has installed");
    }
    if (!ours->GetNode())
    {
        throw Error(what + " belongs to a simulation that Simulator::Destroy has ended");
    }
    return ours;
}

void
RequireMode(const Transmission& t, const Ptr<MccrNetDevice>& sender)
{
    RequireMode(t, GetRadioSettings(sender).CountLevels(), GetRadioSettings(sender).channels);
}

void
RequireAlike(const Devices& devices)
{
    for (const auto& device : devices)
    {
        RequireLive(*device);
        const uint32_t nodeId = device->GetNode()->GetId();
        RequirePosition(device->GetPhy()->GetMobility(), nodeId);
        RequireAlike(*device->GetPhy(), *devices.front()->GetPhy(), nodeId);
        const MacSettings& own = GetStation(device).settings;
        const MacSettings& first = GetStation(devices.front()).settings;
        if (own.framed != first.framed || own.maxFrameSize != first.maxFrameSize ||
            (own.framed && own.guard != first.guard))
        {
            throw Error(Join("the MAC of node ",
                             nodeId,
                             " differs from the others in Framed, MaxFrameSize or Guard"));
        }
    }
}

} // namespace ns3::mccr
