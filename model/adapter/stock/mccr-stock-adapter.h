// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STOCK_ADAPTER_H
#define MCCR_STOCK_ADAPTER_H

#include "mccr-stock-radio.h"

namespace ns3::mccr
{

/// The adapter of ns-3's own radios, whichever their standard. Throws Error if the settings do not
/// suit them.
std::shared_ptr<DeviceAdapter> AdaptStockNetwork(StockNetwork network,
                                                 const AdapterSettings& settings);

} // namespace ns3::mccr

#endif // MCCR_STOCK_ADAPTER_H
