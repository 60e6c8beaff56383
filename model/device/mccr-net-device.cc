// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-net-device.h"

#include "mac/mccr-station.h"

#include "ns3/ethernet-header.h"
#include "ns3/log.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/queue-disc.h"
#include "ns3/traffic-control-layer.h"
#include "ns3/uinteger.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("MccrNetDevice");

NS_OBJECT_ENSURE_REGISTERED(MccrNetDevice);

/// With no queue disc, traffic control drops the packets for a stopped device, and counts none.
static bool
LacksQueueDisc(Ptr<NetDevice> device)
{
    const auto control = device->GetNode()->GetObject<TrafficControlLayer>();
    return control && !control->GetRootQueueDiscOnDevice(device);
}

TypeId
MccrNetDevice::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::MccrNetDevice")
            .SetParent<NetDevice>()
            .SetGroupName("Mccr")
            .AddConstructor<MccrNetDevice>()
            .AddAttribute("Mtu",
                          "The largest packet in bytes. It is split over frames as needed.",
                          UintegerValue(1500),
                          MakeUintegerAccessor(&MccrNetDevice::SetMtu, &MccrNetDevice::GetMtu),
                          MakeUintegerChecker<uint16_t>(1))
            .AddAttribute("Phy",
                          "The radio.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&MccrNetDevice::m_phy),
                          MakePointerChecker<MccrPhy>())
            .AddAttribute("Mac",
                          "The MAC.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&MccrNetDevice::m_mac),
                          MakePointerChecker<MccrMac>())
            .AddAttribute("Controller",
                          "The MccrController that serves its queues, if any.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&MccrNetDevice::GetController),
                          MakePointerChecker<Object>())
            .AddTraceSource("Sniffer",
                            "A whole packet was sent or received; it has an Ethernet header.",
                            MakeTraceSourceAccessor(&MccrNetDevice::m_snifferTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("PromiscSniffer",
                            "Likewise, with the packets that a promiscuous device overhears.",
                            MakeTraceSourceAccessor(&MccrNetDevice::m_promiscSnifferTrace),
                            "ns3::Packet::TracedCallback");
    return tid;
}

void
MccrNetDevice::Assemble(Ptr<MccrPhy> phy, Ptr<MccrMac> mac)
{
    m_phy = phy;
    m_mac = mac;
    phy->SetDevice(this);
    mac->GetStation().Attach(phy,
                             {[this](const auto& msdu, auto packet) { Receive(msdu, packet); },
                              [this](const auto& msdu) { Sniff(msdu, true); },
                              [this](int32_t bytes) { ControlFlow(bytes); },
                              [this] { m_linkChanges(); }});
    SetAddress(Mac48Address::Allocate());
}

void
MccrNetDevice::DoDispose()
{
    if (m_mac)
    {
        m_mac->Dispose();
        m_phy->Dispose();
    }
    m_node = nullptr;
    m_linkChanges = {};
    m_receive.Nullify();
    m_promiscReceive.Nullify();
    NetDevice::DoDispose();
}

bool
MccrNetDevice::Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol)
{
    return SendFrom(packet, m_address, destination, protocol);
}

void
MccrNetDevice::Receive(const mccr::Msdu& msdu, Ptr<const Packet> packet)
{
    NS_LOG_FUNCTION(this << packet->GetUid() << msdu.source << msdu.destination);
    const Mac48Address& to = msdu.destination;
    PacketType type = to == m_address ? PACKET_HOST : PACKET_OTHERHOST;
    if (to.IsGroup())
    {
        type = to.IsBroadcast() ? PACKET_BROADCAST : PACKET_MULTICAST;
    }
    Sniff(msdu, type != PACKET_OTHERHOST);
    if (!m_promiscReceive.IsNull())
    {
        m_promiscReceive(this, packet, msdu.protocol, msdu.source, to, type);
    }
    if (type != PACKET_OTHERHOST && !m_receive.IsNull())
    {
        m_receive(this, packet, msdu.protocol, msdu.source);
    }
}

void
MccrNetDevice::Sniff(const mccr::Msdu& msdu, bool isOwn)
{
    if (m_snifferTrace.IsEmpty() && m_promiscSnifferTrace.IsEmpty())
    {
        return;
    }
    EthernetHeader header(false);
    header.SetSource(msdu.source);
    header.SetDestination(msdu.destination);
    header.SetLengthType(msdu.protocol);
    auto captured = msdu.packet->Copy();
    captured->AddHeader(header);
    m_promiscSnifferTrace(captured);
    if (isOwn)
    {
        m_snifferTrace(captured);
    }
}

