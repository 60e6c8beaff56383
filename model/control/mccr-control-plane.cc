// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-control-plane.h"

#include "../problem/mccr-text.h"
#include "../problem/mccr-timeline.h"
#include "../problem/mccr-warning.h"
#include "mccr-fair-shares.h"
#include "mccr-forwarding.h"

#include "ns3/log.h"
#include "ns3/mccr-error.h"
#include "ns3/node.h"
#include "ns3/object-ptr-container.h"
#include "ns3/queue-disc.h"
#include "ns3/simulator.h"
#include "ns3/traffic-control-layer.h"

#include <utility>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrController");

namespace
{

/// The fraction of its room below which a MAC has run low.
constexpr double LOW = 0.1;
/// One burst, or the end of an overload, makes a MAC overflow and run low too.
constexpr uint32_t LEAST_OVERFLOWS = 3;
/// A MAC that takes more turns to run low holds enough: its sources have slowed down, as TCP does.
constexpr uint64_t MOST_TURNS = 4;
/// Seconds. No usual TCP times out sooner, so shorter waits need no look at the sockets.
constexpr double LEAST_TIMEOUT = 0.2;

/// The packets that a device and its queue disc have dropped for lack of room, or for waiting.
uint64_t
CountOverflow(Ptr<MccrNetDevice> device)
{
    const auto& dropped = GetStation(device).packets.GetStats().dropped;
    const auto full = dropped.find(DropReason::QUEUE_FULL);
    const auto control = device->GetNode()->GetObject<TrafficControlLayer>();
    const auto disc = control ? control->GetRootQueueDiscOnDevice(device) : nullptr;
    return (full == dropped.end() ? 0 : full->second) +
           (disc ? disc->GetStats().nTotalDroppedPackets : 0);
}

/// The least MinRto of a node's TCP sockets. It goes by names, so as not to need the module
/// internet.
Time
GetMinRto(Ptr<Node> node)
{
    TypeId type;
    const auto tcp = TypeId::LookupByNameFailSafe("ns3::TcpL4Protocol", &type)
                         ? node->GetObject<Object>(type)
                         : nullptr;
    ObjectPtrContainerValue sockets;
    if (tcp)
    {
        tcp->GetAttributeFailSafe("SocketList", sockets);
    }
    Time least = Time::Max();
    for (auto socket = sockets.Begin(); socket != sockets.End(); ++socket)
    {
        if (TimeValue own; socket->second->GetAttributeFailSafe("MinRto", own))
        {
            least = std::min(least, own.Get());
        }
    }
    return least;
}

void
Validate(const Decision& decision, const Devices& devices)
{
    if (const auto fault = FindMalformed(decision.schedule, decision.backlogs.size()))
    {
        throw Error("the controller's schedule is malformed: " + *fault);
    }
    if (decision.delay.IsStrictlyNegative() || decision.longest.IsNegative() ||
        decision.wait.value_or(Time(0)).IsStrictlyNegative())
    {
        throw Error(
            "a decision's delay and wait must not be negative, and its longest must be positive");
    }
    for (const auto& t : decision.schedule)
    {
        // MakeGrant refuses a sender that is no device.
        if (const uint32_t sender = decision.backlogs[t.link].sender; sender < devices.size())
        {
            RequireMode(t, devices[sender]);
        }
    }
}

} // namespace

ControlPlane::ControlPlane(Policy policy)
    : m_policy(std::move(policy))
{
}

void
ControlPlane::Add(const NetDeviceContainer& devices, Ptr<Object> owner)
{
    if (devices.GetN() == 0)
    {
        throw Error("a controller is installed on at least one device");
    }
    Devices joining;
    std::set<Ptr<NetDevice>> seen;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        joining.push_back(RequireMccrDevice(devices.Get(i), Join("device ", i)));
        if (!GetStation(joining.back()).settings.framed)
        {
            throw Error(Join("device ",
                             i,
                             " has the ideal MAC, and packets need headers; set the MAC attribute "
                             "Framed before installing the controller"));
        }
        if (GetStation(joining.back()).GetController() || !seen.insert(devices.Get(i)).second)
        {
            throw Error(Join("device ", i, " has a controller already"));
        }
    }
    uint32_t number = m_network.devices.size();
    m_network.Add(joining);
    m_histories.resize(m_network.devices.size());
    for (const auto& device : joining)
    {
        m_waiting.insert(number);
        GetOutbox(device).pushesOut = m_protectsFastQueues;
        GetStation(device).Join(owner, *this, number++);
    }
    Wake();
}

void
ControlPlane::Interrupt()
{
    if (m_state == State::DRAINING || m_network.devices.empty())
    {
        return;
    }
    NS_LOG_INFO("interrupted with " << (m_due - Simulator::Now()).As(Time::MS) << " left");
    m_dispatcher.Revoke();
    // Not at once: a trace may have led here while a frame was being filled.
    Stay(State::DRAINING, Time(0));
}

void
ControlPlane::Dispose()
{
    m_network = {};
    m_waiting.clear();
    m_state = State::IDLE;
    ++m_step;
}

