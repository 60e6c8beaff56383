// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lr-wpan-compat.h"

#include "ns3/spectrum-value.h"

namespace ns3::mccr
{

namespace wpan_access
{

#if MCCR_NS3_MINOR >= 42
using MacState = TracedValue<wpan::MacState> wpan::LrWpanMac::*;
#else
using MacState = TracedValue<LrWpanMacState> LrWpanMac::*;
#endif
using TxPsd = Ptr<SpectrumValue> wpan::LrWpanPhy::*;

/// Pointers to two private members, which are only read.
std::pair<TxPsd, MacState> GetMembers();

/// The language checks no access in an explicit instantiation.
template <TxPsd psd, MacState state>
struct Members
{
    friend std::pair<TxPsd, MacState> GetMembers()
    {
        return {psd, state};
    }
};

#if MCCR_NS3_MINOR >= 42
template struct Members<&wpan::LrWpanPhy::m_txPsd, &wpan::LrWpanMac::m_macState>;
#else
template struct Members<&LrWpanPhy::m_txPsd, &LrWpanMac::m_lrWpanMacState>;
#endif

} // namespace wpan_access

Ptr<SpectrumValue>
GetTxPsd(const wpan::LrWpanPhy& phy)
{
    return phy.*wpan_access::GetMembers().first;
}

bool
IsIdle(const wpan::LrWpanMac& mac)
{
    return (mac.*wpan_access::GetMembers().second).Get() == wpan::MAC_IDLE;
}

} // namespace ns3::mccr
