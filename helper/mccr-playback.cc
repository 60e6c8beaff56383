// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-playback.h"

#include "../model/device/mccr-clock.h"
#include "mccr-batch-plan.h"

#include "ns3/log.h"

#include <algorithm>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrPlayback");

namespace
{

/// The two MACs of a link.
struct LinkMacs
{
    LinkMacs(const Devices& devices, const Link& link)
        : sender(devices[link.sender]->GetMac()),
          receiver(devices[link.receiver]->GetMac()),
          audience(MakeAudience(receiver->GetStation()))
    {
    }

    void Issue(const PlannedGrant& planned,
               const Framing& framing,
               Time delay,
               std::shared_ptr<Tally> tally,
               std::shared_ptr<Freight> freight = nullptr) const
    {
        NS_LOG_DEBUG("link " << planned.link << " sends " << planned.bits << " bits from "
                             << (delay + TimeStep(planned.start)).As(Time::S) << " on, for "
                             << TimeStep(planned.airtime.GetTicks()).As(Time::S));
        const Grant grant{planned.airtime,
                          {},
                          audience,
                          TimeStep(framing.guard),
                          nullptr,
                          std::move(tally),
                          planned.bits,
                          std::move(freight),
                          planned.mode};
        receiver->GetStation().Listen(delay + TimeStep(planned.start), grant);
        sender->GetStation().Send(delay + TimeStep(planned.start), grant);
    }

    Ptr<MccrMac> sender;
    Ptr<MccrMac> receiver;
    std::shared_ptr<Audience> audience;
};

std::vector<LinkMacs>
GetMacs(const Devices& devices, const std::vector<Link>& links)
{
    std::vector<LinkMacs> ends;
    ends.reserve(links.size());
    for (const auto& link : links)
    {
        ends.emplace_back(devices, link);
    }
    return ends;
}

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

struct Relaying
{
    BatchPlan plan;
    Framing framing;
    std::vector<LinkMacs> hops;
    std::shared_ptr<Ledger> ledger;
    std::shared_ptr<Tally> frames;
};

void
PlayPeriod(const std::shared_ptr<const Relaying>& relaying, uint64_t period)
{
    for (auto& [grant, orders] : relaying->plan.GetTrips(period))
    {
        relaying->hops[grant.link].Issue(
            grant,
            relaying->framing,
            Time(0),
            relaying->frames,
            std::make_shared<Freight>(relaying->ledger, std::move(orders)));
    }
    if (period + 1 < relaying->plan.CountPeriods())
    {
        Simulator::Schedule(TimeStep(relaying->plan.GetPeriodTicks()),
                            [=] { PlayPeriod(relaying, period + 1); });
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
      m_arrivals(links.size())
{
    RequireModes(devices, links, schedule);
    auto framing = GetStation(devices.front()).GetFraming(reader.GetLongestDelay(links));
    framing.wholeSlot = wholeSlot;
    std::vector<double> demands;
    demands.reserve(links.size());
    for (const auto& link : links)
    {
        demands.push_back(link.demand);
        m_tallies.push_back(std::make_shared<Tally>());
    }
    const auto grants = PlanFrames(schedule, demands, framing);
    if (!framing.framed)
    {
        RequireFineClock(grants, GetLength(schedule));
    }
    const auto ends = GetMacs(devices, links);
    for (const auto& grant : grants)
    {
        ends[grant.link].Issue(grant, framing, delay, m_tallies[grant.link]);
        const Time travel = reader.GetDelay(links[grant.link].sender, links[grant.link].receiver);
        m_arrivals[grant.link] =
            std::max(m_arrivals[grant.link], grant.GetEnd() + travel.GetTimeStep());
    }
}

Playback::Playback(const Devices& devices, const BatchTask& task, uint32_t batches, Time delay)
    : m_start(GetNow() + delay.GetTimeStep()),
      m_batches(batches),
      m_frames(std::make_shared<Tally>())
{
    BatchPlan plan(task, batches);
    if (!task.framing.framed)
    {
        RequireFineClock(plan.GetGrants(), GetLength(task.schedule) / batches);
    }
    m_arrivals = plan.GetArrivals();
    const auto ledger = std::make_shared<Ledger>(plan.GetLedger());
    for (auto& tally : ledger->flows)
    {
        tally = std::make_shared<Tally>();
    }
    m_tallies = ledger->flows;
    const auto relaying =
        std::make_shared<const Relaying>(Relaying{std::move(plan),
                                                  task.framing,
                                                  GetMacs(devices, task.routing.hops),
                                                  ledger,
                                                  m_frames});
    Simulator::Schedule(delay, [=] { PlayPeriod(relaying, 0); });
}

void
Playback::Report(Outcome& outcome) const
{
    outcome.batches = m_batches;
    for (std::size_t i = 0; i < m_tallies.size(); ++i)
    {
        const Tally& tally = *m_tallies[i];
        LinkOutcome& link = outcome.links[i];
        link.delivered = tally.deliveredBits.Without(0);
        link.planned = ToSeconds(m_arrivals[i]);
        link.finish = ToSeconds(std::max<int64_t>(0, tally.lastReception.GetTimeStep() - m_start));
        link.sentFrames = tally.sentFrames;

        link.lostFrames = tally.sentFrames - tally.receivedFrames;
        NS_LOG_INFO("link or flow " << i << " delivered " << link.delivered << " of " << link.demand
                                    << " bits by " << link.finish << " s, and lost "
                                    << link.lostFrames << " frames");
        outcome.planned = std::max(outcome.planned, link.planned);
        outcome.finish = std::max(outcome.finish, link.finish);
        outcome.sentFrames += link.sentFrames;
        outcome.lostFrames += link.lostFrames;
    }
    if (m_frames)
    {
        outcome.sentFrames = m_frames->sentFrames;
        outcome.lostFrames = m_frames->sentFrames - m_frames->receivedFrames;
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
