// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-pair-delays.h"

#include "../device/mccr-clock.h"

#include "ns3/mobility-model.h"

namespace ns3::mccr
{

PairDelays::PairDelays(const Devices& devices, MccrChannelReader reader, int64_t guard)
    : m_devices(devices),
      m_reader(std::move(reader)),
      m_guard(guard),
      m_now(GetNow())
{
}

DelayRange
PairDelays::Get(uint32_t sender, uint32_t receiver, int64_t from, int64_t until)
{
    const auto [entry, isNew] = m_known.try_emplace(uint64_t{sender} << 32 | receiver);
    if (isNew)
    {
        entry->second = Read(sender, receiver);
    }
    const auto [ticks, drift] = entry->second;
    const auto farthest = static_cast<double>(std::max(m_now - from, until - m_now));
    const auto slack = static_cast<int64_t>(std::ceil(drift * farthest));
    return {std::max<int64_t>(0, ticks - slack), ticks + slack + m_guard};
}

PairDelays::Delay
PairDelays::Read(uint32_t sender, uint32_t receiver) const
{
    if (sender == receiver)
    {
        return {0, 0};
    }
    const auto from = m_devices[sender]->GetPhy()->GetMobility();
    const auto to = m_devices[receiver]->GetPhy()->GetMobility();
    const int64_t ticks = m_reader.GetDelay(sender, receiver).GetTimeStep();
    const double secondsPerMetre = ToSeconds(ticks) / std::max(1.0, from->GetDistanceFrom(to));
    // The sum of the speeds holds even if a node turns.
    const double speed = from->GetVelocity().GetLength() + to->GetVelocity().GetLength();
    return {ticks, speed * secondsPerMetre};
}

} // namespace ns3::mccr
