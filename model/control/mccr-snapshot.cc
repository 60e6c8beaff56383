// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-snapshot.h"

#include "../device/mccr-clock.h"
#include "../problem/mccr-decibels.h"
#include "../problem/mccr-link-scales.h"
#include "../problem/mccr-text.h"
#include "../problem/radio/mccr-radio-model.h"
#include "mccr-forwarding.h"

#include "ns3/mccr-error.h"

namespace ns3::mccr
{

namespace
{

/// A gain is taken to drift with this power of the distance. What is steeper, frames will show.
constexpr double DRIFT_EXPONENT = 4;
/// With headers and guards, backlogs take up to this many times as long as their bits alone.
constexpr double STRETCH = 1.5;
/// A broadcast that finds neighbours goes first to those that are no slower than this many times
/// the median.
constexpr double NEAR = 4;
/// One receiver keeps its own solver if its links' reserves differ by no more than this.
constexpr double ALIKE_DB = 1;
/// A queue counts as one of replies for this many seconds, as some first wait in the queue disc.
constexpr double REPLY_MEMORY = 1;

} // namespace

Backlog
Describe(uint32_t sender, const QueueKey& key, const Outbox& outbox)
{
    const Outbox::Queue& queue = outbox.queues.at(key);
    Backlog backlog;
    backlog.sender = sender;
    backlog.isRelayed = key.isRelayed;
    backlog.rate = queue.rate;
    backlog.hasReplies = queue.lastReply && ToSeconds(GetNow() - *queue.lastReply) < REPLY_MEMORY;
    for (std::size_t level = 0; level < PRIORITIES; ++level)
    {
        backlog.bitsByPriority[level] =
            8.0 * static_cast<double>(queue.packets.GetBacklog()[level]);
        backlog.bits += backlog.bitsByPriority[level];
    }
    backlog.fill = outbox.GetFill(queue);
    backlog.sentBits = 8.0 * static_cast<double>(queue.packets.GetSentBytes());
    backlog.queue = uint64_t{sender} << 32 | queue.number;
    return backlog;
}

TxQueue&
GetQueueOf(const Backlog& backlog, Outbox& outbox)
{
    return std::find_if(outbox.queues.begin(),
                        outbox.queues.end(),
                        [&](const auto& entry) {
                            return entry.second.number == static_cast<uint32_t>(backlog.queue);
                        })
        ->second.packets;
}

Snapshot::Snapshot(ManagedNetwork& network, const std::set<uint32_t>& waiting)
    : m_network(network),
      m_waiting(waiting)
{
}

uint32_t
Snapshot::GetDeviceCount() const
{
    return m_network.devices.size();
}

std::vector<Backlog>
Snapshot::GetBacklogs(Time delay, Time longest)
{
    std::vector<Listed> listed;
    // A copy, since dropping packets lets upper layers queue more.
    for (auto sender : std::vector(m_waiting.begin(), m_waiting.end()))
    {
        Collect(sender, listed);
    }
    double seconds = 0;
    for (const auto& entry : listed)
    {
        seconds += entry.backlog.bits / entry.backlog.rate;
    }
    m_horizon = delay.GetSeconds() + std::min(STRETCH * seconds, longest.GetSeconds());
    // Grants may wait for signals in flight, of the last round and of this one.
    m_horizon += 2 * m_network.GetLongDelay().GetSeconds();
    return Publish(std::move(listed), 0);
}

std::vector<Backlog>
Snapshot::GetBacklogsOf(uint32_t sender, Time duration)
{
    if (sender >= GetDeviceCount())
    {
        throw Error(Join("the controller has no device ", sender));
    }
    std::vector<Listed> listed;
    Collect(sender, listed);
    if (listed.empty())
    {
        return {};
    }
    m_horizon = duration.GetSeconds();
    uint32_t leastPayload = FRAGMENT_HEADER_SIZE + 1;
    for (const auto& [key, queue] : GetOutbox(m_network.devices[sender]).queues)
    {
        if (m_network.settings.hasCells && key.nextHop.IsGroup())
        {
            leastPayload = std::max(leastPayload, queue.packets.GetNextSize());
        }
    }
    const double leastBits = 8.0 * (FRAME_OVERHEAD + leastPayload);
    // Two ticks are lost to rounding.
    return Publish(std::move(listed),
                   leastBits / ToSeconds(std::max<int64_t>(1, duration.GetTimeStep() - 2)));
}

void
Snapshot::Collect(uint32_t sender, std::vector<Listed>& listed)
{
    Outbox& outbox = GetOutbox(m_network.devices[sender]);
    for (auto& [key, queue] : outbox.queues)
    {
        if (!queue.packets.IsWaiting())
        {
            continue;
        }
        Listed entry{Describe(sender, key, outbox), key, FindHops(sender, key), nullptr};
        const auto fixedRate = static_cast<double>(
            key.nextHop.IsGroup() ? m_network.settings.broadcastRate.GetBitRate() : 0);
        if ((entry.hops.empty() && fixedRate == 0) || !GetStation(m_network.devices[sender]).IsUp())
        {
            queue.packets.Flush(DropReason::UNREACHABLE);
            continue;
        }
        entry.backlog.rate = fixedRate > 0 ? fixedRate : INFINITY;
        for (std::size_t i = 0; i < entry.hops.size() && fixedRate == 0; ++i)
        {
            entry.backlog.rate =
                std::min(entry.backlog.rate, GetRateFunction()(entry.hops[i].listener.snr));
        }
        listed.push_back(std::move(entry));
    }
}

std::vector<Snapshot::Hop>
Snapshot::FindHops(uint32_t sender, const QueueKey& key)
{
    std::vector<Hop> hops;
    auto consider = [&](uint32_t receiver) {
        const double snr = key.nextHop.IsGroup()
                               ? m_network.GetSnrInRange(GetReader(), sender, receiver)
                               : m_network.GetUsableSnr(GetReader(), sender, receiver);
        if (snr > 0)
        {
            hops.push_back({receiver, {&GetStation(m_network.devices[receiver]), snr, {}}});
        }
    };
    if (!key.nextHop.IsGroup())
    {
        if (const auto receiver = m_network.Find(key.nextHop))
        {
            consider(*receiver);
        }
        return hops;
    }
    // Relays reach the others sooner than a slower broadcast would.
    const auto* before =
        m_network.settings.relays ? &m_network.routes.GetTreeFrom(m_network, sender) : nullptr;
    for (uint32_t receiver = 0; receiver < GetDeviceCount(); ++receiver)
    {
        if (!before || (*before)[receiver] == sender)
        {
            consider(receiver);
        }
    }
    return hops;
}

std::vector<Backlog>
Snapshot::Publish(std::vector<Listed> listed, double leastRate)
{
    std::vector<Backlog> backlogs;
    for (auto& entry : listed)
    {
        Backlog& backlog = entry.backlog;
        const bool isGroup = entry.key.nextHop.IsGroup();
        for (std::size_t i = 0; i < entry.hops.size() && m_network.settings.adapts; ++i)
        {
            Adapt(backlog.sender, isGroup, entry.hops[i]);
        }
        Outbox::Queue& queue = GetOutbox(m_network.devices[backlog.sender]).queues.at(entry.key);
        if (isGroup)
        {
            backlog.rate = ChooseAudience(entry, leastRate);
        }
        else
        {
            backlog.receiver = entry.hops.front().receiver;
            backlog.rate = GetRateFunction()(entry.hops.front().GetPlannedSnr());
            backlog.level = ChooseLevel(backlog.sender, entry.hops.front().GetPlannedSnr());
            m_network.CheckForDetour(GetReader(),
                                     backlog.sender,
                                     *backlog.receiver,
                                     backlog.sentBits + backlog.bits);
        }
        queue.rate = backlog.rate;
        backlog.routeRate = backlog.rate;
        if (m_network.settings.relays && !isGroup)
        {
            DescribeRoutes(m_network, GetReader(), queue.packets, backlog);
        }
        entry.audience = std::make_shared<Audience>();
        auto& listeners = entry.audience->listeners;
        for (const auto& hop : entry.hops)
        {
            listeners.push_back(hop.listener);
        }
        std::sort(listeners.begin(), listeners.end(), [](auto& a, auto& b) {
            return std::less<>()(a.station, b.station);
        });
        backlogs.push_back(backlog);
        m_listedBits += backlog.bits;
        m_listed.insert_or_assign(backlogs.back().queue, std::move(entry));
    }
    return backlogs;
}

void
Snapshot::Adapt(uint32_t sender, bool isGroup, Hop& hop) const
{
    Listener& listener = hop.listener;
    const double modelled = listener.snr;
    listener.snr /= GetDrift(sender, hop.receiver).first;
    if (const auto estimate = m_network.estimates.find({sender, hop.receiver});
        estimate != m_network.estimates.end())
    {
        listener.reserve =
            isGroup ? estimate->second.GetSafeReserve() : estimate->second.GetReserve();
    }
    if (isGroup)
    {
        // No acknowledgement tells of a lost broadcast, so it allows for what is on the air now, on
        // the channel that both controllers give it.
        listener.reserve.noise =
            std::max(listener.reserve.noise,
                     listener.station->GetPhy()->GetTransceiver().SenseForeignPower(0));
    }
    if (hop.GetPlannedSnr() == modelled)
    {
        return;
    }
    // Range is the model's affair. A link that seems hopeless keeps trying, but not so slowly that
    // one frame holds up all others.
    double least =
        std::min(modelled,
                 m_network.ToSpread(std::max(m_network.settings.minSnrDb, DEFAULT_MIN_SNR_DB)));
    if (GetRateFunction()(std::max(least, hop.GetPlannedSnr())) == 0)
    {
        least = GetLeastSinr(GetRateFunction(), std::numeric_limits<double>::min(), modelled) *
                (1 + 1e-9);
    }
    if (hop.GetPlannedSnr() < least)
    {
        listener.snr = std::max(listener.snr, least);
        listener.reserve.noise = std::min(listener.reserve.noise, listener.snr / least - 1);
        listener.reserve.fade = listener.snr / least / (1 + listener.reserve.noise);
    }
}

double
Snapshot::ChooseAudience(Listed& listed, double leastRate) const
{
    auto& hops = listed.hops;
    auto getRate = [this](const Hop& hop) { return GetRateFunction()(hop.GetPlannedSnr()); };
    auto keepFrom = [&](double rate) {
        const std::size_t before = hops.size();
        hops.erase(std::partition_point(hops.begin(),
                                        hops.end(),
                                        [&](const Hop& hop) { return getRate(hop) >= rate; }),
                   hops.end());
        return hops.size() < before;
    };
    std::sort(hops.begin(), hops.end(), [](const Hop& a, const Hop& b) {
        return a.GetPlannedSnr() > b.GetPlannedSnr();
    });
    bool& needsEcho =
        GetOutbox(m_network.devices[listed.backlog.sender]).queues.at(listed.key).needsEcho;
    needsEcho = false;
    if (m_network.settings.broadcastRate.GetBitRate() > 0)
    {
        hops.erase(std::remove_if(hops.begin(),
                                  hops.end(),
                                  [&](const Hop& hop) {
                                      return GetRateFunction()(hop.listener.snr) <
                                             listed.backlog.rate;
                                  }),
                   hops.end());
        return listed.backlog.rate;
    }
    keepFrom(std::min(leastRate, getRate(hops.front())));
    needsEcho = listed.key.isFirstCall && keepFrom(getRate(hops[(hops.size() - 1) / 2]) / NEAR);
    return getRate(hops.back());
}

uint16_t
Snapshot::ChooseLevel(uint32_t sender, double snr) const
{
    const RadioSettings& radio = GetRadioSettings(m_network.devices[sender]);
    uint16_t level = 0;
    while (level + 1U < radio.CountLevels() &&
           GetRateFunction()(snr * radio.GetPowerFraction(level + 1)) == GetRateFunction()(snr))
    {
        ++level;
    }
    return level;
}

std::pair<double, double>
Snapshot::GetDrift(uint32_t sender, uint32_t receiver) const
{
    const auto from = m_network.devices[sender]->GetPhy()->GetMobility();
    const auto to = m_network.devices[receiver]->GetPhy()->GetMobility();
    const Vector v = from->GetVelocity() - to->GetVelocity();
    const double speedSquared = v.x * v.x + v.y * v.y + v.z * v.z;
    if (speedSquared == 0 || !m_network.settings.adapts)
    {
        return {1, 1};
    }
    const Vector d = from->GetPosition() - to->GetPosition();
    auto getDistance = [&](double t) {
        return std::max(1.0, (d + Vector(v.x * t, v.y * t, v.z * t)).GetLength());
    };
    const double nearestAt =
        std::clamp(-(d.x * v.x + d.y * v.y + d.z * v.z) / speedSquared, 0.0, m_horizon);
    return {std::pow(std::max(1.0, getDistance(m_horizon) / getDistance(0)), DRIFT_EXPONENT),
            std::pow(getDistance(0) / getDistance(nearestAt), DRIFT_EXPONENT)};
}

Problem
Snapshot::GetProblem(const std::vector<Backlog>& backlogs) const
{
    return GetReader().AddChoices(GetPlainProblem(backlogs));
}

Problem
Snapshot::GetPlainProblem(const std::vector<Backlog>& backlogs) const
{
    std::vector<Link> links;
    LinkScales scales;
    for (const auto& backlog : backlogs)
    {
        if (!GetListed(backlog).backlog.receiver)
        {
            throw LinkError(links.size(), "is a broadcast, which must be sent alone, at its rate");
        }
        const Hop& hop = GetListed(backlog).hops.front();
        links.push_back({backlog.sender, hop.receiver, backlog.bits});
        scales.signal.push_back(hop.GetPlannedSnr());
        scales.interference.push_back(1 / (1 + hop.listener.reserve.noise));
    }
    const ReceiverRules rules = GetReader().GetReceiverRules();
    Problem loudest(
        links,
        [this](uint32_t a, uint32_t b) { return GetReader().GetSnr(a, b) * GetDrift(a, b).second; },
        GetRateFunction(),
        rules);
    double least = INFINITY;
    double most = 1;
    double leastNoise = 0;
    for (uint32_t i = 0; i < links.size(); ++i)
    {
        const double excess = loudest.GetRadioModel().GetSignal({i}) / scales.signal[i];
        least = std::min(least, excess);
        most = std::max(most, excess);
        leastNoise = std::max(leastNoise, scales.interference[i]);
    }
    if (most == 1)
    {
        return loudest;
    }
    if (loudest.HasOneReceiver() && GetRateFunction().IsShannon() &&
        (most <= least * FromDb(ALIKE_DB) || links.size() > Problem::MAX_GENERAL_LINKS))
    {
        // The acknowledgements of one receiver never meet.
        return {links,
                [&](uint32_t a, uint32_t b) {
                    return GetReader().GetSnr(a, b) * GetDrift(a, b).second * leastNoise;
                },
                m_network.devices.front()->GetPhy()->GetRateFunction(m_network.settings.marginDb +
                                                                     ToDb(most * leastNoise)),
                rules.singleReception};
    }
    return {loudest, scales};
}

double
Snapshot::GetAirtime(double bits, double rate) const
{
    return GetGrantTicks(bits, rate, m_network.GetFraming(Time(0))) / GetTicksPerSecond();
}

Time
Snapshot::GetGuard(Time ahead) const
{
    return TimeStep(m_network.GetFraming(ahead).guard);
}

void
Snapshot::Drop(const Backlog& backlog)
{
    const Listed& listed = GetListed(backlog);
    GetOutbox(m_network.devices[listed.backlog.sender])
        .queues.at(listed.key)
        .packets.Flush(DropReason::UNREACHABLE);
}

Grant
Snapshot::MakeGrant(const Backlog& backlog) const
{
    auto makeSource = [&](const QueueKey& key, bool takesRelayed) {
        const Service service{m_network.GetLongDelay().IsStrictlyPositive(),
                              takesRelayed,
                              m_network.settings.hasCells};
        return GetStation(m_network.devices[backlog.sender]).packets.MakeSource(key, service);
    };
    if (backlog.queue != 0 || !backlog.receiver)
    {
        const Listed& listed = GetListed(backlog);
        return {makeSource(listed.key, false), listed.audience};
    }
    if (std::max(backlog.sender, *backlog.receiver) >= GetDeviceCount() ||
        backlog.sender == *backlog.receiver)
    {
        throw Error(Join("a backlog must join two of the controller's devices, not ",
                         backlog.sender,
                         " and ",
                         *backlog.receiver));
    }
    Station& receiver = GetStation(m_network.devices[*backlog.receiver]);
    return {makeSource({receiver.address}, m_network.settings.linksTakeRelayed),
            MakeAudience(receiver)};
}

std::vector<uint32_t>
Snapshot::GetReceivers(const Backlog& backlog) const
{
    if (backlog.queue == 0 && backlog.receiver)
    {
        return {*backlog.receiver};
    }
    std::vector<uint32_t> receivers;
    for (const auto& hop : GetListed(backlog).hops)
    {
        receivers.push_back(hop.receiver);
    }
    return receivers;
}

const MccrChannelReader&
Snapshot::GetReader() const
{
    return m_reader ? *m_reader : m_reader.emplace(m_network.GetReader());
}

const Snapshot::Listed&
Snapshot::GetListed(const Backlog& backlog) const
{
    const auto listed = m_listed.find(backlog.queue);
    if (listed == m_listed.end() || listed->second.backlog.sender != backlog.sender)
    {
        throw Error(Join("a backlog of device ",
                         backlog.sender,
                         " is not one that was listed for this decision"));
    }
    return listed->second;
}

} // namespace ns3::mccr
