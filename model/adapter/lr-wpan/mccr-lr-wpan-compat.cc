// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lr-wpan-compat.h"

#include "ns3/spectrum-value.h"

namespace ns3::mccr
{

namespace wpan_access
{

using Phy = wpan::LrWpanPhy;

#if MCCR_NS3_MINOR >= 42
using MacState = TracedValue<wpan::MacState> wpan::LrWpanMac::*;
#else
using MacState = TracedValue<LrWpanMacState> LrWpanMac::*;
#endif

/// Private members, which are only read.
struct Members
{
    Ptr<SpectrumValue> Phy::*txPsd;
    TracedValue<WpanPhyState> Phy::*phyState;
    WpanPhyState Phy::*nextPhyState;
    MacState macState;
};

Members GetMembers();

/// The language checks no access in an explicit instantiation.
template <auto... members>
struct Reveal
{
    friend Members GetMembers()
    {
        return {members...};
    }
};

#if MCCR_NS3_MINOR >= 42
template struct Reveal<&Phy::m_txPsd,
                       &Phy::m_trxState,
                       &Phy::m_trxStatePending,
                       &wpan::LrWpanMac::m_macState>;
#else
template struct Reveal<&Phy::m_txPsd,
                       &Phy::m_trxState,
                       &Phy::m_trxStatePending,
                       &LrWpanMac::m_lrWpanMacState>;
#endif

} // namespace wpan_access

Ptr<SpectrumValue>
GetTxPsd(const wpan::LrWpanPhy& phy)
{
    return phy.*wpan_access::GetMembers().txPsd;
}

bool
IsIdle(const wpan::LrWpanMac& mac)
{
    return (mac.*wpan_access::GetMembers().macState).Get() == wpan::MAC_IDLE;
}

bool
IsIdle(const wpan::LrWpanPhy& phy)
{
    const auto members = wpan_access::GetMembers();
    const WpanPhyState state = phy.*members.phyState;
    return (state == wpan::IEEE_802_15_4_PHY_RX_ON || state == wpan::IEEE_802_15_4_PHY_TRX_OFF) &&
           phy.*members.nextPhyState != wpan::IEEE_802_15_4_PHY_TX_ON;
}

} // namespace ns3::mccr
