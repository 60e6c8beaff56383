// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-wifi-radio.h"

#include "../../problem/mccr-text.h"

#include "ns3/simulator.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-phy-state-helper.h"

namespace ns3::mccr
{

namespace
{

constexpr uint16_t SEQUENCE_NUMBERS = 4096;

} // namespace

WifiRadio::WifiRadio(Ptr<WifiNetDevice> device,
                     std::shared_ptr<const WifiFormat> format,
                     std::vector<uint8_t> phyLevels)
    : m_device(device),
      m_format(std::move(format)),
      m_phyLevels(std::move(phyLevels))
{
}

const char*
WifiRadio::FindObstacle(const StockRadio& receiver) const
{
    const TypeOfStation from = m_device->GetMac()->GetTypeOfStation();
    const TypeOfStation to =
        static_cast<const WifiRadio&>(receiver).m_device->GetMac()->GetTypeOfStation();
    if ((from == ADHOC_STA && to == ADHOC_STA) || (from == AP && to == STA) ||
        (from == STA && to == AP))
    {
        return nullptr;
    }
    return "joins two Wi-Fi MACs that take no data from each other; use AdhocWifiMac, or join only "
           "stations to their access points";
}

void
WifiRadio::Send(const StockFrame& frame, StockRadio& receiver)
{
    if (!IsFree())
    {
        return receiver.NoteLoss(*frame.payload, SENDER_BUSY);
    }
    WifiTxVector vector = m_format->GetTxVector(frame.mcs);
    vector.SetTxPowerLevel(m_phyLevels[frame.level]);
    const WifiMacHeader header = MakeHeader(static_cast<const WifiRadio&>(receiver));
    m_exchangeEnd =
        Simulator::Now() + TimeStep(m_format->GetTicks(frame.mcs, frame.bodyBytes) + m_format->gap);
    m_device->GetPhy()->Send(m_format->MakePsdu(header, *frame.payload, frame.bodyBytes), vector);
}

void
WifiRadio::ConnectTraces()
{
    const auto phy = m_device->GetPhy();
    Connect(m_device->GetMac(), "MacRx", MakeCallback(&WifiRadio::NotePassedUp, this));
    Connect(phy, "PhyRxDrop", MakeCallback(&WifiRadio::NoteDrop, this));
    Connect(phy, "PhyRxEnd", MakeCallback(&WifiRadio::NoteEnd, this));
    Connect(phy->GetState(), "RxError", MakeCallback(&WifiRadio::NoteError, this));
}

void
WifiRadio::NoteDrop(Ptr<const Packet> mpdu, WifiPhyRxfailureReason reason)
{
    if (Awaits(*mpdu))
    {
        NoteLoss(*mpdu, Join(reason));
    }
}

void
WifiRadio::NoteEnd(Ptr<const Packet> mpdu)
{
    m_lastEnded = mpdu;
    NoteLoss(*mpdu, REJECTED_BY_MAC);
    WifiMacHeader header;
    mpdu->PeekHeader(header);
    if (header.GetAddr1() == m_device->GetMac()->GetAddress() &&
        !(header.IsAck() && Simulator::Now() <= m_exchangeEnd))
    {
        m_answerDue = Simulator::Now() + m_device->GetPhy()->GetSifs();
    }
}

void
WifiRadio::NoteError(Ptr<const Packet>, double)
{
    // The trace's own packet may be an aggregate, which has another uid.
    if (m_lastEnded)
    {
        NoteLoss(*m_lastEnded, PAYLOAD_ERROR);
    }
}

bool
WifiRadio::IsFree() const
{
    const auto phy = m_device->GetPhy();
    // ns-3 aborts if a PHY is to send twice at once. Before 3.39 it also does if it sends during a
    // payload.
    return (phy->IsStateIdle() || phy->IsStateCcaBusy()) && Simulator::Now() > m_answerDue;
}

WifiMacHeader
WifiRadio::MakeHeader(const WifiRadio& receiver)
{
    const auto own = m_device->GetMac();
    const auto other = receiver.m_device->GetMac();
    WifiMacHeader header(WIFI_MAC_DATA);
    header.SetAddr1(other->GetAddress());
    header.SetAddr2(own->GetAddress());
    header.SetAddr3(own->GetTypeOfStation() == STA ? other->GetAddress() : own->GetAddress());
    own->GetTypeOfStation() == STA ? header.SetDsTo() : header.SetDsNotTo();
    own->GetTypeOfStation() == AP ? header.SetDsFrom() : header.SetDsNotFrom();
    header.SetSequenceNumber(m_sequence);
    m_sequence = (m_sequence + 1) % SEQUENCE_NUMBERS;
    return header;
}

} // namespace ns3::mccr
