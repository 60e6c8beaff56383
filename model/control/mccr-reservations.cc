// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-reservations.h"

#include "../device/mccr-clock.h"

namespace ns3::mccr
{

namespace
{

using Entry = Reservations::Entry;

/// A link's grants are kept as one if the gap is this many times shorter than the delay across the
/// network. That bounds their number, however short rounds are.
constexpr int64_t MOST_GAPS = 1000;

/// Finds the earliest start of one grant.
class GapSearch
{
  public:
    /// @param latest a tick by which the grant will have started
    GapSearch(const Entry& grant, int64_t earliest, int64_t latest, PairDelays& delays)
        : m_grant(grant),
          m_earliest(earliest),
          m_latest(latest),
          m_delays(delays)
    {
    }

    /// Keeps the grant's signal apart from that of another, wherever either is received.
    void Avoid(const Entry& other)
    {
        AvoidAt(other, m_grant.receivers);
        if (other.receivers != m_grant.receivers)
        {
            AvoidAt(other, other.receivers);
        }
        // A broadcast may have no receiver.
        if (other.sender == m_grant.sender)
        {
            AvoidAt(other, other.sender);
        }
    }

    void AvoidAt(const Entry& other, const std::vector<uint32_t>& devices)
    {
        for (uint32_t device : devices)
        {
            AvoidAt(other, device);
        }
    }

    int64_t FindStart()
    {
        std::sort(m_barred.begin(), m_barred.end());
        int64_t start = m_earliest;
        for (const auto& [after, before] : m_barred)
        {
            if (after < start)
            {
                start = std::max(start, before);
            }
        }
        return start;
    }

  private:
    void AvoidAt(const Entry& other, uint32_t device)
    {
        const int64_t ticks = m_grant.end - m_grant.start;
        const auto own = m_delays.Get(m_grant.sender, device, m_earliest, m_latest + ticks);
        const auto theirs = m_delays.Get(other.sender, device, other.start, other.end);
        if (const int64_t before = other.end + theirs.most - own.least; before > m_earliest)
        {
            m_barred.emplace_back(other.start + theirs.least - own.most - ticks, before);
        }
    }

    const Entry& m_grant;
    int64_t m_earliest;
    int64_t m_latest;
    PairDelays& m_delays;
    std::vector<std::pair<int64_t, int64_t>> m_barred; //!< Open intervals of starts
};

/// Keeps a grant of a round apart from those before it that it does not overlap in the plan.
void
AvoidEarlier(const std::vector<Entry>& planned, const std::vector<Entry>& placed, GapSearch& search)
{
    const Entry& grant = planned[placed.size()];
    std::vector<const Entry*> concurrent;
    for (std::size_t i = 0; i < placed.size(); ++i)
    {
        if (planned[i].end > grant.start)
        {
            concurrent.push_back(&planned[i]);
        }
    }
    for (std::size_t i = 0; i < placed.size(); ++i)
    {
        if (planned[i].end > grant.start)
        {
            continue;
        }
        search.Avoid(placed[i]);
        // A grant that overlaps both has a rate for one of them at a time.
        for (std::size_t k = 0; k < concurrent.size() && concurrent[k]->start < planned[i].end; ++k)
        {
            search.AvoidAt(placed[i], concurrent[k]->receivers);
        }
    }
}

} // namespace

std::vector<Entry>
Reservations::Place(const std::vector<Entry>& planned,
                    int64_t earliest,
                    int64_t across,
                    PairDelays& delays)
{
    m_across = across;
    auto hasPassed = [over = GetNow() - across](const Entry& entry) { return entry.end < over; };
    m_entries.erase(std::remove_if(m_entries.begin(), m_entries.end(), hasPassed), m_entries.end());

    int64_t quiet = std::max(earliest, GetNow() + GetTicksLeft());
    std::vector<Entry> placed;
    for (const auto& grant : planned)
    {
        GapSearch search(grant, earliest, quiet, delays);
        for (const auto& other : m_entries)
        {
            search.Avoid(other);
        }
        AvoidEarlier(planned, placed, search);
        const int64_t start = search.FindStart();
        placed.push_back({grant.sender, grant.receivers, start, start + grant.end - grant.start});
        quiet = std::max(quiet, placed.back().end + across);
    }
    for (const auto& entry : placed)
    {
        Add(entry);
    }
    return placed;
}

void
Reservations::Add(const Entry& entry)
{
    const auto last = std::find_if(m_entries.rbegin(), m_entries.rend(), [&](const Entry& other) {
        return other.sender == entry.sender && other.receivers == entry.receivers;
    });
    if (last != m_entries.rend() && last->end <= entry.start &&
        entry.start - last->end < m_across / MOST_GAPS)
    {
        last->end = entry.end;
    }
    else
    {
        m_entries.push_back(entry);
    }
}

void
Reservations::Revoke(int64_t end)
{
    auto isToCome = [now = GetNow()](const Entry& entry) { return entry.start > now; };
    m_entries.erase(std::remove_if(m_entries.begin(), m_entries.end(), isToCome), m_entries.end());
    for (auto& entry : m_entries)
    {
        entry.end = std::min(entry.end, end);
    }
}

int64_t
Reservations::GetTicksLeft() const
{
    const int64_t now = GetNow();
    int64_t left = 0;
    for (const auto& entry : m_entries)
    {
        left = std::max(left, entry.end + m_across - now);
    }
    return left;
}

} // namespace ns3::mccr
