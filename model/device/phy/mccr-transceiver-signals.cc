// SPDX-License-Identifier: GPL-2.0-or-later

// The members of Transceiver that turn powers into spectrum signals, and back.

#include "mccr-transceiver.h"

namespace ns3::mccr
{

Ptr<SignalParameters>
Transceiver::CreateSignal(Time airtime, RadioMode mode) const
{
    auto signal = Create<SignalParameters>();
    FillSignal(*signal, airtime, mode);
    return signal;
}

void
Transceiver::FillSignal(SpectrumSignalParameters& signal, Time airtime, RadioMode mode) const
{
    signal.psd = CreatePsd(mode);
    signal.duration = airtime;
    signal.txPhy = &m_phy;
    signal.txAntenna = m_settings.antenna;
}

Ptr<SpectrumValue>
Transceiver::CreatePsd(RadioMode mode) const
{
    auto psd = Create<SpectrumValue>(m_phy.GetRxSpectrumModel());
    const BandInfo& band = psd->ConstBandsBegin()[mode.channel];
    (*psd)[mode.channel] = FromDb(m_settings.GetPowerDbm(mode.level) - 30) / (band.fh - band.fl);
    return psd;
}

double
Transceiver::MeasurePower(const SpectrumValue& psd, uint16_t channel)
{
    const BandInfo& own = m_phy.GetRxSpectrumModel()->Begin()[channel];
    double watts = 0;
    auto density = psd.ConstValuesBegin();
    for (auto band = psd.ConstBandsBegin(); band != psd.ConstBandsEnd(); ++band)
    {
        watts +=
            *density++ * std::max(0.0, std::min(band->fh, own.fh) - std::max(band->fl, own.fl));
    }
    return watts / GetDerived().noiseW;
}

std::vector<std::pair<uint16_t, double>>
Transceiver::MeasurePowers(const SpectrumSignalParameters& signal, const Frame* frame)
{
    const auto bands = m_phy.GetRxSpectrumModel();
    if (frame && signal.txPhy->GetRxSpectrumModel() == bands)
    {
        return {{frame->mode.channel, MeasurePower(*signal.psd, frame->mode.channel)}};
    }
    std::vector<std::pair<uint16_t, double>> powers;
    for (std::size_t channel = 0; channel < bands->GetNumBands(); ++channel)
    {
        if (const double power = MeasurePower(*signal.psd, channel); power != 0)
        {
            powers.emplace_back(channel, power);
        }
    }
    return powers;
}

} // namespace ns3::mccr
