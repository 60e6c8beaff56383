// SPDX-License-Identifier: GPL-2.0-or-later

// The members of MccrFixedController that run a slotframe: a frame with an exact period, in which
// each cell carries one whole packet.

#include "../device/mccr-clock.h"
#include "../problem/mccr-text.h"
#include "../problem/mccr-warning.h"
#include "mccr-fixed-controller.h"
#include "mccr-snapshot.h"

#include "ns3/mccr-error.h"
#include "ns3/node.h"

#include <utility>

namespace ns3
{

namespace
{

/// As many as a slotframe of TSCH has slots. The rest of a longer period is idle.
constexpr int64_t MAX_SHARED_CELLS = 65535;
/// By default ns-3's ARP gives up after 4 s, and its neighbour discovery after 3 s.
constexpr double DISCOVERY_SECONDS = 3;

/// The ticks at which a transmission starts and ends.
std::pair<int64_t, int64_t>
GetCellTicks(const mccr::Transmission& t)
{
    return {std::llround(t.start * mccr::GetTicksPerSecond()),
            std::llround((t.start + t.duration) * mccr::GetTicksPerSecond())};
}

/// The ticks at which the first shared cell starts and ends. It is as long as the longest cell.
std::pair<int64_t, int64_t>
GetFirstSharedCell(const mccr::Schedule& schedule)
{
    int64_t last = 0;
    int64_t longest = 1;
    for (const auto& t : schedule)
    {
        const auto [start, end] = GetCellTicks(t);
        last = std::max(last, end);
        longest = std::max(longest, end - start);
    }
    return {last, last + longest};
}

double
GetCellBits(int64_t ticks, double rate)
{
    return mccr::Airtime(ticks, rate).GetBits(8.0 * UINT32_MAX);
}

bool
HasPacketFor(const mccr::Devices& devices, uint32_t sender, uint32_t receiver)
{
    const auto& queues = mccr::GetOutbox(devices[sender]).queues;
    return std::any_of(queues.begin(), queues.end(), [&](const auto& entry) {
        return entry.first.nextHop == mccr::GetStation(devices[receiver]).address &&
               entry.second.packets.IsWaiting();
    });
}

/// Whether a packet of ARP or neighbour discovery waits.
bool
IsDiscovering(const Ptr<MccrNetDevice>& device)
{
    const auto& queues = mccr::GetOutbox(device).queues;
    return std::any_of(queues.begin(), queues.end(), [](const auto& entry) {
        return entry.second.packets.GetNextPriority() == mccr::Priority::CONTROL;
    });
}

} // namespace

void
MccrFixedController::SetPeriod(Time period)
{
    if (period == m_exactPeriod)
    {
        return;
    }
    if (m_isUncut)
    {
        throw mccr::Error("set ns3::MccrFixedController::Period before SetSolution, which cuts "
                          "the solution into cells");
    }
    RequireRoom(m_schedule, period);
    m_exactPeriod = period;
    m_cellBits.clear();
    GetNetwork().settings.hasCells = !period.IsZero();
    Restart();
}

Time
MccrFixedController::GetPeriod() const
{
    return m_exactPeriod;
}

void
MccrFixedController::RequireRoom(const mccr::Schedule& schedule, Time period) const
{
    const int64_t needed = schedule.empty() ? m_slotLength.GetTimeStep() * GetDeviceCount()
                                            : GetFirstSharedCell(schedule).second;
    if (!period.IsZero() && period.GetTimeStep() < needed)
    {
        throw mccr::Error(mccr::Join(
            "ns3::MccrFixedController::Period is ",
            mccr::FormatSeconds(period.GetSeconds()),
            schedule.empty()
                ? ", but a slot of SlotLength for each device takes "
                : ", but the schedule and one shared cell, for broadcasts such as ARP, take ",
            mccr::FormatSeconds(mccr::ToSeconds(needed)),
            "; raise it to at least that"));
    }
}

void
MccrFixedController::LayOutCells()
{
    RequireRoom(m_schedule, m_exactPeriod);
    m_period = m_exactPeriod.GetTimeStep();
    m_cellBits.clear();
    auto withoutGuard = [this](int64_t ticks) { return std::max<int64_t>(1, ticks - m_guard); };
    if (m_schedule.empty())
    {
        const int64_t slot = m_slotLength.GetTimeStep();
        for (uint32_t sender = 0; sender < GetDeviceCount(); ++sender)
        {
            m_frame.push_back({sender * slot, withoutGuard(slot), sender, std::nullopt, 0});
        }
        return;
    }
    for (const auto& t : m_schedule)
    {
        const auto [start, end] = GetCellTicks(t);
        const mccr::Link& link = m_links[t.link];
        m_frame.push_back({start,
                           withoutGuard(end - start),
                           link.sender,
                           link.receiver,
                           t.rate,
                           t.level,
                           t.channel});
        double& most = m_cellBits[{link.sender, link.receiver}];
        most = std::max(most, GetCellBits(m_frame.back().duration, t.rate));
    }
    std::stable_sort(m_frame.begin(), m_frame.end(), [](auto& a, auto& b) {
        return a.start < b.start;
    });
    m_isAligned =
        std::adjacent_find(m_frame.begin(), m_frame.end(), [](auto& a, auto& b) {
            return a.start == b.start ? a.duration != b.duration : a.start + a.duration >= b.start;
        }) == m_frame.end();
    const auto [start, end] = GetFirstSharedCell(m_schedule);
    const int64_t slot = end - start;
    for (int64_t i = 0; i < std::min((m_period - start) / slot, MAX_SHARED_CELLS); ++i)
    {
        m_frame.push_back({start + i * slot, withoutGuard(slot), std::nullopt, std::nullopt, 0});
    }
}

void
MccrFixedController::DropOversized(uint32_t sender, uint32_t receiver)
{
    const auto bits = m_cellBits.find({sender, receiver});
    if (bits == m_cellBits.end())
    {
        return;
    }
    const mccr::Devices& devices = GetNetwork().devices;
    for (auto& [key, queue] : mccr::GetOutbox(devices[sender]).queues)
    {
        if (key.nextHop == mccr::GetStation(devices[receiver]).address)
        {
            DropOversized(sender, queue.packets, bits->second);
        }
    }
}

void
MccrFixedController::DropOversized(uint32_t sender, mccr::TxQueue& queue, double bits)
{
    const mccr::Station& station = mccr::GetStation(GetNetwork().devices[sender]);
    const uint32_t most = station.settings.maxFrameSize;
    const auto bytes = static_cast<uint32_t>(std::min<double>(bits / 8, most));
    const uint32_t room = std::max(bytes, mccr::FRAME_OVERHEAD) - mccr::FRAME_OVERHEAD;
    const uint32_t size = queue.DropNextAbove(room, mccr::DropReason::EXCEEDS_CELL);
    if (size > 0 && !std::exchange(m_hasWarnedOfSize, true))
    {
        mccr::Warn(mccr::Join("node ",
                              station.GetNodeId(),
                              " drops a packet as exceeds-cell: with its headers it has ",
                              size + mccr::FRAME_OVERHEAD,
                              " bytes, and a cell holds ",
                              bytes,
                              ". Send smaller packets, lower the devices' Mtu, or ",
                              bytes == most ? "raise ns3::MccrMac::MaxFrameSize"
                                            : "take longer slots or higher rates"));
    }
}

bool
MccrFixedController::ServeSharedCell(const std::vector<mccr::Backlog>& backlogs,
                                     int64_t duration,
                                     mccr::Decision& decision)
{
    for (const auto& backlog : backlogs)
    {
        if (backlog.receiver && m_scheduled.count({backlog.sender, *backlog.receiver}) != 0)
        {
            continue;
        }
        mccr::TxQueue& queue =
            mccr::GetQueueOf(backlog, mccr::GetOutbox(GetNetwork().devices[backlog.sender]));
        DropOversized(backlog.sender, queue, GetCellBits(duration, backlog.rate));
        if (queue.IsWaiting())
        {
            decision.schedule.push_back({static_cast<uint32_t>(decision.backlogs.size()),
                                         0,
                                         mccr::ToSeconds(duration),
                                         backlog.rate,
                                         backlog.level});
            decision.backlogs.push_back(backlog);
            return true;
        }
    }
    return false;
}

void
MccrFixedController::LendIdleSlot(mccr::NetworkView& network, mccr::Decision& decision)
{
    const mccr::Devices& devices = GetNetwork().devices;
    auto isIdle = [&](const mccr::Backlog& cell) {
        return cell.queue == 0 && cell.receiver &&
               !HasPacketFor(devices, cell.sender, *cell.receiver);
    };
    if (!m_isAligned || decision.backlogs.empty() ||
        !std::all_of(decision.backlogs.begin(), decision.backlogs.end(), isIdle))
    {
        return;
    }
    const int64_t duration =
        std::llround(decision.schedule.front().duration * mccr::GetTicksPerSecond());
    for (std::size_t asked = 0; asked < devices.size(); ++asked)
    {
        const uint32_t sender = m_nextSpareUser++ % devices.size();
        if (!IsDiscovering(devices[sender]))
        {
            continue;
        }
        for (const auto& backlog : network.GetBacklogsOf(sender, TimeStep(duration)))
        {
            const uint32_t bytes =
                mccr::FRAME_OVERHEAD +
                mccr::GetQueueOf(backlog, mccr::GetOutbox(devices[sender])).GetNextSize();
            // What is too large for a short cell may still fit a shared one.
            const bool fits = 8.0 * bytes <= GetCellBits(duration, backlog.rate);
            if (mccr::Decision lent; backlog.GetPriority() == mccr::Priority::CONTROL && fits &&
                                     ServeSharedCell({backlog}, duration, lent))
            {
                decision = std::move(lent);
                return;
            }
        }
    }
}

void
MccrFixedController::WarnOfSlowDiscovery()
{
    const mccr::Devices& devices = GetNetwork().devices;
    if (m_hasWarnedOfDiscovery || std::none_of(devices.begin(), devices.end(), IsDiscovering))
    {
        m_discoveringSince.reset();
        return;
    }
    const int64_t since = m_discoveringSince.value_or(mccr::GetNow());
    m_discoveringSince = since;
    if (mccr::ToSeconds(mccr::GetNow() - since) > DISCOVERY_SECONDS)
    {
        m_hasWarnedOfDiscovery = true;
        mccr::Warn("the slotframe has been too slow for ARP or neighbour discovery for 3 s, so "
                   "nodes may give up on their destinations. Fill their caches with "
                   "NeighborCacheHelper, or raise ns3::ArpCache::WaitReplyTimeout");
    }
}

} // namespace ns3
