// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-channel-reader.h"

#include "../model/device/mccr-frame.h"
#include "../model/device/mccr-slot-writer.h"
#include "../model/problem/mccr-decibels.h"
#include "../model/problem/mccr-text.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/mccr-error.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/node.h"

#include <set>

namespace ns3
{

namespace mccr
{

Ptr<MccrNetDevice>
RequireMccrDevice(Ptr<NetDevice> device, const std::string& what)
{
    auto ours = DynamicCast<MccrNetDevice>(device);
    if (!ours || !ours->GetNode() || !ours->GetPhy())
    {
        throw Error(what + " is not an MccrNetDevice that MccrHelper has installed");
    }
    return ours;
}

Ptr<PropagationDelayModel>
GetDelayModel(Ptr<SpectrumChannel> channel)
{
    // SpectrumChannel has no getter for it before ns-3.41.
    struct Exposed : SpectrumChannel
    {
        using SpectrumChannel::m_propagationDelay;
    };

    return PeekPointer(channel)->*(&Exposed::m_propagationDelay);
}

} // namespace mccr

using mccr::Error;
using mccr::Join;

MccrChannelReader::MccrChannelReader(const mccr::Devices& devices,
                                     Ptr<PropagationLossModel> planningLoss,
                                     double marginDb)
    : m_devices(devices),
      m_channel(devices.front()->GetPhy()->GetChannel()),
      m_loss(planningLoss ? planningLoss : m_channel->GetPropagationLossModel()),
      m_spectrumLoss(planningLoss ? nullptr : m_channel->GetSpectrumPropagationLossModel()),
      m_rate(devices.front()->GetPhy()->GetRateFunction(marginDb))
{
    DoubleValue maxLoss;
    m_channel->GetAttribute("MaxLossDb", maxLoss);
    m_maxLossDb = maxLoss.Get();
    // From ns-3.44 on, this channel skips the loss model between nodes at one position.
    m_losesNothingInPlace =
        MCCR_NS3_MINOR >= 44 && DynamicCast<MultiModelSpectrumChannel>(m_channel);
    if (m_channel->GetPhasedArraySpectrumPropagationLossModel())
    {
        throw Error("the channel has a phased-array loss model, which MccrPhy does not support");
    }
    const auto framing = MccrSlotWriter(devices.front()).GetFraming(Time(0));
    for (const auto& device : devices)
    {
        const uint32_t nodeId = device->GetNode()->GetId();
        if (!device->GetPhy()->GetMobility())
        {
            throw Error(Join("node ", nodeId, " has no mobility model, so it has no position"));
        }
        RequireAlike(*device->GetPhy(), *devices.front()->GetPhy(), nodeId);
        const auto own = MccrSlotWriter(device).GetFraming(Time(0));
        if (own.framed != framing.framed || own.maxFrameBytes != framing.maxFrameBytes ||
            own.guard != framing.guard)
        {
            throw Error(Join("the MAC of node ",
                             nodeId,
                             " differs from the others in Framed, MaxFrameSize or Guard"));
        }
    }
}

void
MccrChannelReader::RequireAlike(const MccrPhy& phy, const MccrPhy& first, uint32_t nodeId) const
{
    auto require = [nodeId](bool same, const char* what) {
        if (!same)
        {
            throw Error(
                Join("the radio of node ", nodeId, " differs from the others in its ", what));
        }
    };
    require(phy.GetChannel() == m_channel, "channel");
    require(phy.m_bandwidth == first.m_bandwidth && phy.m_spreadingGain == first.m_spreadingGain &&
                phy.m_frequency == first.m_frequency,
            "Bandwidth, SpreadingGain or Frequency");
    require(phy.m_singleReception == first.m_singleReception, "SingleReception");
    if (phy.m_errorModel == first.m_errorModel)
    {
        return;
    }
    const auto rate = phy.GetRateFunction();
    const auto firstRate = first.GetRateFunction();
    const int steps = rate.IsShannon() && firstRate.IsShannon() ? 1 : 1500;
    for (int step = 0; step < steps; ++step)
    {
        const double sinr = mccr::FromDb(step / 10.0 - 60);
        require(rate(sinr) == firstRate(sinr), "rates");
    }
}

double
MccrChannelReader::GetSnr(uint32_t sender, uint32_t receiver) const
{
    const auto tx = m_devices[sender]->GetPhy();
    const auto rx = m_devices[receiver]->GetPhy();
    if (rx->m_transmitOnly || m_devices[sender]->GetNode() == m_devices[receiver]->GetNode())
    {
        return 0;
    }
    const auto from = tx->GetMobility();
    const auto to = rx->GetMobility();
    double gainDb = 0;
    if (tx->m_antenna)
    {
        gainDb += tx->m_antenna->GetGainDb(Angles(to->GetPosition(), from->GetPosition()));
    }
    if (rx->m_antenna)
    {
        gainDb += rx->m_antenna->GetGainDb(Angles(from->GetPosition(), to->GetPosition()));
    }
    if (m_loss && !(m_losesNothingInPlace && from->GetDistanceFrom(to) == 0))
    {
        gainDb += m_loss->CalcRxPower(0, from, to);
    }
    if (-gainDb > m_maxLossDb)
    {
        return 0;
    }
    if (!m_spectrumLoss)
    {
        return mccr::FromDb(tx->m_txPowerDbm + gainDb - rx->m_noiseDbm);
    }
    auto params = Create<mccr::SignalParameters>();
    params->psd = tx->CreateTxPsd();
    params->txPhy = tx;
    *params->psd *= mccr::FromDb(gainDb);
    return Integral(*m_spectrumLoss->CalcRxPowerSpectralDensity(params, from, to)) / rx->m_noiseW;
}

double
MccrChannelReader::GetRate(uint32_t sender, uint32_t receiver, double minSnrDb) const
{
    const double snr = GetSnr(sender, receiver);
    return snr * m_devices[receiver]->GetPhy()->m_spreadingGain >= mccr::FromDb(minSnrDb)
               ? m_rate(snr)
               : 0;
}

Time
MccrChannelReader::GetDelay(uint32_t sender, uint32_t receiver) const
{
    const auto model = mccr::GetDelayModel(m_channel);
    return model ? model->GetDelay(m_devices[sender]->GetPhy()->GetMobility(),
                                   m_devices[receiver]->GetPhy()->GetMobility())
                 : Time(0);
}

Time
MccrChannelReader::GetLongestDelay(const std::vector<mccr::Link>& links) const
{
    Time longest;
    if (!mccr::GetDelayModel(m_channel))
    {
        return longest;
    }
    std::set<uint32_t> senders;
    std::set<uint32_t> receivers;
    for (const auto& link : links)
    {
        senders.insert(link.sender);
        receivers.insert(link.receiver);
    }
    for (auto sender : senders)
    {
        for (auto receiver : receivers)
        {
            longest = std::max(longest, GetDelay(sender, receiver));
        }
    }
    return longest;
}

Time
MccrChannelReader::GetDelayAcross() const
{
    const auto model = mccr::GetDelayModel(m_channel);
    if (!model)
    {
        return Time(0);
    }
    Vector low = m_devices.front()->GetPhy()->GetMobility()->GetPosition();
    Vector high = low;
    for (const auto& device : m_devices)
    {
        const Vector p = device->GetPhy()->GetMobility()->GetPosition();
        low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
    }
    const auto from = CreateObject<ConstantPositionMobilityModel>();
    const auto to = CreateObject<ConstantPositionMobilityModel>();
    from->SetPosition(low);
    to->SetPosition(high);
    return model->GetDelay(from, to);
}

mccr::Problem
MccrChannelReader::GetProblem(std::vector<mccr::Link> links) const
{
    auto snr = [this](uint32_t sender, uint32_t receiver) { return GetSnr(sender, receiver); };
    return {std::move(links), snr, m_rate, m_devices.front()->GetPhy()->m_singleReception};
}

void
MccrChannelReader::RequireDeterministic(uint32_t sender, uint32_t receiver) const
{
    const double first = GetSnr(sender, receiver);
    if (!std::isnan(first) && GetSnr(sender, receiver) != first)
    {
        throw Error("the channel's loss model is random, so its gains predict nothing; set a "
                    "planning loss model that gives the mean gains, and a margin");
    }
}

} // namespace ns3
