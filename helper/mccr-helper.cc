// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-helper.h"

#include "../model/adapter/own/mccr-own-devices.h"
#include "../model/device/channel/mccr-band-channel.h"
#include "../model/device/channel/mccr-channel-access.h"
#include "../model/device/channel/mccr-channel-notes.h"
#include "../model/problem/mccr-text.h"
#include "../model/problem/mccr-warning.h"
#include "mccr-drop-table.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/mccr-error.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/single-model-spectrum-channel.h"

#include <set>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("MccrHelper");

namespace
{

/// One line in the format of ns-3's other ASCII traces.
void
WriteEvent(Ptr<OutputStreamWrapper> stream,
           char event,
           const std::string& context,
           Ptr<const Packet> packet)
{
    *stream->GetStream() << event << ' ' << Simulator::Now().GetSeconds() << ' ' << context << ' '
                         << *packet << std::endl;
}

Ptr<PropagationLossModel>
CreatePaperLoss()
{
    return CreateObjectWithAttributes<LogDistancePropagationLossModel>("Exponent",
                                                                       DoubleValue(4),
                                                                       "ReferenceLoss",
                                                                       DoubleValue(0));
}

/// Throws Error unless a user's channel can take a device on this band.
void
RequireCarries(Ptr<SpectrumChannel> channel, Ptr<const SpectrumModel> band)
{
    if (!mccr::IsAlive(channel))
    {
        throw mccr::Error("Simulator::Destroy has disposed of the channel given to SetChannel; "
                          "give the helper a new one for each run");
    }
    if (DynamicCast<SingleModelSpectrumChannel>(channel) && channel->GetNDevices() > 0)
    {
        const auto first = DynamicCast<MccrNetDevice>(channel->GetDevice(0));
        if (first && first->GetPhy()->GetRxSpectrumModel() != band)
        {
            throw mccr::Error("a SingleModelSpectrumChannel carries one band, and these radios "
                              "differ from its first in Frequency, Bandwidth, SpreadingGain, "
                              "Channels or ChannelSpacing; use "
                              "a MultiModelSpectrumChannel, or one helper's default channels");
        }
    }
}

} // namespace

MccrHelper::MccrHelper()
    : m_phys("ns3::MccrPhy"),
      m_macs("ns3::MccrMac"),
      m_devices("ns3::MccrNetDevice"),
      m_energyModels("ns3::MccrEnergyModel")
{
}

void
MccrHelper::SetChannel(Ptr<SpectrumChannel> channel)
{
    if (m_loss && channel)
    {
        mccr::Warn("the model given to SetPropagationLossModel is for the default channel, and "
                   "SetChannel replaces that");
    }
    m_channel = channel;
}

void
MccrHelper::SetPropagationLossModel(Ptr<PropagationLossModel> loss)
{
    DropDeadChannels();
    if (m_channel || !m_defaultChannels.empty())
    {
        throw mccr::Error(
            "SetPropagationLossModel must come before Install, and not with SetChannel");
    }
    m_loss = loss;
}

void
MccrHelper::SetRateTable(const std::vector<mccr::RateStep>& steps)
{
    auto model = CreateObject<MccrTableErrorModel>();
    model->SetSteps(steps);
    SetPhyAttribute("ErrorModel", PointerValue(model));
}

void
MccrHelper::SetPhyAttribute(const std::string& name, const AttributeValue& value)
{
    m_phys.Set(name, value);
}

void
MccrHelper::SetMacAttribute(const std::string& name, const AttributeValue& value)
{
    m_macs.Set(name, value);
}

void
MccrHelper::SetDeviceAttribute(const std::string& name, const AttributeValue& value)
{
    m_devices.Set(name, value);
}

void
MccrHelper::SetEnergyModelAttribute(const std::string& name, const AttributeValue& value)
{
    m_energyModels.Set(name, value);
}

NetDeviceContainer
MccrHelper::Install(const NodeContainer& nodes)
{
    DropDeadChannels();
    NetDeviceContainer devices;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        // The channel may refuse, and only a node would take an assembled device apart again.
        const auto phy = m_phys.Create<MccrPhy>();
        const auto channel = GetChannel(phy->GetRxSpectrumModel());
        auto device = m_devices.Create<MccrNetDevice>();
        device->Assemble(phy, m_macs.Create<MccrMac>());
        BooleanValue framed;
        device->GetMac()->GetAttribute("Framed", framed);
        if (!m_channel && framed.Get() && channel->GetNDevices() == 0)
        {
            StaticCast<mccr::BandChannel>(channel)->EnsureDelay();
        }
        (*node)->AddDevice(device);
        phy->SetChannel(channel);
        device->AggregateObject(CreateObject<NetDeviceQueueInterface>());
        NS_LOG_INFO("node " << (*node)->GetId() << " has the radio "
                            << Mac48Address::ConvertFrom(device->GetAddress())
                            << " on channel object " << channel->GetId());
        devices.Add(device);
    }
    return devices;
}

