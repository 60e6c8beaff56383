// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-playback.h"

#include "../model/device/mccr-clock.h"
#include "../model/problem/mccr-route-plan.h"
#include "../model/problem/mccr-timeline.h"
#include "mccr-grant-plan.h"

#include "ns3/log.h"
#include "ns3/mccr-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrPlayback");

namespace
{

/// Hands planned grants to the devices at the ends of their hops.
struct Player
{
    /// @param origin from now to the instant from which the grant's start counts
    void Issue(const PlannedGrant& planned, std::vector<Portion> portions, Time origin) const
    {
        const Time delay = origin + TimeStep(planned.start);
        NS_LOG_DEBUG("link " << planned.link << " sends " << planned.bits << " bits from "
                             << delay.As(Time::S) << " on, for "
                             << TimeStep(planned.airtime.GetTicks()).As(Time::S));
        devices->Send(delay, hops[planned.link], planned, guard, {queues, std::move(portions)});
    }

    std::shared_ptr<DeviceAdapter> devices;
    std::vector<Link> hops;
    Time guard;
    std::shared_ptr<RouteQueues> queues;
};

/// How the devices send on some hops. Throws Error if they cannot try the schedule.
Framing
GetFraming(const MccrChannelReader& reader,
           const std::vector<Link>& hops,
           const Schedule& schedule,
           double wholeSlot)
{
    if (const auto fault = FindMalformed(schedule, hops.size()))
    {
        throw Error(*fault);
    }
    const DeviceAdapter& devices = reader.GetDevices();
    devices.RequireSendable(hops, schedule);
    Framing framing = devices.GetFraming(hops.empty() ? Time(0) : reader.GetLongestDelay(hops));
    framing.wholeSlot = wholeSlot;
    return framing;
}

void
PlayPeriod(const std::shared_ptr<const Player>& player,
           const std::shared_ptr<const BatchPlan>& plan,
           uint64_t period)
{
    for (auto& [grant, portions] : plan->GetGrantsOf(period))
    {
        player->Issue(grant, std::move(portions), Time(0));
    }
    if (period + 1 < plan->CountPeriods())
    {
        Simulator::Schedule(TimeStep(plan->GetPeriodTicks()),
                            [=] { PlayPeriod(player, plan, period + 1); });
    }
}

} // namespace

Playback::Playback(const std::shared_ptr<DeviceAdapter>& devices,
                   const MccrChannelReader& reader,
                   const std::vector<Link>& links,
                   const Schedule& schedule,
                   double wholeSlot,
                   Time delay)
    : m_start(GetNow() + delay.GetTimeStep()),
      m_frameErrorRate(devices->GetCommonRadio().frameErrorRate)
{
    const Framing framing = GetFraming(reader, links, schedule, wholeSlot);
    std::vector<int64_t> delays;
    std::vector<LinkRoute> routes;
    for (uint32_t link = 0; link < links.size(); ++link)
    {
        delays.push_back(reader.GetDelay(links[link].sender, links[link].receiver).GetTimeStep());
        if (wholeSlot > 0)
        {
            routes.push_back({link, {link}, links[link].demand});
        }
    }
    IssueAll(wholeSlot > 0 ? PlanSlots(links, routes, schedule, framing, delays)
                           : PlanLinks(links, schedule, framing, delays),
             devices,
             links,
             TimeStep(framing.guard),
             delay);
}

Playback::Playback(const std::shared_ptr<DeviceAdapter>& devices,
                   const BatchTask& task,
                   uint32_t batches,
                   Time delay)
    : m_start(GetNow() + delay.GetTimeStep()),
      m_frameErrorRate(devices->GetCommonRadio().frameErrorRate),
      m_batches(batches)
{
    if (task.framing.wholeSlot > 0)
    {
        IssueAll(PlanSlots(task.flows,
                           GetLinkRoutes(task.routing),
                           task.schedule,
                           task.framing,
                           task.delays),
                 devices,
                 task.routing.hops,
                 TimeStep(task.framing.guard),
                 delay);
        return;
    }
    const auto plan = std::make_shared<const BatchPlan>(task, batches);
    if (!task.framing.framed)
    {
        RequireFineClock(plan->GetGrants(), GetLength(task.schedule) / batches);
    }
    m_arrivals = plan->GetArrivals();
    m_queues = std::make_shared<RouteQueues>(plan->GetQueues());
    const auto player = std::make_shared<const Player>(
        Player{devices, task.routing.hops, TimeStep(task.framing.guard), m_queues});
    Simulator::Schedule(delay, [=] { PlayPeriod(player, plan, 0); });
}

void
Playback::IssueAll(GrantPlan plan,
                   const std::shared_ptr<DeviceAdapter>& devices,
                   const std::vector<Link>& hops,
                   Time guard,
                   Time delay)
{
    m_arrivals = std::move(plan.arrivals);
    m_queues = std::make_shared<RouteQueues>(std::move(plan.queues));
    const Player player{devices, hops, guard, m_queues};
    for (auto& [grant, portions] : plan.grants)
    {
        player.Issue(grant, std::move(portions), delay);
    }
}

void
Playback::Report(Outcome& outcome) const
{
    outcome.batches = m_batches;
    outcome.frameErrorRate = m_frameErrorRate;
    outcome.losses = m_queues->GetLosses();
    outcome.sentFrames = m_queues->GetFrames().sent;
    outcome.lostFrames = outcome.sentFrames - m_queues->GetFrames().received;
    for (std::size_t i = 0; i < m_arrivals.size(); ++i)
    {
        const RouteQueues::Flow& flow = m_queues->GetFlows()[i];
        LinkOutcome& link = outcome.links[i];
        link.delivered = flow.deliveredBits.Without(0);
        if (m_frameErrorRate > 0)
        {
            outcome.lostBits.push_back(flow.lostBits);
        }
        link.planned = ToSeconds(m_arrivals[i]);
        link.finish = ToSeconds(std::max<int64_t>(0, flow.lastDelivery.GetTimeStep() - m_start));
        link.sentFrames = flow.frames.sent;
        link.lostFrames = flow.frames.sent - flow.frames.received;
        NS_LOG_INFO("link or flow " << i << " delivered " << link.delivered << " of " << link.demand
                                    << " bits by " << link.finish << " s, and lost "
                                    << link.lostFrames << " frames");
        outcome.planned = std::max(outcome.planned, link.planned);
        outcome.finish = std::max(outcome.finish, link.finish);
    }
}

BatchTask
MakeBatchTask(const MccrChannelReader& reader,
              const std::vector<Link>& flows,
              const RoutePlan& routing,
              const Schedule& schedule,
              double wholeSlot)
{
    BatchTask task{flows, routing, schedule, {}, {}};
    for (const auto& [sender, receiver, load] : routing.hops)
    {
        if (std::max(sender, receiver) >= reader.GetDevices().GetCount() || sender == receiver)
        {
            throw LinkError(task.delays.size(),
                            "of the routes does not join two of the scheduler's devices");
        }
        task.delays.push_back(reader.GetDelay(sender, receiver).GetTimeStep());
    }
    task.framing = GetFraming(reader, routing.hops, schedule, wholeSlot);
    RequireRightEnds(flows, routing);
    return task;
}

} // namespace ns3::mccr
