// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LR_WPAN_NETWORK_H
#define MCCR_LR_WPAN_NETWORK_H

#include "../stock/mccr-stock-radio.h"

#include "ns3/net-device.h"

namespace ns3::mccr
{

bool IsLrWpanDevice(Ptr<NetDevice> device);

/// Reads LrWpanNetDevices as they are now. Throws Error if they are unlike, or cannot be planned
/// for.
/// @param levelsDbm highest first; empty for the power that each device has
StockNetwork ReadLrWpanNetwork(const std::vector<Ptr<NetDevice>>& devices,
                               const std::vector<double>& levelsDbm);

/// The format of ns-3's default device with a short address, if the name is 802.15.4; or else null.
std::shared_ptr<const ExchangeFormat> FindLrWpanFormat(const std::string& name);

} // namespace ns3::mccr

#endif // MCCR_LR_WPAN_NETWORK_H
