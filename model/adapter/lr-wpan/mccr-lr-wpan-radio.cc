// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lr-wpan-radio.h"

#include "../../problem/mccr-decibels.h"

#include "ns3/simulator.h"
#include "ns3/spectrum-value.h"

namespace ns3::mccr
{

wpan::LrWpanMacHeader
MakeWpanHeader(bool hasShortAddresses, uint8_t sequence)
{
    wpan::LrWpanMacHeader header(wpan::LrWpanMacHeader::LRWPAN_MAC_DATA, sequence);
    header.SetSrcAddrMode(hasShortAddresses ? wpan::SHORT_ADDR : wpan::EXT_ADDR);
    header.SetDstAddrMode(header.GetSrcAddrMode());
    header.SetPanIdComp();
    header.SetSecDisable();
    header.SetNoAckReq();
    return header;
}

LrWpanRadio::LrWpanRadio(Ptr<wpan::LrWpanNetDevice> device, bool hasShortAddresses)
    : m_device(device),
      m_hasShortAddresses(hasShortAddresses)
{
}

const char*
LrWpanRadio::FindObstacle(const StockRadio& receiver) const
{
    const auto other = static_cast<const LrWpanRadio&>(receiver).m_device->GetMac();
    if (other->GetPanId() != m_device->GetMac()->GetPanId())
    {
        return "joins 802.15.4 devices of two PANs; give both the same PAN id";
    }
    return other->GetRxOnWhenIdle()
               ? nullptr
               : "ends at an 802.15.4 MAC that does not listen; call its SetRxOnWhenIdle(true)";
}

void
LrWpanRadio::Send(const StockFrame& frame, StockRadio& receiver)
{
    // ns-3 crashes if the MAC calls off a turnaround that has cut a reception short.
    if (!IsIdle(*m_device->GetPhy()) || !IsIdle(*m_device->GetMac()))
    {
        return receiver.NoteLoss(*frame.payload, SENDER_BUSY);
    }
    const auto packet = MakeFrame(*frame.payload, static_cast<const LrWpanRadio&>(receiver));
    TakePhy();
    m_device->GetPhy()->PlmeSetTRXStateRequest(wpan::IEEE_802_15_4_PHY_TX_ON);
    Simulator::Schedule(MicroSeconds(WPAN_TURNAROUND_SYMBOLS * WPAN_SYMBOL_MICROSECONDS),
                        [this,
                         keep = shared_from_this(),
                         to = receiver.shared_from_this(),
                         packet,
                         level = frame.level] {
                            if (m_isReadyToSend && IsIdle(*m_device->GetMac()))
                            {
                                return Transmit(packet, level);
                            }
                            to->NoteLoss(*packet, SENDER_BUSY);
                            ReturnPhy();
                        });
}

void
LrWpanRadio::ConnectTraces()
{
    const auto phy = m_device->GetPhy();
    Connect(m_device->GetMac(), "MacRx", MakeCallback(&LrWpanRadio::NotePassedUp, this));
    Connect(phy, "PhyRxBegin", MakeCallback(&LrWpanRadio::NoteBegin, this));
    Connect(phy, "PhyRxEnd", MakeCallback(&LrWpanRadio::NoteEnd, this));
    Connect(phy, "PhyRxDrop", MakeCallback(&LrWpanRadio::NoteDrop, this));
}

void
LrWpanRadio::NoteBegin(Ptr<const Packet> frame)
{
    m_locked = frame;
}

void
LrWpanRadio::NoteEnd(Ptr<const Packet> frame, double)
{
    // From 3.47 on, the PHY also ends frames that it has not locked on to.
    if (frame == m_locked)
    {
        m_locked = nullptr;
        m_lastEnded = frame;
        NoteLoss(*frame, REJECTED_BY_MAC);
    }
}

void
LrWpanRadio::NoteDrop(Ptr<const Packet> frame)
{
    // The PHY gives no reason, but its state shows it.
    if (frame == m_lastEnded)
    {
        return NoteLoss(*frame, PAYLOAD_ERROR);
    }
    NoteLoss(*frame, m_locked ? "BUSY_RX" : NOT_DETECTED);
}

Ptr<Packet>
LrWpanRadio::MakeFrame(const Packet& payload, const LrWpanRadio& receiver)
{
    const auto own = m_device->GetMac();
    const auto other = receiver.m_device->GetMac();
    auto header = MakeWpanHeader(m_hasShortAddresses, m_sequence++);
    if (m_hasShortAddresses)
    {
        header.SetSrcAddrFields(own->GetPanId(), own->GetShortAddress());
        header.SetDstAddrFields(other->GetPanId(), other->GetShortAddress());
    }
    else
    {
        header.SetSrcAddrFields(own->GetPanId(), own->GetExtendedAddress());
        header.SetDstAddrFields(other->GetPanId(), other->GetExtendedAddress());
    }
    const auto frame = payload.Copy();
    frame->AddHeader(header);
    wpan::LrWpanMacTrailer trailer;
    trailer.EnableFcs(Node::ChecksumEnabled());
    trailer.SetFcs(frame);
    frame->AddTrailer(trailer);
    return frame;
}

void
LrWpanRadio::TakePhy()
{
    m_isReadyToSend = false;
    const auto phy = m_device->GetPhy();
    phy->SetPlmeSetTRXStateConfirmCallback(
        Callback<void, WpanPhyState>([this, keep = shared_from_this()](WpanPhyState state) {
            m_isReadyToSend = state == wpan::IEEE_802_15_4_PHY_TX_ON;
            // Meanwhile the MAC may have asked for a state itself.
            if (!IsIdle(*m_device->GetMac()))
            {
                m_device->GetMac()->PlmeSetTRXStateConfirm(state);
            }
        }));
}

void
LrWpanRadio::Transmit(Ptr<Packet> frame, uint16_t level)
{
    const auto phy = m_device->GetPhy();
    phy->SetPdDataConfirmCallback(
        Callback<void, WpanPhyState>([this, keep = shared_from_this()](WpanPhyState) {
            Simulator::ScheduleNow([this, keep] { ReturnPhy(); });
        }));
    const auto own = GetTxPsd(*phy);
    if (!levelsDbm.empty())
    {
        const double watts =
            wpan::LrWpanSpectrumValueHelper::TotalAvgPower(own, phy->GetCurrentChannelNum());
        phy->SetTxPowerSpectralDensity(
            Create<SpectrumValue>(*own * (FromDb(levelsDbm[level] - 30) / watts)));
    }
    phy->PdDataRequest(frame->GetSize(), frame);
    phy->SetTxPowerSpectralDensity(own);
}

void
LrWpanRadio::ReturnPhy()
{
    const auto mac = m_device->GetMac();
    m_device->GetPhy()->SetPlmeSetTRXStateConfirmCallback(
        MakeCallback(&wpan::LrWpanMac::PlmeSetTRXStateConfirm, mac));
    m_device->GetPhy()->SetPdDataConfirmCallback(
        MakeCallback(&wpan::LrWpanMac::PdDataConfirm, mac));
    // An idle MAC answers this by putting the PHY into its resting state.
    mac->SetRxOnWhenIdle(mac->GetRxOnWhenIdle());
}

} // namespace ns3::mccr
