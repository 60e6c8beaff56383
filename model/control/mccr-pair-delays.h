// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PAIR_DELAYS_H
#define MCCR_PAIR_DELAYS_H

#include "../adapter/own/mccr-own-adapter.h"
#include "mccr-channel-reader.h"

#include <unordered_map>

namespace ns3::mccr
{

/// The propagation delays between devices around the present moment. Each pair is read once.
class PairDelays
{
  public:
    /// @param guard the MAC's Guard, in ticks
    PairDelays(const Devices& devices, MccrChannelReader reader, int64_t guard);

    /// For signals that leave between two ticks, if the nodes keep their speeds.
    DelayRange Get(uint32_t sender, uint32_t receiver, int64_t from, int64_t until);

  private:
    struct Delay
    {
        int64_t ticks;
        double drift; //!< The most that it changes in one tick
    };

    Delay Read(uint32_t sender, uint32_t receiver) const;

    const Devices& m_devices;
    MccrChannelReader m_reader;
    int64_t m_guard;
    int64_t m_now;
    std::unordered_map<uint64_t, Delay> m_known; //!< By sender and receiver
};

} // namespace ns3::mccr

#endif // MCCR_PAIR_DELAYS_H
