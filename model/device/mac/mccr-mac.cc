// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-mac.h"

#include "mccr-station.h"

#include "ns3/boolean.h"
#include "ns3/uinteger.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(MccrMac);

using Settings = mccr::MacSettings;

template <auto Member, typename Value>
void
MccrMac::Set(Value value)
{
    m_station->settings.*Member = value;
    m_station->UpdateSleep();
}

template <auto Member, typename Value>
Value
MccrMac::Get() const
{
    return m_station->settings.*Member;
}

TypeId
MccrMac::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::MccrMac")
            .SetParent<Object>()
            .SetGroupName("Mccr")
            .AddConstructor<MccrMac>()
            .AddAttribute("Framed",
                          "Whether frames have a header, a checksum and a guard. If not, the MAC "
                          "is the paper's ideal one, which can only play a backlog.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&MccrMac::Set<&Settings::framed, bool>,
                                              &MccrMac::Get<&Settings::framed, bool>),
                          MakeBooleanChecker())
            .AddAttribute("MaxFrameSize",
                          "The largest frame in bytes, header and checksum included.",
                          UintegerValue(2304),
                          MakeUintegerAccessor(&MccrMac::Set<&Settings::maxFrameSize, uint32_t>,
                                               &MccrMac::Get<&Settings::maxFrameSize, uint32_t>),
                          MakeUintegerChecker<uint32_t>(64, 65535))
            .AddAttribute(
                "Guard",
                "Silence after each framed grant, on top of the longest propagation delay.",
                TimeValue(MicroSeconds(1)),
                MakeTimeAccessor(&MccrMac::Set<&Settings::guard, Time>,
                                 &MccrMac::Get<&Settings::guard, Time>),
                MakeTimeChecker(Time(0)))
            .AddAttribute("MaxQueueSize",
                          "The most packets or bytes queued, for all destinations together.",
                          QueueSizeValue(QueueSize("100p")),
                          MakeQueueSizeAccessor(&MccrMac::Set<&Settings::maxQueueSize, QueueSize>,
                                                &MccrMac::Get<&Settings::maxQueueSize, QueueSize>),
                          MakeQueueSizeChecker())
            .AddAttribute("MaxRetries",
                          "How often the lost part of a unicast packet is sent again.",
                          UintegerValue(7),
                          MakeUintegerAccessor(&MccrMac::Set<&Settings::maxRetries, uint32_t>,
                                               &MccrMac::Get<&Settings::maxRetries, uint32_t>),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute(
                "Sleep",
                "Whether the radio sleeps outside the grants in which it sends or receives.",
                BooleanValue(false),
                MakeBooleanAccessor(&MccrMac::Set<&Settings::sleep, bool>,
                                    &MccrMac::Get<&Settings::sleep, bool>),
                MakeBooleanChecker())
            .AddAttribute("Priorities",
                          "Whether packets have priorities, from their DS field, with ARP and "
                          "neighbour discovery first.",
                          BooleanValue(true),
                          MakeBooleanAccessor(&MccrMac::Set<&Settings::priorities, bool>,
                                              &MccrMac::Get<&Settings::priorities, bool>),
                          MakeBooleanChecker())
            .AddTraceSource("Enqueue",
                            "A packet was queued.",
                            MakeTraceSourceAccessor(&MccrMac::m_enqueueTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Tx",
                            "A packet's last byte goes on the air for the first time.",
                            MakeTraceSourceAccessor(&MccrMac::m_txTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource(
                "Rx",
                "A whole packet, or a frame's part of a backlog, arrived for this device.",
                MakeTraceSourceAccessor(&MccrMac::m_rxTrace),
                "ns3::Packet::TracedCallback")
            .AddTraceSource("Drop",
                            "A packet was dropped.",
                            MakeTraceSourceAccessor(&MccrMac::m_dropTrace),
                            "ns3::mccr::DropTracedCallback");
    return tid;
}

MccrMac::MccrMac()
    : m_station(std::make_unique<mccr::Station>(
          mccr::Station::Traces{m_enqueueTrace, m_txTrace, m_rxTrace, m_dropTrace}))
{
}

MccrMac::~MccrMac() = default;

void
MccrMac::DoDispose()
{
    m_station->Dispose();
    Object::DoDispose();
}

const MccrMac::Stats&
MccrMac::GetStats() const
{
    return m_station->packets.GetStats();
}

mccr::Station&
MccrMac::GetStation() const
{
    return *m_station;
}

} // namespace ns3
