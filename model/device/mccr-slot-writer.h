// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SLOT_WRITER_H
#define MCCR_SLOT_WRITER_H

#include "mccr-frame-plan.h"
#include "mccr-frame.h"

#include "ns3/mccr-net-device.h"

namespace ns3
{

/// All that a scheduler may do to a MAC. It keeps these calls out of the public interface.
class MccrSlotWriter
{
  public:
    explicit MccrSlotWriter(Ptr<MccrNetDevice> device);

    /// The MAC's framing, with a guard that covers this propagation delay.
    mccr::Framing GetFraming(Time longestDelay) const;

    /// Gives the MAC a slot that starts after a delay.
    void Send(Time delay, const mccr::Slot& slot) const;

    /// Keeps the radio awake for another MAC's slot.
    void Listen(Time delay, const mccr::Slot& slot) const;

    /// The destinations that have bytes waiting, and how many.
    std::vector<std::pair<Mac48Address, uint64_t>> GetBacklogs() const;

    /// Drops what waits for a destination.
    void Flush(Mac48Address destination) const;

    bool HasController() const;

    /// Sets whom the MAC calls when it has something to send.
    void SetController(Ptr<Object> controller, std::function<void()> wake) const;

  private:
    Ptr<MccrNetDevice> m_device;
    Ptr<MccrMac> m_mac;
};

} // namespace ns3

#endif // MCCR_SLOT_WRITER_H
