// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lr-wpan-network.h"

#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"
#include "mccr-lr-wpan-radio.h"

#include "ns3/mccr-error.h"
#include "ns3/spectrum-channel.h"
#include "ns3/spectrum-value.h"

#include <set>

namespace ns3::mccr
{

namespace
{

constexpr uint32_t MAX_PSDU_BYTES = 127;
/// The preamble, the start of frame delimiter and the length.
constexpr uint32_t PHY_HEADER_BYTES = 6;
/// The standard's long interframe spacing, from one frame to the next.
constexpr int64_t LIFS_SYMBOLS = 40;
/// The PHY locks on to a frame above this SINR.
constexpr double LOCK_SINR_DB = -5;
/// The band over which the PHY adds up powers.
constexpr double WPAN_WIDTH_HZ = 5e6;

int64_t
CountSymbolTicks(int64_t symbols)
{
    return MicroSeconds(symbols * WPAN_SYMBOL_MICROSECONDS).GetTimeStep();
}

/// Data frames without acknowledgements. A body is the whole PSDU.
class LrWpanFormat : public ExchangeFormat
{
  public:
    /// @param errorModel null if the PHY has none, and so receives all that it locks on to
    LrWpanFormat(Ptr<wpan::LrWpanErrorModel> errorModel, bool hasShortAddresses)
        : m_errorModel(errorModel),
          m_overhead(MakeWpanHeader(hasShortAddresses).GetSerializedSize() +
                     wpan::LrWpanMacTrailer().GetSerializedSize())
    {
        maxBodyBytes = MAX_PSDU_BYTES;
        // The next exchange starts with a turnaround, which is a part of the spacing.
        gap = CountSymbolTicks(LIFS_SYMBOLS - WPAN_TURNAROUND_SYMBOLS);
        idleGap = gap;
    }

    int64_t GetTicks(uint32_t, uint32_t bodyBytes) const override
    {
        return CountSymbolTicks(WPAN_TURNAROUND_SYMBOLS +
                                int64_t{2} * (PHY_HEADER_BYTES + bodyBytes));
    }

    uint32_t GetOverhead(uint32_t) const override
    {
        return m_overhead;
    }

    double GetErrorRate(uint32_t, uint32_t bodyBytes, double sinr) const override
    {
        if (sinr <= FromDb(LOCK_SINR_DB))
        {
            return 1;
        }
        return m_errorModel
                   ? 1 - m_errorModel->GetChunkSuccessRate(sinr, 8 * (PHY_HEADER_BYTES + bodyBytes))
                   : 0;
    }

  private:
    Ptr<wpan::LrWpanErrorModel> m_errorModel;
    uint32_t m_overhead;
};

/// Whether each has a short address of its own. Otherwise frames need the longer, extended ones.
bool
HaveShortAddresses(const std::vector<Ptr<wpan::LrWpanNetDevice>>& devices)
{
    std::set<std::pair<uint16_t, Mac16Address>> seen;
    return std::all_of(devices.begin(), devices.end(), [&](const auto& device) {
        const Mac16Address address = device->GetMac()->GetShortAddress();
        return address != Mac16Address("ff:ff") && address != Mac16Address("ff:fe") &&
               seen.emplace(device->GetMac()->GetPanId(), address).second;
    });
}

FrontEnd
ReadFrontEnd(Ptr<wpan::LrWpanNetDevice> device)
{
    const auto phy = device->GetPhy();
    auto getDbm = [&](Ptr<const SpectrumValue> psd) {
        return 30 +
               ToDb(wpan::LrWpanSpectrumValueHelper::TotalAvgPower(psd,
                                                                   phy->GetCurrentChannelNum()));
    };
    FrontEnd radio;
    radio.node = device->GetNode();
    radio.mobility =
        phy->GetMobility() ? phy->GetMobility() : radio.node->GetObject<MobilityModel>();
    radio.antenna = DynamicCast<AntennaModel>(phy->GetAntenna());
    radio.phy = phy;
    radio.txPowerDbm = getDbm(GetTxPsd(*phy));
    radio.noiseDbm = getDbm(phy->GetNoisePowerSpectralDensity());
    radio.sensitivityDbm = radio.noiseDbm + LOCK_SINR_DB;
    if (!std::isfinite(radio.txPowerDbm + radio.noiseDbm))
    {
        throw Error(Join("the power or the noise of node ",
                         radio.node->GetId(),
                         " is not on its 802.15.4 channel, which is ",
                         +phy->GetCurrentChannelNum()));
    }
    return radio;
}

} // namespace

bool
IsLrWpanDevice(Ptr<NetDevice> device)
{
    return static_cast<bool>(DynamicCast<wpan::LrWpanNetDevice>(device));
}

StockNetwork
ReadLrWpanNetwork(const std::vector<Ptr<NetDevice>>& devices, const std::vector<double>& levelsDbm)
{
    std::vector<Ptr<wpan::LrWpanNetDevice>> motes;
    motes.reserve(devices.size());
    for (const auto& device : devices)
    {
        motes.push_back(DynamicCast<wpan::LrWpanNetDevice>(device));
    }
    const auto first = motes.front()->GetPhy();
    if (!first->GetChannel() || first->GetChannel()->GetNDevices() == 0)
    {
        throw Error("the 802.15.4 devices have no channel; an LrWpanHelper takes its channel with "
                    "it, so keep it until the simulation ends");
    }
    const bool hasShortAddresses = HaveShortAddresses(motes);
    StockNetwork network{first->GetChannel(),
                         2405e6 + 5e6 * (first->GetCurrentChannelNum() - 11),
                         WPAN_WIDTH_HZ,
                         Time(0),
                         std::make_shared<LrWpanFormat>(first->GetErrorModel(), hasShortAddresses),
                         {}};
    for (const auto& mote : motes)
    {
        const auto phy = mote->GetPhy();
        const uint32_t node = mote->GetNode()->GetId();
        RequireSame(phy->GetChannel() == first->GetChannel() &&
                        phy->GetCurrentChannelNum() == first->GetCurrentChannelNum(),
                    node,
                    "channel; give each channel a scheduler of its own");
        RequireSame(!phy->GetErrorModel() == !first->GetErrorModel(), node, "error model");
        const auto radio = std::make_shared<LrWpanRadio>(mote, hasShortAddresses);
        radio->frontEnd = ReadFrontEnd(mote);
        radio->levelsDbm = levelsDbm;
        if (!levelsDbm.empty())
        {
            radio->frontEnd.txPowerDbm = levelsDbm.front();
        }
        network.radios.push_back(radio);
    }
    return network;
}

std::shared_ptr<const ExchangeFormat>
FindLrWpanFormat(const std::string& name)
{
    return name == "802.15.4"
               ? std::make_shared<LrWpanFormat>(CreateObject<wpan::LrWpanErrorModel>(), true)
               : nullptr;
}

} // namespace ns3::mccr
