// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-exchange-plan.h"

#include "../../problem/mccr-text.h"
#include "../../problem/mccr-timeline.h"
#include "../mccr-clock.h"
#include "mccr-bursts.h"

#include "ns3/mccr-error.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

bool
Ends(const Transmission& t, double by)
{
    return t.start + t.duration <= by;
}

class ExchangePlanner
{
  public:
    ExchangePlanner(const Schedule& schedule,
                    const std::vector<double>& demands,
                    const Framing& framing,
                    const std::vector<double>& padded);

    /// Lets a transmission take part from now on.
    void Add(const Transmission& t);

    /// Plans the exchanges between two instants of the schedule, and drops the transmissions that
    /// end.
    void Run(double from, double to, double slack);

    std::vector<PlannedGrant> grants;

  private:
    /// How far one link is. All in bytes.
    struct Queue
    {
        double GetLeft() const
        {
            return total - sent;
        }

        /// What it has yet to send to keep up with the schedule; not positive if it does.
        double GetOwed() const
        {
            return std::min(total, std::floor(scheduled * (1 + 1e-11))) - sent;
        }

        double total{0};
        double perBit{0}; //!< What a bit of the schedule stands for: 1/8, or more to fit the total
        double scheduled{0};
        double sent{0};
    };

    struct Member
    {
        const Transmission* transmission;
        const ExchangeTable::Row* row;
        Queue* queue;
    };

    /// The ticks of a frame with these bytes, or of a full one.
    int64_t GetFrameTicks(const Member& member, double bytes) const;
    /// The ticks of the next frames; 0 if no member owes any.
    int64_t ChooseFrameTicks() const;
    /// How many full exchanges can follow one another before the members have to be looked at
    /// again.
    double CountFullExchanges() const;
    void Exchange(int64_t frameTicks, double count);

    const Framing& m_framing;
    const ExchangeTable& m_table;
    std::vector<Queue> m_queues;
    std::vector<Member> m_members;
    double m_now{0}; //!< Ticks
    double m_frames{0};
};

ExchangePlanner::ExchangePlanner(const Schedule& schedule,
                                 const std::vector<double>& demands,
                                 const Framing& framing,
                                 const std::vector<double>& padded)
    : m_framing(framing),
      m_table(*framing.exchanges),
      m_queues(demands.size())
{
    std::vector<double> carried(demands.size());
    for (const auto& t : schedule)
    {
        carried[t.link] += t.rate * t.duration;
    }
    for (std::size_t link = 0; link < demands.size(); ++link)
    {
        if (carried[link] > 0)
        {
            Queue& queue = m_queues[link];
            queue.total = std::ceil(GetBitsToSend(link, carried[link], demands, padded) / 8);
            queue.perBit = std::max(1.0 / 8, queue.total / carried[link]);
        }
    }
}

void
ExchangePlanner::Add(const Transmission& t)
{
    const ExchangeTable::Row* row = m_table.Find(t.rate);
    if (!row)
    {
        throw LinkError(t.link,
                        Join("is sent at ",
                             t.rate,
                             " bit/s, but after headers and gaps its radio has at most ",
                             m_table.GetRows().back().step.rate));
    }
    m_members.push_back({&t, row, &m_queues[t.link]});
}

void
ExchangePlanner::Run(double from, double to, double slack)
{
    for (const auto& [t, row, queue] : m_members)
    {
        // From the transmission's own times, so that its pieces add up to its duration.

        const double seconds =
            (Ends(*t, to + slack) ? t->duration : to - t->start) - std::max(0.0, from - t->start);
        queue->scheduled += t->rate * seconds * queue->perBit;
    }
    m_now = std::max(m_now, GetTick(from, m_framing));
    for (int64_t ticks = ChooseFrameTicks(); ticks > 0; ticks = ChooseFrameTicks())
    {
        Exchange(ticks, ticks == m_table.GetFrameTicks() ? CountFullExchanges() : 1);
    }
    auto ends = [&](const Member& member) { return Ends(*member.transmission, to + slack); };
    m_members.erase(std::remove_if(m_members.begin(), m_members.end(), ends), m_members.end());
}

