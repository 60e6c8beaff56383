// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-wifi-format.h"

#include "../../device/frame/mccr-frame-format.h"
#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"
#include "mccr-wifi-compat.h"
#include "mccr-wifi-network.h"

#include "ns3/amsdu-subframe-header.h"
#include "ns3/erp-ofdm-phy.h"
#include "ns3/llc-snap-header.h"
#include "ns3/mccr-error.h"
#include "ns3/phy-entity.h"
#include "ns3/table-based-error-rate-model.h"

namespace ns3::mccr
{

namespace
{

constexpr uint32_t LLC_BYTES = 8;
constexpr uint32_t MAX_MSDU_BYTES = MAX_WIFI_PAYLOAD + LLC_BYTES;
constexpr uint32_t SUBFRAME_HEADER_BYTES = 14;
/// Subframes take multiples of this many bytes.
constexpr uint32_t ALIGNMENT = 4;
constexpr uint32_t DELIMITER_BYTES = 4;
constexpr uint32_t FCS_BYTES = 4;
constexpr uint32_t MAX_HT_AMSDU_BYTES = 7935;
constexpr uint32_t MAX_VHT_AMSDU_BYTES = 11398;

/// Best effort, like 0. The MAC's own traffic has 0, and a block ack agreement for it would have
/// the receiver hold back frames with our sequence numbers.
constexpr uint8_t DATA_TID = 3;

/// Of ns-3's default ThresholdPreambleDetectionModel.
constexpr double DEFAULT_PREAMBLE_SINR_DB = 4;

struct NamedStandard
{
    const char* name;
    WifiStandard standard;
    WifiModulationClass modulation;
    uint16_t widestMhz;
    int64_t defaultGuardNs;
};

constexpr NamedStandard WIFI_STANDARDS[] = {
    {"802.11a", WIFI_STANDARD_80211a, WIFI_MOD_CLASS_OFDM, 20, 800},
    {"802.11g", WIFI_STANDARD_80211g, WIFI_MOD_CLASS_ERP_OFDM, 20, 800},
    {"802.11n", WIFI_STANDARD_80211n, WIFI_MOD_CLASS_HT, 40, 800},
    {"802.11ac", WIFI_STANDARD_80211ac, WIFI_MOD_CLASS_VHT, 160, 800},
    {"802.11ax", WIFI_STANDARD_80211ax, WIFI_MOD_CLASS_HE, 160, 3200},
};

WifiTxVector
MakeTxVector(WifiMode mode, uint16_t widthMhz, Time guardInterval)
{
    WifiTxVector vector;
    vector.SetMode(mode);
    vector.SetPreambleType(GetPreambleForTransmission(mode.GetModulationClass(), false));
    vector.SetChannelWidth(widthMhz);
    SetGuardInterval(vector, guardInterval);
    vector.SetNTx(1);
    vector.SetNss(1);
    return vector;
}

/// An MSDU of so many bytes, with the next of a payload.
Ptr<Packet>
CutMsdu(const Packet& payload, uint32_t offset, uint32_t bytes)
{
    const auto msdu = payload.CreateFragment(offset, bytes - LLC_BYTES);
    LlcSnapHeader llc;
    llc.SetType(BACKLOG_TYPE);
    msdu->AddHeader(llc);
    return msdu;
}

/// Subframes of nearly one size, none of which needs padding.
Ptr<Packet>
MakeAmsdu(const WifiMacHeader& header,
          const Packet& payload,
          uint32_t bodyBytes,
          uint32_t subframes)
{
    Ptr<Packet> body;
    uint32_t offset = 0;
    for (uint32_t left = bodyBytes; subframes > 0; --subframes)
    {
        const uint32_t bytes = subframes == 1 ? left : left / subframes / ALIGNMENT * ALIGNMENT;
        const auto subframe = CutMsdu(payload, offset, bytes - SUBFRAME_HEADER_BYTES);
        AmsduSubframeHeader subheader;
        subheader.SetDestinationAddr(header.GetAddr1());
        subheader.SetSourceAddr(header.GetAddr2());
        subheader.SetLength(subframe->GetSize());
        offset += subframe->GetSize() - LLC_BYTES;
        left -= bytes;
        subframe->AddHeader(subheader);
        if (body)
        {
            body->AddAtEnd(subframe);
        }
        else
        {
            body = subframe;
        }
    }
    return body;
}

} // namespace

WifiModulationClass
GetOwnModulation(WifiStandard standard)
{
    for (const auto& named : WIFI_STANDARDS)
    {
        if (named.standard == standard)
        {
            return named.modulation;
        }
    }
    throw Error(Join("the scheduler plans for 802.11a, g, n, ac and ax, and not for ", standard));
}

WifiFormat::WifiFormat(const WifiSettings& settings)
    : m_settings(settings),
      m_modulation(GetOwnModulation(settings.standard))
{
    const bool isHt = m_modulation >= WIFI_MOD_CLASS_HT;
    const bool isVht = m_modulation >= WIFI_MOD_CLASS_VHT;
    for (const WifiMode& mode : *WifiPhy::GetStaticPhyEntity(m_modulation))
    {
        // 802.11n numbers the modes of further streams on from 8.
        const bool isSingleStream = m_modulation != WIFI_MOD_CLASS_HT || mode.GetMcsValue() < 8;
        if (isSingleStream && mode.IsAllowed(settings.widthMhz, 1))
        {
            m_vectors.push_back(MakeTxVector(mode, settings.widthMhz, settings.guardInterval));
            m_vectors.back().SetAggregation(isVht); // Its frames are A-MPDUs of one
        }
    }
    m_framingBytes = WifiMacHeader(isHt ? WIFI_MAC_QOSDATA : WIFI_MAC_DATA).GetSize() + FCS_BYTES +
                     (isVht ? DELIMITER_BYTES : 0);
    mcsCount = m_vectors.size();
    maxBodyBytes = settings.mtu + LLC_BYTES;
    if (isHt && settings.mtu == MAX_WIFI_PAYLOAD)
    {
        maxBodyBytes = isVht ? MAX_VHT_AMSDU_BYTES : MAX_HT_AMSDU_BYTES;
    }
    isAcknowledged = true;
    idleGap = settings.sifs.GetTimeStep();
    const bool isErp = settings.band == WIFI_PHY_BAND_2_4GHZ;
    AllowForAck(
        MakeTxVector(isErp ? ErpOfdmPhy::GetErpOfdmRate6Mbps() : OfdmPhy::GetOfdmRate6Mbps(),
                     20,
                     NanoSeconds(800)));
}

void
WifiFormat::AllowForAck(const WifiTxVector& ack)
{
    m_longestAck =
        std::max(m_longestAck, WifiPhy::CalculateTxDuration(GetAckSize(), ack, m_settings.band));
    gap = (m_settings.sifs + m_longestAck + m_settings.sifs).GetTimeStep();
}

int64_t
WifiFormat::GetTicks(uint32_t mcs, uint32_t bodyBytes) const
{
    return WifiPhy::CalculateTxDuration(m_framingBytes + bodyBytes, m_vectors[mcs], m_settings.band)
        .GetTimeStep();
}

uint32_t
WifiFormat::GetOverhead(uint32_t bodyBytes) const
{
    return std::max(LLC_BYTES, CountSubframes(bodyBytes) * (SUBFRAME_HEADER_BYTES + LLC_BYTES));
}

double
WifiFormat::GetErrorRate(uint32_t mcs, uint32_t bodyBytes, double sinr) const
{
    const double combined = sinr * m_settings.diversityGain;
    if (combined < m_settings.preambleSinr)
    {
        return 1;
    }
    // The PHY's headers are left out: they are a few bytes, at the sturdiest modulation.
    const WifiTxVector& vector = m_vectors[mcs];
    const Time payloadTime =
        TimeStep(GetTicks(mcs, bodyBytes)) - WifiPhy::CalculatePhyPreambleAndHeaderDuration(vector);
    const auto bits = static_cast<uint64_t>(
        static_cast<double>(vector.GetMode().GetDataRate(vector)) * payloadTime.GetSeconds());
    return 1 - m_settings.errorModel->GetChunkSuccessRate(vector.GetMode(),
                                                          vector,
                                                          combined,
                                                          bits,
                                                          m_settings.antennas);
}

Ptr<WifiPsdu>
WifiFormat::MakePsdu(WifiMacHeader header, const Packet& payload, uint32_t bodyBytes) const
{
    const uint32_t subframes = CountSubframes(bodyBytes);
    const bool hasQos = m_modulation >= WIFI_MOD_CLASS_HT;
    header.SetType(hasQos ? WIFI_MAC_QOSDATA : WIFI_MAC_DATA, false);
    header.SetDuration(m_settings.sifs + m_longestAck);
    if (hasQos)
    {
        header.SetQosTid(DATA_TID);
        header.SetQosAckPolicy(WifiMacHeader::NORMAL_ACK);
        header.SetQosNoEosp();
        header.SetQosTxopLimit(0);
        subframes > 0 ? header.SetQosAmsdu() : header.SetQosNoAmsdu();
    }
    const auto body = subframes > 0 ? MakeAmsdu(header, payload, bodyBytes, subframes)
                                    : CutMsdu(payload, 0, bodyBytes);
    return Create<WifiPsdu>(Create<WifiMpdu>(body, header), m_modulation >= WIFI_MOD_CLASS_VHT);
}

uint32_t
WifiFormat::CountSubframes(uint32_t bodyBytes) const
{
    return bodyBytes > MAX_MSDU_BYTES ? (bodyBytes + MAX_MSDU_BYTES - 1) / MAX_MSDU_BYTES : 0;
}

std::shared_ptr<const ExchangeFormat>
FindWifiFormat(const std::string& name)
{
    for (const auto& [prefix, standard, modulation, widestMhz, guardNs] : WIFI_STANDARDS)
    {
        for (uint16_t width = 20; width <= widestMhz; width *= 2)
        {
            if (name == Join(prefix, '-', width) || (name == prefix && widestMhz == 20))
            {
                const WifiPhyBand band = GetDefaultPhyBand(standard);
                return std::make_shared<WifiFormat>(
                    WifiSettings{standard,
                                 band,
                                 width,
                                 NanoSeconds(guardNs),
                                 MicroSeconds(band == WIFI_PHY_BAND_2_4GHZ ? 10 : 16),
                                 CreateObject<TableBasedErrorRateModel>(),
                                 FromDb(DEFAULT_PREAMBLE_SINR_DB)});
            }
        }
    }
    return nullptr;
}

} // namespace ns3::mccr
