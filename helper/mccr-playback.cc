// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-playback.h"

#include "../model/device/mccr-clock.h"
#include "mccr-batch-plan.h"

#include "ns3/log.h"

#include <algorithm>
#include <cmath>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrPlayback");

namespace
{

/// Hands planned grants to the MACs at the ends of their hops.
class Player
{
  public:
    Player(const Devices& devices,
           const std::vector<Link>& hops,
           const Framing& framing,
           std::shared_ptr<RouteQueues> queues)
        : m_guard(TimeStep(framing.guard)),
          m_queues(std::move(queues))
    {
        m_hops.reserve(hops.size());
        for (const auto& hop : hops)
        {
            m_hops.push_back({devices[hop.sender]->GetMac(),
                              devices[hop.receiver]->GetMac(),
                              MakeAudience(GetStation(devices[hop.receiver]))});
        }
    }

    /// @param origin from now to the instant from which the grant's start counts
    void Issue(const PlannedGrant& planned, std::vector<Portion> portions, Time origin) const
    {
        const Time delay = origin + TimeStep(planned.start);
        NS_LOG_DEBUG("link " << planned.link << " sends " << planned.bits << " bits from "
                             << delay.As(Time::S) << " on, for "
                             << TimeStep(planned.airtime.GetTicks()).As(Time::S));
        const Hop& hop = m_hops[planned.link];
        Station& receiver = hop.receiver->GetStation();
        const Grant grant{MakeBacklogSource(m_queues, std::move(portions), receiver),
                          hop.audience,
                          planned.airtime,
                          planned.mode,
                          m_guard};
        receiver.Listen(delay, grant);
        hop.sender->GetStation().Send(delay, grant);
    }

  private:
    struct Hop
    {
        Ptr<MccrMac> sender;
        Ptr<MccrMac> receiver;
        std::shared_ptr<Audience> audience;
    };

    std::vector<Hop> m_hops;
    Time m_guard;
    std::shared_ptr<RouteQueues> m_queues;
};

/// Leaves a transmission that has no link to PlanFrames, which refuses it.
void
RequireModes(const Devices& devices, const std::vector<Link>& links, const Schedule& schedule)
{
    for (const auto& t : schedule)
    {
        if (t.link < links.size())
        {
            RequireMode(t, devices[links[t.link].sender]);
        }
    }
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

Playback::Playback(const Devices& devices,
                   const MccrChannelReader& reader,
                   const std::vector<Link>& links,
                   const Schedule& schedule,
                   double wholeSlot,
                   Time delay)
    : m_start(GetNow() + delay.GetTimeStep()),
      m_arrivals(links.size()),
      m_queues(std::make_shared<RouteQueues>(links.size()))
{
    RequireModes(devices, links, schedule);
    auto framing = GetStation(devices.front()).GetFraming(reader.GetLongestDelay(links));
    framing.wholeSlot = wholeSlot;
    std::vector<double> demands;
    demands.reserve(links.size());
    for (const auto& link : links)
    {
        m_queues->AddRoute(demands.size(),
                           1,
                           framing.framed ? 8 * std::ceil(link.demand / 8) : link.demand);
        demands.push_back(link.demand);
    }
    const auto grants = PlanFrames(schedule, demands, framing);
    if (!framing.framed)
    {
        RequireFineClock(grants, GetLength(schedule));
    }
    const Player player(devices, links, framing, m_queues);
    for (const auto& grant : grants)
    {
        player.Issue(grant, {{grant.link, grant.bits}}, delay);
        const Time travel = reader.GetDelay(links[grant.link].sender, links[grant.link].receiver);
        m_arrivals[grant.link] =
            std::max(m_arrivals[grant.link], grant.GetEnd() + travel.GetTimeStep());
    }
}

Playback::Playback(const Devices& devices, const BatchTask& task, uint32_t batches, Time delay)
    : m_start(GetNow() + delay.GetTimeStep()),
      m_batches(batches)
{
    const auto plan = std::make_shared<const BatchPlan>(task, batches);
    if (!task.framing.framed)
    {
        RequireFineClock(plan->GetGrants(), GetLength(task.schedule) / batches);
    }
    m_arrivals = plan->GetArrivals();
    m_queues = std::make_shared<RouteQueues>(plan->GetQueues());
    const auto player =
        std::make_shared<const Player>(devices, task.routing.hops, task.framing, m_queues);
    Simulator::Schedule(delay, [=] { PlayPeriod(player, plan, 0); });
}

void
Playback::Report(Outcome& outcome) const
{
    outcome.batches = m_batches;
    outcome.sentFrames = m_queues->GetFrames().sent;
    outcome.lostFrames = outcome.sentFrames - m_queues->GetFrames().received;
    for (std::size_t i = 0; i < m_arrivals.size(); ++i)
    {
        const RouteQueues::Flow& flow = m_queues->GetFlows()[i];
        LinkOutcome& link = outcome.links[i];
        link.delivered = flow.deliveredBits.Without(0);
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
MakeBatchTask(const Devices& devices,
              const MccrChannelReader& reader,
              const std::vector<Link>& flows,
              const RoutePlan& routing,
              const Schedule& schedule,
              double wholeSlot)
{
    BatchTask task{flows, routing, schedule, {}, {}};
    for (const auto& [sender, receiver, load] : routing.hops)
    {
        if (std::max(sender, receiver) >= devices.size() || sender == receiver)
        {
            throw LinkError(task.delays.size(),
                            "of the routes does not join two of the scheduler's devices");
        }
        task.delays.push_back(reader.GetDelay(sender, receiver).GetTimeStep());
    }
    RequireModes(devices, routing.hops, schedule);
    task.framing =
        GetStation(devices.front())
            .GetFraming(routing.hops.empty() ? Time(0) : reader.GetLongestDelay(routing.hops));
    task.framing.wholeSlot = wholeSlot;
    return task;
}

} // namespace ns3::mccr