int64_t
ExchangePlanner::GetFrameTicks(const Member& member, double bytes) const
{
    // In whole slots, exchanges keep their places.
    return bytes >= member.row->payloadBytes || m_framing.wholeSlot > 0
               ? m_table.GetFrameTicks()
               : m_table.GetTicks(member.row->mcs, static_cast<uint32_t>(bytes));
}

int64_t
ExchangePlanner::ChooseFrameTicks() const
{
    int64_t needed = 0;
    int64_t allowed = INT64_MAX;
    for (const Member& member : m_members)
    {
        if (member.queue->GetOwed() > 0)
        {
            needed = std::max(needed, GetFrameTicks(member, member.queue->GetOwed()));
        }
        if (member.queue->GetLeft() > 0 && m_table.GetFormat().isAcknowledged)
        {
            allowed = std::min(allowed, GetFrameTicks(member, member.queue->GetLeft()));
        }
    }
    return std::min(needed, allowed);
}

double
ExchangePlanner::CountFullExchanges() const
{
    double needed = 1;
    double allowed = INFINITY;
    for (const auto& [t, row, queue] : m_members)
    {
        needed = std::max(needed, std::floor(queue->GetOwed() / row->payloadBytes));
        if (queue->GetLeft() > 0)
        {
            allowed = std::min(allowed, std::floor(queue->GetLeft() / row->payloadBytes));
        }
    }
    return std::max(1.0, std::min(needed, allowed));
}

void
ExchangePlanner::Exchange(int64_t frameTicks, double count)
{
    const bool isFull = frameTicks == m_table.GetFrameTicks();
    const double period = std::max(isFull ? m_table.GetPeriod() : 0,
                                   static_cast<double>(frameTicks + m_framing.guard));
    RequirePlayable(m_frames, m_now + count * period);
    for (const auto& [t, row, queue] : m_members)
    {
        const uint32_t payload =
            isFull ? row->payloadBytes : m_table.GetCapacity(row->mcs, frameTicks);
        if (const double bytes = std::min(queue->GetLeft(), count * payload); bytes > 0)
        {
            grants.push_back({t->link,
                              std::llround(m_now),
                              {},
                              8 * bytes,
                              GetRadioMode(*t),
                              {row->mcs, payload, frameTicks, period}});
            FitAirtime(grants.back(), m_table);
            queue->sent += bytes;
            m_frames += count;
        }
    }
    m_now += count * period;
    RequirePlayable(m_frames, m_now);
}

} // namespace

std::vector<PlannedGrant>
PlanExchanges(const Schedule& schedule,
              const std::vector<double>& demands,
              const Framing& framing,
              const std::vector<double>& padded)
{
    const double slack = 2 * TIME_SLACK * GetLength(schedule);
    Schedule sending;
    std::vector<double> instants;
    for (const auto& span : Timeline(schedule).spans)
    {
        if (const Transmission& t = schedule[span.transmission]; t.rate > 0)
        {
            sending.push_back(t);
            instants.insert(instants.end(), {t.start, t.start + t.duration});
        }
    }
    std::sort(instants.begin(), instants.end());
    auto areOne = [slack](double first, double later) { return later <= first + slack; };
    instants.erase(std::unique(instants.begin(), instants.end(), areOne), instants.end());

    ExchangePlanner planner(sending, demands, framing, padded);
    auto next = sending.begin();
    for (std::size_t i = 1; i < instants.size(); ++i)
    {
        for (; next != sending.end() && areOne(instants[i - 1], next->start); ++next)
        {
            planner.Add(*next);
        }
        planner.Run(instants[i - 1], instants[i], slack);
    }
    return std::move(planner.grants);
}

void
FitAirtime(PlannedGrant& grant, const ExchangeTable& table)
{
    const FrameTrain& train = grant.train;
    const double bytes = std::max(1.0, std::ceil(grant.bits / 8));
    const double before = std::ceil(bytes / train.payloadBytes) - 1;
    const auto lastBytes = static_cast<uint32_t>(bytes - before * train.payloadBytes);
    const int64_t last =
        table.GetFormat().GetTicks(train.mcs,
                                   table.GetBody(train.mcs, lastBytes, train.frameTicks));
    const int64_t ticks = std::llround(before * train.period) + last;
    grant.airtime = Airtime(ticks, grant.bits / ToSeconds(ticks));
}

} // namespace ns3::mccr
