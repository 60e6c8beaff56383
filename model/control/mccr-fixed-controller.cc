// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-fixed-controller.h"

#include "../device/frame/mccr-payload.h"
#include "../device/mccr-clock.h"
#include "../device/plan/mccr-frame-plan.h"
#include "../problem/mccr-text.h"
#include "../problem/mccr-timeline.h"
#include "../problem/mccr-warning.h"
#include "mccr-fair-shares.h"
#include "mccr-managed-network.h"

#include "ns3/boolean.h"
#include "ns3/mccr-error.h"
#include "ns3/mccr-flows.h"

#include <utility>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(MccrFixedController);

TypeId
MccrFixedController::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::MccrFixedController")
            .SetParent<MccrController>()
            .SetGroupName("Mccr")
            .AddConstructor<MccrFixedController>()
            .AddAttribute("SlotLength",
                          "Each device's slot in plain TDMA, or the spare slot after a schedule, "
                          "without the guard. Packets that no slot can carry are dropped.",
                          TimeValue(MilliSeconds(5)),
                          MakeTimeAccessor(&MccrFixedController::m_slotLength),
                          MakeTimeChecker(Time(0)))
            .AddAttribute(
                "Period",
                "Above 0, the frame repeats with exactly this period, and each of its "
                "cells carries one whole packet. Set it before SetSolution.",
                TimeValue(Time(0)),
                MakeTimeAccessor(&MccrFixedController::SetPeriod, &MccrFixedController::GetPeriod),
                MakeTimeChecker(Time(0)))
            .AddAttribute("Forward",
                          "Whether devices relay packets below IP: along the routes of the "
                          "solution, and otherwise along those of least airtime.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&MccrFixedController::SetForwarding,
                                              &MccrFixedController::IsForwarding),
                          MakeBooleanChecker());
    return tid;
}

void
MccrFixedController::SetForwarding(bool forwards)
{
    if (std::exchange(m_forwards, forwards) != forwards)
    {
        SetRelaying(forwards);
    }
    // Packets that are under way when it is switched off must still leave their relays.
    GetNetwork().settings.linksTakeRelayed |= forwards;
}

bool
MccrFixedController::IsForwarding() const
{
    return m_forwards;
}

void
MccrFixedController::SetSchedule(const std::vector<mccr::Link>& links,
                                 const mccr::Schedule& schedule)
{
    if (GetDeviceCount() == 0 || schedule.empty())
    {
        throw mccr::Error("SetSchedule needs transmissions, and must come after Install");
    }
    if (const auto fault = mccr::FindMalformed(schedule, links.size()))
    {
        throw mccr::Error(*fault);
    }
    const uint32_t overhead = mccr::PACKET_FRAME_OVERHEAD;
    std::vector<bool> isServed(links.size());
    for (const auto& transmission : schedule)
    {
        const auto& [link, start, duration, rate] = transmission;
        const auto& [sender, receiver, demand] = links[link];
        if (std::max(sender, receiver) >= GetDeviceCount() || sender == receiver ||
            (start + duration) * mccr::GetTicksPerSecond() > mccr::LAST_GRANT_TICK)
        {
            throw mccr::LinkError(
                link,
                "must join two of the controller's devices, within the range of ns-3's clock");
        }
        CheckRadioMode(transmission, sender);
        isServed[link] = isServed[link] || rate * duration >= 8 * (overhead + 1);
    }
    for (const auto& transmission : schedule)
    {
        if (!isServed[transmission.link])
        {
            throw mccr::LinkError(transmission.link,
                                  mccr::Join("has no transmission longer than the ",
                                             overhead,
                                             " bytes of headers; lengthen one from device ",
                                             links[transmission.link].sender,
                                             " to device ",
                                             links[transmission.link].receiver,
                                             ", or leave them out"));
        }
    }
    RequireRoom(schedule, m_exactPeriod);
    m_links = links;
    m_schedule = schedule;
    m_isUnchecked = true;
    m_isUncut = false;
    m_scheduled.clear();
    for (const auto& transmission : schedule)
    {
        m_scheduled.emplace(links[transmission.link].sender, links[transmission.link].receiver);
    }
    PlanRoutes({});
    Restart();
}

