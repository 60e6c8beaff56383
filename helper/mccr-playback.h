// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PLAYBACK_H
#define MCCR_PLAYBACK_H

#include "../model/control/mccr-channel-reader.h"

#include "ns3/mccr-flows.h"
#include "ns3/mccr-outcome.h"
#include "ns3/mccr-schedule.h"

namespace ns3::mccr
{

struct BatchTask;
struct GrantPlan;

/// One schedule in the hands of the MACs, and the backlog that they are to carry.
class Playback
{
  public:
    /// Hands out the grants of links that are one hop each.
    /// @param wholeSlot the seconds of the schedule's slots, or 0 if it is fluid
    Playback(const std::shared_ptr<DeviceAdapter>& devices,
             const MccrChannelReader& reader,
             const std::vector<Link>& links,
             const Schedule& schedule,
             double wholeSlot,
             Time delay);

    /// Hands out the grants of relayed flows: a period at a time, or in whole slots all at once.
    Playback(const std::shared_ptr<DeviceAdapter>& devices,
             const BatchTask& task,
             uint32_t batches,
             Time delay);

    /// Fills in all but the demands.
    void Report(Outcome& outcome) const;

  private:
    void IssueAll(GrantPlan plan,
                  const std::shared_ptr<DeviceAdapter>& devices,
                  const std::vector<Link>& hops,
                  Time guard,
                  Time delay);

    int64_t m_start; //!< In ticks
    double m_frameErrorRate;
    uint32_t m_batches{0};
    std::vector<int64_t> m_arrivals; //!< As planned, per link or flow, in ticks from m_start
    std::shared_ptr<RouteQueues> m_queues;
};

/// Throws Error if a hop does not join two of the devices, or they cannot try the schedule.
BatchTask MakeBatchTask(const MccrChannelReader& reader,
                        const std::vector<Link>& flows,
                        const RoutePlan& routing,
                        const Schedule& schedule,
                        double wholeSlot);

} // namespace ns3::mccr

#endif // MCCR_PLAYBACK_H
