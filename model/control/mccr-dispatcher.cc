// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-dispatcher.h"

#include "../device/mccr-clock.h"
#include "../problem/mccr-text.h"

#include "ns3/log.h"
#include "ns3/mccr-error.h"

namespace ns3::mccr
{

namespace
{

std::vector<double>
GetDemands(const Decision& decision)
{
    std::vector<double> demands;
    demands.reserve(decision.backlogs.size());
    for (const auto& backlog : decision.backlogs)
    {
        if (!(backlog.bits >= 0 && std::isfinite(backlog.bits)))
        {
            throw LinkError(demands.size(),
                            Join("of the controller's decision has ", backlog.bits, " bits"));
        }
        demands.push_back(backlog.bits);
    }
    return demands;
}

/// The bits of the demands that a decision's schedule has room for.
double
GetCarriedBits(const Decision& decision, const std::vector<double>& demands)
{
    std::vector<double> carried(demands.size());
    for (const auto& t : decision.schedule)
    {
        carried[t.link] += t.rate * t.duration;
    }
    double bits = 0;
    for (std::size_t i = 0; i < demands.size(); ++i)
    {
        bits += carried[i] >= demands[i] * (1 - 1e-6) ? demands[i] : carried[i];
    }
    return bits;
}

} // namespace

Dispatcher::Dispatcher(ManagedNetwork& network)
    : m_network(network)
{
}

RoundPlan
Dispatcher::PlayFluid(Decision& decision, const Snapshot& snapshot)
{
    if (decision.schedule.empty())
    {
        return {};
    }
    const auto demands = GetDemands(decision);
    // Headers stretch a round, but hardly ever to twice its length.
    const double seconds =
        std::min(decision.longest.GetSeconds(), 2 * GetLength(decision.schedule));
    Framing framing = m_network.GetFraming(decision.delay + Seconds(seconds));
    const Time guard = TimeStep(framing.guard);
    if (const Time across = m_network.GetLongDelay(); across.IsStrictlyPositive())
    {
        // Reservations allow for the delays. They shift grants against each other, so a grant's one
        // rate must hold against all that overlap it.
        framing.guard -= across.GetTimeStep();
        framing.mixesRates = false;
        m_isReserved = true;
    }
    else
    {
        LeaveReservations(decision);
    }
    RoundPlan round =
        PlanRound(decision.schedule, demands, framing, decision.longest.GetTimeStep());
    IssueRound(round, decision, snapshot, guard);
    round.fraction *= std::min(1.0, GetCarriedBits(decision, demands) / snapshot.GetListedBits());
    return round;
}

void
Dispatcher::PlayExact(Decision& decision, const Snapshot& snapshot)
{
    LeaveReservations(decision);
    for (const auto& transmission : decision.schedule)
    {
        const auto& [link, start, duration, rate] = transmission;
        if ((start + duration) * GetTicksPerSecond() > LAST_GRANT_TICK)
        {
            throw LinkError(link,
                            "of the controller's decision ends beyond the range of ns-3's clock");
        }
        // First, since it finds whether delays are long, which the grant depends on.
        const Time guard = snapshot.GetGuard(Time(0));
        Grant grant = snapshot.MakeGrant(decision.backlogs[link]);
        grant.airtime = {static_cast<int64_t>(GetAirtimeTicks(duration, 1)), rate};
        grant.guard = guard;
        grant.mode = GetRadioMode(transmission);
        Issue(decision.backlogs[link].sender,
              snapshot.GetReceivers(decision.backlogs[link]),
              std::move(grant),
              decision.delay + TimeStep(std::llround(start * GetTicksPerSecond())),
              nullptr);
    }
}

Time
Dispatcher::Drain()
{
    const int64_t quiet = std::max(GetNow(), m_lease->busyUntil);
    const int64_t sent = std::max(GetNow(), m_lease->sendingUntil);
    m_lease = std::make_shared<Lease>();
    m_reservations.Revoke(sent);
    for (const auto& device : m_network.devices)
    {
        GetStation(device).Dismiss(quiet);
    }
    return TimeStep((m_isReserved ? sent : quiet) + 1 - GetNow());
}

void
Dispatcher::LeaveReservations(Decision& decision)
{
    m_isReserved = false;
    const Time left = TimeStep(m_reservations.GetTicksLeft());
    decision.delay += left;
    if (decision.wait)
    {
        *decision.wait += left;
    }
}

void
Dispatcher::IssueRound(RoundPlan& round,
                       const Decision& decision,
                       const Snapshot& snapshot,
                       Time guard)
{
    const int64_t origin = GetNow() + decision.delay.GetTimeStep();
    std::vector<Grant> grants;
    std::vector<Reservations::Entry> entries;
    for (const auto& planned : round.grants)
    {
        const Backlog& backlog = decision.backlogs[planned.link];
        Grant& grant = grants.emplace_back(snapshot.MakeGrant(backlog));
        grant.airtime = planned.airtime;
        grant.mode = planned.mode;
        grant.guard = guard;
        entries.push_back({backlog.sender,
                           snapshot.GetReceivers(backlog),
                           origin + planned.start,
                           origin + planned.GetEnd()});
    }
    std::optional<PairDelays> delays;
    if (m_isReserved)
    {
        const int64_t macGuard = (guard - m_network.GetLongDelay()).GetTimeStep();
        delays.emplace(m_network.devices, m_network.GetReader(), macGuard);
        entries = m_reservations.Place(entries, origin, guard.GetTimeStep(), *delays);
        round.length = 0;
        for (const auto& entry : entries)
        {
            round.length = std::max(round.length, entry.end + macGuard - origin);
        }
    }
    for (std::size_t i = 0; i < grants.size(); ++i)
    {
        const auto& [sender, receivers, start, end] = entries[i];
        Issue(sender,
              receivers,
              std::move(grants[i]),
              TimeStep(start - GetNow()),
              delays ? &*delays : nullptr);
    }
}

void
Dispatcher::Issue(uint32_t sender,
                  const std::vector<uint32_t>& receivers,
                  Grant grant,
                  Time delay,
                  PairDelays* delays)
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("MccrController");
    const Mac48Address destination = grant.source->GetDestination();
    NS_LOG_DEBUG("device " << sender << " may send to " << destination << " in "
                           << delay.As(Time::MS) << ", for "
                           << TimeStep(grant.airtime.GetTicks()).As(Time::MS));
    grant.lease = m_lease;
    auto listen = [&](uint32_t device) {
        std::optional<DelayRange> flight;
        if (delays)
        {
            const int64_t start = GetNow() + delay.GetTimeStep();
            flight = delays->Get(sender, device, start, start + grant.airtime.GetTicks());
        }
        GetStation(m_network.devices[device]).Listen(delay, grant, flight);
    };
    if (!destination.IsGroup())
    {
        listen(receivers.front());
    }
    for (uint32_t i = 0; destination.IsGroup() && i < m_network.devices.size(); ++i)
    {
        listen(i);
    }
    GetStation(m_network.devices[sender]).Send(delay, grant);
}

} // namespace ns3::mccr