void
MccrFixedController::PlanRoutes(const std::vector<mccr::FlowRoute>& routes)
{
    mccr::PlannedRoutes planned;
    for (const auto& [flow, nodes, bits] : routes)
    {
        bool isScheduled = nodes.size() > 1 && bits > 0;
        for (std::size_t i = 1; i < nodes.size(); ++i)
        {
            isScheduled = isScheduled && m_scheduled.count({nodes[i - 1], nodes[i]}) != 0;
        }
        if (isScheduled)
        {
            planned.Add(nodes, bits);
        }
    }
    for (const auto& [sender, receiver] : m_scheduled)
    {
        if (!planned.Connects(sender, receiver))
        {
            planned.Add({sender, receiver}, 1);
        }
    }
    GetNetwork().plannedRoutes = std::move(planned);
}

void
MccrFixedController::Restart()
{
    m_frame.clear();
    m_rest.reset();
    if (m_hasDecided)
    {
        m_startsNow = true;
        Interrupt();
    }
}

void
MccrFixedController::WarnOfFaults() const
{
    // A link that has no transmission need not name devices.
    std::vector<mccr::Link> links(m_links.size(), m_links[m_schedule.front().link]);
    for (const auto& transmission : m_schedule)
    {
        links[transmission.link] = m_links[transmission.link];
    }
    try
    {
        if (const auto faults = FindFaults(links, m_schedule); !faults.empty())
        {
            mccr::Warn("the links cannot carry the schedule of SetSchedule: " + faults.front() +
                       ". It numbers devices in the order of Install; for a scheduler's solution, "
                       "call SetSolution");
        }
    }
    catch (const mccr::Error& error)
    {
        mccr::Warn(mccr::Join("the schedule of SetSchedule is played unchecked: ", error.what()));
    }
}

void
MccrFixedController::WarnOfGuards()
{
    const double slot = mccr::ToSeconds(m_slotLength.GetTimeStep());
    const double usable = m_schedule.empty() ? slot * static_cast<double>(m_frame.size())
                                             : mccr::GetLength(m_schedule) + slot;
    const double fraction = 1 - usable / mccr::ToSeconds(m_period);
    if (fraction > 0.5 && m_exactPeriod.IsZero() && !std::exchange(m_hasWarned, true))
    {
        mccr::Warn(mccr::Join("guards of ",
                              mccr::FormatSeconds(mccr::ToSeconds(m_guard)),
                              " take ",
                              mccr::FormatPercent(fraction),
                              " of the fixed controller's frame; raise "
                              "ns3::MccrFixedController::SlotLength",
                              m_schedule.empty() ? "" : " and the schedule's durations",
                              " well above that, or use MccrRoundController"));
    }
}

void
MccrFixedController::LayOut(int64_t guard)
{
    m_guard = guard;
    m_frame.clear();
    if (!m_exactPeriod.IsZero())
    {
        return LayOutCells();
    }
    m_period = 0;
    auto append = [this](std::optional<uint32_t> sender) {
        m_frame.push_back({m_period, m_slotLength.GetTimeStep(), sender, std::nullopt, 0});
        m_period += m_slotLength.GetTimeStep() + m_guard;
    };
    if (m_schedule.empty())
    {
        for (uint32_t sender = 0; sender < GetDeviceCount(); ++sender)
        {
            append(sender);
        }
        return;
    }
    mccr::Timeline(m_schedule).Retime<int64_t>([&](uint32_t index, int64_t earliest) {
        const mccr::Transmission& t = m_schedule[index];
        const mccr::Link& link = m_links[t.link];
        const int64_t first =
            std::max<int64_t>(earliest, std::llround(t.start * mccr::GetTicksPerSecond()));
        const auto ticks = static_cast<int64_t>(mccr::GetAirtimeTicks(t.duration, 1));
        m_frame.push_back({first, ticks, link.sender, link.receiver, t.rate, t.level, t.channel});
        m_period = std::max(m_period, first + ticks + guard);
        return first + ticks + guard;
    });
    std::stable_sort(m_frame.begin(), m_frame.end(), [](auto& a, auto& b) {
        return a.start < b.start;
    });
    append(std::nullopt);
}

std::size_t
MccrFixedController::FindEntry(const mccr::NetworkView& network, int64_t from)
{
    if (m_frame.empty())
    {
        LayOut(network.GetGuard(Time(0)).GetTimeStep());
        m_origin = std::exchange(m_startsNow, false) ? from : m_origin;
    }
    if (from > m_origin + m_frame.back().start)
    {
        // Whole ticks keep the frame in phase, however long it has been idle.
        m_origin += std::max<int64_t>(1, (from - m_origin) / m_period) * m_period;
        // Between frames, the guard follows the nodes, and devices that have joined get slots.
        const int64_t guard = network.GetGuard(TimeStep(2 * m_period)).GetTimeStep();
        if (guard != m_guard || (m_schedule.empty() && m_frame.size() != GetDeviceCount()))
        {
            LayOut(guard);
        }
        while (from > m_origin + m_frame.back().start)
        {
            m_origin += m_period;
        }
    }
    return std::partition_point(m_frame.begin(),
                                m_frame.end(),
                                [&](auto& entry) { return m_origin + entry.start < from; }) -
           m_frame.begin();
}

