// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LR_WPAN_RADIO_H
#define MCCR_LR_WPAN_RADIO_H

#include "../stock/mccr-stock-radio.h"
#include "mccr-lr-wpan-compat.h"

namespace ns3::mccr
{

/// A symbol of O-QPSK at 2.4 GHz, the one PHY that ns-3 simulates. It has half a byte.
constexpr int64_t WPAN_SYMBOL_MICROSECONDS = 16;
/// To switch from receiving to sending, or back.
constexpr int64_t WPAN_TURNAROUND_SYMBOLS = 12;

/// The header of a data frame that asks for no acknowledgement, still without its addresses.
wpan::LrWpanMacHeader MakeWpanHeader(bool hasShortAddresses, uint8_t sequence = 0);

/**
 * An LrWpanNetDevice that sends data frames straight to its PHY. An exchange starts with the PHY's
 * turnaround. The MAC would not know what to make of the PHY's confirmations, so they come here
 * until the frame has left.
 */
class LrWpanRadio : public StockRadio
{
  public:
    LrWpanRadio(Ptr<wpan::LrWpanNetDevice> device, bool hasShortAddresses);

    const char* FindObstacle(const StockRadio& receiver) const override;
    void Send(const StockFrame& frame, StockRadio& receiver) override;

  private:
    void ConnectTraces() override;
    void NoteBegin(Ptr<const Packet> frame);
    void NoteEnd(Ptr<const Packet> frame, double linkQuality);
    void NoteDrop(Ptr<const Packet> frame);

    Ptr<Packet> MakeFrame(const Packet& payload, const LrWpanRadio& receiver);
    void TakePhy();
    void Transmit(Ptr<Packet> frame, uint16_t level);
    void ReturnPhy();

    Ptr<wpan::LrWpanNetDevice> m_device;
    bool m_hasShortAddresses;
    uint8_t m_sequence{0};
    bool m_isReadyToSend{false};
    Ptr<const Packet> m_locked; //!< The frame that the PHY is receiving
    Ptr<const Packet> m_lastEnded;
};

} // namespace ns3::mccr

#endif // MCCR_LR_WPAN_RADIO_H