energy::mccr_compat::DeviceModelContainer
MccrHelper::InstallEnergyModels(const NetDeviceContainer& devices,
                                const energy::mccr_compat::SourceContainer& sources) const
{
    if (devices.GetN() != sources.GetN())
    {
        throw mccr::Error(mccr::Join(devices.GetN(),
                                     " devices need as many energy sources, not ",
                                     sources.GetN()));
    }
    energy::mccr_compat::DeviceModelContainer models;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const auto device = mccr::RequireMccrDevice(devices.Get(i), mccr::Join("device ", i));
        device->GetMac()->SetAttribute("Sleep", BooleanValue(true));
        if (!Simulator::Now().IsZero())
        {
            sources.Get(i)->UpdateEnergySource(); // Or it would charge the past at the new current.
        }
        auto model = m_energyModels.Create<MccrEnergyModel>();
        model->SetEnergySource(sources.Get(i));
        model->SetPhy(device->GetPhy());
        sources.Get(i)->AppendDeviceEnergyModel(model);
        models.Add(model);
    }
    return models;
}

int64_t
MccrHelper::AssignStreams(const NetDeviceContainer& devices, int64_t stream)
{
    int64_t used = 0;
    std::set<Ptr<SpectrumChannel>> seen;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const auto device = DynamicCast<MccrNetDevice>(devices.Get(i));
        const auto channel = device && device->GetPhy() ? device->GetPhy()->GetChannel() : nullptr;
        if (!channel || !seen.insert(channel).second)
        {
            continue;
        }
        const int64_t own = mccr::AssignStreams(channel, stream + used);
        if (own > 0 && mccr::ChannelNotes::Of(channel)->wasRead)
        {
            mccr::Warn("AssignStreams comes too late for the gains that have been read already; "
                       "call it before Solve and Simulator::Run");
        }
        used += own;
    }
    return used;
}

Ptr<SpectrumChannel>
MccrHelper::GetChannel(Ptr<const SpectrumModel> band)
{
    if (m_channel)
    {
        RequireCarries(m_channel, band);
        return m_channel;
    }
    for (const auto& channel : m_defaultChannels)
    {
        if (StaticCast<mccr::BandChannel>(channel)->band == band)
        {
            return channel;
        }
    }
    const auto channel = CreateObject<mccr::BandChannel>();
    channel->band = band;
    channel->AddPropagationLossModel(m_loss ? m_loss : CreatePaperLoss());
    for (const auto& earlier : m_defaultChannels)
    {
        if (const auto other = StaticCast<mccr::BandChannel>(earlier);
            !other->band->IsOrthogonal(*band))
        {
            channel->Overlap(*other);
        }
    }
    return m_defaultChannels.emplace_back(channel);
}

void
MccrHelper::DropDeadChannels()
{
    if (!m_defaultChannels.empty() && !mccr::IsAlive(m_defaultChannels.front()))
    {
        m_defaultChannels.clear();
    }
}

void
MccrHelper::EnablePcapInternal(std::string prefix,
                               Ptr<NetDevice> device,
                               bool promiscuous,
                               bool explicitFilename)
{
    const auto ours = DynamicCast<MccrNetDevice>(device);
    if (!ours)
    {
        return;
    }
    PcapHelper pcap;
    const std::string name = explicitFilename ? prefix : pcap.GetFilenameFromDevice(prefix, device);
    pcap.HookDefaultSink(ours,
                         promiscuous ? "PromiscSniffer" : "Sniffer",
                         pcap.CreateFile(name, std::ios::out, PcapHelper::DLT_EN10MB));
    if (promiscuous)
    {
        mccr::GetStation(ours).SetSniffing();
    }
}

void
MccrHelper::EnableAsciiInternal(Ptr<OutputStreamWrapper> stream,
                                std::string prefix,
                                Ptr<NetDevice> device,
                                bool explicitFilename)
{
    const auto ours = DynamicCast<MccrNetDevice>(device);
    if (!ours)
    {
        return;
    }
    Packet::EnablePrinting();
    if (!stream)
    {
        AsciiTraceHelper ascii;
        stream = ascii.CreateFileStream(
            explicitFilename ? prefix : ascii.GetFilenameFromDevice(prefix, device));
    }
    const std::string path = mccr::Join("/NodeList/",
                                        device->GetNode()->GetId(),
                                        "/DeviceList/",
                                        device->GetIfIndex(),
                                        "/$ns3::MccrNetDevice/");
    for (const auto& [event, source] : {std::pair('+', "Enqueue"), {'-', "Tx"}, {'r', "Rx"}})
    {
        Callback<void, Ptr<const Packet>> write(
            [stream, mark = event, context = path + "Mac/" + source](Ptr<const Packet> packet) {
                WriteEvent(stream, mark, context, packet);
            });
        ours->GetMac()->TraceConnectWithoutContext(source, write);
    }
    for (const auto& [name, layer] :
         {std::pair<const char*, Ptr<Object>>("Mac", ours->GetMac()), {"Phy", ours->GetPhy()}})
    {
        Callback<void, Ptr<const Packet>, mccr::DropReason> write(
            [stream, context = path + name](Ptr<const Packet> packet, mccr::DropReason reason) {
                WriteEvent(stream, 'd', mccr::Join(context, "/Drop ", reason), packet);
            });
        layer->TraceConnectWithoutContext("Drop", write);
    }
}

void
MccrHelper::PrintDrops(const NetDeviceContainer& devices, std::ostream& os)
{
    mccr::DropTable table;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        table.Add(mccr::RequireMccrDevice(devices.Get(i), mccr::Join("device ", i)));
    }
    table.Print(os);
}

} // namespace ns3