mccr::Decision
MccrFixedController::Decide(mccr::NetworkView& network)
{
    m_hasDecided = true;
    // Not in SetSchedule: a script may still place its nodes, or assign streams, after that.
    if (std::exchange(m_isUnchecked, false))
    {
        WarnOfFaults();
    }
    m_turn.resize(GetDeviceCount());
    const int64_t now = mccr::GetNow();
    mccr::Decision decision;
    if (const auto rest = std::exchange(m_rest, std::nullopt); rest && now < rest->end)
    {
        ServeUnscheduled(network, rest->sender, rest->duration, rest->end - now, decision);
    }
    for (auto i = FindEntry(network, now); i < m_frame.size() && m_origin + m_frame[i].start == now;
         ++i)
    {
        const auto [start, duration, sender, receiver, rate, level, channel] = m_frame[i];
        if (receiver)
        {
            DropOversized(*sender, *receiver);
            decision.schedule.push_back({static_cast<uint32_t>(decision.backlogs.size()),
                                         0,
                                         mccr::ToSeconds(duration),
                                         rate,
                                         level,
                                         channel});
            decision.backlogs.emplace_back();
            decision.backlogs.back().sender = *sender;
            decision.backlogs.back().receiver = receiver;
        }
        else if (sender)
        {
            ServeUnscheduled(network, *sender, duration, duration, decision);
        }
        else
        {
            for (uint32_t asked = 0;
                 asked < GetDeviceCount() && !ServeUnscheduled(network,
                                                               m_nextSpareUser++ % GetDeviceCount(),
                                                               duration,
                                                               duration,
                                                               decision);
                 ++asked)
            {
            }
        }
    }
    if (!m_exactPeriod.IsZero())
    {
        LendIdleSlot(network, decision);
        WarnOfSlowDiscovery();
    }
    const std::size_t next = FindEntry(network, now + 1);
    decision.wait = TimeStep((m_rest ? m_rest->start : m_origin + m_frame[next].start) - now);
    WarnOfGuards();
    return decision;
}

bool
MccrFixedController::ServeUnscheduled(mccr::NetworkView& network,
                                      uint32_t sender,
                                      int64_t duration,
                                      int64_t left,
                                      mccr::Decision& decision)
{
    auto backlogs = network.GetBacklogsOf(sender, TimeStep(duration));
    if (backlogs.empty())
    {
        return false;
    }
    // Those of one priority take turns to go first.
    std::rotate(backlogs.begin(),
                backlogs.begin() + static_cast<std::ptrdiff_t>(m_turn[sender]++ % backlogs.size()),
                backlogs.end());
    std::stable_sort(backlogs.begin(), backlogs.end(), [](auto& a, auto& b) {
        return a.GetPriority() > b.GetPriority();
    });
    if (!m_exactPeriod.IsZero())
    {
        return ServeSharedCell(backlogs, duration, decision);
    }
    auto getTicks = [&](double bits, double rate) {
        return std::round(network.GetAirtime(bits, rate) * mccr::GetTicksPerSecond());
    };
    int64_t used = 0;
    double fill = 0;
    for (std::size_t i = 0; i < backlogs.size() && (i == 0 || used < left); ++i)
    {
        const mccr::Backlog& backlog = backlogs[i];
        if (backlog.receiver && m_scheduled.count({sender, *backlog.receiver}) != 0)
        {
            continue;
        }
        if (getTicks(8, backlog.rate) > static_cast<double>(duration))
        {
            network.Drop(backlog);
            continue;
        }
        const auto ticks = static_cast<int64_t>(
            std::min(getTicks(backlog.bits, backlog.rate), static_cast<double>(left - used)));
        decision.schedule.push_back({static_cast<uint32_t>(decision.backlogs.size()),
                                     mccr::ToSeconds(used),
                                     mccr::ToSeconds(ticks),
                                     backlog.rate,
                                     backlog.level});
        decision.backlogs.push_back(backlog);
        used += ticks;
        fill += backlog.fill;
    }
    if (fill >= mccr::FULL_MAC && used < left)
    {
        m_rest = {sender, duration, mccr::GetNow() + used, mccr::GetNow() + left};
    }
    return used > 0;
}

} // namespace ns3
