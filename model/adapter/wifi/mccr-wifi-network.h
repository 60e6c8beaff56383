// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_WIFI_NETWORK_H
#define MCCR_WIFI_NETWORK_H

#include "../stock/mccr-stock-radio.h"

#include "ns3/net-device.h"

namespace ns3::mccr
{

bool IsWifiDevice(Ptr<NetDevice> device);

/// Reads WifiNetDevices as they are now. Throws Error if they are unlike, or of a kind that cannot
/// be planned for.
StockNetwork ReadWifiNetwork(const std::vector<Ptr<NetDevice>>& devices);

/// The format of ns-3's default device, by a name such as 802.11ax-20; null if the name is none.
std::shared_ptr<const ExchangeFormat> FindWifiFormat(const std::string& name);

} // namespace ns3::mccr

#endif // MCCR_WIFI_NETWORK_H