void
MccrNetDevice::ControlFlow(int32_t bytes)
{
    const auto interface = GetObject<NetDeviceQueueInterface>();
    if (!interface)
    {
        return;
    }
    const auto queue = interface->GetTxQueue(0);
    if (bytes >= 0)
    {
        queue->NotifyQueuedBytes(bytes);
    }
    else
    {
        queue->NotifyTransmittedBytes(-bytes);
    }
    if (m_mac->GetStation().packets.GetOutbox().WantsMore(m_mtu) || LacksQueueDisc(this))
    {
        queue->Wake();
    }
    else
    {
        NS_LOG_LOGIC("the queue is full, so the layer above must wait");
        queue->Stop();
    }
}

Ptr<Object>
MccrNetDevice::GetController() const
{
    return m_mac ? m_mac->GetStation().GetController() : nullptr;
}

void
MccrNetDevice::SetPromiscReceiveCallback(PromiscReceiveCallback callback)
{
    m_promiscReceive = callback;
    if (m_mac)
    {
        m_mac->GetStation().SetPromiscuous();
    }
}

void
MccrNetDevice::SetAddress(Address address)
{
    m_address = Mac48Address::ConvertFrom(address);
    if (m_mac)
    {
        m_mac->GetStation().address = m_address;
    }
}

Ptr<MccrPhy>
MccrNetDevice::GetPhy() const
{
    return m_phy;
}

Ptr<MccrMac>
MccrNetDevice::GetMac() const
{
    return m_mac;
}

void
MccrNetDevice::SetIfIndex(uint32_t index)
{
    m_ifIndex = index;
}

uint32_t
MccrNetDevice::GetIfIndex() const
{
    return m_ifIndex;
}

Ptr<Channel>
MccrNetDevice::GetChannel() const
{
    return m_phy ? m_phy->GetChannel() : nullptr;
}

Address
MccrNetDevice::GetAddress() const
{
    return m_address;
}

bool
MccrNetDevice::SetMtu(uint16_t mtu)
{
    m_mtu = mtu;
    return true;
}

uint16_t
MccrNetDevice::GetMtu() const
{
    return m_mtu;
}

bool
MccrNetDevice::IsLinkUp() const
{
    return m_mac && m_mac->GetStation().IsUp();
}

void
MccrNetDevice::AddLinkChangeCallback(Callback<void> callback)
{
    m_linkChanges.ConnectWithoutContext(callback);
}

bool
MccrNetDevice::IsBroadcast() const
{
    return true;
}

Address
MccrNetDevice::GetBroadcast() const
{
    return Mac48Address::GetBroadcast();
}

bool
MccrNetDevice::IsMulticast() const
{
    return true;
}

Address
MccrNetDevice::GetMulticast(Ipv4Address group) const
{
    return Mac48Address::GetMulticast(group);
}

Address
MccrNetDevice::GetMulticast(Ipv6Address group) const
{
    return Mac48Address::GetMulticast(group);
}

bool
MccrNetDevice::IsBridge() const
{
    return false;
}

bool
MccrNetDevice::IsPointToPoint() const
{
    return false;
}

bool
MccrNetDevice::SendFrom(Ptr<Packet> packet,
                        const Address& source,
                        const Address& destination,
                        uint16_t protocol)
{
    NS_LOG_FUNCTION(this << packet->GetUid() << source << destination << protocol);
    const auto msdu = std::make_shared<mccr::Msdu>();
    msdu->packet = packet->Copy();
    msdu->protocol = protocol;
    msdu->source = Mac48Address::ConvertFrom(source);
    msdu->destination = Mac48Address::ConvertFrom(destination);
    // Without a node it was never installed, or its simulation has ended.
    return m_mac && m_node && m_mac->GetStation().packets.Send(msdu, m_mtu);
}

Ptr<Node>
MccrNetDevice::GetNode() const
{
    return m_node;
}

void
MccrNetDevice::SetNode(Ptr<Node> node)
{
    m_node = node;
}

bool
MccrNetDevice::NeedsArp() const
{
    return true;
}

void
MccrNetDevice::SetReceiveCallback(ReceiveCallback callback)
{
    m_receive = callback;
}

bool
MccrNetDevice::SupportsSendFrom() const
{
    return true;
}

} // namespace ns3