Mac48Address
ControlPlane::GetNextHop(uint32_t sender, Msdu& msdu)
{
    return m_network.devices.empty() ? msdu.destination : RoutePacket(m_network, sender, msdu);
}

void
ControlPlane::Forward(uint32_t device, const Msdu& msdu)
{
    if (!m_network.devices.empty())
    {
        ForwardPacket(m_network, device, msdu);
    }
}

void
ControlPlane::NoteFlooded(const Msdu& msdu)
{
    if (!m_network.devices.empty())
    {
        RepairFlood(m_network, msdu);
    }
}

void
ControlPlane::NoteSwitch()
{
    if (!m_network.devices.empty())
    {
        m_network.routes.Forget();
    }
}

void
ControlPlane::NoteQueued(uint32_t sender, const QueueKey& key, Priority priority)
{
    if (sender < m_network.devices.size() && !m_histories[sender].waitingSince)
    {
        m_histories[sender].waitingSince = Simulator::Now();
    }
    NoteChange(sender);
    if (m_state == State::PLAYING)
    {
        Backlog backlog = Describe(sender, key, GetOutbox(m_network.devices[sender]));
        backlog.receiver = key.nextHop.IsGroup() ? std::nullopt : m_network.Find(key.nextHop);
        m_policy.noteArrival(backlog, priority, m_due - Simulator::Now());
    }
}

void
ControlPlane::NoteSettled(uint32_t sender)
{
    if (sender < m_network.devices.size())
    {
        auto& since = m_histories[sender].waitingSince;
        CheckForTimeout(sender, Simulator::Now() - since.value_or(Simulator::Now()));
        const bool isWaiting = GetOutbox(m_network.devices[sender]).IsWaiting();
        since = isWaiting ? std::optional(Simulator::Now()) : std::nullopt;
    }
    NoteChange(sender);
}

void
ControlPlane::NoteChange(uint32_t sender)
{
    if (sender < m_network.devices.size())
    {
        CheckForOverflow(sender);
        m_hasNews = true;
        m_waiting.insert(sender);
        Wake();
    }
}

bool
ControlPlane::HasLongWaits() const
{
    return !m_isFluid || m_network.GetLongDelay().IsStrictlyPositive();
}

void
ControlPlane::CheckForOverflow(uint32_t sender)
{
    if (m_hasWarnedOfOverflow || !HasLongWaits())
    {
        return;
    }
    const auto& device = m_network.devices[sender];
    const Outbox& outbox = GetOutbox(device);
    double fill = 0;
    for (const auto& [key, queue] : outbox.queues)
    {
        fill += outbox.GetFill(queue);
    }
    QueueHistory& history = m_histories[sender];
    if (fill >= FULL_MAC || !outbox.WantsMore(device->GetMtu()))
    {
        history.wasFull = true;
        history.turns = 0;
        return;
    }
    // Under overload the MAC stays full, and no setting would help.
    if (fill > LOW || !std::exchange(history.wasFull, false))
    {
        return;
    }
    const uint64_t drops = CountOverflow(device);
    history.overflows +=
        std::exchange(history.drops, drops) < drops && history.turns <= MOST_TURNS ? 1 : 0;
    if (history.overflows == LEAST_OVERFLOWS)
    {
        m_hasWarnedOfOverflow = true;
        Warn(Join("node ",
                  device->GetNode()->GetId(),
                  " loses packets although its grants have room: its MAC fills up between them, "
                  "and ns-3's default queue disc, FqCoDel, drops what then waits for 5 ms. Raise "
                  "ns3::MccrMac::MaxQueueSize to what comes in one frame or round"));
    }
}

void
ControlPlane::CheckForTimeout(uint32_t sender, Time wait)
{
    if (m_hasWarnedOfTimeout || !HasLongWaits() || wait.GetSeconds() <= LEAST_TIMEOUT)
    {
        return;
    }
    const auto node = m_network.devices[sender]->GetNode();
    if (const Time least = GetMinRto(node); wait > least)
    {
        m_hasWarnedOfTimeout = true;
        Warn(Join("a packet of node ",
                  node->GetId(),
                  " took ",
                  FormatSeconds(wait.GetSeconds()),
                  " for one hop, and its TCP may time out after ",
                  FormatSeconds(least.GetSeconds()),
                  " with nothing lost, which can starve a flow. Raise ns3::TcpSocketBase::MinRto "
                  "above the longest round trip, which is two frames or rounds"));
    }
}

