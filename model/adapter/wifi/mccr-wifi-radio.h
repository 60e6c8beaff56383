// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_WIFI_RADIO_H
#define MCCR_WIFI_RADIO_H

#include "../stock/mccr-stock-radio.h"
#include "mccr-wifi-format.h"

#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"

namespace ns3::mccr
{

/// A WifiNetDevice that sends data frames straight to its PHY. The receiver's MAC acknowledges
/// them.
class WifiRadio : public StockRadio
{
  public:
    /// @param phyLevels the PHY's own number for each of the levels, highest first
    WifiRadio(Ptr<WifiNetDevice> device,
              std::shared_ptr<const WifiFormat> format,
              std::vector<uint8_t> phyLevels);

    const char* FindObstacle(const StockRadio& receiver) const override;
    void Send(const StockFrame& frame, StockRadio& receiver) override;

  private:
    void ConnectTraces() override;
    void NoteDrop(Ptr<const Packet> mpdu, WifiPhyRxfailureReason reason);
    /// The PHY has received a frame to its end, with or without errors.
    void NoteEnd(Ptr<const Packet> mpdu);
    void NoteError(Ptr<const Packet> psdu, double sinr);

    /// Whether the PHY can start a frame that nothing of its own MAC will cut into.
    bool IsFree() const;
    WifiMacHeader MakeHeader(const WifiRadio& receiver);

    Ptr<WifiNetDevice> m_device;
    std::shared_ptr<const WifiFormat> m_format;
    std::vector<uint8_t> m_phyLevels;
    uint16_t m_sequence{0};
    Ptr<const Packet> m_lastEnded;
    Time m_exchangeEnd;            //!< Of its own last frame, whose acknowledgement needs no answer
    Time m_answerDue{Time::Min()}; //!< When its MAC may answer a frame that it has received
};

} // namespace ns3::mccr

#endif // MCCR_WIFI_RADIO_H
