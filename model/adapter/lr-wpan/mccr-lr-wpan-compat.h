// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LR_WPAN_COMPAT_H
#define MCCR_LR_WPAN_COMPAT_H

#include "ns3/lr-wpan-error-model.h"
#include "ns3/lr-wpan-mac-header.h"
#include "ns3/lr-wpan-mac-trailer.h"
#include "ns3/lr-wpan-mac.h"
#include "ns3/lr-wpan-net-device.h"
#include "ns3/lr-wpan-phy.h"
#include "ns3/lr-wpan-spectrum-value-helper.h"

namespace ns3::mccr
{

// All that differs between the lr-wpan modules of ns-3.37 to 3.48, or that they do not expose.

#if MCCR_NS3_MINOR >= 42
namespace wpan = ns3::lrwpan;
using WpanPhyState = wpan::PhyEnumeration;
#else
namespace wpan = ns3;
using WpanPhyState = LrWpanPhyEnumeration;
#endif

/// What the PHY sends with. No release has a getter for it.
Ptr<SpectrumValue> GetTxPsd(const wpan::LrWpanPhy& phy);

/// Whether the MAC has no frame of its own under way.
bool IsIdle(const wpan::LrWpanMac& mac);

/// Whether the PHY is not receiving, sending, or about to send.
bool IsIdle(const wpan::LrWpanPhy& phy);

} // namespace ns3::mccr

#endif // MCCR_LR_WPAN_COMPAT_H
