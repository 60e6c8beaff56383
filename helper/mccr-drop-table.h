// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DROP_TABLE_H
#define MCCR_DROP_TABLE_H

#include "ns3/mccr-net-device.h"

#include <map>

namespace ns3::mccr
{

/// What has become of the frames and packets of some devices that have not arrived.
class DropTable
{
  public:
    /// Counts a device, and the queue disc above it.
    void Add(Ptr<MccrNetDevice> device);

    void Print(std::ostream& os) const;

  private:
    using ByNode = std::map<uint32_t, uint64_t>;

    std::map<DropReason, ByNode> m_dropped;
    ByNode m_droppedByDisc;
    ByNode m_queued;
    ByNode m_queuedInDisc;
};

} // namespace ns3::mccr

#endif // MCCR_DROP_TABLE_H
