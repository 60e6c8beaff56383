// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-round-pace.h"

#include "ns3/simulator.h"

namespace ns3::mccr
{

namespace
{

/// A queue or a priority counts as busy for this many seconds after its last packet.
constexpr double MEMORY = 1;
/// Links that share the air wait about this long for their turn.
constexpr double SHARED_ROUND = 0.1;
/// But a round may be this many times as long as one header for each link.
constexpr double HEADERS_PER_ROUND = 50;
/// The fraction of its MAC's room that a light link may fill between its turns.
constexpr double LIGHT_FILL = 0.35;
/// The limit for that falls at once, and grows again by this factor each round.
constexpr double REGROWTH = 1.25;
constexpr double SHORTEST_ROUND = 1e-3;
/// One link at a time keeps up if it leaves the air free for a fifth of the time.
constexpr double KEEPING_UP = 0.8;
/// Below this part of the length that long delays call for, a round mostly waits for signals in
/// flight. Short rounds then carry as much or more, since their signals cross.
constexpr double LEAST_FILLABLE = 0.5;

double
GetSeconds()
{
    return Simulator::Now().GetSeconds();
}

} // namespace

double
RoundPace::Begin(const std::vector<Backlog>& backlogs,
                 const FairShares& shares,
                 double headerBits,
                 const Limits& limits)
{
    const double now = GetSeconds();
    m_interval = m_start < 0 ? 0 : now - m_start;
    m_start = now;
    double headers = 0;
    double lightFill = 0;
    for (const auto& backlog : backlogs)
    {
        for (std::size_t level = 0; level < PRIORITIES; ++level)
        {
            if (backlog.bitsByPriority[level] > 0)
            {
                NoteTraffic(backlog.queue, static_cast<Priority>(level));
            }
        }
        headers += headerBits / backlog.rate;
        const bool isLight =
            m_served.count(backlog.queue) != 0 && !shares.IsHeldBack(backlog.queue);
        lightFill = isLight ? std::max(lightFill, backlog.fill) : lightFill;
    }
    double seconds = limits.longest;
    if (limits.isFair && now < m_sharedUntil)
    {
        seconds = std::min(seconds, std::max(SHARED_ROUND, HEADERS_PER_ROUND * headers / m_gain));
        m_lightLimit = lightFill > LIGHT_FILL && shares.IsAnyHeldBack()
                           ? std::max(SHORTEST_ROUND, m_interval * LIGHT_FILL / lightFill)
                           : m_lightLimit * REGROWTH;
        m_lightLimit = m_lightLimit < seconds ? m_lightLimit : 0;
        seconds = m_lightLimit > 0 ? m_lightLimit : seconds;
        seconds = std::max(seconds, FindLeastShared(backlogs, limits.leastShared));
    }
    // ARP comes seldom, so it cuts a round short instead.
    const auto busy = std::count_if(m_busyUntil.begin(),
                                    m_busyUntil.end() - 1,
                                    [now](double until) { return until > now; });
    return busy > 1 ? std::min(seconds, limits.urgent) : seconds;
}

double
RoundPace::FindLeastShared(const std::vector<Backlog>& backlogs, double wanted)
{
    if (wanted == 0)
    {
        return 0;
    }

    struct Mac
    {
        double fill{0};
        double seconds{0};
        double links{0};
    };

    std::map<uint32_t, Mac> macs;
    for (const auto& backlog : backlogs)
    {
        if (!backlog.isRelayed)
        {
            Mac& mac = macs[backlog.sender];
            mac.fill += backlog.fill;
            mac.seconds += backlog.bits / backlog.routeRate;
            ++mac.links;
        }
    }
    double links = 0;
    for (const auto& [sender, mac] : macs)
    {
        links += mac.links;
        if (mac.fill >= FULL_MAC)
        {
            m_leastHeld = std::min(m_leastHeld, mac.seconds / mac.links);
        }
    }
    // A round carries only what the MACs hold at its start. If an equal share were more than that,
    // links would get equal numbers of packets, and the slowest most of the air.
    const double fillable = std::max(1.0, links) * m_leastHeld;
    return fillable < LEAST_FILLABLE * wanted ? 0 : std::min(wanted, fillable);
}

void
RoundPace::NoteRound(const std::vector<Backlog>& served, Priority lowest, double gain)
{
    m_served.clear();
    for (const auto& backlog : served)
    {
        m_served.insert(backlog.queue);
    }
    m_lowest = lowest;
    m_gain = std::max(1.0, std::min(gain, (m_gain + gain) / 2));
}

bool
RoundPace::IsUrgent(const Backlog& backlog,
                    Priority priority,
                    double secondsLeft,
                    const FairShares& shares,
                    const Limits& limits)
{
    NoteTraffic(backlog.queue, priority);
    // A flood arrives at every relay in turn, and would end every round as it began.
    if (backlog.isRelayed)
    {
        return false;
    }
    if (priority > m_lowest)
    {
        return secondsLeft > 1.5 * limits.urgent;
    }
    if (!limits.isFair || priority < m_lowest || secondsLeft <= 1.5 * SHARED_ROUND ||
        shares.IsHeldBack(backlog.queue))
    {
        return false;
    }
    // A round that one link has to itself gives way at once, and any other when a queue fills.
    const bool isNew = m_served.count(backlog.queue) == 0;
    return (isNew && m_served.size() == 1) ||
           ((isNew || shares.IsAnyHeldBack()) && backlog.fill > LIGHT_FILL &&
            GetSeconds() - m_start > SHARED_ROUND);
}

bool
RoundPace::KeepsUp(double seconds) const
{
    return m_interval <= SHARED_ROUND && seconds <= KEEPING_UP * m_interval;
}

void
RoundPace::NoteTraffic(uint64_t queue, Priority priority)
{
    const double until = GetSeconds() + MEMORY;
    m_busyUntil[static_cast<std::size_t>(priority)] = until;
    m_sharedUntil = m_lastQueue != 0 && m_lastQueue != queue ? until : m_sharedUntil;
    m_lastQueue = queue;
}

} // namespace ns3::mccr
