// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_WIFI_FORMAT_H
#define MCCR_WIFI_FORMAT_H

#include "../../device/plan/mccr-exchange-table.h"

#include "ns3/error-rate-model.h"
#include "ns3/wifi-mac-header.h"
#include "ns3/wifi-psdu.h"
#include "ns3/wifi-standards.h"
#include "ns3/wifi-tx-vector.h"

namespace ns3::mccr
{

/// The most payload of one MSDU, after its LLC header.
constexpr uint16_t MAX_WIFI_PAYLOAD = 2296;

/// What the frames and rates of a Wi-Fi network depend on.
struct WifiSettings
{
    WifiStandard standard;
    WifiPhyBand band;
    uint16_t widthMhz;
    Time guardInterval;
    Time sifs;
    Ptr<ErrorRateModel> errorModel;
    double preambleSinr;            //!< The least at which a preamble is detected; linear
    uint8_t antennas{1};            //!< Of a receiver
    double diversityGain{1};        //!< Their factor on the SINR
    uint16_t mtu{MAX_WIFI_PAYLOAD}; //!< A lower one also rules out A-MSDUs
};

/// The modulation of a standard's own modes. Throws Error for a standard that is not supported.
WifiModulationClass GetOwnModulation(WifiStandard standard);

/**
 * Acknowledged data frames in one spatial stream. From 802.11n on, a frame may be an A-MSDU, which
 * a receiver takes without a prior agreement. None uses LDPC, since ns-3's receivers judge all
 * frames by BCC.
 */
class WifiFormat : public ExchangeFormat
{
  public:
    /// It leaves room for an acknowledgement at 6 Mbit/s.
    explicit WifiFormat(const WifiSettings& settings);

    /// Leaves room for an acknowledgement that is sent like this, too.
    void AllowForAck(const WifiTxVector& ack);

    int64_t GetTicks(uint32_t mcs, uint32_t bodyBytes) const override;
    uint32_t GetOverhead(uint32_t bodyBytes) const override;
    double GetErrorRate(uint32_t mcs, uint32_t bodyBytes, double sinr) const override;

    const WifiTxVector& GetTxVector(uint32_t mcs) const
    {
        return m_vectors[mcs];
    }

    /// @param header has the addresses and the sequence number
    /// @param payload as long as the body less its overhead
    Ptr<WifiPsdu> MakePsdu(WifiMacHeader header, const Packet& payload, uint32_t bodyBytes) const;

  private:
    /// 0 for a body that is one plain MSDU.
    uint32_t CountSubframes(uint32_t bodyBytes) const;

    WifiSettings m_settings;
    WifiModulationClass m_modulation;
    std::vector<WifiTxVector> m_vectors; //!< By MCS
    uint32_t m_framingBytes;             //!< Of a PSDU, around its body
    Time m_longestAck;
};

} // namespace ns3::mccr

#endif // MCCR_WIFI_FORMAT_H
