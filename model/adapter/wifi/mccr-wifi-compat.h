// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_WIFI_COMPAT_H
#define MCCR_WIFI_COMPAT_H

#include "ns3/interference-helper.h"
#include "ns3/preamble-detection-model.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"
#include "ns3/wifi-utils.h"

namespace ns3::mccr
{

// All that differs between the Wi-Fi modules of ns-3.37 to 3.48, or that they do not expose.

/// The number of a PHY's lowest power level.
constexpr uint8_t FIRST_WIFI_LEVEL = MCCR_NS3_MINOR >= 47 ? 1 : 0;

inline void
SetGuardInterval(WifiTxVector& vector, Time interval)
{
#if MCCR_NS3_MINOR >= 43
    vector.SetGuardInterval(interval);
#else
    vector.SetGuardInterval(interval.GetNanoSeconds());
#endif
}

/// The guard interval that a device is configured to use with a mode.
inline Time
GetGuardInterval(WifiMode mode, Ptr<WifiNetDevice> device)
{
#if MCCR_NS3_MINOR >= 43
    return GetGuardIntervalForMode(mode, device);
#else
    return NanoSeconds(ConvertGuardIntervalToNanoSeconds(mode, device));
#endif
}

inline bool
DetectsPreamble(const PreambleDetectionModel& model,
                double signalDbm,
                double sinr,
                uint16_t widthMhz)
{
    return model.IsPreambleDetected(MCCR_NS3_MINOR >= 43 ? signalDbm : DbmToW(signalDbm),
                                    sinr,
                                    widthMhz);
}

/// Reaches the object that has a PHY's error model and noise figure.
struct ExposedWifiPhy : WifiPhy
{
    using WifiPhy::m_interference;
};

struct ExposedInterference : InterferenceHelper
{
    /// The SINR that a PHY works with, from powers in watts. It includes the gain of several
    /// antennas.
    static double GetWorkingSinr(const WifiPhy& phy, double signal, double interference)
    {
#if MCCR_NS3_MINOR >= 43
        using Width = MHz_u;
#else
        using Width = uint16_t;
#endif
        double (InterferenceHelper::*calculate)(double, double, Width, uint8_t) const =
            &ExposedInterference::CalculateSnr;
        return (Of(phy).*calculate)(signal, interference, phy.GetChannelWidth(), 1);
    }

    static const InterferenceHelper& Of(const WifiPhy& phy)
    {
        return *(phy.*(&ExposedWifiPhy::m_interference));
    }
};

} // namespace ns3::mccr

#endif // MCCR_WIFI_COMPAT_H