void
ControlPlane::NoteMeasurement(uint32_t sender,
                              uint32_t receiver,
                              const Frame& frame,
                              const Measurement& measurement)
{
    const Listener* planned = receiver < m_network.devices.size()
                                  ? frame.audience->Find(&GetStation(m_network.devices[receiver]))
                                  : nullptr;
    if (!m_network.settings.adapts || !planned || planned->snr == 0 ||
        measurement.loss.value_or(DropReason::LOW_SINR) != DropReason::LOW_SINR)
    {
        return;
    }
    // Only this frame is judged by its level: the next plan may take a higher one.
    Listener atLevel = *planned;
    atLevel.snr *= GetRadioSettings(m_network.devices[sender]).GetPowerFraction(frame.mode.level);
    const Reserve needed =
        GetNeededReserve(atLevel, measurement, *m_rate, !frame.destination.IsGroup());
    if (needed.GetTotal() == 1 && m_network.estimates.count({sender, receiver}) == 0)
    {
        return;
    }
    LinkEstimate& estimate = m_network.estimates[{sender, receiver}];
    // Among other senders a link has less to spare than alone, and a reserve costs it more.
    Listener inGroup = *planned;
    if (m_rate->IsShannon() && !frame.destination.IsGroup())
    {
        inGroup.snr =
            GetLeastSinr(*m_rate, measurement.rate, planned->snr) * planned->reserve.GetTotal();
    }
    const bool hasChanged = estimate.Add(needed, measurement.loss.has_value(), inGroup, *m_rate);
    for (std::size_t i = 0; i < frame.fragments.size() && hasChanged &&
                            m_network.settings.broadcastRate.GetBitRate() == 0;
         ++i)
    {
        frame.fragments[i].msdu->wasMissed = frame.destination.IsGroup();
    }
    if (hasChanged)
    {
        NS_LOG_INFO("link " << sender << ">" << receiver << " is " << needed.GetTotal()
                            << " times worse than its model");
    }
    // A frame of an earlier decision may still be arriving.
    if (!frame.destination.IsGroup() && !frame.audience->isStale &&
        (hasChanged || (m_isFluid && estimate.Beats(inGroup, *m_rate))))
    {
        frame.audience->isStale = true;
        if (m_isFluid && m_state == State::PLAYING)
        {
            Interrupt();
        }
    }
    if (estimate.IsClean())
    {
        m_network.estimates.erase({sender, receiver});
    }
}

void
ControlPlane::Wake()
{
    if (m_state != State::IDLE)
    {
        return;
    }
    for (auto device = m_waiting.begin(); device != m_waiting.end();)
    {
        device = GetOutbox(m_network.devices[*device]).IsWaiting() ? std::next(device)
                                                                   : m_waiting.erase(device);
    }
    if (!m_waiting.empty())
    {
        // Not at once, so that all packets of this instant are seen together.
        Stay(State::DECIDING, Time(0));
    }
}

void
ControlPlane::Stay(State state, Time duration)
{
    NS_ASSERT(!duration.IsStrictlyNegative());
    m_state = state;
    m_due = Simulator::Now() + duration;
    Simulator::ScheduleWithContext(Simulator::NO_CONTEXT, duration, [this, step = ++m_step] {
        if (step == m_step && m_state == State::DECIDING)
        {
            Decide();
        }
        else if (step == m_step && m_dispatcher.IsRevoked())
        {
            Stay(State::DRAINING, m_dispatcher.Drain());
        }
        else if (step == m_step)
        {
            m_state = State::IDLE;
            Wake();
        }
    });
}

void
ControlPlane::Decide()
{
    m_hasNews = false;
    if (m_network.settings.relays)
    {
        Reroute(m_network, m_waiting);
    }
    Snapshot snapshot(m_network, m_waiting);
    Decision decision = m_policy.decide(snapshot);
    if (m_state != State::DECIDING)
    {
        return; // It has interrupted itself.
    }
    Validate(decision, m_network.devices);
    if (std::exchange(m_protectsFastQueues, decision.protectsFastQueues) !=
        decision.protectsFastQueues)
    {
        for (const auto& device : m_network.devices)
        {
            GetOutbox(device).pushesOut = m_protectsFastQueues;
        }
    }
    if (snapshot.GetListedBits() > 0)
    {
        m_rate = snapshot.GetRateFunction();
    }
    const Time length = Play(decision, snapshot);
    if (m_state == State::DECIDING && length.IsStrictlyPositive())
    {
        return Stay(State::PLAYING, length);
    }
    m_state = m_state == State::DECIDING ? State::IDLE : m_state;
    if (m_hasNews)
    {
        Wake();
    }
}

Time
ControlPlane::Play(Decision& decision, const Snapshot& snapshot)
{
    std::set<uint32_t> senders;
    for (const auto& backlog : decision.backlogs)
    {
        if (backlog.sender < m_histories.size() && senders.insert(backlog.sender).second)
        {
            ++m_histories[backlog.sender].turns;
        }
    }
    m_isFluid = !decision.wait;
    if (!m_isFluid)
    {
        m_dispatcher.PlayExact(decision, snapshot);
        return std::max(*decision.wait, TimeStep(1));
    }
    const RoundPlan round = m_dispatcher.PlayFluid(decision, snapshot);
    if (round.grants.empty())
    {
        return Time(0);
    }
    NS_LOG_INFO(decision.backlogs.size()
                << " queues, " << round.grants.size() << " grants, fraction " << round.fraction
                << ", " << TimeStep(round.length).As(Time::MS));
    m_policy.noteRound(TimeStep(round.length), decision.backlogs.size(), round.fraction);
    // One tick more, so that the fate of the last frame is known by then, unless delays are long.
    return decision.delay + TimeStep(round.length + 1);
}

} // namespace ns3::mccr
